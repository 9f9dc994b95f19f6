import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellFrom } from '../../../test/support/cells.js';
import { definePanel } from '../file/parse.js';
import { builtInPanel } from '../presets/built-in.js';
import { compose } from './compose.js';
import { readPanel } from './read-back.js';

function readBack(name, text, options?) {
  const panel = builtInPanel(name);
  return readPanel(panel, compose(panel, text, options).pattern, options).text;
}

test.each(['BASS', 'STOP 50', '5.0', '25°C', 'COOL', 'Error', 'CH9', '-0.5', '0...9', '1. 2', '1 .2', 'HI!'])(
  'on seven segments, %j reads back by its neighbours',
  (text) => expect(readBack('seg7x8', text)).toBe(text),
);

test.each(['Err', 'ERROR', 'READY', 'CARD', 'PRESS', 'Er 04', 'door'])(
  'on seven segments, the r or R of %j reads back',
  (text) => expect(readBack('seg7x8', text)).toBe(text),
);

test('ERR lights what Err does', () => expect(readBack('seg7x8', 'ERR')).toBe('Err'));

test.each(['seg14x8', 'seg16x8'])(
  'on %s, small letters with a bowl or a hook are told from digits and capitals',
  (name) => {
    for (const text of ['100g 9%', 'off OFF', 'pP qQ 9q', 'gap 1:2']) expect(readBack(name, text)).toBe(text);
  },
);

test('capitals, digits and points read back on 14 and 16 segments, either way up', () => {
  const cell = fc.tuple(fc.constantFrom(...'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-'), fc.constantFrom('', '.'));
  const texts = fc.array(cell, { maxLength: 7 }).map((cells) => cells.flat().join(''));
  fc.assert(
    fc.property(texts, fc.constantFrom('seg14x8', 'seg16x8'), fc.boolean(), (text, name, upsideDown) => {
      expect(readBack(name, text, { upsideDown })).toBe(text);
    }),
  );
});

test('whatever is read lights the same segments when it is shown again', () => {
  const texts = fc
    .string({ unit: 'grapheme-ascii', maxLength: 8 })
    .map((text) => `8${text.replace(/[,\p{Cc}]/gu, '')}`);
  fc.assert(
    fc.property(texts, fc.constantFrom('seg7x9', 'seg14x9', 'seg16x9'), (text, name) => {
      const panel = builtInPanel(name);
      expect(compose(panel, readBack(name, text)).pattern).toEqual(compose(panel, text).pattern);
    }),
  );
});

test('a shape that is no glyph reads as a placeholder, unless it is given as one', () => {
  const panel = builtInPanel('seg7x2');
  const glyphs = { '≡': 'a d g' };
  const { pattern } = compose(panel, '1≡', { glyphs });
  expect(readPanel(panel, pattern).text).toBe('1\ufffd');
  expect(readPanel(panel, pattern, { glyphs }).text).toBe('1≡');
});

test('a colon is part of the text, and is listed among the symbols', () => {
  const panel = builtInPanel('clock');
  expect(readPanel(panel, compose(panel, '9:05').pattern)).toEqual({
    text: '9:05',
    fields: { main: '9:05' },
    symbols: ['colon'],
  });
});

test('a pattern of the wrong length is refused', () => {
  expect(() => readPanel(builtInPanel('clock'), [1])).toThrow('must have 29 entries');
});

test('an added glyph reads back as itself, though a letter has its shape', () => {
  const options = { glyphs: { '€': 'a d e f g' } };
  const panel = builtInPanel('seg7x4');
  expect(readPanel(panel, compose(panel, '5.00€', options).pattern, options).text).toBe('5.00€');
});

test.each(['21.5C', '25C', '5C', '-5C', '100F', '50F', '0.5A', '12.0U', '50Hz', '10:05P', 'P1.5C', '20.0C 45H'])(
  'on seven segments, the number in %j is not turned to letters by its unit',
  (text) => {
    const cells = Array.from({ length: 8 }, (_, cell) => cellFrom(8 * cell + 1, 'a b c d e f g dp'));
    const panel = definePanel({ cells, symbols: { colon: { wire: 65, after: 2 } } });
    expect(readPanel(panel, compose(panel, text).pattern).text).toBe(text);
  },
);

test('every temperature with a decimal reads back with its unit', () => {
  const texts = Array.from({ length: 1400 }, (_, tenths) => `${(tenths / 10 - 30).toFixed(1)}${'CF'[tenths % 2]}`);
  expect(texts.map((text) => readBack('seg7x6', text))).toEqual(texts);
});

test.each(['OFF', 'OF', 'OIL', 'SP', 'SA', 'SOL', 'SOC', '1.SET', '2.OFF', '1.On', 'NO.5', 'LOSS', 'ESC'])(
  'on seven segments, %j stays a word',
  (text) => expect(readBack('seg7x8', text)).toBe(text),
);

test('symbols that were given no place follow the fields, in their own order', () => {
  const names = ['AM', 'PM', 'BATTERY', 'BELL', 'WIFI', 'DATA', 'MOON'];
  const panel = definePanel({
    cells: [cellFrom(1), cellFrom(8), cellFrom(15)],
    symbols: Object.fromEntries(names.map((name, index) => [name, 30 + index])),
    fields: { main: [1], rest: [2, 3] },
  });
  const { pattern } = compose(panel, { text: '1', fields: { rest: '23' }, symbols: names });
  expect(readPanel(panel, pattern).text).toBe(`1 23 ${names.join(' ')}`);
});

test('on glass of two rows, each unit follows the number that it stands beside', () => {
  const panel = definePanel({
    cells: [cellFrom(1), { ...cellFrom(8), y: 130 }],
    symbols: { RH: { wire: 20, x: 100, y: 200 }, '°C': { wire: 21, x: 110, y: 20 } },
    fields: { main: [1], lower: [2] },
  });
  const { pattern } = compose(panel, { text: '7', fields: { lower: '4' }, symbols: ['RH', '°C'] });
  expect(readPanel(panel, pattern).text).toBe('7 °C 4 RH');
});
