import { checkShape } from '../../base/checks.js';
import { SegwaveError } from '../../base/errors.js';
import { isText } from '../../base/kinds.js';
import { listChoices } from '../../base/names.js';
import { counted, printable, quote, withCommas } from '../../base/printable.js';
import { checkFileSize, fileError } from '../../base/text-file.js';
import { fontFileFormat } from '../file-format.js';
import { CELL_HEIGHT, type CellOutlines, type Font, MAX_GLYPHS } from '../font.js';
import { withPoint } from '../outlines.js';
import { boundsOf, mapPolygon, rounded } from '../polygon.js';
import type { Mask } from '../segments.js';
import { ADDED_GLYPH_NAME } from './export.js';
import { drawingsOf, type FoundCell, findCells, isAsWide, TELLING_CHARACTERS } from './find-cell.js';
import { glyphReader } from './glyph-reader.js';
import { readTables, type Tables } from './sfnt.js';
import { openTypeface, type Typeface } from './typeface.js';
import { unpackWoff2 } from './woff2.js';

const MISFITS_NAMED = 3;
/** Of a segment font's digits and capitals, a few may be drawn freely, but no more than this share. */
const MOST_MISFITS = 1 / 3;

/**
 * Recovers the glyph table and the segment outlines of a 7-, 14- or 16-segment font from a TTF, OTF, WOFF or WOFF2
 * file. Characters that are not made of the cell's segments, such as a narrow colon, are left out, and listed in
 * `unplaced`. `source` names the file in errors.
 */
export async function importFont(content: Uint8Array | ArrayBuffer, source = 'font file'): Promise<Font> {
  checkShape("the file's name", source, isText(source), 'a text');
  const typeface = openTypeface(source, await tablesOf(source, content));
  const cell = bestCell(source, typeface);
  if (typeface.characters.size > MAX_GLYPHS) {
    throw new SegwaveError(
      'over-limit',
      `${printable(source)}: a font may have ${withCommas(MAX_GLYPHS)} glyphs at most`,
    );
  }

  const read = glyphReader(typeface, cell);
  const glyphs = new Map<string, readonly Mask[]>();
  const unplaced: string[] = [];
  for (const [character, number] of typeface.characters) {
    const key = character.normalize('NFC');
    if (/[\p{Cc}\p{Cs}]/u.test(key) || (key !== character && typeface.characters.has(key))) continue;
    const glyph = typeface.drawing(number);
    // Font editors leave empty, narrow glyphs for the letters that nobody drew. A blank cell is as wide as any.
    const isUndrawn = glyph.contours.length === 0 && !isAsWide(glyph, cell) && /[^\s.]/.test(key);
    if (glyph.name === ADDED_GLYPH_NAME || isUndrawn) continue;
    const mask = read(key, glyph);
    if (mask === undefined) unplaced.push(key);
    else glyphs.set(key, [mask]);
  }
  const name = typeface.name || `imported ${cell.kind}`;
  return { name, kind: cell.kind, glyphs, outlines: outlinesOf(cell), ...(unplaced.length > 0 && { unplaced }) };
}

async function tablesOf(source: string, content: Uint8Array | ArrayBuffer): Promise<Tables> {
  const bytes = content instanceof ArrayBuffer ? new Uint8Array(content) : content;
  if (!(bytes instanceof Uint8Array))
    throw new SegwaveError('invalid-argument', `expected the bytes of a font file, not ${quote(content)}`);
  checkFileSize(source, bytes.length);
  if (bytes.length === 0) throw fileError(source, 'the file is empty');
  const format = fontFileFormat(bytes);
  if (!format) throw fileError(source, 'this is not a TTF, OTF, WOFF or WOFF2 font');
  if (format === 'collection') throw fileError(source, 'this is a collection of fonts; save one of them as TTF or OTF');
  return readTables(source, format === 'woff2' ? await unpackWoff2(source, bytes) : bytes, format === 'woff');
}

function notSegments(source: string, reason: string): SegwaveError {
  return fileError(source, `not a segment font: ${reason}`);
}

/** The cell that the most digits and capitals are made of, and of those the one with the most bars. */
function bestCell(source: string, typeface: Typeface): FoundCell {
  const telling = TELLING_CHARACTERS.filter((character) => typeface.characters.has(character));
  const drawings = drawingsOf(typeface, telling);
  const [best] = findCells(typeface)
    .map((cell) => {
      const read = glyphReader(typeface, cell);
      return { cell, misfits: telling.filter((character, at) => read(character, drawings[at]) === undefined) };
    })
    .sort((a, b) => a.misfits.length - b.misfits.length || b.cell.kind - a.cell.kind);
  if (!best) {
    const [eight] = drawingsOf(typeface, ['8']);
    const shapes = eight ? `its "8" has ${counted(eight.contours.length, 'contour')}` : 'it has no "8"';
    throw notSegments(source, `${shapes}, and no glyph shows the 7, 14 or 16 separate bars of a cell`);
  }
  const { cell, misfits } = best;
  if (misfits.length <= Math.max(MISFITS_NAMED, MOST_MISFITS * telling.length)) return cell;
  const examples = listChoices(misfits.slice(0, MISFITS_NAMED).map(quote), 'and');
  const share = `${misfits.length} of its ${telling.length} digits and capitals fit nowhere on the cell`;
  throw notSegments(source, `${share}: ${examples} are not made of the ${cell.kind} segments that it shows`);
}

function outlinesOf({ advance, segments }: FoundCell): CellOutlines {
  const { top, bottom } = boundsOf([...segments].flatMap(([name, outline]) => (name === 'dp' ? [] : [outline])));
  const scale = CELL_HEIGHT / (bottom - top);
  const scaled = Array.from(segments, ([name, outline]) => [
    name,
    rounded(mapPolygon(outline, (x, y) => [x * scale, (y - top) * scale])),
  ]);
  return withPoint({ advance: rounded([advance * scale])[0], segments: Object.fromEntries(scaled) });
}
