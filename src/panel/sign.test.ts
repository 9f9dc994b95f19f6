import { describe, expect, test } from 'vitest';
import { cellFrom, litNumbers, shown } from '../../test/support/cells.js';
import { glassToTerminal } from '../render/glass/terminal.js';
import { readPanel } from './compose/read-back.js';
import { definePanel, parsePanel } from './file/parse.js';

const DIGITS = [cellFrom(3, 'a b c d e f g dp'), cellFrom(11)];
const SIGN = 2;

describe.each([
  ['a symbol', { cells: [{ 'b+c': 1 }, ...DIGITS], symbols: { MINUS: { wire: SIGN, after: 0 } } }],
  ["a half digit's bar", { cells: [{ 'b+c': 1, g: SIGN }, ...DIGITS] }],
])('a minus sign that is %s', (_, data) => {
  const panel = definePanel(data);

  test.each([
    [-12.5, {}, '-12.5'],
    [-112.5, {}, '-113'],
    [-2.5, {}, '-2.5'],
    [-7, { zeroPad: true }, '-07'],
    [-0.04, { decimals: 1 }, '0.0'],
    [12.5, {}, '12.5'],
    [' -2.5', { align: 'right' }, '-2.5'],
    ['−12.5', {}, '-12.5'],
  ])('shows %j with %j as %s, and takes no cell', (value, options, text) => {
    const { pattern, codes } = shown(panel, value, options);
    expect(codes).toEqual([]);
    expect(litNumbers(panel, pattern).includes(SIGN)).toBe(text.startsWith('-'));
    expect(readPanel(panel, pattern).text).toBe(text);
  });
});

test("a pin table's MINUS is drawn as a bar before the digits", () => {
  const panel = parsePanel('SEG,COM1,COM2\nS1,MINUS,1BC');
  const lines = glassToTerminal(panel, shown(panel, -1).pattern, { color: false, columns: 80 });
  expect(lines.join('\n')).toMatch(/━ *╸? +┃/);
  expect(lines.join()).not.toContain('MINUS');
});

test('no other mark can stand before the first cell', () => {
  expect(() => definePanel({ cells: DIGITS, symbols: { X: { wire: 1, after: 0, mark: ':' } } })).toThrow(
    'only a minus',
  );
});
