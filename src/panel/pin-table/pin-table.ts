import { quote } from '../../base/printable.js';
import { type NamingScheme, segmentNamed } from '../../font/glyphs.js';
import { type Mask, maskOf, POINT, type SegmentName } from '../../font/segments.js';
import type { CellData, PanelData, SymbolData, WireData } from '../file/panel-data.js';
import { formatWire } from '../file/wire-text.js';
import { takeDirectives } from './directives.js';
import { type PinEntry, readPinEntry } from './entries.js';
import { cellError, type GridCell, placeOf, readGrid, uprightRows, withStaticHeadings } from './grid.js';
import { wireCells } from './wires.js';

interface Wired {
  readonly cell: GridCell;
  readonly wire: WireData;
}

type WiredBars = Wired & { readonly entry: Extract<PinEntry, { kind: 'bars' }> };

const LONGEST_NAME = 200;
const OWN_LETTERS = 'a row such as "naming: G=g1 K=g2 N=k" gives the segment that each of its letters means';

/** Reads a glass's pin table, as a spreadsheet saves it, into the data of a panel file. */
export function readPinTable(text: string, source: string): PanelData {
  const { naming, letters, wiredInOrder, grid } = takeDirectives(readGrid(text, source), source);
  const { cells, duty } = wireCells(uprightRows(withStaticHeadings(grid)), source, wiredInOrder);
  const bars: WiredBars[] = [];
  const symbols: (Wired & { name: string })[] = [];
  const users = new Map<WireData, GridCell>();
  for (const { cell, wire: pins } of cells) {
    const wire = formatWire(pins);
    const user = users.get(wire);
    if (user) throw cellError(source, cell, `is on the same pins as ${described(user)}`);
    users.set(wire, cell);
    const entry = readPinEntry(cell.text, letters);
    if (entry.kind === 'bars') bars.push({ cell, wire, entry });
    if (entry.kind === 'symbol') symbols.push({ cell, wire, name: entry.name });
  }
  checkClear(bars, naming, source);
  const cellsByNumber = gatherCells(bars, naming, source);
  const numbers = [...cellsByNumber.keys()].sort((a, b) => a - b);
  return {
    duty,
    cells: numbers.map((number) => cellsByNumber.get(number) as CellData),
    symbols: gatherSymbols(symbols, numbers, source),
  };
}

function described(cell: GridCell): string {
  return `${quote(cell.text)} at ${placeOf(cell)}`;
}

function asSymbol({ text }: GridCell): string {
  return `write ${quote(`[${text}]`)} for a symbol`;
}

/** Refuses the entries that can be read in two ways. */
function checkClear(all: readonly WiredBars[], naming: NamingScheme | undefined, source: string): void {
  const isOuter = ({ entry }: WiredBars): boolean => entry.bars.some((bar) => /^[a-g]/.test(bar));
  const cellsOf = (some: readonly WiredBars[]): Set<number> => new Set(some.map(({ entry }) => entry.cell));
  const realCells = cellsOf(all.filter(isOuter));
  const sureCells = cellsOf(all.filter(({ entry }) => !entry.isLetterFirst || /[bcef]/.test(entry.bars[0])));
  const isNumberFirst = all.some((bars) => isOuter(bars) && !bars.entry.isLetterFirst);
  for (const { cell, entry } of all) {
    const [bar] = entry.bars;
    const unclear = (problem: string): Error => cellError(source, cell, `is unclear: ${problem}`);
    if (!realCells.has(entry.cell))
      throw unclear(`it reads as segment ${bar} of cell ${entry.cell}, which has none of a to g; ${asSymbol(cell)}`);
    if (entry.isLetterFirst && isNumberFirst && /^[h-n]$/.test(bar))
      throw unclear(
        `write "${entry.cell}${bar.toUpperCase()}" for a segment of cell ${entry.cell}, or ${asSymbol(cell)}`,
      );
    if (/^[adg]([12]\d+|\d+[12])$/i.test(cell.text) && !sureCells.has(entry.cell))
      throw unclear(`it may be segment ${bar} of cell ${entry.cell}, or half a bar; put the cell first, as in "1G2"`);
    if (entry.bars.includes('n') && naming === undefined)
      throw unclear(
        `segment N is not one of Linux's; put a row "naming: adafruit" above the table, or ${asSymbol(cell)}; for other glass, ${OWN_LETTERS}`,
      );
  }
}

function gatherCells(
  all: readonly WiredBars[],
  naming: NamingScheme | undefined,
  source: string,
): Map<number, CellData> {
  const cells = new Map<number, { cell: GridCell; wire: WireData; mask: Mask; names: SegmentName[] }[]>();
  for (const { cell, wire, entry } of all) {
    const names = entry.bars.map((bar) => {
      try {
        return segmentNamed(bar, 16, naming);
      } catch {
        throw cellError(
          source,
          cell,
          `names a segment ${bar}, which the ${naming} naming does not have; ${OWN_LETTERS}`,
        );
      }
    });
    const mask = maskOf(names);
    const earlier = cells.get(entry.cell) ?? [];
    const twin = earlier.find((other) => other.mask & mask);
    if (twin)
      throw cellError(
        source,
        cell,
        `is the same segment as ${described(twin.cell)}; correct one, or ${asSymbol(cell)}`,
      );
    if (mask & POINT && mask !== POINT)
      throw cellError(source, cell, 'ties the point to a bar, which is not supported');
    cells.set(entry.cell, [...earlier, { cell, wire, mask, names: [...new Set(names)] }]);
  }
  return new Map(
    Array.from(cells, ([number, bars]) => [
      number,
      Object.fromEntries(bars.map(({ names, wire }) => [names.join('+'), wire])),
    ]),
  );
}

/** `2COL` is a colon after cell 2, and so is the only colon of a four-cell glass. `MINUS` is the sign. */
function gatherSymbols(
  all: readonly (Wired & { name: string })[],
  cellNumbers: readonly number[],
  source: string,
): Record<string, WireData | SymbolData> {
  const colonOf = (name: string): RegExpExecArray | null => /^(?:(\d+) ?)?(?::|col|colon)\d?$/i.exec(name);
  const isClock = cellNumbers.length === 4 && all.filter(({ name }) => colonOf(name)).length === 1;
  const sign = cellNumbers.length > 0 ? all.find(({ name }) => /^(minus|neg|[-−])$/i.test(name)) : undefined;
  const seen = new Map<string, GridCell>();
  const symbols = all.map(({ cell, wire, name }) => {
    const twin = seen.get(name.toLowerCase());
    if (twin) throw cellError(source, cell, `is the same symbol as ${described(twin)}; give each its own name`);
    if (name.length > LONGEST_NAME || name === '__proto__')
      throw cellError(source, cell, 'cannot be the name of a symbol');
    seen.set(name.toLowerCase(), cell);
    if (cell === sign?.cell) return [name, { wire, after: 0 }];
    const colon = colonOf(name);
    const after = colon?.[1] ? cellNumbers.indexOf(Number(colon[1])) + 1 : colon && isClock ? 2 : 0;
    return [name, after ? { wire, after } : wire];
  });
  return Object.fromEntries(symbols);
}
