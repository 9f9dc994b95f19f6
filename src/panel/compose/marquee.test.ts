import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellsFor, cellsOf } from '../../../test/support/cells.js';
import { builtInPanel } from '../presets/built-in.js';
import { Marquee } from './marquee.js';
import { readPanel } from './read-back.js';

const panel = builtInPanel('seg7x4');

test('a marquee steps by cell, so a point travels with its digit', () => {
  const marquee = new Marquee(panel, '.12.34', { gap: 1 });
  const steps = [
    '[ .][1][2.][3]',
    '[1][2.][3][4]',
    '[2.][3][4][ ]',
    '[3][4][ ][ .]',
    '[4][ ][ .][1]',
    '[ ][ .][1][2.]',
  ];
  expect(marquee).toMatchObject({ stepCount: steps.length, warnings: [] });
  expect(steps.map((_, step) => cellsOf(panel, marquee.patternAt(step)))).toEqual(steps.map((step) => cellsFor(step)));
});

test('each step is the one before it, moved left by one cell', () => {
  const texts = fc.string({ unit: fc.constantFrom(...'12.!, '), maxLength: 12 });
  fc.assert(
    fc.property(texts, fc.nat(5), fc.integer({ min: -50, max: 50 }), (text, gap, step) => {
      const marquee = new Marquee(panel, text, { gap });
      expect(cellsOf(panel, marquee.patternAt(step + 1)).slice(0, 3)).toEqual(
        cellsOf(panel, marquee.patternAt(step)).slice(1),
      );
    }),
    { numRuns: 400 },
  );
});

test('the other fields and the symbols stand still', () => {
  const radio = builtInPanel('toyota-86120-08010');
  const marquee = new Marquee(radio, { text: '123456789', fields: { preset: 2 }, symbols: ['ST'] });
  expect(readPanel(radio, marquee.patternAt(2)).text).toBe('2 3456789 ST');
});

test('the warnings cover the whole round', () => {
  expect(new Marquee(panel, '12345678☃').warnings).toMatchObject([{ code: 'no-glyph' }]);
  expect(new Marquee(builtInPanel('clock'), '123456.7').warnings).toMatchObject([{ code: 'glyph-fallback' }]);
});

test('a number, an unknown field and a broken step are refused', () => {
  expect(() => new Marquee(panel, { number: 5 })).toThrow('only text can scroll');
  expect(() => new Marquee(panel, 'A', { field: 'top' })).toThrow('unknown field "top"');
  expect(() => new Marquee(panel, 'A').patternAt(0.5)).toThrow('step must be a whole number');
});
