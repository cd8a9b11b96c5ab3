// A student's two decisions: what to declare, and each round's plan with a preview of its bill.
import { guarded } from './api.js';
import { card, fixed, h, percent, setText, show, signed, table } from './dom.js';

const PREVIEW_AFTER_MS = 80;

const slider = (name, value, max, step) => h('input', { type: 'range', name, min: 0, max, step, value });

/** The form around a decision, with a bar that always says whether what is on the screen has been submitted. */
function decision(content, summary, isSaved, submit) {
  const state = h('small', { role: 'status', id: 'state' });
  let latest;
  const update = (view = latest) => {
    latest = view;
    const saved = view.submitted && isSaved(view);
    const unsaved = view.submitted ? 'Changed: submit again' : 'Not submitted';
    setText(state, saved ? `Saved ✓ · waiting for ${view.status.waitingFor}` : unsaved);
    state.className = saved ? 'good' : '';
  };
  return {
    update,
    content: h('form', { onsubmit: guarded(submit), oninput: () => update() }, content,
      h('div', { class: 'card checkout row spread' },
        h('div', {}, summary, state), h('button', { class: 'primary', id: 'submit' }, 'Submit'))),
  };
}

export function declaration({ profile: { flexibility, scheme, basis }, factor }, send) {
  const input = slider('factor', factor, 3, 0.1);
  const claims = h('div');
  const summary = h('div');
  const draw = () => {
    const times = input.valueAsNumber;
    const row = (label, share) => [label, percent(share, 0), h('b', {}, percent(times * share, 0))];
    show(claims, table('Your flexibility', ['Share of your load', 'Real', 'Declared'],
      [row('Can be curtailed', flexibility.curtailShare[0]), row('Can be shifted', flexibility.shiftShare[0])]));
    show(summary, h('b', {}, times === 1 ? 'The truth' : `${fixed(times, 1)} × the truth`));
  };
  input.addEventListener('input', draw);
  draw();
  const rule = {
    declared: 'The market credits you with the carbon that your declared flexibility could save. More credit than the others lowers your carbon price, and raises theirs.',
    delivered: 'The market credits you with the carbon that you really saved in the round before. More credit than the others lowers your carbon price.',
  };
  return decision(
    card('How flexible do you say you are?',
      h('p', {}, scheme === 'shapley' ? rule[basis] : 'In this room, your carbon price does not depend on what you declare.'),
      h('p', {}, 'You declare once. Your real limits stay as they are.'),
      h('label', { class: 'lever' }, 'Multiple of your real flexibility, from 0 to 3', input), claims),
    summary, view => view.factor === input.valueAsNumber, () => send('declare', { factor: input.valueAsNumber }));
}

function feedback({ previous, status }) {
  return previous && h('p', { class: 'card', id: 'feedback' },
    !previous.submitted && 'You did not submit in time, so your last submitted plan stood. Without one, that is no response. ',
    `In round ${status.step - 1} your plan cost `, h('b', {}, fixed(previous.cost)), '. ',
    previous.missed < 0.5 ? 'No plan was cheaper at those prices.'
      : ['The best one would have cost ', h('b', {}, fixed(previous.missed)), ` less, a regret of ${percent(previous.regret)}.`],
    ` Your price factor was ${fixed(previous.priceFactor, 2)}.`);
}

export function plan(view, send, preview) {
  const { profile, offer, status } = view;
  const { costs, flexibility, periodHours } = profile;
  const carbon = t => offer.carbonPricesPerT[0][t] * offer.intensityTPerMwh[t];
  const price = t => offer.tariff[t] + carbon(t);
  // The sliders outlast a reload, and a restart of the server.
  const turn = `${status.code} ${profile.follower} ${status.step}`;
  const draft = JSON.parse(sessionStorage.getItem('draft'));
  const shares = draft?.turn === turn ? draft.shares : { curtail: [...view.plan.curtail], shift: [...view.plan.shift] };
  const body = () => ({ round: status.step, ...shares });
  const summary = h('div');
  const bill = h('div', { id: 'bill' });

  let timer;
  let asked = 0;
  let failed = false;
  async function refresh() {
    const mine = ++asked;
    failed = false;
    const answer = await preview(body()).catch(() => null);
    if (mine !== asked) return;
    if (!answer) {
      failed = true;
      show(summary, 'No preview');
      show(bill);
      return;
    }
    const saving = answer.idleTotal - answer.total;
    show(summary, h('b', { class: saving < 0 ? 'bad' : '', id: 'saving' }, `${saving < 0 ? 'Loses' : 'Saves'} ${fixed(Math.abs(saving))}`), ` · costs ${fixed(answer.total)}`);
    const focused = bill.contains(document.activeElement);
    show(bill, table('Your bill', ['At this round’s prices', 'For the day'],
      [['Energy', fixed(answer.costs.purchase)], ['Carbon', fixed(answer.costs.carbon)], ['Trouble of responding', fixed(answer.costs.own)]],
      [['Your cost', fixed(answer.total)], ['Against doing nothing', signed(-saving)]]));
    // A slow preview must not take the keyboard's place on the way to Submit.
    if (focused) bill.firstChild.focus({ preventScroll: true });
  }

  function lever(key, label, t, limitMw, cost, weight, saves) {
    if (limitMw === 0) return null;
    const input = slider(`${key}${t}`, 100 * shares[key][t], 100, 1);
    const [amount, margin] = [h('output'), h('small')];
    const draw = () => {
      const mw = shares[key][t] * limitMw;
      const next = cost + 2 * costs.comfortValue * weight * mw / flexibility.baseLoadMw[t];
      amount.value = `${fixed(mw * periodHours, 2)} MWh`;
      margin.textContent = `One more MWh saves ${fixed(saves)} and costs you ${fixed(next)}`;
      input.setAttribute('aria-valuetext', `${amount.value}. ${margin.textContent}`);
    };
    input.setAttribute('aria-label', `${label}: ${status.periods[t]}`);
    input.addEventListener('input', () => {
      shares[key][t] = input.valueAsNumber / 100;
      sessionStorage.setItem('draft', JSON.stringify({ turn, shares }));
      draw();
      clearTimeout(timer);
      timer = setTimeout(refresh, PREVIEW_AFTER_MS);
    });
    draw();
    return h('div', { class: 'lever' }, h('span', { class: 'row spread' }, label, amount), input, margin);
  }

  refresh();
  const page = decision([
    feedback(view),
    h('div', { class: 'grid' }, status.periods.map((period, t) => h('section', { class: 'card period' },
      h('div', { class: 'row spread' }, h('h2', {}, period), h('b', {}, `${fixed(price(t))} per MWh`)),
      h('small', {}, `Energy ${fixed(offer.tariff[t])} + carbon ${fixed(carbon(t))} `
        + `(${fixed(offer.intensityTPerMwh[t], 2)} t at ${fixed(offer.carbonPricesPerT[0][t])})`),
      lever('curtail', 'Curtail', t, profile.maxCurtailMw[t], costs.curtailCost, costs.curtailWeight, price(t)),
      lever('shift', 'Shift to the night', t, profile.maxShiftMw[t], costs.shiftCost, costs.shiftWeight, price(t) - price(0))))),
    card(null, bill, h('p', {}, h('small', {}, 'If the round closes before you submit, your last submitted plan stands.')))],
  summary,
  latest => JSON.stringify([latest.plan.curtail, latest.plan.shift]) === JSON.stringify([shares.curtail, shares.shift]),
  () => send('plan', structuredClone(body())));
  return {
    ...page,
    update(latest) {
      if (failed) refresh();
      page.update(latest);
    },
  };
}
