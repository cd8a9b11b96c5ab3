// What the instructor's page and the student's share: following a room, its banner, and remembered tokens.
import { UNREACHABLE, ask, sleep, unwarn, warn } from './api.js';
import { byId, h, setText, show } from './dom.js';

const POLL_MS = 500;
const REFUSAL_MS = 8000;
const GONE = 403;
const TIMEOUT_MS = 10_000;
const OFFLINE = 'The server cannot be reached. What it has received is saved; this page keeps trying.';
const UNSENT = 'Your decision has not reached the server yet. Keep this page open: it keeps trying.';

/**
 * A tab holds one token, which a reload keeps. The browser lists them all, in case a tab is closed. A refused one stays
 * on that list, since a server that was restarted in the wrong folder will know it again.
 */
export function memory(kind) {
  const all = () => JSON.parse(localStorage.getItem(kind)) ?? [];
  const others = token => all().filter(entry => entry.token !== token);
  return {
    all,
    async known() {
      const entries = all();
      const answers = await Promise.all(entries.map(({ token }) => ask('known', { token }).catch(() => true)));
      return entries.filter((_, i) => answers[i]);
    },
    current: () => sessionStorage.getItem(kind),
    use: token => sessionStorage.setItem(kind, token),
    add: entry => localStorage.setItem(kind, JSON.stringify([entry, ...others(entry.token)].slice(0, 12))),
    leave: () => sessionStorage.removeItem(kind),
  };
}

function title({ phase, step }) {
  return {
    lobby: 'Waiting to start', declare: 'Declare flexibility', play: `Round ${step}`,
    resolve: 'The market is at work…', debrief: 'Debrief', failed: 'The game has failed',
  }[phase];
}

function clock({ secondsLeft, paused }) {
  if (secondsLeft == null) return '';
  return `${Math.floor(secondsLeft / 60)}:${String(secondsLeft % 60).padStart(2, '0')}${paused ? ' paused' : ''}`;
}

/**
 * Keeps the page in step with a room until the token is refused. `build(view, send)` makes the page of a phase, as
 * { content, update }. It is called once for each, so that a poll never disturbs a slider or the focus.
 */
export async function follow(path, token, caption, build) {
  const heading = h('h1', { tabindex: -1 });
  const subtitle = h('small');
  const time = h('span', { class: 'clock', role: 'timer' });
  const body = h('div');
  show(byId('page'), h('div', { class: 'card banner row spread' }, h('div', {}, heading, subtitle), time), body);
  let shown;
  let page;
  let orders = 0;
  let newest;
  let unsent;

  function take(view) {
    const { status } = view;
    const key = `${status.phase} ${status.step}`;
    if (key !== shown) {
      shown = key;
      heading.textContent = title(status);
      byId('page').dataset.phase = key;
      page = status.failure ? { content: h('p', { class: 'card' }, status.failure) } : build(view, send);
      show(body, page.content);
      heading.focus();
      scrollTo(0, 0);
    }
    setText(subtitle, caption(view));
    setText(time, clock(status));
    time.classList.toggle('bad', status.secondsLeft != null && status.secondsLeft <= 10);
    page.update?.(view);
  }

  async function send(action, content) {
    const order = [action, content];
    newest = order;
    unsent = null;
    orders++;
    try {
      take(await ask(`${path}/${action}`, { token, body: content, signal: AbortSignal.timeout(TIMEOUT_MS) }).finally(() => orders++));
      unwarn(UNSENT);
    } catch (error) {
      // A decision is safe to repeat, and is refused once it is late. An instructor's order is theirs to give again.
      if (error.message === UNREACHABLE && path === 'seat') {
        if (newest === order) unsent = order;
        throw new Error(UNSENT);
      }
      // The room moves on, and a refusal soon stops being true of it.
      setTimeout(() => unwarn(error.message), REFUSAL_MS);
      throw error;
    }
  }

  for (;; await sleep(POLL_MS)) {
    try {
      const before = orders;
      const view = await ask(path, { token, signal: AbortSignal.timeout(TIMEOUT_MS) });
      // An answer that crossed an order may be older than the order's own.
      if (orders === before) take(view);
      unwarn(OFFLINE);
      // A restarted server takes no decision until it has caught up.
      if (unsent && view.status.phase !== 'resolve') await send(...unsent);
    } catch (error) {
      if (error.status === GONE) return error.message;
      const offline = unsent ? UNSENT : OFFLINE;
      warn(error.message === UNREACHABLE ? offline : error.message);
    }
  }
}
