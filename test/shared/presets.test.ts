import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Display } from '../../src/index.js';
import { builtInPanel } from '../../src/panel/presets/built-in.js';
import { sharedFile } from '../support/outside.js';

const factsOf = (name) => JSON.parse(readFileSync(sharedFile(`reference/panels/${name}.json`), 'utf8'));

const BARS = {
  upperLeftDiagonal: 'h',
  upperCentre: 'i',
  upperRightDiagonal: 'j',
  lowerLeftDiagonal: 'k',
  lowerCentre: 'l',
  lowerRightDiagonal: 'm',
  centreBar: 'i+l',
  upperV: 'h+j',
  upper: 'b',
  lower: 'c',
};
const renamed = (cell) => Object.fromEntries(Object.entries(cell).map(([name, d]) => [BARS[name] ?? name, d]));

function wiringOf({ cells, symbols, wires }) {
  return {
    cells: cells.map(({ face, firstSegment }) =>
      Object.fromEntries(face.bars.map(({ name }, bar) => [name, wires[firstSegment + bar].d])),
    ),
    symbols: Object.fromEntries(symbols.map(({ name, segment }) => [name, wires[segment].d])),
  };
}

test('the Toyota preset has every segment and key of the reference, and no other', () => {
  const facts = factsOf('toyota-86120-08010');
  const { bandUpper, bandLower, bandRestOf2, pointAfterDigit5, ...symbols } = facts.symbols;
  const digits = facts.digitsLeftToRight.with(4, { ...facts.digitsLeftToRight[4], dp: pointAfterDigit5 });
  const ourNames = {
    iconUpperLeft: 'icon upper',
    iconLowerRight: 'icon lower',
    colonAfterDigit3: 'colon',
    dashAfterDigit3: 'dash',
    upperMarkAfterDigit5: 'prime',
  };
  const panel = builtInPanel('toyota-86120-08010');
  expect(wiringOf(panel)).toEqual({
    cells: [
      { b: bandUpper, c: bandLower, 'a+d+e+g': bandRestOf2 },
      facts.presetLeadingOne,
      facts.presetDigit,
      ...digits,
    ].map(renamed),
    symbols: Object.fromEntries(
      Object.entries(symbols).map(([name, d]) => [ourNames[name] ?? name.replace(/[()]/g, ''), d]),
    ),
  });
  expect(Object.fromEntries(Array.from(panel.keys, ([number, name]) => [name, number]))).toEqual(facts.keys);
});

test('the Kenwood preset has every segment and control bit of the reference, and no other', () => {
  const facts = factsOf('kenwood-kdc-5060r');
  const places = {
    a: 'TOP',
    b: 'TOP_RIGHT',
    c: 'BOTTOM_RIGHT',
    d: 'BOTTOM',
    e: 'BOTTOM_LEFT',
    f: 'TOP_LEFT',
    g: 'MIDDLE',
  };
  const digit = Object.fromEntries(
    Object.entries(places).map(([bar, place]) => [bar, facts.symbols[`DIGIT_${place}`]]),
  );
  const symbols = Object.entries(facts.symbols).filter(([name]) => !name.startsWith('DIGIT_'));
  const display = new Display({ panel: 'kenwood-kdc-5060r' });
  expect(wiringOf(display.panel)).toEqual({
    cells: [...facts.charactersLeftToRight.map(renamed), digit],
    symbols: Object.fromEntries(
      symbols.map(([name, d]) => [name.replace('DOUBLE_COLON', 'colon').replaceAll('_', ' '), d]),
    ),
  });
  expect(display.setup.control).toMatchObject(facts.control);
});

test.each(['BAS 0', 'BAS 1'])('%s on the Toyota is a refresh that the factory unit sent', async (text) => {
  const rows = readFileSync(sharedFile('reference/capture/toyota-lc75853.transfers.tsv'), 'utf8').trim().split('\n');
  const sent = rows.map((row) => row.split('\t')[6].replaceAll(' ', '').toLowerCase()).join(' ');
  const display = new Display({ panel: 'toyota-86120-08010' });
  await display.show(text);
  expect(sent).toContain(display.transfers[0].map(({ data }) => Buffer.from(data).toString('hex')).join(' '));
});
