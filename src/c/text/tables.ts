import { POINT } from '../../font/segments.js';
import type { Composer } from '../../panel/compose/compose.js';
import type { FieldLine } from '../../panel/compose/lines.js';
import { nearestCharacters } from '../../text/nearest.js';
import { FURTHEST_SLIDE } from '../../text/place.js';
import { BARS, type Face, MISSING, WITH_POINT } from '../../text/speller.js';
import { cComment, cHex, cList, cRows, cString } from '../source.js';

const ASCII = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
/** Editors give either of two code points for micro and for ohm. */
const TWIN_SIGNS = ['\u03bc', '\u2126'];
const GLYPHS_PER_LINE = 12;
const SIGNS_PER_LINE = 8;

const ONLY_FIELD = [
  cComment(
    'There is only one, so the compiler reads this table itself, and drops the code that the glass has no use for.',
  ),
  '#define LCD_OF_FIELD(field, column) ((void)(field), lcd_fields[0][column])',
];

/** The point comes last among a face's bars, and is set as a mark. */
function barCount({ bars }: Face): number {
  return bars.filter(({ mask }) => mask !== POINT).length;
}

/** Whether some glyph's bars and its two flags need more than 16 bits. */
export function hasWideGlyphs(lines: readonly FieldLine[]): boolean {
  return lines.some(({ faces }) => faces.some((face) => barCount(face) > 14));
}

/** The glyphs, cells and fields of a panel, in entries of `width` bits. */
export function cTextTables(
  composer: Composer,
  lines: readonly FieldLine[],
  segmentCount: number,
  width: number,
): string[] {
  const { typeface } = composer;
  const own = typeface.characters().filter((character) => !ASCII.includes(character));
  // The longest go first, because the C takes the first that the text begins with.
  const extras = [...new Set([...own, ...TWIN_SIGNS])].sort((a, b) => b.length - a.length);
  const longestSign = extras.reduce((most, sign) => Math.max(most, new TextEncoder().encode(sign).length), 0);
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
  const none = 'LCD_NONE';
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

  // A text that slides past either end of its field must stay clear of wrapping round into it.
  const highestIndex = Math.max(segmentCount, letters.length, cellsBefore + 2 * FURTHEST_SLIDE);
  const indexWidth = highestIndex < 0xff ? 8 : width;
  const isAlone = lines.length === 1;
  return [
    cComment(
      'A segment, a cell or a letter. The smallest type that will do makes much shorter code on an 8-bit processor.',
    ),
    `typedef uint${indexWidth}_t lcd_index;`,
    'typedef uint8_t lcd_flag;',
    `#define LCD_READ_INDEX(entry) ${indexWidth === 8 ? 'LCD_READ_BYTE' : 'LCD_READ'}(entry)`,
    `#define LCD_NONE ${cHex(2 ** indexWidth - 1)}u`,
    `#define LCD_WITH_POINT ${cHex(pointFlag)}u`,
    `#define LCD_MISSING ${cHex(missingFlag)}u`,
    `#define LCD_LETTERS ${letters.length}`,
    `#define LCD_MARKS ${marks.length}`,
    `#define LCD_FIELDS ${lines.length}`,
    '',
    cComment('The letters are ASCII from the space on, then these, then one for any other character.'),
    `static const char lcd_extras[][${longestSign + 1}] LCD_ROM = {`,
    ...cRows(extras.map(cString), SIGNS_PER_LINE),
    '};',
    cComment('A character with no glyph counts as a space, where it is left blank.'),
    `#define LCD_IS_SPACE(letter) ((letter) == 0${composer.replacement === ' ' ? ' || (letter) == LCD_LETTERS - 1' : ''})`,
    cComment('The punctuation that stands between cells.'),
    `static const char lcd_marks[] LCD_ROM = ${cString(marks.join(''))};`,
    '',
    cComment('For each form of cell and each letter: bit n lights bar n. LCD_MISSING flags a stand-in.'),
    'static const lcd_entry lcd_glyphs[][LCD_LETTERS] LCD_ROM = {',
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
    'enum { LCD_GLYPH_ROW, LCD_BAR_COUNT, LCD_FIRST_BAR, LCD_FIRST_MARK };',
    'static const lcd_index lcd_cells[][3 + LCD_MARKS] LCD_ROM = {',
    ...cells,
    '};',
    '',
    cComment(
      'For each field: its first cell, its number of cells, whether it has a point and a colon, and its minus sign.',
    ),
    'enum { LCD_FIRST_CELL, LCD_CELL_COUNT, LCD_HAS_POINT, LCD_HAS_COLON, LCD_MINUS_SIGN };',
    `static const lcd_index lcd_fields[LCD_FIELDS][5]${isAlone ? '' : ' LCD_ROM'} = {`,
    ...fields,
    '};',
    ...(isAlone ? ONLY_FIELD : ['#define LCD_OF_FIELD(field, column) LCD_READ_INDEX(lcd_fields[field][column])']),
  ];
}
