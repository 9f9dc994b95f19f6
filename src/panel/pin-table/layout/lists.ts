import { counted } from '../../../base/printable.js';
import { cellError, commonsOf, type GridCell, groupBy, uprightRows } from './grid.js';
import { commonNumber, isCommon, isPinHeading, isSegmentHeading, isUnused, pinNumber } from './headings.js';
import { readMatrix } from './matrix.js';
import { tidy } from './pasted.js';
import { type Crossing, type Crossings, checkCommon } from './pins.js';

/** Works out which pin and common each entry of a table belongs to, whichever way the table is laid out. */
export function readCrossings(cells: readonly GridCell[], source: string): Crossings | undefined {
  const read = readRowPerSegment(groupBy(cells, 'row'), source) ?? readRowPerPin(cells, source);
  return read ?? (cells.some(isCommon) ? readMatrix(uprightRows(cells), source) : undefined);
}

/** A list with the columns SEG, COM and a name, in any order. */
function readRowPerSegment(rows: readonly GridCell[][], source: string): Crossings | undefined {
  const top = rows.findIndex((row) => row.some(isCommon));
  const [comHeading, ...otherCommons] = rows[top]?.filter(isCommon) ?? [];
  if (comHeading === undefined || otherCommons.length > 0 || /\d/.test(comHeading.text)) return undefined;
  const body = rows.slice(top + 1).filter((row) => row.length > 1);
  const columns = groupBy(body.flat(), 'column');
  const under = (heading: GridCell): GridCell[] => columnsByIndex.get(heading.column) ?? [];
  const columnsByIndex = new Map(columns.map((column) => [column[0].column, column]));
  const comOf = ({ text }: GridCell): number | undefined =>
    /^\d{1,3}(?:[.,]0+)?$/.test(text) ? Number.parseInt(text, 10) : commonNumber(text);
  if (under(comHeading).length === 0 || under(comHeading).some((cell) => comOf(cell) === undefined)) return undefined;

  const others = rows[top].filter((heading) => heading !== comHeading && under(heading).length > 0);
  const holdsPins = (heading: GridCell): boolean => under(heading).every(({ text }) => pinNumber(text));
  const pinHeading =
    others.find((heading) => /^(?:s|sg|seg)/i.test(heading.text) && holdsPins(heading)) ??
    others.find((heading) => isPinHeading(heading.text) && holdsPins(heading));
  const named = others.filter((heading) => !holdsPins(heading));
  const nameHeading = named.find(({ text }) => isSegmentHeading(text)) ?? (named.length === 1 ? named[0] : undefined);
  if (pinHeading === undefined || nameHeading === undefined) {
    const cure = 'a list with a row for each segment needs the headings SEG, COM and NAME';
    throw cellError(source, comHeading, `heads a column of commons; ${cure}`);
  }
  const crossings = body.flatMap((row) => {
    const [pin, com, cell] = [pinHeading, comHeading, nameHeading].map((heading) =>
      row.find(({ column }) => column === heading.column),
    );
    if (cell === undefined || isUnused(cell.text)) return [];
    if (pin === undefined || com === undefined) throw cellError(source, cell, 'needs both its pin and its common');
    return { cell, pin, com: checkCommon(comOf(com) as number, com, source) };
  });
  const commons = under(comHeading).map((cell) => checkCommon(comOf(cell) as number, cell, source));
  return { crossings, commons, pins: under(pinHeading) };
}

/** A list of `PIN` beside `SEGMENT`. The glass is static, unless several commons are named and slashes part the entries. */
function readRowPerPin(cells: readonly GridCell[], source: string): Crossings | undefined {
  const headings = segmentHeadings(cells);
  if (headings.size === 0) return undefined;
  const [{ text: firstHeading }] = headings;
  const listed = [...new Set(cells.flatMap(({ text }) => (/\d/.test(text) ? (commonNumber(text) ?? []) : [])))];
  const commons = commonsOf(firstHeading) ?? listed.sort((a, b) => a - b);
  // The commons' own rows would pass for headings.
  const plain = cells.map((cell) => (headings.has(cell) || isCommon(cell) ? { ...cell, text: 'COM' } : cell));
  const { crossings, pins } = readMatrix(uprightRows(plain), source);
  const partsOf = ({ cell }: Crossing): string[] => cell.text.split('/').map(tidy);
  const entries = crossings.filter(({ cell }) => !isCommon(cell));

  if (commons.length < 2) {
    if (entries.length > 1 && entries.every((entry) => partsOf(entry).length > 1)) {
      const cure = 'list the commons as pins too, or head the column COM1/COM2 and so on; write + between tied bars';
      throw cellError(source, entries[0].cell, `is unclear: its parts may be on one common or on several; ${cure}`);
    }
    return { crossings, commons: [1], pins };
  }
  for (const common of commons) checkCommon(common, [...headings][0], source);
  const parted = crossings.flatMap((crossing) => {
    const { cell } = crossing;
    if (isCommon(cell)) return { ...crossing, com: commons[0] };
    const parts = partsOf(crossing);
    if (parts.length !== commons.length) {
      const counts = `${counted(parts.length, 'part')} for ${commons.length} commons`;
      throw cellError(source, cell, `has ${counts}; give each common its part, with - for a gap`);
    }
    return parts.flatMap((text, index) =>
      text === '' || isUnused(text) ? [] : { ...crossing, cell: { ...cell, text }, com: commons[index] },
    );
  });
  return { crossings: parted, commons, pins };
}

/** The cells that head the entries of such a list, unless the table has a line for each common. */
function segmentHeadings(cells: readonly GridCell[]): Set<GridCell> {
  const keyOf = (row: number, column: number): string => `${row} ${column}`;
  const placesOf = (some: readonly GridCell[]): Set<string> =>
    new Set(some.map(({ row, column }) => keyOf(row, column)));
  const joint = cells.filter(({ text }) => (commonsOf(text)?.length ?? 0) > 1);
  if (joint.length > 0) return new Set(joint);
  const candidates = cells.filter(({ text }) => isSegmentHeading(text));
  if (candidates.length === 0) return new Set();
  const pinHeadings = placesOf(cells.filter(({ text }) => isPinHeading(text)));
  const commons = placesOf(cells.filter(isCommon));
  const numbers = placesOf(cells.filter(({ text }) => pinNumber(text)));
  const isUpright = ({ row, column }: GridCell): boolean =>
    pinHeadings.has(keyOf(row, column - 1)) || pinHeadings.has(keyOf(row, column + 1));
  const headings = candidates.filter((cell) => {
    const { row, column } = cell;
    const [below, right] = [keyOf(row + 1, column), keyOf(row, column + 1)];
    if (numbers.has(below) || numbers.has(right)) return false;
    if (isUpright(cell)) return !commons.has(right);
    return (pinHeadings.has(keyOf(row - 1, column)) || pinHeadings.has(below)) && !commons.has(below);
  });
  if (headings.length === 0) return new Set();
  const line = isUpright(headings[0]) ? 'column' : 'row';
  const lines = new Set(headings.map((heading) => heading[line]));
  return new Set(cells.filter(isCommon).every((common) => lines.has(common[line])) ? headings : []);
}
