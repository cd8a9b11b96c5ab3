// A student's page: joining, and then whatever the room's phase asks for.
import { ask, guarded, warn } from './api.js';
import { ownDebrief } from './debrief.js';
import { declaration, plan } from './decide.js';
import { button, byId, card, field, fixed, h, percent, show } from './dom.js';
import { follow, memory } from './room.js';

const seats = memory('seat');

async function showForm(code) {
  const join = guarded(async ({ target }) => {
    if (byId('join').disabled) return;
    byId('join').disabled = true;
    const seat = await ask('join', { body: Object.fromEntries(new FormData(target)) })
      .finally(() => { byId('join').disabled = false; });
    seats.add(seat);
    enter(seat.token);
  });
  const known = (await seats.known()).filter(seat => !code || seat.code === code);
  show(byId('page'),
    h('h1', {}, 'Join a class'),
    known.length > 0 && card('You already have a seat', h('div', { class: 'row' },
      known.map(seat => button(`Return to ${seat.code} as ${seat.name}`, () => enter(seat.token))))),
    h('form', { class: 'card', onsubmit: join },
      field('Room code', h('input', { name: 'code', value: code, required: true, autocomplete: 'off', autocapitalize: 'characters', spellcheck: 'false' })),
      field('Your name', h('input', { name: 'name', required: true, maxlength: 24, autocomplete: 'nickname' }), 'The class will see it.'),
      h('button', { class: 'primary', id: 'join' }, 'Join')));
}

function briefing({ profile: { follower, flexibility, costs } }) {
  return [
    card(`You run ${follower}`,
      h('p', {}, 'Your aim is the lowest cost for the day: energy, carbon, and the trouble of changing your load. In each round you see new prices, and choose:'),
      h('p', {}, h('b', {}, 'Curtail'), ` up to ${percent(flexibility.curtailShare[0], 0)} of your load. Each MWh costs you ${fixed(costs.curtailCost)} or more.`),
      h('p', {}, h('b', {}, 'Shift'), ` up to ${percent(flexibility.shiftShare[0], 0)} into the night. Each MWh costs you ${fixed(costs.shiftCost)} or more.`),
      h('p', {}, 'The more you do, the more the next MWh hurts. Nobody else sees these costs.')),
    card('The catch',
      h('p', {}, 'What the class does moves the next round’s prices. The last round is the one that is billed, and you are not told which that is.')),
  ];
}

function build(token, view, send) {
  const leave = (label, first) => button(label, guarded(async () => {
    await first?.();
    seats.leave();
    location.reload();
  }), { class: 'small' });
  // A latecomer has never seen the lobby.
  const withRules = page => ({ ...page, content: [h('details', {}, h('summary', {}, 'How to play'), briefing(view)), page.content] });
  switch (view.status.phase) {
    case 'lobby': return { content: [briefing(view), leave('Give up this seat', () => ask('seat', { token, method: 'DELETE' }))] };
    case 'declare': return withRules(declaration(view, send));
    case 'play': return withRules(plan(view, send, body => ask('seat/preview', { token, body })));
    case 'debrief': return { content: [ownDebrief(view), leave('Join another class')] };
    default: return { content: h('p', { class: 'card empty' }, 'The leader dispatches its plants for everyone’s loads, and the grid checks the result.') };
  }
}

async function enter(token) {
  seats.use(token);
  history.replaceState(null, '', '/play');
  const caption = view => `${view.name} · ${view.profile.follower} · room ${view.status.code}`;
  warn(await follow('seat', token, caption, (view, send) => build(token, view, send)));
  seats.leave();
  showForm('');
}

const invited = location.hash.slice(1).toUpperCase();
const held = seats.current();
addEventListener('hashchange', () => location.reload());
if (held && (!invited || seats.all().some(seat => seat.token === held && seat.code === invited))) enter(held);
else showForm(invited);
