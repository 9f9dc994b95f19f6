import { expect, test } from 'vitest';
import { textTable } from './table.js';

test('wide characters and accents line up by the columns that they take', () => {
  const rows = ['温度', '🔋', 'e\u0301', 'ABC'].map((name) => [name, 'D1']);
  expect(textTable(rows)).toEqual(['温度  D1', '🔋    D1', 'e\u0301     D1', 'ABC   D1']);
});

test('a long last cell wraps in its own column, and a number keeps its unit', () => {
  const rows = [['Supply', 'the lit segments get 2.89 V from the ladder']];
  expect(textTable(rows, { color: false, columns: 34, wraps: true })).toEqual([
    'Supply  the lit segments get',
    '        2.89 V from the ladder',
  ]);
  expect(textTable(rows, { color: false, columns: 34 })).toHaveLength(1);
});

test('with no room beside its row, a last cell goes under it', () => {
  const rows = [['Weakest lit', '2.701 V', '90 % dark: symbol DISC IN', '']];
  expect(textTable(rows, { color: false, columns: 30, wraps: true })).toEqual([
    'Weakest lit  2.701 V',
    '  90 % dark: symbol DISC IN',
  ]);
});
