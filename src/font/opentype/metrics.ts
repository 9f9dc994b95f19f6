import type { Glyph } from 'opentype.js';
import { allTables, checksumOf, viewOf, writeTables } from './sfnt.js';

// Places in the tables of the OpenType specification.
const HEAD = { adjustment: 8, box: 36 };
const HHEA_BEARINGS = 12;
const OS2_WINDOWS_METRICS = 74;
const FILE_CHECKSUM = 0xb1b0afba;

// The operators and number prefixes of a CFF dictionary.
const FONT_BOX = 5;
const ESCAPE = 12;
const LAST_OPERATOR = 21;
/** Their last operand is a place in the table: charset, CharStrings and Private. */
const POINTERS = [15, 17, 18];
const [INT16, INT32, REAL] = [28, 29, 30];

/**
 * Corrects what opentype.js works out wrongly: the bounding box, the side bearings, and the Windows metrics, which it
 * takes from the ink, so that lines would be spaced differently on Windows.
 */
export function withTrueMetrics(
  file: Uint8Array,
  glyphs: readonly Glyph[],
  ascender: number,
  descender: number,
): Uint8Array {
  const inked = glyphs
    .filter(({ path }) => path.commands.length > 0)
    .map((glyph) => ({ ...glyph.getMetrics(), advance: glyph.advanceWidth }));
  const xMin = Math.min(...inked.map((glyph) => glyph.xMin));
  const xMax = Math.max(...inked.map((glyph) => glyph.xMax));
  const box = [xMin, Math.min(...inked.map(({ yMin }) => yMin)), xMax, Math.max(...inked.map(({ yMax }) => yMax))];
  const leastRightBearing = Math.min(...inked.map((glyph) => glyph.advance - glyph.xMax));

  const tables = allTables(file);
  const put = (tag: string, at: number, numbers: readonly number[]): void => {
    const view = viewOf(tables.get(tag) ?? new Uint8Array());
    for (const [index, number] of numbers.entries()) view.setInt16(at + 2 * index, number);
  };
  put('head', HEAD.adjustment, [0, 0]);
  put('head', HEAD.box, box);
  put('hhea', HHEA_BEARINGS, [xMin, leastRightBearing, xMax]);
  put('OS/2', OS2_WINDOWS_METRICS, [ascender, -descender]);
  tables.set('CFF ', withFontBox(tables.get('CFF ') ?? new Uint8Array(), box));

  const bytes = writeTables(tables);
  const head = allTables(bytes).get('head') ?? new Uint8Array();
  viewOf(head).setUint32(HEAD.adjustment, FILE_CHECKSUM - checksumOf(bytes));
  return bytes;
}

/** The box is in the top dictionary. That grows, so the pointers in it to what follows must too. */
function withFontBox(cff: Uint8Array, box: readonly number[]): Uint8Array {
  // After the header come two lists of one short item each, the name and the dictionary: 5 bytes, then the item.
  const itemAt = (list: number): [start: number, end: number] => [list + 5, list + 4 + cff[list + 4]];
  const [start, end] = itemAt(itemAt(cff[2])[1]);
  const entries = entriesOf(cff.subarray(start, end));
  const boxEntry = Uint8Array.from([
    ...box.flatMap((number) => [INT32, number >> 24, number >> 16, number >> 8, number]),
    FONT_BOX,
  ]);
  const dictionary = entries.map((entry) => (entry.operator === FONT_BOX ? boxEntry : entry.bytes));
  const growth = dictionary.reduce((sum, { length }) => sum + length, start - end);
  for (const { bytes } of entries.filter(({ operator }) => POINTERS.includes(operator))) {
    const at = bytes.length - 5;
    viewOf(bytes).setInt32(at, viewOf(bytes).getInt32(at) + growth);
  }
  cff[start - 1] += growth;
  return Uint8Array.from([cff.subarray(0, start), ...dictionary, cff.subarray(end)].flatMap((part) => [...part]));
}

/** Each entry is some numbers and then an operator. */
function entriesOf(dictionary: Uint8Array): { operator: number; bytes: Uint8Array }[] {
  const entries = [];
  for (let start = 0, at = 0; at < dictionary.length; ) {
    const first = dictionary[at++];
    if (first === REAL) while ((dictionary[at++] & 0xf) !== 0xf);
    else if (first === INT16) at += 2;
    else if (first === INT32) at += 4;
    else if (first === ESCAPE || first >= 247) at += 1;
    if (first > LAST_OPERATOR) continue;
    entries.push({ operator: first, bytes: dictionary.subarray(start, at) });
    start = at;
  }
  return entries;
}
