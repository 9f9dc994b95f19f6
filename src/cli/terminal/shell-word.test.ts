import { expect, it } from 'vitest';
import { shellWord } from './shell-word.js';

it.each([
  ['glass/meter-2.json', 'glass/meter-2.json'],
  ['my meter.csv', '"my meter.csv"'],
  ['capture(1).csv', '"capture(1).csv"'],
  ["it's;here&now", `"it's;here&now"`],
  ['C:\\captures\\meter.csv', '"C:\\captures\\meter.csv"'],
  ['$HOME `id`.csv', "'$HOME `id`.csv'"],
  [`7" it's`, `'7" it'\\''s'`],
  ['folder\\', "'folder\\'"],
  ['', '""'],
])('writes %s as %s', (text, word) => {
  expect(shellWord(text)).toBe(word);
});
