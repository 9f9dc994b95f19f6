import Papa from 'papaparse';
import { SegwaveError } from '../../../base/errors.js';
import { printable, quote, withCommas } from '../../../base/printable.js';
import { fileError } from '../../../base/text-file.js';
import { alignedRows } from './aligned.js';
import { commonNumber, isCommon, isPinHeading, isSegmentHeading, pinNumber } from './headings.js';
import { tidy, withoutFrame } from './pasted.js';

/** A spreadsheet cell that is not empty. In a transposed table, `row` and `column` have changed places. */
export interface GridCell {
  readonly text: string;
  readonly row: number;
  readonly column: number;
  readonly isTransposed?: boolean;
}

const DELIMITERS = [',', ';', '\t', '|', ':'];
/** The most rows that a spreadsheet has, and the most filled cells that are read. */
const MOST_CELLS = 1_048_576;
/** `PIN` beside `SEGMENT` counts for less than a COM heading, as `SEG 1` cut at its space can pass for it. */
const LIST_WEIGHT = 0.5;
const ROWS_SAMPLED = 200;
const CHARACTERS_SAMPLED = 1 << 20;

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

/** The cells of a table, cut by the separator that makes the most headings of them, or else by where they stand. */
export function readGrid(text: string, source: string): { cells: GridCell[]; doubts: string[] } {
  const checkCount = (count: number, what: string): void => {
    if (count <= MOST_CELLS) return;
    throw new SegwaveError(
      'over-limit',
      `${printable(source)}: a pin table may have ${withCommas(MOST_CELLS)} ${what} at most`,
    );
  };
  checkCount(text.split(/\r\n?|\n/, MOST_CELLS + 2).length - 1, 'rows');
  const lines = withoutFrame(text);
  const cells: GridCell[] = [];
  const addRow = (texts: readonly string[], row: number): void =>
    texts.forEach((raw, column) => {
      const tidied = raw && tidy(raw);
      if (tidied !== '') checkCount(cells.push({ text: tidied, row, column }), 'filled cells');
    });

  const delimiter = delimiterOf(lines, source);
  if (delimiter === ' ') checkCount(lines.split(/[^\S\n]+/, MOST_CELLS + 1).length, 'filled cells');
  const spaced = delimiter === ' ' ? spaceSeparated(lines) : undefined;
  if (delimiter === ' ' && spaced === undefined) {
    const cure = 'line them up with their headings, or write - in each gap';
    alignedRows(lines, (row) => {
      throw fileError(`${source}, row ${row + 1}`, `it is unclear which heading each entry is under; ${cure}`);
    }).forEach(addRow);
    return { cells, doubts: [] };
  }
  let row = 0;
  Papa.parse<string[]>(lines, {
    delimiter,
    newline: '\n',
    step: ({ data, errors }) => {
      if (errors.some(({ code }) => code === 'MissingQuotes'))
        throw fileError(`${source}, row ${row + 1}`, 'a quote is not closed');
      addRow(data, row++);
    },
  });
  if (spaced?.shortRow === undefined) return { cells, doubts: [] };
  const doubt = `row ${spaced.shortRow + 1} has fewer entries than headings, and its gaps are taken to be at its end`;
  return { cells, doubts: [`${doubt}; write - in each gap`] };
}

function sampleOf(lines: string, delimiter: string): string[][] {
  const options = { delimiter, newline: '\n', preview: ROWS_SAMPLED } as const;
  return Papa.parse<string[]>(lines.slice(0, CHARACTERS_SAMPLED), options).data;
}

function delimiterOf(lines: string, source: string): string {
  const headingsIn = (rows: readonly string[][]): number =>
    rows
      .filter((row) => row.length > 1)
      .map((row) => row.map(tidy))
      .reduce((count, row, index, all) => {
        const isList =
          (row.some(isPinHeading) && row.some(isSegmentHeading)) ||
          (isSegmentHeading(row[0]) && isPinHeading(all[index - 1]?.[0] ?? ''));
        return count + (isList ? LIST_WEIGHT : 0) + row.filter((text) => commonsOf(text) !== undefined).length;
      }, 0);
  const counts = DELIMITERS.map((delimiter) => headingsIn(sampleOf(lines, delimiter)));
  const most = Math.max(...counts);
  const sampled = lines.slice(0, CHARACTERS_SAMPLED).split('\n', ROWS_SAMPLED);
  const bySpaces = headingsIn(sampled.map((line) => line.trimEnd().split(/[\s|]+/)));
  if (most === 0 && bySpaces === 0) {
    throw fileError(
      source,
      'this is neither a JSON panel file nor a pin table, which needs headings such as SEG, COM1, COM2',
    );
  }
  return most > 1 || (most > 0 && bySpaces - most < 1) ? DELIMITERS[counts.indexOf(most)] : ' ';
}

/** The commons of a heading, which may name several: `COM1/COM2/COM3`. */
export function commonsOf(text: string): number[] | undefined {
  const numbers = text.split('/', 64).map((part) => commonNumber(part.trim()));
  return numbers.includes(undefined) ? undefined : (numbers as number[]);
}

/** A spreadsheet saves with one space between cells, so that two spaces are an empty cell and not padding. */
function spaceSeparated(lines: string): { shortRow?: number } | undefined {
  const rows = sampleOf(lines, ' ');
  const isLabel = (text = ''): boolean => pinNumber(text) !== undefined || isCommon({ text });
  const top = rows.findIndex((row) => row.length > 1 && row.slice(1).some(isLabel) && !row.slice(1).includes(''));
  const body = rows.flatMap((cells, row) => (row > top && isLabel(cells[0]) ? { row, count: cells.length } : []));
  if (top < 0 || !isLabel(rows[top][1]) || rows[top].some((text) => /^(?:COM|BP)$|\|/i.test(text))) return undefined;
  if (body.reduce((most, { count }) => Math.max(most, count), 0) !== rows[top].length) return undefined;
  return { shortRow: body.find(({ count }) => count < rows[top].length)?.row };
}

/** Groups cells by row, after transposing a table whose COM headings run down a column. */
export function uprightRows(cells: readonly GridCell[]): GridCell[][] {
  const commons = cells.filter(isCommon);
  if (commons.length === 0) return groupBy(cells, 'row');
  const mostInOne = (line: 'row' | 'column'): number =>
    groupBy(commons, line).reduce(
      (most, group) => Math.max(most, new Set(group.map(({ text }) => commonNumber(text))).size),
      0,
    );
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

export function groupBy(cells: readonly GridCell[], line: 'row' | 'column'): GridCell[][] {
  const groups: GridCell[][] = [];
  for (const cell of cells) {
    groups[cell[line]] ??= [];
    groups[cell[line]].push(cell);
  }
  return groups.filter(Boolean);
}
