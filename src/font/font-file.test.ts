import { expect, it } from 'vitest';
import { dsegBytes } from '../../test/support/fonts.js';
import { builtInFont } from './built-in.js';
import { formatFont, parseFont } from './font-file.js';
import { glyphSegments } from './glyphs.js';
import { importFont } from './opentype/import.js';
import { CELL_KINDS, SEGMENT_NAMES } from './segments.js';

const TRIANGLES = Object.fromEntries(SEGMENT_NAMES[7].map((name) => [name, [0, 0, 9, 0, 0, 9]]));

function parse(file) {
  return parseFont(JSON.stringify(file, undefined, 1), 'fonts/mine.json');
}

it.each(CELL_KINDS)('reads back the %i-segment font that it wrote, alternatives included', (kind) => {
  expect(parseFont(formatFont(builtInFont(kind)))).toEqual(builtInFont(kind));
});

it('reads back an imported font with its outlines', async () => {
  const { unplaced: _, ...font } = await importFont(dsegBytes('DSEG14Modern-Italic.ttf'));
  expect(parseFont(formatFont(font))).toEqual(font);
});

it('extends a built-in font, and takes its name from the file', () => {
  const font = parse({ extends: 'seg7', glyphs: { 7: 'a b c f', '≡': ['a', 'd', 'g'] } });
  expect(font).toMatchObject({ name: 'mine', kind: 7 });
  expect(glyphSegments(font)).toMatchObject({ 1: ['b', 'c'], 7: ['a', 'b', 'c', 'f'], '≡': ['a', 'd', 'g'] });
});

it('reads the same letters as other segments under each naming scheme', () => {
  const under = (naming) => glyphSegments(parse({ segments: 14, naming, glyphs: { x: 'J M' } })).x;
  expect([under('linux'), under('Adafruit')]).toEqual([
    ['j', 'm'],
    ['i', 'l'],
  ]);
});

it('gives outlines a point if they have none', () => {
  const { outlines } = parse({ extends: 'seg7', glyphs: {}, outlines: { advance: 200, segments: TRIANGLES } });
  expect(outlines.segments.a).toEqual(TRIANGLES.a);
  expect(outlines.segments.dp[0]).toBeGreaterThan(180);
});

it.each([
  [{ segments: 14, glyphs: { A: 'a', X: 'h j k m' } }, 'line 5, glyphs.X: add "naming": "linux"'],
  [{ segments: 7, glyphs: { A: 'a x' } }, 'line 4, glyphs.A: unknown segment "x"; choose a, b'],
  [{ segments: 7, glyphs: { A: 119 } }, 'line 4, glyphs.A: expected segment names'],
  [{ segments: 7, glyphs: { AB: 'a' } }, 'exactly one printable character'],
  [{ segments: 7, glyphs: { '\u00e9': 'a', 'e\u0301': 'b' } }, 'given twice'],
  [{ segments: 7, glyphs: {} }, 'at least one glyph'],
  [{ segments: 9, glyphs: {} }, 'line 2, segments: 9 is not allowed; choose 7, 14 or 16'],
  [{ glyphs: { A: 'a' } }, 'give "segments" (7, 14 or 16) or "extends"'],
  [{ extends: 'seg9', glyphs: {} }, 'line 2, extends: unknown font "seg9"'],
  [{ extends: 'seg7', segments: 14, glyphs: {} }, 'the font that it extends has 7 segments'],
  [{ extends: 'seg7', glyph: {} }, 'unknown field "glyph"'],
  [{ version: 2 }, 'format version 2 is newer'],
  [{ extends: 'seg7', glyphs: {}, outlines: { advance: 9, segments: { a: TRIANGLES.a } } }, 'no outline for b, c, d'],
  [{ extends: 'seg7', glyphs: {}, outlines: { advance: 9, segments: { a: [...TRIANGLES.a, 1] } } }, 'x and y for each'],
])('refuses %j', (file, message) => {
  expect(() => parse(file)).toThrow(message);
});
