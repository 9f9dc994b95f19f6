import { plainBars } from '../names/spelling.js';
import { cellError, type GridCell, placeOf } from './grid.js';
import { commonNumber, isCommon, isUnused, pinNumber } from './headings.js';
import { type Crossing, type Crossings, checkCommon } from './pins.js';

/** A run of COM headings, and the column of pins that goes with it. Datasheets often print several such blocks. */
interface Block {
  readonly commons: readonly GridCell[];
  readonly pinColumn: number;
}

interface Columns {
  readonly headings: ReadonlyMap<number, GridCell>;
  readonly pins: ReadonlySet<number>;
  /** The column of pins for each column of a common. */
  readonly pinsOf: ReadonlyMap<number, number>;
}

const MOST_HEADINGS = 500;

/** Reads an upright table that has a column for each common. */
export function readMatrix(rows: readonly GridCell[][], source: string): Crossings {
  const countOf = (row: readonly GridCell[]): number =>
    new Set(row.filter(isCommon).map(({ text }) => commonNumber(text))).size;
  const most = rows.reduce((count, row) => Math.max(count, countOf(row)), 0);
  const top = rows.findIndex((row) => countOf(row) === most);
  if (rows[top].length > MOST_HEADINGS)
    throw cellError(source, rows[top][MOST_HEADINGS], `is past the limit of ${MOST_HEADINGS} headings`);
  const body = rows
    .slice(top + 1)
    .filter((row) => most === 1 || countOf(row) < most || !repeats(row, rows[top], source));
  const blocks = blocksOf(rows[top], body, source);
  const columns: Columns = {
    headings: new Map(rows[top].map((heading) => [heading.column, heading])),
    pins: new Set(blocks.map(({ pinColumn }) => pinColumn)),
    pinsOf: new Map(blocks.flatMap(({ commons, pinColumn }) => commons.map(({ column }) => [column, pinColumn]))),
  };
  return {
    crossings: body.flatMap((row) => crossingsOf(row, columns, source)),
    commons: blocks.flatMap((block) => block.commons.map(({ text }) => commonNumber(text) as number)),
    pins: body.flat().filter(({ column }) => columns.pins.has(column)),
  };
}

/** A long table may print its headings again, but it may not change them. */
function repeats(row: readonly GridCell[], headings: readonly GridCell[], source: string): boolean {
  const same = (one: GridCell, other: GridCell): boolean =>
    one.column === other.column && commonNumber(one.text) === commonNumber(other.text);
  const changed = row.find((cell) => isCommon(cell) && !headings.some((heading) => same(cell, heading)));
  if (changed)
    throw cellError(source, changed, 'differs from the first headings; give the commons one order throughout');
  return true;
}

function blocksOf(headings: readonly GridCell[], body: readonly GridCell[][], source: string): Block[] {
  const pinScores: number[] = [];
  for (const { text, column } of body.flat()) {
    const pin = pinNumber(text);
    if (pin) pinScores[column] = Math.max(pinScores[column] ?? 0, pin.style === 'bare' ? 1 : 3);
  }
  for (const { text, column } of headings) if (/^seg/i.test(text) && pinScores[column]) pinScores[column]++;

  const runs: GridCell[][] = [];
  for (const heading of headings.filter(isCommon)) {
    const run = runs.at(-1) ?? [];
    const twin = run.find(({ text }) => commonNumber(text) === commonNumber(heading.text));
    checkCommon(commonNumber(heading.text) as number, heading, source);
    if (twin && heading.column === run[run.length - 1].column + 1)
      throw cellError(source, heading, `is already the heading at ${placeOf(twin)}`);
    if (twin || run.length === 0) runs.push([heading]);
    else run.push(heading);
  }
  return runs.map((commons, index) => {
    // The pins are before their commons, or else after them; the chip's own names win over bare numbers.
    const from = index === 0 ? 0 : runs[index - 1][runs[index - 1].length - 1].column + 1;
    const to = runs.length === 1 ? pinScores.length : commons[0].column;
    let pinColumn = -1;
    for (let column = from; column < to; column++) {
      const margin = (pinScores[column] ?? 0) - (pinScores[pinColumn] ?? 0);
      const isNearer = margin === 0 && pinColumn >= 0 && column < commons[0].column;
      if ((margin > 0 || isNearer) && !commons.some((common) => common.column === column)) pinColumn = column;
    }
    if (pinColumn < 0) throw cellError(source, commons[0], 'has no pins to go with it; name them S1, S2 and so on');
    return { commons, pinColumn };
  });
}

function crossingsOf(row: readonly GridCell[], { headings, pins, pinsOf }: Columns, source: string): Crossing[] {
  const cellsByColumn = new Map(row.map((cell) => [cell.column, cell]));
  return row.flatMap((cell) => {
    if (isUnused(cell.text)) return [];
    const heading = headings.get(cell.column);
    const pinColumn = pinsOf.get(cell.column);
    if (pinColumn === undefined || heading === undefined) {
      if (pins.has(cell.column) || pinNumber(cell.text) !== undefined) return [];
      // A column of bit numbers may hold names such as D3.
      const holdsBits = /\b(?:bits?|addr|address|ram|port|gpio|mcu)\b|^d$/i.test(heading?.text ?? '');
      const isStray = (plainBars(cell.text) !== undefined && !holdsBits) || (heading === undefined && cell !== row[0]);
      if (isStray) throw cellError(source, cell, 'belongs to no COM heading');
      return [];
    }
    const pin = cellsByColumn.get(pinColumn);
    if (pin === undefined) throw cellError(source, cell, 'belongs to no pin; name one, such as S1');
    // The glass's own common pins may be listed among the rest.
    if (isCommon(pin)) return [];
    return { cell, pin, com: commonNumber(heading.text) as number };
  });
}
