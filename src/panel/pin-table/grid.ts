import Papa from 'papaparse';
import { SegwaveError } from '../../base/errors.js';
import { printable, quote, withCommas } from '../../base/printable.js';
import { fileError } from '../../base/text-file.js';

/** A spreadsheet cell that is not empty. In a transposed table, `row` and `column` have changed places. */
export interface GridCell {
  readonly text: string;
  readonly row: number;
  readonly column: number;
  readonly isTransposed?: boolean;
}

const DELIMITERS = [',', ';', '\t', '|', ':', ' '];
/** The most rows that a spreadsheet has, and the most filled cells that are read. */
const MOST_CELLS = 1_048_576;
const ROWS_SAMPLED = 200;
const CHARACTERS_SAMPLED = 1 << 20;

/** The number in a heading such as `COM2`, or `undefined` for any other text. Static glass has just `COM`. */
export function commonNumber(text: string): number | undefined {
  const match = /^(?:COM(?:MON)?|BP)[ _-]?(\d{1,3})?$/i.exec(text);
  return match ? Number(match[1] ?? 1) : undefined;
}

/** The chip's pin in a heading such as `S12`, `SEG 12`, `2:S12` or `12`. */
export function pinNumber(text: string): { chip: number; seg: number; isBare: boolean } | undefined {
  const [, chip = '1', prefix, seg] =
    /^(?:([1-9]\d{0,6}):)?(S|SEG|SEGMENT)?[ _]?(\d{1,7})(?:[.,]0+)?$/i.exec(text) ?? [];
  return seg === undefined ? undefined : { chip: Number(chip), seg: Number(seg), isBare: prefix === undefined };
}

/** Where a cell is, as a spreadsheet names it: `row 3, column B`. */
export function placeOf({ row, column, isTransposed }: GridCell): string {
  const lettersOf = (index: number): string =>
    (index >= 26 ? lettersOf(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
  return `row ${(isTransposed ? column : row) + 1}, column ${lettersOf(isTransposed ? row : column)}`;
}

/** An error that begins with a cell's place and text. */
export function cellError(source: string, cell: GridCell, problem: string): SegwaveError {
  return fileError(`${source}, ${placeOf(cell)}`, `${quote(cell.text)} ${problem}`);
}

/** The cells of a table, cut by the separator that makes the most COM headings of them. */
export function readGrid(text: string, source: string): GridCell[] {
  const lines = text.replace(/\r\n?/g, '\n');
  const counts = DELIMITERS.map((delimiter) => {
    const sample = Papa.parse<string[]>(lines.slice(0, CHARACTERS_SAMPLED), {
      delimiter,
      newline: '\n',
      preview: ROWS_SAMPLED,
    });
    const filledRows = sample.data.filter((row) => row.length > 1);
    return filledRows.flat().filter((cell) => commonNumber(tidy(cell)) !== undefined).length;
  });
  if (Math.max(...counts) === 0) {
    throw fileError(
      source,
      'this is neither a JSON panel file nor a pin table, which needs headings such as SEG, COM1, COM2',
    );
  }
  const cells: GridCell[] = [];
  let row = 0;
  const checkCount = (count: number, what: string): void => {
    if (count <= MOST_CELLS) return;
    throw new SegwaveError(
      'over-limit',
      `${printable(source)}: a pin table may have ${withCommas(MOST_CELLS)} ${what} at most`,
    );
  };
  Papa.parse<string[]>(lines, {
    delimiter: DELIMITERS[counts.indexOf(Math.max(...counts))],
    newline: '\n',
    step: ({ data, errors }) => {
      if (errors.some(({ code }) => code === 'MissingQuotes'))
        throw fileError(`${source}, row ${row + 1}`, 'a quote is not closed');
      data.forEach((raw, column) => {
        const tidied = raw && tidy(raw);
        if (tidied !== '') checkCount(cells.push({ text: tidied, row, column }), 'filled cells');
      });
      checkCount(row++, 'rows');
    },
  });
  return cells;
}

/** Takes off what typing and exporting add: odd spaces, full-width forms, and the quotes that force text. */
function tidy(raw: string): string {
  return raw
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .replace(/^=?"(.*)"$|^'(?=[^']+$)/, '$1');
}

/** Static glass lists `PIN` beside `SEGMENT`, which is then the heading of its one common. */
export function withStaticHeadings(cells: readonly GridCell[]): readonly GridCell[] {
  if (cells.some(({ text }) => commonNumber(text) !== undefined && /\d/.test(text))) return cells;
  const placeKey = (row: number, column: number): string => `${row} ${column}`;
  const pinHeadings = new Set(
    cells.filter(({ text }) => /^pin\b/i.test(text)).map(({ row, column }) => placeKey(row, column)),
  );
  const numbers = new Set(cells.filter(({ text }) => pinNumber(text)).map(({ row, column }) => placeKey(row, column)));
  return cells.map((cell) => {
    const { text, row, column } = cell;
    const followsPin = pinHeadings.has(placeKey(row, column - 1)) || pinHeadings.has(placeKey(row - 1, column));
    const headsPins = numbers.has(placeKey(row + 1, column)) || numbers.has(placeKey(row, column + 1));
    return /^(seg|segment|function)s?\.?$/i.test(text) && followsPin && !headsPins ? { ...cell, text: 'COM' } : cell;
  });
}

/** Groups cells by row, after transposing a table whose COM headings run down a column. */
export function uprightRows(cells: readonly GridCell[]): GridCell[][] {
  const commons = cells.filter(({ text }) => commonNumber(text) !== undefined);
  const mostInOne = (line: 'row' | 'column'): number =>
    groupBy(commons, line).reduce((most, group) => Math.max(most, new Set(group.map(({ text }) => text)).size), 0);
  const [first] = commons;
  const hasPinsAbove = cells.some(
    ({ text, row, column }) => row < first.row && column > first.column && pinNumber(text),
  );
  const lean = mostInOne('column') - mostInOne('row');
  if (lean < 0 || (lean === 0 && !hasPinsAbove)) return groupBy(cells, 'row');
  return groupBy(
    cells.map(({ text, row, column }) => ({ text, row: column, column: row, isTransposed: true })),
    'row',
  );
}

function groupBy(cells: readonly GridCell[], line: 'row' | 'column'): GridCell[][] {
  const groups: GridCell[][] = [];
  for (const cell of cells) {
    groups[cell[line]] ??= [];
    groups[cell[line]].push(cell);
  }
  return groups.filter(Boolean);
}
