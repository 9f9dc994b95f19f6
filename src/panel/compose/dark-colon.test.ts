import { expect, test } from 'vitest';
import { definePanel } from '../file/parse.js';
import { builtInPanel } from '../presets/built-in.js';
import { compose } from './compose.js';

const cells = [0, 1, 2, 3, 4, 5].map((cell) =>
  Object.fromEntries([...'abcdefg'].map((bar, at) => [bar, 7 * cell + at + 1])),
);
const timer = definePanel({ cells, symbols: { first: { wire: 43, after: 2 }, second: { wire: 44, after: 4 } } });
const clock = builtInPanel('clock');

test.each([
  ['12 34', '1234', clock],
  [' 9 41', ' 941', clock],
  ['12 34 56', '123456', timer],
  ['1 23 45', ' 12345', timer],
  ['12:34 56', '12:3456', timer],
])('in %j, a space at a colon is that colon dark', (text, same, panel) => {
  expect(compose(panel, text)).toMatchObject({ pattern: compose(panel, same).pattern, warnings: [] });
});

test('a text that fits keeps its space, and one that cannot fit is cut as it stands', () => {
  const third = (text) => [...compose(clock, text).pattern.subarray(14, 21)];
  expect(third('12 3')).toEqual(Array(7).fill(0));
  expect(third('12 345')).toEqual(Array(7).fill(0));
  expect(compose(clock, '123 4').warnings).toMatchObject([{ code: 'text-cut' }]);
});
