// How a run ended, beside the pinned one.
import { amount, card, fixed, h, percent, signed, table } from './dom.js';
import { describe } from './settings.js';
import { shapleyView } from './shapley.js';

const whole = value => fixed(value);
const ratio = value => fixed(value, 3);
const MEASURES = [
  ['Rounds', result => result.rounds, whole],
  ['Emissions (t)', result => result.totals?.emissionsT, amount],
  ['Resource cost', result => result.totals?.resourceCost, amount],
  ['Leader’s cost', result => result.totals?.leaderCost, amount],
  ['Peak less valley (MW)', result => result.totals?.peakValleyMw, amount],
  ['Evenness of carbon bills per tonne (Jain)', result => result.totals?.fairness.jainBurden, ratio],
  ['Messages lost', result => result.messages.lost, whole],
];

const change = (now, then, format) => (now == null || then == null ? '–' : signed(now - then, value => format(value, now)));

const ending = ({ status, kind }) => (kind === 'mixed' ? `${status}, mixed` : status);

function totals(result, pinned) {
  const cell = (value, format) => (value == null ? '–' : format(value));
  return table('Totals', ['', 'This run', ...(pinned ? ['Pinned', 'Change'] : [])], [
    ['Ending', ending(result), ...(pinned ? [ending(pinned), ''] : [])],
    ...MEASURES.map(([label, read, format]) => [
      label, cell(read(result), format),
      ...(pinned ? [cell(read(pinned), format), change(read(result), read(pinned), format)] : [])])]);
}

function followers(result, pinned) {
  return table('Followers',
    ['', 'Cost', ...(pinned ? ['Change'] : []), 'Of it, carbon', 'Curtailed (MWh)', 'Regret'],
    result.followers.map(row => [
      row.name, amount(row.cost),
      ...(pinned ? [change(row.cost, pinned.followers.find(other => other.name === row.name)?.cost, amount)] : []),
      amount(row.carbonCost), fixed(row.curtailedMwh, 1), percent(row.regret)]));
}

export function resultView({ result, setup }, pinned, buttons) {
  return [
    h('section', { class: `card verdict ${result.equilibrium ? 'settled' : ''}` },
      h('h2', {}, result.headline),
      [result.reason, ...result.notes].map(sentences => h('p', {}, sentences)),
      h('p', { class: 'muted' }, `This run: ${describe(setup)}`, pinned && [h('br'), `Pinned: ${describe(pinned.setup)}`]),
      h('div', { class: 'row' }, buttons)),
    h('div', { class: 'grid wide' },
      card('The whole system', totals(result, pinned?.result),
        h('p', {}, h('small', {}, 'Resource cost is generation, trade, storage, unserved load, any fuel of the followers and the trouble of responding. It leaves out '
          + 'payments and the harm that emissions do, so a cleaner run often costs more.'))),
      result.totals && card('The followers', followers(result, pinned?.result),
        h('p', {}, h('small', {}, 'Cost is energy, any fuel, carbon and the trouble of responding. Regret is the share of it that '
          + 'the best response to the same prices would save.')))),
    result.totals && shapleyView(result),
  ];
}
