// SVG charts, drawn at the width that they are given so that their text keeps its size on a phone.
import { h, show, svg } from './dom.js';

export const COLOURS = ['#0b72b5', '#e8890c', '#1a9e77', '#cc6fa5', '#56b4e9', '#8c5a2b', '#8460b5', '#b5b020'];
export const [BLUE, ORANGE, GREEN] = COLOURS;
export const GREY = '#8b96a2';
export const RED = '#c62828';
export const colour = index => COLOURS[index % COLOURS.length];

const HEIGHT = 190;
const MARGIN = { left: 46, right: 10, top: 8, bottom: 36 };
const MAX_LEGEND = 12;

class Drawing extends HTMLElement {
  #observer = new ResizeObserver(() => requestAnimationFrame(() => this.#redraw()));
  #width = 0;

  connectedCallback() {
    this.style.display = 'block';
    // Its neighbours may not be in place yet.
    queueMicrotask(() => this.#redraw());
    this.#observer.observe(this);
  }

  disconnectedCallback() {
    this.#observer.disconnect();
  }

  #redraw() {
    if (!this.clientWidth || this.clientWidth === this.#width) return;
    this.#width = this.clientWidth;
    const { height, shapes } = this.draw(this.#width);
    show(this, svg('svg', { viewBox: `0 0 ${this.#width} ${height}`, height, role: 'img', 'aria-label': this.label }, shapes));
  }
}
customElements.define('sized-drawing', Drawing);

/** A titled figure. `draw` takes a width, and gives a height and shapes. */
export function figure(title, note, draw, legend = []) {
  return h('figure', { class: 'card' },
    h('figcaption', {}, h('h3', {}, title), h('small', {}, note)),
    Object.assign(h('sized-drawing'), { draw, label: `${title}. ${note}` }),
    h('ul', { class: 'legend' }, legend.slice(0, MAX_LEGEND).map(series => h('li', {},
      svg('svg', { viewBox: '0 0 18 10', 'aria-hidden': 'true' },
        svg('path', { d: 'M0 5H18', ...stroke(series), ...(series.bars && { 'stroke-width': 10 }) })),
      series.name)), legend.length > MAX_LEGEND && h('li', {}, `and ${legend.length - MAX_LEGEND} more`)));
}

export const text = (x, y, content, anchor = 'middle', attributes = {}) =>
  svg('text', { x, y, 'text-anchor': anchor, ...attributes }, content);

const stroke = series => ({
  fill: 'none', stroke: series.colour, 'stroke-width': series.dashed ? 1.5 : 2.25,
  'stroke-dasharray': series.dashed && '4 3', 'stroke-linejoin': 'round',
});

function roundStep(span, most) {
  const power = 10 ** Math.floor(Math.log10(span / most));
  return power * [1, 2, 5, 10].find(multiple => multiple * power >= span / most);
}

/** Round ticks that enclose the values, and the place of a value between the ends, from 0 to 1. */
function axis(values, { log, zero = true }) {
  const scaled = log ? values.map(Math.log10) : values;
  let low = scaled.reduce((a, b) => Math.min(a, b), zero && !log ? 0 : Infinity);
  let high = scaled.reduce((a, b) => Math.max(a, b), zero && !log ? 0 : -Infinity);
  if (low > high) [low, high] = [0, 0];
  if (high - low < 1e-6) [low, high] = low > 0 && !log ? [0, high] : [low, low + 1];
  const step = Math.max(log ? 1 : 0, roundStep(high - low, 5));
  const first = Math.floor(low / step + 1e-6);
  const last = Math.max(first + 1, Math.ceil(high / step - 1e-6));
  const ticks = Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step);
  return {
    ticks: ticks.map(tick => (log ? 10 ** tick : tick)),
    place: value => ((log ? Math.log10(value) : value) / step - first) / (last - first),
  };
}

const tickText = value => value.toLocaleString('en', { maximumSignificantDigits: 5 }).replace('-', '−');

/** Stacks the series that are bars: positive values upwards from zero, negative ones downwards. */
function stack(series, size) {
  const ends = [Array(size).fill(0), Array(size).fill(0)];
  return series.flatMap(one => one.values.map((value, i) => {
    const side = ends[value < 0 ? 1 : 0];
    const from = side[i];
    side[i] += value;
    return { series: one, i, from, to: side[i] };
  }));
}

/**
 * Lines and stacked bars over evenly spaced labels. A series has a name, a colour and values, and may be `bars` or
 * `dashed`. With `steps`, a value holds over its whole period. The axis also makes room for the values in `reach`.
 */
export function chart({ title, note, labels, across, series, steps, reach = [], unit = '', log, zero }) {
  const bars = stack(series.filter(one => one.bars), labels.length);
  const curves = series.filter(one => !one.bars);
  const drawable = value => value != null && (!log || value > 0);
  const { ticks, place } = axis(
    [...bars.map(bar => bar.to), ...curves.flatMap(one => one.values), ...reach].filter(drawable), { log, zero });
  const left = Math.max(MARGIN.left, 12 + 7 * Math.max(...ticks.map(tick => (tickText(tick) + unit).length)));
  const bottom = HEIGHT - MARGIN.bottom + (across ? 0 : 14);
  const y = value => bottom - place(value) * (bottom - MARGIN.top);

  return figure(title, note, width => {
    const band = (width - left - MARGIN.right) / labels.length;
    const x = i => left + (i + 0.5) * band;
    const longest = Math.max(...labels.map(label => String(label).length));
    const every = Math.ceil((6 * longest + (longest > 3 ? 0 : 14)) / band);
    const points = one => one.values.map((value, i) => [i, value]).filter(([, value]) => drawable(value));
    const path = one => `M${points(one).map(([i, value]) =>
      (steps ? `${x(i - 0.5)} ${y(value)}H${x(i + 0.5)}` : `${x(i)} ${y(value)}`)).join('L')}`;
    const tip = (one, i) => svg('title', {}, `${one.name ?? title}, ${labels[i]}: ${tickText(one.values[i])}${unit}`);
    return {
      height: HEIGHT,
      shapes: [
        ticks.map(tick => [
          svg('path', { d: `M${left} ${y(tick)}H${width - MARGIN.right}`, stroke: tick === 0 ? GREY : '#e9ecef' }),
          text(left - 6, y(tick) + 4, tickText(tick) + unit, 'end')]),
        labels.map((label, i) => i % every === 0 && text(x(i), bottom + 16, String(label))),
        across && text((left + width) / 2, HEIGHT - 4, across),
        bars.map(({ series: one, i, from, to }) => svg('rect', {
          x: x(i - 0.42), width: 0.84 * band, y: y(Math.max(from, to)), height: Math.abs(y(from) - y(to)), fill: one.colour,
        }, tip(one, i))),
        curves.filter(one => points(one).length).map(one => [
          svg('path', { d: path(one), ...stroke(one) }, svg('title', {}, one.name)),
          !steps && !one.dashed && points(one).map(([i, value]) =>
            svg('circle', { cx: x(i), cy: y(value), r: 2.75, fill: one.colour }, tip(one, i)))]),
      ],
    };
  }, series.filter(one => one.name));
}

/** As much of a label as fits in so many pixels. */
function shortened(label, width) {
  const ruler = h('canvas').getContext('2d');
  ruler.font = `12px ${getComputedStyle(document.body).fontFamily}`;
  const signs = [...label];
  let kept = label;
  while (ruler.measureText(kept).width > width && signs.pop()) kept = `${signs.join('')}…`;
  return kept;
}

/** A horizontal bar for each row of { name, value, colour }, with its value written beside it. */
export function ranking({ title, note, rows, format, legend }) {
  const [line, names, values] = [22, 118, 56];
  const low = Math.min(0, ...rows.map(row => row.value));
  const span = Math.max(0, ...rows.map(row => row.value)) - low || 1;
  return figure(title, note, width => {
    const x = value => names + (value - low) / span * (width - names - values - 6);
    const height = line * rows.length + 10;
    return {
      height,
      shapes: [
        rows.map((row, i) => [
          text(0, line * i + 21, shortened(row.name, names - 4), 'start', { class: 'name' }),
          svg('rect', { x: x(Math.min(0, row.value)), width: Math.abs(x(row.value) - x(0)), y: line * i + 9, height: 15, fill: row.colour }),
          text(width, line * i + 21, format(row.value), 'end')]),
        svg('path', { d: `M${x(0)} 6V${height}`, stroke: GREY }),
      ],
    };
  }, legend);
}
