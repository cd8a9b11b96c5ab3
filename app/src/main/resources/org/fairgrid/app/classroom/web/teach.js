// The instructor's page. Until the debrief it shows no student's costs or plans, so it can be projected.
import { ask, download, guarded, warn } from './api.js';
import { BLUE, chart } from './charts.js';
import { classDebrief } from './debrief.js';
import { button, byId, card, count, field, h, numberInput, select, setText, show, svg } from './dom.js';
import { readmission } from './readmit.js';
import { follow, memory } from './room.js';

const rooms = memory('room');
let deleted = false;

async function showForm() {
  const number = (name, value, min, max, step) => Object.assign(numberInput(name, value, min, max, step), { required: true });
  const open = guarded(async ({ target }) => {
    if (byId('open').disabled) return;
    const body = Object.fromEntries([...target.elements].filter(control => control.name)
      .map(control => [control.name, control.type === 'number' ? control.valueAsNumber : control.value]));
    byId('open').disabled = true;
    const room = await ask('rooms', { body, token: localStorage.getItem('key') })
      .finally(() => { byId('open').disabled = false; });
    enter(room.token);
  });
  const known = await rooms.known();
  show(byId('page'),
    h('h1', {}, 'Open a room'),
    h('p', { class: 'muted' }, 'Each student runs a mill, shops or homes in one town. They declare their flexibility once, '
      + 'truthfully or not, and then answer the market’s prices in each round.'),
    h('form', { class: 'card', onsubmit: open },
      h('div', { class: 'grid' },
        field('Seats', number('seats', 12, 3, 60, 1), 'Bots fill the empty ones. A latecomer takes over from a bot.'),
        field('Rounds', number('rounds', 6, 1, 30, 1), 'Students are not told, so any round may be the last.'),
        field('Seconds for a round', number('seconds', 90, 0, 3600, 1), '0 for no timer. A round also closes when all are in.'),
        field('Carbon pricing', select('scheme', [['shapley', 'By period and Shapley value'], ['dynamic', 'By period'], ['fixed', 'One price']])),
        field('Carbon price per tonne', number('carbonPrice', 60, 0, 400), 'A high price makes the class’s load swing.'),
        field('Bots', select('bots', ['rational', 'inattentive', 'inertia', 'loss-averse'])),
        field('Shapley weight', number('shapleyWeight', 0.4, 0, 2), 'How far a high value lowers the price.'),
        field('The Shapley value counts', select('basis', [['declared', 'What is declared: lying pays'], ['delivered', 'What is delivered: it does not']]))),
      h('button', { class: 'primary', id: 'open' }, 'Open the room')),
    known.length > 0 && card('Your rooms', h('div', { class: 'row' },
      known.map(room => button(room.code, () => enter(room.token))))));
}

function qrCode(rows) {
  const cells = rows.flatMap((row, y) => [...row].map((cell, x) => (cell === '1' ? `M${x} ${y}h1v1h-1z` : '')));
  return svg('svg', { class: 'qr', viewBox: `-4 -4 ${rows.length + 8} ${rows.length + 8}`, role: 'img', 'aria-label': 'QR code of the link' },
    svg('path', { d: cells.join(''), 'shape-rendering': 'crispEdges' }));
}

function invitation(code, token) {
  const element = h('section', { class: 'card row spread' });
  const draw = (all, chosen) => {
    const address = all[chosen]?.address ?? location.origin;
    show(element,
      h('div', {},
        h('p', { class: 'invitation' }, 'Go to ', h('b', {}, `${address.replace('http://', '')}/play`), ' and enter'),
        h('p', { class: 'code', id: 'code' }, code),
        !all.length && h('small', {}, 'The server listens on this machine alone. For phones to join, start it with --host 0.0.0.0.'),
        all.length > 1 && button('Try another address', () => draw(all, (chosen + 1) % all.length), { class: 'small' })),
      all.length > 0 && qrCode(all[chosen].qr));
  };
  ask('room/invitations', { token }).then(all => draw(all, 0), error => warn(error.message));
  return element;
}

function seatList(remove) {
  const list = h('ul', { class: 'seats' });
  let shown;
  return [list, seats => {
    if (JSON.stringify(seats) === shown) return;
    shown = JSON.stringify(seats);
    show(list, seats.map(({ seat, follower, student, submitted }) => h('li', { class: student ? submitted && 'done' : 'bot' },
      h('b', {}, student ?? 'Bot'),
      h('small', {}, follower, submitted && ' · submitted ✓'),
      student && remove && button('Remove', guarded(() => remove(seat)), { class: 'small', 'aria-label': `Remove ${student}` }))));
  }];
}

function progress({ rounds, baseLoadMw, status }) {
  return rounds.length > 0 && h('div', { class: 'grid' },
    chart({
      title: `The town’s load in round ${rounds.length}`, note: 'MW', labels: status.periods, steps: true,
      series: [
        { name: 'as played', colour: BLUE, bars: true, values: rounds.at(-1).loadMw },
        { name: 'without response', colour: '#1c2530', dashed: true, values: baseLoadMw }],
    }),
    chart({
      title: 'Emissions behind each round’s prices', note: 'Tonnes of CO₂. Round 1 is priced on the usual loads.',
      labels: rounds.map((_, k) => k + 1), across: 'round', zero: false,
      series: [{ colour: BLUE, values: rounds.map(round => round.emissionsT) }],
    }));
}

function headcount({ phase, students, waitingFor }, seats) {
  if (phase === 'lobby' || phase === 'resolve') return `${count(students, 'student')} in ${seats.length} seats`;
  return `${students - waitingFor} of ${count(students, 'student')} submitted`;
}

function controls({ status: { phase, step }, setup }, send) {
  const close = guarded(() => send('close', { step, last: false }));
  // This is offered in the last round too, or the projected page would give that round away.
  const finish = guarded(() => confirm('End the game with this round? It cannot be reopened.')
    && send('close', { step, last: step < setup.rounds }));
  if (phase === 'lobby') return [button('Start the game', close, { class: 'primary', id: 'start' })];
  if (phase === 'resolve') return [];
  return [
    button(phase === 'declare' ? 'Close declarations' : 'Close this round', close, { class: 'primary', id: 'close' }),
    phase === 'play' && button('Close it and end the game', finish, { id: 'finish' })];
}

function footer(token) {
  const remove = guarded(async () => {
    if (!confirm('Delete this room and all its decisions from the server?')) return;
    await ask('room', { token, method: 'DELETE' });
    deleted = true;
  });
  const leave = () => {
    rooms.leave();
    location.reload();
  };
  return h('p', { class: 'row' }, button('Other rooms', leave, { class: 'small' }), button('Delete this room', remove, { class: 'small' }));
}

function build(token, view, send) {
  const { phase, code } = view.status;
  rooms.add({ code, token });
  if (phase === 'debrief') {
    const save = (label, path) => button(label, guarded(() => download(path, { token })));
    return {
      content: [classDebrief(view.debrief), card('Take it home',
        h('p', {}, 'The scenario replays this game, decision by decision: ', h('code', {}, 'fairgrid run class.yaml'),
          '. It stops where the class did, so it reports no equilibrium.'),
        h('div', { class: 'row' }, save('Decisions as CSV', 'room/decisions'), save('Replay as a scenario', 'room/scenario'))),
      footer(token)],
    };
  }
  const lobby = phase === 'lobby';
  const [list, showSeats] = seatList(lobby && (seat => send('remove', { seat })));
  const [back, showStudents] = readmission(seat => send('readmit', { seat }));
  const tally = h('h2', { role: 'status' });
  let paused;
  const pause = button('', guarded(() => send('pause', { paused: !paused })), { id: 'pause' });
  return {
    content: [
      lobby && invitation(code, token),
      card(null, h('div', { class: 'row spread orders' }, tally, h('span', { class: 'row' }, pause, controls(view, send))), list),
      progress(view),
      !lobby && h('details', {}, h('summary', {}, 'Let a latecomer join, or a student back in'), invitation(code, token), back),
      footer(token)],
    update({ status, seats }) {
      paused = status.paused;
      pause.hidden = status.secondsLeft == null;
      setText(pause, paused ? 'Resume the timer' : 'Pause the timer');
      setText(tally, headcount(status, seats));
      showSeats(seats);
      showStudents(seats);
    },
  };
}

async function enter(token) {
  rooms.use(token);
  const reason = await follow('room', token, view => `Room ${view.status.code}`, (view, send) => build(token, view, send));
  rooms.leave();
  warn(deleted ? '' : reason);
  deleted = false;
  showForm();
}

// Secrets come after the # of a link. They leave the address bar at once, since this page is projected.
const secrets = new URLSearchParams(location.hash.slice(1));
history.replaceState(null, '', '/teach');
addEventListener('hashchange', () => location.reload());
if (secrets.has('key')) localStorage.setItem('key', secrets.get('key'));
const token = secrets.get('room') ?? rooms.current();
if (token) enter(token);
else showForm();
