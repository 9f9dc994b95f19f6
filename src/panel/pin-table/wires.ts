import type { Wire } from '../panel.js';
import { readPinEntry } from './entries.js';
import { cellError, commonNumber, type GridCell, pinNumber, placeOf } from './grid.js';

/** A cell of the table's body, with the pins that its headings name. */
export interface WiredCell {
  readonly cell: GridCell;
  readonly wire: Wire;
}

/** A run of COM headings, and the column of pins that goes with it. Datasheets often print several such blocks. */
interface Block {
  readonly commons: readonly GridCell[];
  readonly pinColumn: number;
}

interface Crossing {
  readonly cell: GridCell;
  readonly pin: GridCell;
  readonly com: number;
}

const MOST_COMMONS = 32;
const MOST_HEADINGS = 500;

const isCommon = ({ text }: GridCell): boolean => commonNumber(text) !== undefined;
const isUsed = ({ text }: GridCell): boolean => readPinEntry(text).kind !== 'unused';

/** Works out which SEG and COM pin each cell of an upright table belongs to. */
export function wireCells(
  rows: readonly GridCell[][],
  source: string,
  wiredInOrder = false,
): { cells: WiredCell[]; duty: number } {
  const countOf = (row: readonly GridCell[]): number => new Set(row.filter(isCommon).map(({ text }) => text)).size;
  const most = rows.reduce((count, row) => Math.max(count, countOf(row)), 0);
  const top = rows.findIndex((row) => countOf(row) === most);
  if (rows[top].length > MOST_HEADINGS)
    throw cellError(source, rows[top][MOST_HEADINGS], `is past the limit of ${MOST_HEADINGS} headings`);
  const body = rows
    .slice(top + 1)
    .filter((row) => most === 1 || countOf(row) < most || !repeats(row, rows[top], source));
  const blocks = blocksOf(rows[top], body, source);
  const crossings = body.flatMap((row) => crossingsOf(row, rows[top], blocks, source));

  const pins = crossings.map(({ pin }) => pinOf(pin, source));
  const commons = blocks.flatMap((block) => block.commons.map(({ text }) => commonNumber(text) as number));
  const hasPinZero = body.some((row) =>
    row.some((cell) => blocks.some(({ pinColumn }) => pinColumn === cell.column) && pinNumber(cell.text)?.seg === 0),
  );
  const firstCommon = commons.includes(0) ? 0 : 1;
  if (!wiredInOrder) checkGlassPins(crossings, source);
  const places = wiredInOrder ? placesInOrder(crossings) : undefined;
  const cells = crossings.map(({ cell, com }, index) => ({
    cell,
    wire: {
      chip: pins[index].chip,
      seg: places?.get(pins[index].seg) ?? pins[index].seg + (hasPinZero ? 1 : 0),
      com: com + 1 - firstCommon,
    },
  }));
  return { cells: cells.filter(({ cell }) => !isCommon(cell)), duty: Math.max(...commons) + 1 - firstCommon };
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
    if (pin) pinScores[column] = Math.max(pinScores[column] ?? 0, pin.isBare ? 1 : 3);
  }
  for (const { text, column } of headings) if (/^seg/i.test(text) && pinScores[column]) pinScores[column]++;

  const runs: GridCell[][] = [];
  for (const heading of headings.filter(isCommon)) {
    const run = runs.at(-1) ?? [];
    const twin = run.find(({ text }) => commonNumber(text) === commonNumber(heading.text));
    if ((commonNumber(heading.text) as number) > MOST_COMMONS)
      throw cellError(source, heading, `is past the limit of ${MOST_COMMONS} commons`);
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

function crossingsOf(
  row: readonly GridCell[],
  headings: readonly GridCell[],
  blocks: readonly Block[],
  source: string,
): Crossing[] {
  return row.filter(isUsed).flatMap((cell) => {
    const isHere = ({ column }: GridCell): boolean => column === cell.column;
    const block = blocks.find(({ commons }) => commons.some(isHere));
    const heading = headings.find(isHere);
    if (block === undefined || heading === undefined) {
      const isPin = blocks.some(({ pinColumn }) => pinColumn === cell.column) || pinNumber(cell.text) !== undefined;
      const isStray = readPinEntry(cell.text).kind === 'bars' || (heading === undefined && cell !== row[0]);
      if (!isPin && isStray) throw cellError(source, cell, 'belongs to no COM heading');
      return [];
    }
    const pin = row.find(({ column }) => column === block.pinColumn);
    if (pin === undefined) throw cellError(source, cell, 'belongs to no pin; name one, such as S1');
    // The glass's own common pins may be listed among the rest.
    if (isCommon(pin)) return [];
    return { cell, pin, com: commonNumber(heading.text) as number };
  });
}

function pinOf(cell: GridCell, source: string): { chip: number; seg: number } {
  const pin = pinNumber(cell.text);
  if (pin === undefined) throw cellError(source, cell, 'is not a pin; write S1, SEG1 or 1');
  return pin;
}

const numberOf = ({ pin }: Crossing): number => pinNumber(pin.text)?.seg ?? 0;

/** For each pin of the glass that has a segment, its place among those, from 1. */
function placesInOrder(crossings: readonly Crossing[]): Map<number, number> {
  const numbers = new Set(crossings.filter(({ cell }) => !isCommon(cell)).map(numberOf));
  return new Map([...numbers].sort((a, b) => a - b).map((number, index) => [number, index + 1]));
}

/** Bare numbers that count the commons too are the pins of the glass, and say nothing of those of the chip. */
function checkGlassPins(crossings: readonly Crossing[], source: string): void {
  const bare = crossings.filter(({ pin }) => pinNumber(pin.text)?.isBare);
  const last = bare.reduce(
    (most, crossing) => (isCommon(crossing.cell) ? most : Math.max(most, numberOf(crossing))),
    0,
  );
  const common = bare.find((crossing) => isCommon(crossing.cell) && numberOf(crossing) < last);
  if (common === undefined) return;
  const remedy =
    'put a row "wiring: in order" above the table to wire its segment pins to S1, S2…, or rename each as the pin that it is wired to';
  throw cellError(
    source,
    common.pin,
    `is a common, so these numbers are the glass's pins and not the chip's; ${remedy}`,
  );
}
