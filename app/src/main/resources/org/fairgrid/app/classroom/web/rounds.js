// One round of a run, as charts. Axes make room for every round, so that a change is a movement on the screen.
import { BLUE, GREY, ORANGE, RED, chart, colour } from './charts.js';
import { addUp, amount, figures, fixed, h, percent } from './dom.js';
import { messageChart } from './messages.js';

const GENERATORS = ['#4a5563', '#c98a54', '#a7b4c4', '#6e3f2a', '#e0c9a6'];
const CONNECTIONS = ['#5b9bd5', '#2f5f94', '#9cc3e6'];
const RENEWABLES = ['#4fb39a', '#f2cf4a', '#7cc4ea', '#a5cf6b'];

const numbered = length => Array.from({ length }, (_, i) => i + 1);
const extremes = lists => lists.flatMap(list => (list.length ? [Math.min(...list), Math.max(...list)] : []));
/** How far stacked bars reach above and below 0. */
const stacked = lists => [Math.max, Math.min].map(side => addUp(lists.map(list => list.map(mw => side(mw, 0)))));
const heard = frame => Object.keys(frame.replyMw).length > 0;
const carbonPrices = (frame, name) => frame.offers[name]?.carbonPricesPerT[0] ?? [];

function supply({ generators, renewables, connections }, { schedule }) {
  const group = (names, plans, palette) =>
    names.map((name, i) => ({ name, values: plans[i].mw, colour: palette[i % palette.length], bars: true }));
  const shed = addUp(schedule.shedMw);
  return [
    ...group(renewables, schedule.renewables, RENEWABLES),
    ...group(generators, schedule.generators, GENERATORS),
    ...group(connections, schedule.connections.map(plan => ({ mw: plan.importMw.map((mw, t) => mw - plan.exportMw[t]) })), CONNECTIONS),
    schedule.storage.length && {
      name: 'storage', colour: '#8460b5', bars: true,
      values: addUp(schedule.storage.map(plan => plan.dischargeMw.map((mw, t) => mw - plan.chargeMw[t]))),
    },
    Math.max(...shed.map(Math.abs)) > 1e-3 && { name: Math.min(...shed) < -1e-3 ? 'shed or cut off' : 'load shed', colour: RED, bars: true, values: shed },
  ].filter(Boolean);
}

/** A follower that has not been heard from counts at its load without response. */
const replies = ({ followers, baseLoadMw }, frame) => followers.map((name, r) => frame.replyMw[name] ?? baseLoadMw[r]);

export function roundView({ start, frames }, index, pinned) {
  const frame = frames[index];
  const { round } = frame;
  const periods = { labels: numbered(start.baseLoadMw[0].length), across: `period of ${start.periodHours} h`, steps: true };
  const rounds = { labels: numbered(Math.max(frames.length, pinned?.frames.length ?? 0)), across: 'round' };
  const soFar = read => frames.slice(0, index + 1).map(read);
  const ofPinned = read => (pinned ? [{ name: 'pinned', colour: ORANGE, dashed: true, values: pinned.frames.map(read) }] : []);
  // Before the first reply the loads stand still, which is no sign of settling.
  const residual = one => (!heard(one) ? null : Math.max(100 * one.round.loadResidual, 1e-4));
  const priced = start.followers.some(name => carbonPrices(frame, name).length);
  const emissions = one => one.round.emissionsT;
  const searchFrom = frame.search ? `; search from round ${frames.find(one => one.search).round.number}` : '';

  return [
    figures([
      [(frame.search ? 'Expected emissions' : 'Emissions') + (start.hubs ? ' of the leader' : ''), `${amount(round.emissionsT)} t`],
      [frame.search ? 'Leader’s expected cost' : 'Leader’s cost', amount(round.leaderCost)],
      ['Loads moved by', heard(frame) ? percent(round.loadResidual, 3) : 'no reply yet'],
      ['Simulated time', `${fixed(round.virtualMs / 1000, 1)} s`]]),
    h('div', { class: 'grid' },
      chart({
        title: '1 · The leader dispatches', note: `MW from each source${frame.search ? ', in its likeliest commitment' : ''}`, ...periods,
        series: supply(start, frame),
        reach: extremes(frames.flatMap(one => stacked([periods.labels.map(() => 0), ...supply(start, one).map(part => part.values)]))),
      }),
      chart({
        title: '2 · The market posts prices', ...periods,
        note: priced ? 'Per tonne, first tier, as last received' : 'No follower has a carbon price',
        series: start.followers.map((name, r) => ({ name, colour: colour(r), values: carbonPrices(frame, name) })),
        reach: extremes(frames.flatMap(one => start.followers.map(name => carbonPrices(one, name)))),
      }),
      chart({
        title: '3 · The followers reply', note: `Load in MW${frame.search ? '; in the search, a step towards the best reply' : ''}`, ...periods,
        series: [
          ...replies(start, frame).map((values, r) => ({ name: start.followers[r], colour: colour(r), bars: true, values })),
          { name: 'without response', colour: '#1c2530', dashed: true, values: addUp(start.baseLoadMw) }],
        reach: extremes(frames.flatMap(one => stacked(replies(start, one)))),
      }),
      chart({
        title: 'Is it settling?', note: `Replies against the loads dispatched${searchFrom}`, ...rounds, log: true, unit: '%',
        series: [
          { name: 'tolerance', colour: GREY, dashed: true, values: rounds.labels.map(() => 100 * start.tolerance) },
          { name: 'this run', colour: BLUE, values: soFar(residual) }, ...ofPinned(residual)],
        reach: frames.map(residual),
      }),
      chart({
        title: 'Emissions', note: `Tonnes of CO₂ in each round’s dispatch${start.hubs ? ', without the hubs’ fuel' : ''}${searchFrom}`, ...rounds, zero: false,
        series: [{ name: 'this run', colour: BLUE, values: soFar(emissions) }, ...ofPinned(emissions)],
        reach: frames.map(emissions),
      }),
      messageChart(start.followers, frame)),
  ];
}
