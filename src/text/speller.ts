import { builtInFont } from '../font/built-in.js';
import { type CellKind, type Mask, maskOf, POINT, SEGMENT_MASKS } from '../font/segments.js';
import { otherCase } from './nearest.js';
import type { Typeface } from './typeface.js';

/** What text needs to know of a cell: its kind, and the strokes that each of its electrodes lights. */
export interface Face {
  readonly kind: CellKind;
  readonly bars: readonly { readonly mask: Mask }[];
}

/** A character as one face draws it: bit `n` is bar `n`, with the flags below. The point is a flag and not a bar. */
export type Spelling = number;

export const BARS = (1 << 20) - 1;
export const WITH_POINT = 1 << 20;
/** Not the font's first choice. */
export const ALTERNATIVE = 1 << 21;
/** The face has no way to draw the character. */
export const MISSING = 1 << 22;

const INNER_STROKES = maskOf(['h', 'i', 'j', 'k', 'l', 'm']);

/** The bars that draw a glyph exactly, or MISSING. */
function draw(face: Face, glyph: Mask): Spelling {
  const strokes = glyph & ~POINT;
  let spelling = glyph & POINT ? WITH_POINT : 0;
  let covered = 0;
  for (const [bar, { mask }] of face.bars.entries()) {
    if ((mask & strokes) !== mask) continue;
    spelling |= 1 << bar;
    covered |= mask;
  }
  return covered === strokes ? spelling : MISSING;
}

/** Makers add bars to a 7-segment cell for the sake of certain letters, so those letters use them. */
function withExtraBars(face: Face, character: string): Spelling[] {
  if (face.kind !== 7 || !face.bars.some(({ mask }) => mask & INNER_STROKES)) return [];
  const glyphs = /^[A-Z+*/\\|]$/.test(character) ? builtInFont(14).glyphs.get(character) : undefined;
  return (glyphs ?? []).filter((glyph) => glyph & INNER_STROKES).map((glyph) => draw(face, glyph));
}

/** Every way that a face can draw a character, the best first. */
export function spellingsOf(face: Face, character: string, typeface: Typeface): Spelling[] {
  const builtIn = builtInFont(face.kind).glyphs;
  const own = typeface.ownGlyphs(character, face.kind);
  const [best, ...others] = [...own, ...(builtIn.get(character) ?? [])];
  const extra = withExtraBars(face, character);
  const recased = builtIn.get(otherCase(character)) ?? [];
  return [
    ...(own.length > 0 ? [] : extra),
    best === undefined ? MISSING : draw(face, best),
    ...[...others, ...recased].map((glyph) => draw(face, glyph) | ALTERNATIVE),
    ...extra.map((spelling) => spelling | ALTERNATIVE),
  ].filter((spelling) => !(spelling & MISSING));
}

const builtInSpellings = new WeakMap<Face, Map<string, Spelling | undefined>>();

/** The best way that a face can draw a character. Those of the built-in fonts are kept from one text to the next. */
export function bestSpelling(face: Face, character: string, typeface: Typeface): Spelling | undefined {
  if (!typeface.isBuiltIn) return spellingsOf(face, character, typeface)[0];
  let known = builtInSpellings.get(face);
  if (!known) {
    known = new Map();
    builtInSpellings.set(face, known);
  }
  if (!known.has(character)) known.set(character, spellingsOf(face, character, typeface)[0]);
  return known.get(character);
}

const TURNED_PAIRS = (
  [
    ['a1', 'd2'],
    ['a2', 'd1'],
    ['b', 'e'],
    ['c', 'f'],
    ['g1', 'g2'],
    ['h', 'm'],
    ['i', 'l'],
    ['j', 'k'],
  ] as const
).map((pair) => pair.map((name) => SEGMENT_MASKS[name]));

/** The face as it looks when the glass is mounted upside down. */
export function turnFace({ kind, bars }: Face): Face {
  const turn = (mask: Mask): Mask =>
    TURNED_PAIRS.reduce((sum, [one, other]) => sum | (mask & one ? other : 0) | (mask & other ? one : 0), mask & POINT);
  return { kind, bars: bars.map(({ mask }) => ({ mask: turn(mask) })) };
}
