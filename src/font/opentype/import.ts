import { checkShape } from '../../base/checks.js';
import { SegwaveError } from '../../base/errors.js';
import { isText } from '../../base/kinds.js';
import { listChoices } from '../../base/names.js';
import { counted, printable, quote, withCommas } from '../../base/printable.js';
import { checkFileSize, fileError } from '../../base/text-file.js';
import { fontFileFormat } from '../file-format.js';
import { ALL_LIT, CELL_HEIGHT, type CellOutlines, type Font, MAX_GLYPHS, type Polygon } from '../font.js';
import { withPoint } from '../outlines.js';
import { boundsOf, centroidOf, contains, mapPolygon, rounded } from '../polygon.js';
import { type Mask, POINT } from '../segments.js';
import { ADDED_GLYPH_NAME } from './export.js';
import { type NamedContours, nameContours, segmentReader } from './name-contours.js';
import { readTables, type Tables } from './sfnt.js';
import { type Drawing, openTypeface, type Typeface } from './typeface.js';
import { unpackWoff2 } from './woff2.js';

interface FoundCell extends NamedContours {
  readonly advance: number;
}

/** Where fonts keep their all-lit glyph: ours, DSEG14's, and that of any 7-segment font. */
const ALL_LIT_CHARACTERS = [ALL_LIT, '~', '8'];
/** Between them these light every bar, and in a segment font nearly all are made of bars. */
const TELLING_CHARACTERS = [...'8012345679ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
const MOST_MISFITS = 3;
const MOST_CONTOURS = 17;
const MOST_CORNERS = 1000;

/**
 * Recovers the glyph table and the segment outlines of a 7-, 14- or 16-segment font from a TTF, OTF, WOFF or WOFF2
 * file. Characters that are not made of the cell's segments, such as a narrow colon, are left out. `source` names the
 * file in errors.
 */
export async function importFont(content: Uint8Array | ArrayBuffer, source = 'font file'): Promise<Font> {
  checkShape("the file's name", source, isText(source), 'a text');
  const typeface = openTypeface(source, await tablesOf(source, content));
  const found = findCell(source, typeface);
  const cell = { ...found, segments: new Map([...pointOf(typeface, found), ...found.segments]) };
  if (typeface.characters.size > MAX_GLYPHS) {
    throw new SegwaveError(
      'over-limit',
      `${printable(source)}: a font may have ${withCommas(MAX_GLYPHS)} glyphs at most`,
    );
  }

  const read = segmentReader(cell);
  const glyphs = new Map<string, readonly Mask[]>();
  for (const [character, glyph] of typeface.characters) {
    const key = character.normalize('NFC');
    if (/[\p{Cc}\p{Cs}]/u.test(key) || (key !== character && typeface.characters.has(key))) continue;
    const { name, contours } = typeface.drawing(glyph);
    const mask = read(contours) ?? (key === '.' ? POINT : undefined);
    if (mask !== undefined && name !== ADDED_GLYPH_NAME) glyphs.set(key, [mask]);
  }

  const misfits = TELLING_CHARACTERS.filter(
    (character) => typeface.characters.has(character) && !glyphs.has(character),
  );
  if (misfits.length > MOST_MISFITS) {
    const examples = listChoices(misfits.slice(0, MOST_MISFITS).map(quote), 'and');
    throw notSegments(source, `${examples} are not made of the ${cell.kind} segments of its all-lit glyph`);
  }
  return { name: typeface.name || `imported ${cell.kind}`, kind: cell.kind, glyphs, outlines: outlinesOf(cell) };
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

function drawingsOf(typeface: Typeface, characters: readonly string[]): Drawing[] {
  return characters.flatMap((character) => typeface.characters.get(character) ?? []).map(typeface.drawing);
}

function findCell(source: string, typeface: Typeface): FoundCell {
  const candidates = [
    typeface.drawing(0),
    ...drawingsOf(typeface, ALL_LIT_CHARACTERS),
    overlaid(drawingsOf(typeface, TELLING_CHARACTERS)),
  ];
  const cells = candidates.flatMap(({ advance, contours }) => {
    const named = contours.every(({ length }) => length <= 2 * MOST_CORNERS) && nameContours(contours);
    return named && advance > 0 ? { ...named, advance } : [];
  });
  if (cells.length > 0) return cells.reduce((best, cell) => (cell.kind > best.kind ? cell : best));

  const [eight] = drawingsOf(typeface, ['8']);
  const shapes = eight ? `its "8" has ${counted(eight.contours.length, 'contour')}` : 'it has no "8"';
  throw notSegments(source, `${shapes}, and no glyph shows the 7, 14 or 16 separate bars of a cell`);
}

/** The cell of a font that has no all-lit glyph, pieced together from its other glyphs. */
function overlaid(drawings: readonly Drawing[]): Drawing {
  const contours: Polygon[] = [];
  for (const contour of drawings.flatMap((drawing) => drawing.contours)) {
    if (contours.length > MOST_CONTOURS) break;
    const centroid = centroidOf(contour);
    if (!contours.some((known) => contains(known, centroid))) contours.push(contour);
  }
  return { advance: drawings[0]?.advance ?? 0, contours };
}

/** The outline of the point, where the full stop is one that stands after a cell. */
function pointOf(typeface: Typeface, cell: FoundCell): [name: 'dp', outline: Polygon][] {
  const [stop] = drawingsOf(typeface, ['.']);
  if (stop?.contours.length !== 1 || stop.contours[0].length > 2 * MOST_CORNERS) return [];
  // With no advance, it is drawn back from the start of the next cell.
  const outline = mapPolygon(stop.contours[0], (x, y) => [stop.advance === 0 ? x + cell.advance : x, y]);
  const centroid = centroidOf(outline);
  const isClear = ![...cell.segments.values()].some((bar) => contains(bar, centroid));
  return isClear && centroid[0] > cell.advance / 2 ? [['dp', outline]] : [];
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
