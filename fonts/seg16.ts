import type { GlyphTable } from './glyph-table.js';

/**
 * ```
 *  a1- -a2
 * f h i j b
 *  g1- -g2
 * e k l m c
 *  d1- -d2  dp
 * ```
 * Only the glyphs that gain from the split top and bottom bars. The rest are those of 14 segments.
 */
export const SEG16: GlyphTable = {
  '%': 'a1 c d2 f g i j k l',
  ':': 'i l | d1 g1',
  ';': 'g1 k',
  '[': 'a2 d2 i l',
  ']': 'a1 d1 i l',
  e: 'd e g1 k | d1 e g1 k',
  f: 'a2 g i l',
  g: 'a2 b c d g2 i',
  i: 'a1 d g1 l',
  j: 'a2 c d g2',
  l: 'a1 d2 i l',
  p: 'a1 e f g1 i',
  q: 'a2 b c g2 i',
  t: 'd2 g i l',
  y: 'b c d g2 i',
  '{': 'a2 d2 g1 i l',
  '}': 'a1 d1 g2 i l',
};
