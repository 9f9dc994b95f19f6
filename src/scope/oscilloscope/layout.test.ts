import { expect, test } from 'vitest';
import { firstRowFor, layOut } from './layout.js';

const signal = (name, kind) => ({ name, kind, levels: [0, 5] });
const stack = (duty, com) => [
  ...Array.from({ length: duty }, (_, index) => signal(`COM${index + 1}`, 'com')),
  signal('S1', 'seg'),
  signal(`COM${com}-S1`, 'cell'),
];
const namesOf = ({ rows }) => rows.map((row) => row.signal.name);

test('the SEG and the difference stay in view under any number of commons, however they are scrolled', () => {
  for (const duty of [8, 16, 32])
    for (const [width, height] of [
      [930, 240],
      [340, 340],
      [1500, 900],
    ])
      for (const firstRow of [0, 5, 99]) {
        const layout = layOut(width, height, stack(duty, 1), firstRow, false);
        expect(namesOf(layout).slice(-2)).toEqual(['S1', 'COM1-S1']);
        expect(layout.rows.length + layout.hiddenRows).toBe(duty + 2);
        expect(layout.rows.at(-1).bottom).toBeLessThanOrEqual(layout.bottom + 1e-6);
        expect(layout.rows.at(-1).bottom - layout.rows.at(-1).top).toBeGreaterThan(35);
      }
});

test("the commons open on the difference's own", () => {
  for (let com = 1; com <= 16; com++) {
    const all = stack(16, com);
    expect(namesOf(layOut(930, 240, all, firstRowFor(all), false))).toContain(`COM${com}`);
  }
});
