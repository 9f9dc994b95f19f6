import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellFrom, cellsFor, shown } from '../../test/support/cells.js';
import { readPanel } from '../panel/compose/read-back.js';
import { definePanel } from '../panel/file/parse.js';
import { builtInPanel } from '../panel/presets/built-in.js';

test.each([
  [0, { decimals: 2 }, '[ ][0.][0][0]'],
  [37.1, { decimals: 2 }, '[3][7.][1][0]'],
  [9.996, { decimals: 2 }, '[1][0.][0]'],
  [1.005, { decimals: 2 }, '[ ][1.][0][1]'],
  [-2.5, { decimals: 0 }, '[-][3]'],
  [-0.04, { decimals: 1 }, '[ ][ ][0.][0]'],
  [-0.04, { decimals: 2 }, '[ ][0.][0]'],
  [-0, {}, '[ ][0]'],
  [-7, { zeroPad: true }, '[-][0][0][7]'],
  [-1.5, { zeroPad: true, align: 'left' }, '[-][0][1.][5]'],
  [1.449, {}, '[1.][4]'],
  [0.1 + 0.2, {}, '[0.][3][0][0]'],
  [1e-7, {}, '[0.][0][0]'],
  ['1.50', {}, '[ ][1.][5][0]'],
  ['1.00499999999999999999', { decimals: 2 }, '[1.][0][0]'],
  ['−1.5e2', {}, '[-][1][5][0]'],
  ['1e-999999999', {}, '[0.][0]'],
  [42n, { align: 'left' }, '[4][2][ ]'],
  [0xbd, { hex: true, zeroPad: true }, '[0][0][b][d]'],
  ['-0x1f', { hex: true }, '[-][1][F]'],
])('the number %s with %j is %s', (number, options, drawing) => {
  const cells = cellsFor(drawing);
  expect(shown(`seg7x${cells.length}`, { number }, options)).toMatchObject({ cells, warnings: [] });
});

test.each([12345, -1000, 9999.5, Number.NaN, Infinity, -Infinity, 'NaN', '∞', 1e21, '1e999999999'])(
  '%s in four cells is a dash in each, and a warning',
  (number) => {
    expect(shown('seg7x4', { number })).toMatchObject({ cells: ['g', 'g', 'g', 'g'], codes: ['number-overflow'] });
  },
);

test('a hexadecimal number overflows too, and has no decimals', () => {
  expect(shown('seg7x2', 256, { hex: true }).cells).toEqual(['g', 'g']);
  expect(() => shown('seg7x2', 1, { hex: true, decimals: 1 })).toThrow('cannot have decimals');
});

test('glass without a point shows the rounded number, and says so', () => {
  expect(shown('clock', 3.5)).toMatchObject({ cells: cellsFor('[ ][ ][ ][4]'), codes: ['no-point'] });
  expect(shown('clock', 3, { decimals: 1 }).warnings).toEqual([]);
});

const meter = definePanel({ cells: [{ 'b+c': 1, g: 2 }, cellFrom(3), cellFrom(10, 'a b c d e f g dp'), cellFrom(18)] });

test.each([
  [188.8, {}, '188.8'],
  [1.234, {}, '1.2'],
  [288.8, {}, '289'],
  [-12.5, {}, '-12.5'],
  [5, { zeroPad: true }, '005'],
  [2000, {}, '----'],
])('a meter with a leading 1 and one point shows %s with %j as %s', (number, options, text) => {
  expect(readPanel(meter, shown(meter, number, options).pattern).text).toBe(text);
});

test('a number is never shown with wrong digits, and overflows only when it must', () => {
  const panels = fc.constantFrom(...[1, 2, 3, 4, 8].map((count) => builtInPanel(`seg7x${count}`)), meter);
  const options = fc.record(
    { decimals: fc.nat(6), zeroPad: fc.boolean(), upsideDown: fc.boolean() },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(panels, fc.integer({ min: -2e6, max: 2e6 }), fc.nat(7), options, (panel, units, scale, format) => {
      const written = `${units}e-${scale}`;
      const { pattern, codes } = shown(panel, { number: written }, format);
      // ICU rounds a decimal string exactly, with halves away from zero.
      const rounded = (digits) =>
        new Intl.NumberFormat('en', {
          minimumFractionDigits: digits,
          maximumFractionDigits: digits,
          useGrouping: false,
          signDisplay: 'negative',
        }).format(written);
      const { text } = readPanel(panel, pattern, format);
      if (!codes.includes('number-overflow'))
        expect(text.replace(/^(-?)0+(?=\d)/, '$1')).toBe(rounded(text.split('.')[1]?.length ?? 0));
      else if (panel !== meter) expect(rounded(0).length).toBeGreaterThan(panel.cells.length);
    }),
    { numRuns: 500 },
  );
});

test('a number that has cells enough names the cell that cannot draw its digit', () => {
  const panel = definePanel({ cells: [cellFrom(1, 'a+d b c e f g'), cellFrom(9)] });
  expect([71, 711].map((number) => shown(panel, number).warnings[0].message)).toEqual([
    '71 cannot be shown, as cell 1 cannot draw "7"; dashes are shown',
    '711 does not fit in 2 cells; dashes are shown',
  ]);
});
