import type { Glyph } from 'opentype.js';
import { SegwaveError } from '../../base/errors.js';
import { quote, withCommas } from '../../base/printable.js';
import { ALL_LIT, CELL_HEIGHT, type Font, MAX_GLYPHS } from '../font.js';
import { checkFont } from '../glyphs.js';
import { cellOutlines } from '../outlines.js';
import { cornersOf, reversed, signedArea } from '../polygon.js';
import { type CellKind, type Mask, maskOf, namesOf, POINT, SEGMENT_NAMES } from '../segments.js';
import { opentype } from './library.js';
import { withTrueMetrics } from './metrics.js';

/** Marks an all-lit glyph that was not in the table, so that importing leaves it out again. */
export const ADDED_GLYPH_NAME = 'allLit';

const UNITS_PER_EM = 1000;
const FONT_UNITS_PER_CELL_UNIT = 8;
const ASCENDER = 900;
const DESCENDER = -100;
const REGULAR_WEIGHT = 400;
const LONGEST_FAMILY_NAME = 31;

/**
 * An installable OpenType (`.otf`) file of a glyph table, drawn with segwave's own outlines. Its full stop has no
 * width, so it lights the point of the character before it.
 */
export function exportFont(font: Font): Uint8Array {
  checkFont(font);
  if (font.glyphs.size > MAX_GLYPHS)
    throw new SegwaveError('over-limit', `a font may have ${withCommas(MAX_GLYPHS)} glyphs at most`);
  const allBars = maskOf(SEGMENT_NAMES[font.kind]);
  const glyphs = [draw(font.kind, '.notdef', undefined, allBars | POINT)];
  for (const [character, [mask]] of font.glyphs) glyphs.push(draw(font.kind, glyphName(character), character, mask));
  if (!font.glyphs.has(ALL_LIT)) glyphs.push(draw(font.kind, ADDED_GLYPH_NAME, ALL_LIT, allBars));

  const file = new opentype.Font({
    familyName: familyName(font),
    styleName: 'Regular',
    version: 'Version 1.0',
    description: 'Written by segwave, format version 1.',
    weightClass: REGULAR_WEIGHT,
    unitsPerEm: UNITS_PER_EM,
    ascender: ASCENDER,
    descender: DESCENDER,
    glyphs,
  });
  return withTrueMetrics(new Uint8Array(file.toArrayBuffer()), glyphs, ASCENDER, DESCENDER);
}

/** The name that font menus show. "DSEG" is a reserved font name, so a table from there loses it. */
function familyName({ name, kind }: Font): string {
  const words = name.replace(/^(segwave |seg)\d+/i, '').match(/[A-Za-z0-9]+/g) ?? [];
  const own = /dseg/i.test(words.join('')) ? ['Imported'] : words;
  return ['Segwave', kind, ...own].join(' ').slice(0, LONGEST_FAMILY_NAME).trim();
}

function glyphName(character: string): string {
  if ([...character].length > 1)
    throw new SegwaveError('invalid-argument', `glyph ${quote(character)}: an .otf file needs single code points`);
  const hex = Number(character.codePointAt(0)).toString(16).toUpperCase().padStart(4, '0');
  return hex.length > 4 ? `u${hex}` : `uni${hex}`;
}

function draw(kind: CellKind, name: string, character: string | undefined, mask: Mask): Glyph {
  const { advance, segments } = cellOutlines(kind);
  const folds = character === '.' && mask === POINT;
  const path = new opentype.Path();
  for (const segment of namesOf(mask, kind)) {
    const outline = segments[segment] ?? [];
    // CFF fills the contours that run anticlockwise.
    for (const [index, [x, y]] of cornersOf(signedArea(outline) > 0 ? reversed(outline) : outline).entries())
      path[index === 0 ? 'moveTo' : 'lineTo'](inFontUnits(folds ? x - advance : x), inFontUnits(CELL_HEIGHT - y));
    path.close();
  }
  const advanceWidth = folds ? 0 : inFontUnits(advance);
  const glyph = new opentype.Glyph({ name, unicode: character?.codePointAt(0), advanceWidth, path });
  glyph.leftSideBearing = glyph.getMetrics().xMin;
  return glyph;
}

function inFontUnits(length: number): number {
  return Math.round(length * FONT_UNITS_PER_CELL_UNIT);
}
