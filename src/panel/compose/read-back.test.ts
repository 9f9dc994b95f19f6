import fc from 'fast-check';
import { expect, test } from 'vitest';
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
