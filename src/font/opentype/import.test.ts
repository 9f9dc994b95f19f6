import { describe, expect, it } from 'vitest';
import { DSEG_PATHS, dsegBytes } from '../../../test/support/fonts.js';
import { builtInFont } from '../built-in.js';
import { glyphSegments } from '../glyphs.js';
import { cellOutlines } from '../outlines.js';
import { boundsOf, centroidOf, cornersOf } from '../polygon.js';
import { namesOf, SEGMENT_NAMES } from '../segments.js';
import { importFont } from './import.js';
import { opentype } from './library.js';

const ORDINARY_FACES = Object.keys(DSEG_PATHS).filter((name) => /^DSEG\d+(Classic|Modern).*\.ttf$/.test(name));
const EXPECTED = {
  7: { 2: 'a b d e g', 4: 'b c f g', A: 'a b c e f g', L: 'd e f', '.': 'dp', '!': '' },
  14: {
    0: 'a b c d e f j k',
    G: 'a c d e f g2',
    K: 'e f g1 j m',
    N: 'b c e f h m',
    ',': 'k',
    T: 'a i l',
    '?': 'a b f g2 l',
    '.': 'dp',
  },
};

const ALL_LIT_STAND_IN = '¤';
const DIGITS_AND_CAPITALS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** A font of our outlines with no all-lit glyph and no point. `shapeOf` may redraw a segment of a character. */
function handmade(kind, characters, shapeOf = (outline) => outline, { proportional = false } = {}) {
  const glyphs = [...characters].map((character) => {
    const path = new opentype.Path();
    const names = namesOf(builtInFont(kind).glyphs.get(character === ALL_LIT_STAND_IN ? '█' : character)[0], kind);
    const outlines = names.map((name) => shapeOf(cellOutlines(kind).segments[name], character));
    const { left, right } = proportional && names.length > 0 ? boundsOf(outlines) : { left: 5, right: 77 };
    for (const outline of outlines) {
      for (const [index, [x, y]] of cornersOf(outline).entries())
        path[index === 0 ? 'moveTo' : 'lineTo'](Math.round(10 * (x - left + 5)), Math.round(1000 - 10 * y));
      path.close();
    }
    const advanceWidth = Math.round(10 * (right - left + 10));
    return new opentype.Glyph({ name: `c${character}`, unicode: character.codePointAt(0), advanceWidth, path });
  });
  const missing = new opentype.Glyph({ name: '.notdef', advanceWidth: 820, path: new opentype.Path() });
  const metrics = { unitsPerEm: 1000, ascender: 1000, descender: -1 };
  const names = { familyName: 'Test', styleName: 'Regular' };
  return new opentype.Font({ ...names, ...metrics, glyphs: [missing, ...glyphs] }).toArrayBuffer();
}

it('finds all 48 ordinary DSEG faces to test', () => {
  expect(ORDINARY_FACES).toHaveLength(48);
});

it.each(ORDINARY_FACES)('recovers the glyphs and outlines of %s', async (name) => {
  const font = await importFont(dsegBytes(name));
  const glyphs = glyphSegments(font);
  expect(font.kind).toBe(name.startsWith('DSEG7') ? 7 : 14);
  for (const [character, names] of Object.entries(EXPECTED[font.kind])) expect(glyphs[character].join(' ')).toBe(names);
  expect(Object.keys(glyphs).filter((character) => /[0-9A-Za-z]/.test(character))).toHaveLength(62);
  expect(glyphs[':']).toBeUndefined();
  expect(font.unplaced).toContain(':');

  const { dp, ...bars } = font.outlines.segments;
  expect(Object.keys(bars).sort()).toEqual([...SEGMENT_NAMES[font.kind]].sort());
  expect(boundsOf(Object.values(bars))).toMatchObject({ top: 0, bottom: 100 });
  expect(centroidOf(dp)[0]).toBeGreaterThan(centroidOf(bars.c)[0]);
});

it('reports what a face draws, even where the face is wrong', async () => {
  const xOf = async (name) => glyphSegments(await importFont(dsegBytes(name))).X.join('');
  expect([await xOf('DSEG7ModernMini-Regular.ttf'), await xOf('DSEG7ModernMini-Bold.ttf')]).toEqual(['cefg', 'bcefg']);
});

it('reads the same font from TTF, WOFF and WOFF2, also side by side', async () => {
  const names = ['DSEG14Classic-Italic', 'DSEG7Modern-Light'];
  // The files trace the same outlines through different corners.
  const essence = ({ name, glyphs, outlines }) => [name, glyphs, centroidOf(outlines.segments.b).map(Math.round)];
  const read = (extension) =>
    Promise.all(names.map((name) => importFont(dsegBytes(`${name}.${extension}`)).then(essence)));
  const expected = await read('ttf');
  expect(await read('woff')).toEqual(expected);
  expect(await read('woff2')).toEqual(expected);
});

it('pieces the cell together where no glyph lights all of it', async () => {
  const font = await importFont(handmade(14, '8TX'));
  expect(glyphSegments(font)).toMatchObject({ T: ['a', 'i', 'l'], X: ['h', 'j', 'k', 'm'] });
  expect(centroidOf(font.outlines.segments.dp)[0]).toBeGreaterThan(boundsOf([font.outlines.segments.c]).right);
});

describe.each([7, 14, 16])('a proportional font of %i segments', (kind) => {
  const table = glyphSegments(builtInFont(kind));
  const tableOf = (characters) => Object.fromEntries([...characters].map((character) => [character, table[character]]));
  const importOf = (characters, shapeOf) => importFont(handmade(kind, characters, shapeOf, { proportional: true }));

  it('imports as the monospaced one does, wherever its all-lit glyph is', async () => {
    const characters = Object.keys(table).filter((character) => character !== '█' && !table[character].includes('dp'));
    const font = await importOf([...characters, ALL_LIT_STAND_IN]);
    expect(font.unplaced).toBeUndefined();
    expect(glyphSegments(font)).toEqual({ ...tableOf(characters), [ALL_LIT_STAND_IN]: table['█'] });
  });

  it('imports with no all-lit glyph', async () => {
    expect(glyphSegments(await importOf(DIGITS_AND_CAPITALS))).toEqual(tableOf(DIGITS_AND_CAPITALS));
  });

  it('names the glyphs that fit nowhere', async () => {
    const small = (outline, character) => (/[a-z]/.test(character) ? outline.map((value) => value * 0.6) : outline);
    expect((await importOf(`${DIGITS_AND_CAPITALS}bh`, small)).unplaced).toEqual(['b', 'h']);
  });
});

it('goes by the shape of a bar before the custom of a character', async () => {
  const onTheLeft = (outline, character) => {
    const { b, e, f } = cellOutlines(14).segments;
    return character !== '1' ? outline : outline === b ? f : e;
  };
  const font = await importFont(handmade(14, DIGITS_AND_CAPITALS, onTheLeft, { proportional: true }));
  expect(glyphSegments(font)[1]).toEqual(['e', 'f']);
});

it.each(['DSEGWeather.ttf', 'DSEG7SEGGCHAN-Regular.woff', 'DSEG7SEGGCHANMINI-Regular.woff2'])(
  'refuses %s, which is not a segment font',
  async (name) => {
    await expect(importFont(dsegBytes(name), name)).rejects.toThrow(`${name}: not a segment font: its "8" has`);
  },
);

it('refuses a font whose other characters are not made of the bars of its 8', async () => {
  const shrunk = (outline, character) => (character === '8' ? outline : outline.map((value) => value / 2));
  await expect(importFont(handmade(7, '80123', shrunk))).rejects.toThrow(
    '"0", "1" and "2" are not made of the 7 segments',
  );
});
