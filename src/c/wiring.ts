import { POINT } from '../font/segments.js';
import { Composer, type TextOptions } from '../panel/compose/compose.js';
import type { FieldLine } from '../panel/compose/lines.js';
import type { Panel } from '../panel/panel.js';
import { nearestCharacters } from '../text/nearest.js';
import { BARS, type Face, MISSING, WITH_POINT } from '../text/speller.js';
import { cComment, cHex, cList, cRows, cString, cWord } from './source.js';
import { C_FRAME_FUNCTIONS, C_PRINT_FUNCTIONS, C_TABLE_ACCESS } from './text/print.js';

const ASCII = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
/** Editors give either of two code points for micro and for ohm. */
const TWIN_SIGNS = ['\u03bc', '\u2126'];
const NUMBERS_PER_LINE = 16;
const GLYPHS_PER_LINE = 12;

/** Spells out the placeholders `lcd_` and `LCD_` in a piece of our own C. */
type Code = (text: string) => string;

/**
 * The C tables and functions with which firmware prints its own text on a panel. They follow the tables of transfers.
 * `bits` has, for each segment, 8 × its byte among all the chips' transfers, plus its bit in that byte.
 */
export function cWiring(panel: Panel, bits: Uint32Array, prefix: string, options: TextOptions = {}): string[] {
  const code: Code = (text) =>
    text.replace(/\b(lcd|LCD)_/g, (found) => `${found === 'lcd_' ? prefix : prefix.toUpperCase()}_`);
  const composer = new Composer(panel, options);
  const lines = panel.fields.map((field) => composer.lineOf(field));
  const isWide =
    bits.some((bit) => bit >= 0xffff) || lines.some(({ faces }) => faces.some((face) => barCount(face) > 14));
  const width = isWide ? 32 : 16;
  const nameAll = (kind: string, items: readonly (readonly [string, number])[]): string[] =>
    definitions(code(`LCD_${kind}`), items);
  return [
    '',
    cComment(`The glass: ${panel.name}${options.upsideDown ? ', mounted upside down' : ''}.`),
    code(`#define LCD_SEGMENTS ${panel.segmentCount}`),
    ...nameAll(
      'FIELD',
      panel.fields.map(({ name }, index) => [name, index]),
    ),
    ...nameAll(
      'SYMBOL',
      panel.symbols.map(({ name, segment }) => [name, segment]),
    ),
    ...nameAll(
      'KEY',
      Array.from(panel.keys, ([number, name]) => [name, number]),
    ),
    '',
    code(`typedef uint${width}_t lcd_entry;`),
    code(C_TABLE_ACCESS.replace('pgm_read', isWide ? 'pgm_read_dword' : 'pgm_read_word')),
    '',
    cComment('For each segment: 8 times its byte in a frame, plus its bit in that byte.'),
    code('static const lcd_entry lcd_bits[LCD_SEGMENTS] LCD_ROM = {'),
    ...cRows(Array.from(bits), NUMBERS_PER_LINE),
    '};',
    '',
    code(C_FRAME_FUNCTIONS),
    ...(lines.length > 0 ? [...textTables(composer, lines, width, code), '', code(C_PRINT_FUNCTIONS)] : []),
  ];
}

/** The point comes last among a face's bars, and is set as a mark. */
function barCount({ bars }: Face): number {
  return bars.filter(({ mask }) => mask !== POINT).length;
}

/** A `#define` for each item. Names that are the same in C, or empty, are told apart by a number. */
function definitions(stem: string, items: readonly (readonly [string, number])[]): string[] {
  const taken = new Set<string>();
  return items.map(([name, value]) => {
    const plain = cWord(name).toUpperCase();
    let word = plain;
    while (word === '' || taken.has(word)) word += word === '' ? value : `_${value}`;
    taken.add(word);
    return `#define ${stem}_${word} ${value}${word === name.toUpperCase() ? '' : ` ${cComment(name)}`}`;
  });
}

function textTables(composer: Composer, lines: readonly FieldLine[], width: number, code: Code): string[] {
  const { typeface } = composer;
  const own = typeface.characters().filter((character) => !ASCII.includes(character));
  // The longest go first, because the C takes the first that the text begins with.
  const extras = [...new Set([...own, ...TWIN_SIGNS])].sort((a, b) => b.length - a.length);
  const nearest = extras.map((sign) => nearestCharacters(sign, (one) => typeface.has(one))?.[0] ?? sign);
  const letters = [...ASCII, ...nearest, composer.replacement ?? ' '];
  const [pointFlag, missingFlag] = [2 ** (width - 2), 2 ** (width - 1)];
  const glyphRows = new Map<string, { index: number; glyphs: string[] }>();
  const rowOf = (face: Face): number => {
    const glyphs = letters.map((letter) => {
      const spelling = composer.spell(face, letter);
      let entry = spelling & BARS;
      if (spelling & WITH_POINT) entry += pointFlag;
      if (spelling & MISSING) entry += missingFlag;
      return cHex(entry, width / 4);
    });
    const row = glyphRows.get(glyphs.join()) ?? { index: glyphRows.size, glyphs };
    glyphRows.set(glyphs.join(), row);
    return row.index;
  };

  const marks = [...new Set(['.', ...lines.flatMap((line) => [...line.marks.keys()])])];
  const none = code('LCD_NONE');
  const cells = lines.flatMap((line) => {
    const faces = line.faces.map((face) => [rowOf(face), barCount(face)]);
    return Array.from(line.faceIndexes, (faceIndex, position) => {
      const markSegments = marks.map((mark) => {
        const segment = line.marks.get(mark)?.[position] ?? -1;
        return segment < 0 ? none : segment;
      });
      return `  ${cList([...faces[faceIndex], line.firstSegments[position], ...markSegments])},`;
    });
  });
  let cellsBefore = 0;
  const fields = lines.map((line) => {
    const firstCell = cellsBefore;
    cellsBefore += line.length;
    const [hasPoint, hasColon] = ['.', ':'].map((mark) => Number(line.marks.has(mark)));
    return `  ${cList([firstCell, line.length, hasPoint, hasColon, line.sign ?? none])},`;
  });

  return [
    '',
    code(`#define LCD_NONE ${cHex(2 ** width - 1)}u`),
    code(`#define LCD_WITH_POINT ${cHex(pointFlag)}u`),
    code(`#define LCD_MISSING ${cHex(missingFlag)}u`),
    code(`#define LCD_LETTERS ${letters.length}`),
    code(`#define LCD_MARKS ${marks.length}`),
    '',
    cComment('The letters are ASCII from the space on, then these, then one for any other character.'),
    `${code('static const char *const lcd_extras[]')} = {${extras.map(cString).join(', ')}};`,
    cComment('The punctuation that stands between cells.'),
    `${code('static const char lcd_marks[]')} = ${cString(marks.join(''))};`,
    '',
    code(cComment('For each form of cell and each letter: bit n lights bar n. LCD_MISSING flags a stand-in.')),
    code('static const lcd_entry lcd_glyphs[][LCD_LETTERS] LCD_ROM = {'),
    ...[...glyphRows.values()].flatMap(({ glyphs }) => [
      '  {',
      ...cRows(glyphs, GLYPHS_PER_LINE).map((row) => `  ${row}`),
      '  },',
    ]),
    '};',
    '',
    cComment(
      'For each cell: its row of glyphs, its number of bars, its first segment, and that of each mark after it.',
    ),
    code('static const lcd_entry lcd_cells[][3 + LCD_MARKS] LCD_ROM = {'),
    ...cells,
    '};',
    '',
    cComment(
      'For each field: its first cell, its number of cells, whether it has a point and a colon, and its minus sign.',
    ),
    code('static const lcd_entry lcd_fields[][5] LCD_ROM = {'),
    ...fields,
    '};',
  ];
}
