import { builtInFont } from '../../font/built-in.js';
import { parseShapes } from '../../font/glyphs.js';
import { type Mask, maskOf, POINT } from '../../font/segments.js';
import type { CellFace } from '../../panel/panel.js';

/** Other makers' shapes, besides those in segwave's own fonts. */
const VARIANTS: Readonly<Record<string, string>> = { 7: 'a b c f' };
const VARIANTS_WITH_DIAGONALS: Readonly<Record<string, string>> = {
  1: 'b c j',
  2: 'a b d g2 k',
  3: 'a b c d g2',
  5: 'a d f g1 m',
  7: 'a j l | a j k',
};

const INNER_BARS = maskOf(['h', 'i', 'j', 'k', 'l', 'm']);

/** Every shape in which somebody else's firmware may draw a character on this face, without the point. */
export function shapesFor(character: string, { kind, bars }: CellFace): Mask[] {
  const isDigit = /\d/.test(character);
  const isDrawable = (shape: Mask): boolean =>
    shape === bars.reduce((drawn, { mask }) => ((shape & mask) === mask ? drawn | mask : drawn), 0);
  // People write OFF and Err whatever the case of the letters that they saw.
  const spellings = kind === 7 ? [character, character.toUpperCase(), character.toLowerCase()] : [character];
  const fromFont = spellings.flatMap((spelling) => builtInFont(kind).glyphs.get(spelling) ?? []);
  const variants = [VARIANTS[character], kind > 7 && VARIANTS_WITH_DIAGONALS[character]].flatMap((written) =>
    written ? parseShapes(written, kind) : [],
  );
  const shapes = [...new Set([...fromFont, ...variants].map((shape) => shape & ~POINT))].filter(isDrawable);
  // Glass that has inner bars uses them for its letters.
  const makeshifts = kind === 7 || isDigit ? [] : (builtInFont(7).glyphs.get(character) ?? []);
  const isMakeshift = (shape: Mask): boolean => makeshifts.includes(shape) && (shapes[0] & INNER_BARS) !== 0;
  return shapes.filter((shape, rank) => rank === 0 || !isMakeshift(shape));
}
