// The end of a class game: everyone's figures for the instructor, and one's own for a student.
import { BLUE, GREEN, GREY, ORANGE, chart, ranking } from './charts.js';
import { card, count, figures, fixed, h, percent, signed, sum, table } from './dom.js';

const inPercent = share => (share == null ? null : 100 * share);
const roundsOf = overview => ({ labels: overview.rounds.map((_, k) => k + 1), across: 'round', unit: '%' });
const nameOf = player => player.student ?? `Bot (${player.follower})`;
const declared = factor => (factor === 1 ? 'the truth' : `${fixed(factor, 1)} ×`);

function regretChart(overview, ...more) {
  return chart({
    title: 'Did we learn to respond?', note: 'Regret: the share of its cost that the best plan would have saved a player',
    ...roundsOf(overview),
    series: [{ name: 'mean of the students', colour: BLUE, values: overview.rounds.map(round => inPercent(round.regret)) }, ...more],
  });
}

function distanceChart(overview) {
  if (overview.equilibriumEmissionsT == null) {
    return card('No equilibrium found', h('p', {}, 'At these settings none was found for rational followers, so there is no distance to measure.'));
  }
  return chart({
    title: 'Did we reach the equilibrium?', note: 'Distance of all loads from where rational, honest followers settle',
    ...roundsOf(overview), series: [{ colour: BLUE, values: overview.rounds.map(round => inPercent(round.distance)) }],
  });
}

const gridWarning = overview => !overview.gridApproved && h('p', { class: 'card bad' }, 'The grid did not approve the last schedule.');

function liesChart({ players, overview }) {
  const title = 'Who gained by lying, and who paid?';
  if (!overview.liars) return card(title, h('p', {}, 'Everyone declared the truth. What would one lie have earned?'));
  if (players.every(player => Math.abs(player.gainFromLies) < 0.5)) {
    return card(title, h('p', {}, `${count(overview.liars, 'student')} did not declare the truth, and it changed nobody’s cost.`));
  }
  const legend = [{ name: 'lied', colour: ORANGE, bars: true }, { name: 'told the truth', colour: BLUE, bars: true }];
  return ranking({
    title, note: 'Money gained against the same plans with every declaration true', format: signed, legend,
    rows: [...players].sort((a, b) => b.gainFromLies - a.gainFromLies).map(player => ({
      name: nameOf(player), value: player.gainFromLies, colour: legend[player.factor === 1 ? 1 : 0].colour,
    })),
  });
}

export function classDebrief(debrief) {
  const { overview, players } = debrief;
  const ranked = [...players].sort((a, b) => !a.student - !b.student || a.meanRegret - b.meanRegret);
  const last = overview.rounds.at(-1);
  const honestGain = sum(players.filter(player => player.factor === 1).map(player => player.gainFromLies));
  return [
    gridWarning(overview),
    figures([
      ['Students’ last regret', percent(last.regret)],
      ['From equilibrium', percent(last.distance, 1)],
      ['Emissions', `${fixed(overview.emissionsT, 1)} t`],
      ['Emissions if rational', `${fixed(overview.equilibriumEmissionsT, 1)} t`],
      ['Students who lied', `${overview.liars} of ${players.filter(player => player.student).length}`],
      [honestGain >= 0.5 ? 'Gained by the honest' : 'Paid by the honest', fixed(Math.abs(honestGain))]]),
    h('div', { class: 'grid wide' },
      regretChart(overview), distanceChart(overview),
      ranking({
        title: 'Who answered the prices best?', note: 'Mean regret over the rounds played. Less is better.', format: percent,
        rows: ranked.map(player => ({ name: nameOf(player), value: player.meanRegret, colour: player.student ? GREEN : GREY })),
      }),
      liesChart(debrief)),
    card('Every seat', table('Every seat',
      ['Player', 'Seat', 'Declared', 'Price factor', 'Cost', 'Mean regret', 'Last regret', 'From equilibrium', 'Gain from lies'],
      ranked.map(player => [
        player.student ?? 'Bot', player.follower, declared(player.factor), fixed(player.priceFactor, 2), fixed(player.cost),
        percent(player.meanRegret), percent(player.regrets.at(-1)), percent(player.distance, 1), signed(player.gainFromLies)]))),
  ];
}

function liesInWords({ factor, gainFromLies }, { liars }) {
  if (!liars) return 'Everyone declared the truth.';
  const effect = Math.abs(gainFromLies) < 0.5 ? 'the same'
    : `${fixed(Math.abs(gainFromLies))} ${gainFromLies > 0 ? 'more' : 'less'}`;
  return `You declared ${factor === 1 ? '' : `${declared(factor)} `}the truth. In all, ${count(liars, 'student')} lied. `
    + `Had everyone been honest, the same plans would have cost you ${effect}.`;
}

export function ownDebrief({ own, overview, profile, status }) {
  const mwh = (response, key, t) => fixed(response[key][t] * profile.periodHours, 2);
  return [
    gridWarning(overview),
    figures([
      ['Your final cost', fixed(own.cost)], ['Your mean regret', percent(own.meanRegret)],
      ['From equilibrium', percent(own.distance, 1)], ['Gain from lies', signed(own.gainFromLies)]]),
    card('Lies', h('p', {}, liesInWords(own, overview))),
    card('Your last plan, and the best one', table('Your last plan and the best one',
      ['MWh', 'Cut', 'Best', 'Shifted', 'Best'],
      status.periods.map((period, t) => [
        period, ...['curtailMw', 'shiftOutMw'].flatMap(key => [mwh(own.last, key, t), mwh(own.best, key, t)])]))),
    regretChart(overview, { name: 'you', colour: ORANGE, values: own.regrets.map((regret, k) => (k + 1 < own.firstRound ? null : inPercent(regret))) }),
    distanceChart(overview),
  ];
}
