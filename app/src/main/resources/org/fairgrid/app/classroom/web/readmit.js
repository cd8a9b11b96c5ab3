// @ts-check
// The instructor's way to give a seat back to a student whose phone has lost it.
import { guarded } from './api.js';
import { card, field, h, setText, show } from './dom.js';

/** @typedef {{ seat: number, student?: string | null }} Place */

/**
 * @param {(seat: number) => Promise<void>} readmit
 * @returns {[HTMLElement, (seats: Place[]) => void]} the form, and what keeps its names up to date
 */
export function readmission(readmit) {
  /** @type {HTMLSelectElement} */
  const names = h('select', { name: 'readmit' });
  const said = h('small', { role: 'status', id: 'readmitted' });
  const submit = guarded(async () => {
    const name = names.selectedOptions[0].text;
    await readmit(Number(names.value));
    setText(said, `For two minutes, joining as ${name} takes that seat back.`);
  });
  const form = h(
    'form',
    { onsubmit: submit },
    field('A student who has lost their seat, as with a dead phone', names),
    h('div', { class: 'row' }, h('button', {}, 'Let them back in'), said),
  );
  return [
    card(null, form),
    (seats) => {
      // Once the game has begun, students are only ever added.
      const students = seats.filter((place) => place.student);
      if (students.length === names.length) return;
      const option = (/** @type {Place} */ { seat, student }) =>
        h('option', { value: seat, selected: String(seat) === names.value }, student);
      show(names, students.map(option));
    },
  ];
}
