// The Shapley values of a run, worked out again from the worth of its coalitions. Bit r of a coalition is follower r.
import { card, fixed, h, sum, table } from './dom.js';

/** Up to this many followers, every order of arrival fits in a table. */
const MAX_ORDERED = 4;
const WORTH = {
  declared: 'The tonnes that its members could save by using all the flexibility that they declared, while the others do nothing. It is a potential, and not the real fall in emissions.',
  delivered: 'The tonnes credited to its members’ metered response in the round before the last, while the others do nothing. A response is measured from the usual load that was declared.',
};

const factorial = n => (n < 2 ? 1 : n * factorial(n - 1));
const orders = items => (items.length < 2 ? [items]
  : items.flatMap(first => orders(items.filter(item => item !== first)).map(rest => [first, ...rest])));

export function shapleyView({ followers, coalitionsT: worth, basis }) {
  const names = followers.map(row => row.name);
  const players = names.map((_, r) => r);
  const decimals = Math.max(...followers.map(row => Math.abs(row.shapleyT))) < 1 ? 4 : 2;
  const tonnes = value => fixed(value, decimals);
  const used = [
    ['Shapley value in the run', ...followers.map(row => tonnes(row.shapleyT))],
    ['Factor on its carbon price', ...followers.map(row => fixed(row.shapleyFactor, 3))]];
  if (!worth.length) {
    return card('Shapley values',
      h('p', {}, `${names.length} followers have too many coalitions to list.`), table('Shapley values', ['', ...names], used));
  }

  const members = bits => players.filter(r => bits & (1 << r));
  const label = bits => members(bits).map(r => names[r]).join(' + ') || 'nobody';
  const adds = (r, bits) => worth[bits | (1 << r)] - worth[bits];
  const coalitions = [...worth.keys()].sort((a, b) => members(a).length - members(b).length || a - b);
  const chance = bits => {
    const size = members(bits).length;
    return factorial(size) * factorial(names.length - size - 1) / factorial(names.length);
  };
  const outside = (r, bits) => !(bits & (1 << r));
  const values = players.map(r => sum(coalitions.filter(bits => outside(r, bits)).map(bits => chance(bits) * adds(r, bits))));
  const mean = ['Mean over all orders', ...values.map(tonnes)];
  const before = (order, r) => sum(order.slice(0, order.indexOf(r)).map(other => 1 << other));

  return card('Where the Shapley values come from',
    h('div', { class: 'grid wide', id: 'shapley' },
      h('div', {},
        h('h3', {}, '1 · What is each coalition worth?'),
        h('p', { class: 'muted' }, WORTH[basis], ' Beside it stands what each outsider would add.'),
        table('Coalitions', ['Coalition', 'Worth (t)', ...names.map(name => `+ ${name}`)], coalitions.map(bits => [
          label(bits), h('b', {}, tonnes(worth[bits])), ...players.map(r => (outside(r, bits) ? tonnes(adds(r, bits)) : ''))]))),
      h('div', {},
        h('h3', {}, '2 · What does each add, on average?'),
        h('p', { class: 'muted' }, 'Let the followers arrive in every possible order, and credit each with what it adds to those before it.'),
        table('Orders of arrival', ['Order of arrival', ...names],
          names.length > MAX_ORDERED ? [] : orders(players).map(order => [
            order.map(r => names[r]).join(' → '), ...players.map(r => tonnes(adds(r, before(order, r))))]),
          [mean, ...used]))),
    h('p', {}, h('small', {}, `The values add up to ${tonnes(sum(values))} t, the worth of everyone together. `
      + 'Under the shapley scheme, a value above the mean lowers a follower’s carbon price.')));
}
