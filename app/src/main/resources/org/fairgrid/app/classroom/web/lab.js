// The lab. The server streams a run's rounds as it plays them, and this page paces them.
import { ask, download, guarded, lines, request, sleep } from './api.js';
import { button, byId, h, setText, show } from './dom.js';
import { showLesson } from './lesson.js';
import { resultView } from './results.js';
import { roundView } from './rounds.js';
import { Settings } from './settings.js';

const BUSY = 503;
/** The first rounds move most, so they stay longest. */
const pauseMs = index => (index < 4 ? 900 : 300);

let run = null;
let pinned = JSON.parse(sessionStorage.getItem('pinned'));
let timer;

function pin(chosen) {
  pinned = chosen && { setup: chosen.setup, result: chosen.result, frames: chosen.frames.map(({ round, replyMw }) => ({ round, replyMw })) };
  sessionStorage.setItem('pinned', JSON.stringify(pinned));
}

function resultButtons() {
  const { setup } = run;
  const repin = chosen => () => {
    pin(chosen);
    draw();
    drawResult();
    byId('pin').focus();
  };
  const save = (label, path) => button(label, guarded(async ({ target }) => {
    target.textContent = 'Preparing…';
    await download(path, { body: setup }).finally(() => { target.textContent = label; });
  }));
  return [
    button('Pin this run to compare', repin(run), { id: 'pin', class: 'primary' }),
    pinned && button('Unpin', repin(null)),
    save('Download the scenario', 'lab/scenario'),
    save('Download the report', 'lab/report')];
}

function drawResult() {
  show(byId('results'), resultView(run, pinned, resultButtons()));
}

function draw() {
  show(byId('rounds'), run.frames.length ? roundView(run, run.index, pinned) : h('p', { class: 'card empty' }, run.waiting));
}

/** Brings the controls up to date, shows the result once the last round is seen, and plans the next step. */
function update() {
  const { frames, index, result, playing } = run;
  const atEnd = index >= frames.length - 1;
  const search = frames[index]?.search ? ' (search)' : '';
  setText(byId('progress'), frames.length ? `Round ${index + 1}${result ? ` of ${frames.length}` : ''}${search}` : 'The lab');
  setText(byId('pause'), playing && !(atEnd && result) ? 'Pause' : 'Play');
  Object.assign(byId('position'), { max: Math.max(1, frames.length), value: index + 1 });
  for (const id of ['pause', 'back', 'step', 'end', 'position']) byId(id).disabled = false;
  if (atEnd && result && !byId('results').hasChildNodes()) drawResult();
  if (playing && !atEnd) timer ??= setTimeout(() => go(index + 1, true), pauseMs(index));
}

function go(index, playing) {
  clearTimeout(timer);
  timer = null;
  run.index = Math.max(0, Math.min(index, run.frames.length - 1));
  run.playing = playing;
  run.following = index === Infinity;
  draw();
  update();
}

async function admitted(mine) {
  for (;;) {
    try {
      return await request('lab/run', { body: mine.setup, signal: mine.abort.signal });
    } catch (error) {
      if (error.status !== BUSY) throw error;
      mine.waiting = 'The server is busy with other runs. Yours starts when a place is free.';
      draw();
      await sleep(500 + 1000 * Math.random());
    }
  }
}

async function play(setup, playing) {
  run?.abort.abort();
  const mine = { setup, frames: [], abort: new AbortController(), waiting: 'Playing the first round…' };
  run = mine;
  show(byId('results'));
  go(0, playing);
  byId('stage').scrollIntoView({ block: innerWidth > 820 ? 'nearest' : 'start' });
  try {
    for await (const line of lines(await admitted(mine))) {
      if (run !== mine) return;
      if (line.type === 'failure') throw new Error(line.error);
      if (line.type === 'round') mine.frames.push(line);
      else if (line.type === 'day') mine.waiting = `Day ${line.number} is over. The rounds of the last day will be shown.`;
      else mine[line.type] = line;
      if (mine.following) go(Infinity, false);
      else if (mine.frames.length <= 1 || mine.result) draw();
      update();
    }
    if (!mine.result) throw new Error('The run was cut off before its end.');
  } finally {
    mine.waiting = 'No round was completed.';
    if (run === mine) draw();
  }
}

guarded(async () => {
  const lab = await ask('lab');
  const form = byId('settings');
  const settings = new Settings(form, lab, [
    h('button', { id: 'run', class: 'primary' }, 'Run'), h('button', { id: 'run-paused' }, 'Run paused')]);
  form.addEventListener('submit', guarded(event => play(settings.read(), event.submitter?.id !== 'run-paused')));
  byId('pause').onclick = () => {
    const over = run.result && run.index >= run.frames.length - 1;
    go(over ? 0 : run.index, over || !run.playing);
  };
  byId('back').onclick = () => go(run.index - 1, false);
  byId('step').onclick = () => go(run.index + 1, false);
  byId('end').onclick = () => go(Infinity, false);
  byId('position').oninput = event => go(event.target.valueAsNumber - 1, false);

  const index = lab.lessons.findIndex(lesson => lesson.id === new URLSearchParams(location.search).get('lesson'));
  settings.write(index < 0 ? { scenario: lab.scenarios[0].name } : lab.lessons[index].steps[0].setup);
  if (index < 0) return;
  pin(null);
  showLesson(byId('lesson'), lab.lessons, index, setup => guarded(() => {
    if (run?.result) pin(run);
    settings.write(setup);
    return play(setup, true);
  })());
})();
