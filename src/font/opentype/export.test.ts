import fc from 'fast-check';
import { expect, it } from 'vitest';
import { dsegBytes } from '../../../test/support/fonts.js';
import { builtInFont } from '../built-in.js';
import { glyphSegments, withGlyphs } from '../glyphs.js';
import { cellOutlines } from '../outlines.js';
import { CELL_KINDS, maskOf, SEGMENT_NAMES } from '../segments.js';
import { exportFont } from './export.js';
import { importFont } from './import.js';
import { opentype } from './library.js';

it.each(CELL_KINDS)('writes a %i-segment font that imports again to the same table', async (kind) => {
  const again = await importFont(exportFont(builtInFont(kind)));
  expect([again.kind, glyphSegments(again)]).toEqual([kind, glyphSegments(builtInFont(kind))]);
});

it('writes any table so that it imports again', async () => {
  const tables = fc.constantFrom(...CELL_KINDS).chain((kind) => {
    const shape = fc.subarray([...SEGMENT_NAMES[kind], 'dp']).map((names) => [maskOf(names)]);
    const entries = fc.array(fc.tuple(fc.constantFrom(...' .8~█A0é€😀'), shape), { minLength: 1 });
    return entries.map((glyphs) => ({ name: 'Any', kind, glyphs: new Map(glyphs) }));
  });
  await fc.assert(
    fc.asyncProperty(tables, async (font) => {
      expect(await importFont(exportFont(font))).toMatchObject({ kind: font.kind, glyphs: font.glyphs });
    }),
  );
});

it('gives the point no width, states a weight, and has an all-lit glyph', () => {
  const file = opentype.parse(exportFont({ name: 'Dot', kind: 7, glyphs: new Map([['.', [maskOf(['dp'])]]]) }).buffer);
  expect(file.outlinesFormat).toBe('cff');
  expect(file.charToGlyph('.').advanceWidth).toBe(0);
  expect(file.charToGlyph('.').getBoundingBox().x2).toBeLessThan(0);
  expect(file.tables.os2.usWeightClass).toBe(400);
  expect(file.charToGlyph('█').path.commands.filter(({ type }) => type === 'M')).toHaveLength(7);
});

it.each(CELL_KINDS)('states one line height for every system, and the box of its ink, with %i segments', (kind) => {
  const bytes = exportFont(builtInFont(kind));
  const { tables, glyphs } = opentype.parse(bytes.buffer);
  const { os2, hhea, head, cff } = tables;
  expect([os2.usWinAscent, -os2.usWinDescent, os2.sTypoAscender, os2.sTypoDescender]).toEqual([900, -100, 900, -100]);
  expect([hhea.ascender, hhea.descender]).toEqual([900, -100]);

  const corners = Array.from({ length: glyphs.length }, (_, index) => glyphs.get(index).path.commands)
    .flat()
    .filter(({ type }) => type !== 'Z');
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  const box = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  expect([head.xMin, head.yMin, head.xMax, head.yMax]).toEqual(box);
  expect(cff.topDict.fontBBox).toEqual(box);
  expect([hhea.minLeftSideBearing, hhea.xMaxExtent]).toEqual([box[0], box[2]]);

  const words = Array.from({ length: bytes.length / 4 }, (_, index) =>
    Buffer.from(bytes.buffer).readUInt32BE(4 * index),
  );
  expect(words.reduce((sum, word) => (sum + word) % 2 ** 32)).toBe(0xb1b0afba);
});

it("keeps DSEG's table but neither its reserved name nor its outlines", async () => {
  const dseg = await importFont(dsegBytes('DSEG14Classic-Bold.ttf'));
  const bytes = exportFont(dseg);
  const again = await importFont(bytes);
  expect(again.glyphs).toEqual(dseg.glyphs);
  expect(again.name).toBe('Segwave 14 Imported Regular');
  expect(Buffer.from(bytes).toString('latin1').replaceAll('\0', '')).not.toMatch(/dseg/i);
  expect(again.outlines.segments.b).toHaveLength(cellOutlines(14).segments.b.length);
});

it('refuses a character of several code points', () => {
  expect(() => exportFont(withGlyphs(builtInFont(7), { '👍🏽': 'a' }))).toThrow('needs single code points');
});
