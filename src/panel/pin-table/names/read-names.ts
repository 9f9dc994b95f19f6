import { counted, quote } from '../../../base/printable.js';
import { fileError } from '../../../base/text-file.js';
import { CELL_HEIGHT } from '../../../font/font.js';
import type { CellData, PanelData, WireData } from '../../file/panel-data.js';
import { MARGIN } from '../../shapes.js';
import { cellData, settleLettering } from './bars.js';
import type { Lettering } from './letterings.js';
import { levelData } from './levels.js';
import { checkLookalikes, isInner } from './lookalikes.js';
import { doubtGaps, doubtMissingBar, type Run } from './oddities.js';
import { chooseGroups, type Group } from './scheme.js';
import { NO_NUMBER, partsOf } from './spelling.js';
import { type Critic, hasOne, isPlain, isWhole, type NamedWire, type Piece, survey } from './survey.js';
import { type CellPlaces, symbolData } from './symbols.js';

export interface NameOptions {
  readonly lettering?: Lettering;
  /** The lowest number is that of the cell on the right. Left unsaid, a table that looks so is doubted. */
  readonly rightToLeft?: boolean;
  /** Every symbol is in brackets, so a cell of few bars is a cell all the same. */
  readonly isLiteral?: boolean;
}

/** The glass that a set of names describes. */
export interface NamedGlass {
  readonly data: Pick<PanelData, 'cells' | 'symbols' | 'fields' | 'shared' | 'levels' | 'arrange'>;
  /** How the names were read, in a few words. */
  readonly reading: string;
  /** What had to be guessed. Each begins with its place. */
  readonly doubts: readonly string[];
}

const ROW_PITCH = 1.3 * CELL_HEIGHT;
/** More than a warning list shows, so that it can say that some are left out. */
const MOST_DOUBTS = 20;

/** Works out from all the names together which are the bars of which cells, and which are symbols. */
export function readNames(entries: readonly NamedWire[], source: string, options: NameOptions = {}): NamedGlass {
  const doubts: string[] = [];
  const critic: Critic = {
    refuse: ({ name, place }, problem) => {
      throw fileError(`${source}, ${place()}`, `${quote(name)} ${problem}`);
    },
    doubt: ({ name, place }, problem) => {
      if (doubts.length < MOST_DOUBTS) doubts.push(`${place()}: ${quote(name)} ${problem}`);
    },
  };
  const piecesByEntry = entries.map((entry) => partsOf(entry.name).map((part): Piece => ({ ...part, entry })));
  const families = survey(piecesByEntry.flat(), options.lettering);
  const groups = chooseGroups(families, critic, options.isLiteral);
  const runs = groups.map(({ cells }) => [...cells].sort(([a], [b]) => (options.rightToLeft ? b - a : a - b)));
  const bars = runs.flat().flatMap(([, cell]) => cell);
  const isBar = new Set<Piece>(bars);
  // Slashes part a name only where a bar is among the parts: km/h is one symbol.
  const symbols = piecesByEntry.flatMap((pieces) =>
    pieces.length === 1 || pieces.some((piece) => isBar.has(piece))
      ? pieces.filter((piece) => !isBar.has(piece))
      : { text: pieces[0].entry.name, entry: pieces[0].entry },
  );
  const lettering = settleLettering(bars, options.lettering, critic);
  checkLookalikes(symbols, families, groups, critic);
  if (options.rightToLeft === undefined) for (const run of runs) doubtOrder(run, critic);
  // A doubt that is already raised may be about the very name that is missing.
  if (!options.isLiteral && doubts.length === 0) {
    for (const run of runs) doubtGaps(run, critic);
    for (const run of runs) doubtMissingBar(run, critic);
  }

  const cells = runs.flatMap((run, row) =>
    run.map(
      ([, cell], index): CellData => ({
        ...cellData(cell, lettering, critic),
        ...(row > 0 && index === 0 && { y: MARGIN + row * ROW_PITCH }),
      }),
    ),
  );
  const names = fieldNames(groups);
  const data = { cells, symbols: symbolData(symbols, placesOf(groups, runs, names), critic) };
  return {
    data: {
      ...data,
      levels: levelData(data.symbols),
      arrange: Object.values(data.symbols).some((symbol) => typeof symbol !== 'object') || undefined,
      fields: fieldData(runs, names, options),
      shared: sharedWires(data),
    },
    reading: describe(runs, symbols.length, bars.some(isInner) ? (lettering ?? { name: 'linux' }) : undefined),
    doubts,
  };
}

/** A leading 1 that has the highest number shows that the units are cell 1. */
function doubtOrder(run: Run, critic: Critic): void {
  const [[, first], [, last]] = [run[0], run[run.length - 1]];
  const isHalfDigit = hasOne(last) && last.every(({ outer, spelling }) => outer < 8 && spelling.letters[0] !== 'a');
  if (!isWhole(first) || !(isHalfDigit || (hasOne(last) && last.length === 1))) return;
  const cure =
    'if cell 1 is the units, put a row "order: right to left" above the table, and if not, "order: left to right"';
  critic.doubt(last[0].entry, `is a half digit, but is read as the last cell; ${cure}`);
}

/** `clock digit 1 a` is in the field `clock`. */
function fieldNames(groups: readonly Group[]): string[] {
  if (groups.length === 1) return ['main'];
  const taken = new Set<string>();
  return groups.map(({ family }, index) => {
    const own = isPlain(family) || family === NO_NUMBER ? '' : family.replace(/[ _]+(?:digit|dig|cell|char)$/, '');
    const name = own && own !== 'main' && !taken.has(own) ? own : index === 0 ? 'main' : `row${index + 1}`;
    taken.add(name);
    return name;
  });
}

/** Glass whose units come first is a meter's, so its text keeps to the right. */
function fieldData(runs: readonly Run[], names: readonly string[], { rightToLeft }: NameOptions): PanelData['fields'] {
  if (runs.length === 0 || (runs.length === 1 && !rightToLeft)) return undefined;
  let last = 0;
  const fields = runs.map(({ length }, index) => {
    const cells = `${last + 1}-${last + length}`;
    last += length;
    return [names[index], rightToLeft ? { cells, align: 'right' } : cells];
  });
  return Object.fromEntries(fields);
}

function placesOf(groups: readonly Group[], runs: readonly Run[], names: readonly string[]): CellPlaces {
  const byName = new Map<string, number>();
  const byPoint = new Map<NamedWire, number>();
  const main = groups.find(({ family }) => isPlain(family)) ?? groups[0];
  let count = 0;
  for (const [index, run] of runs.entries()) {
    for (const [number, cell] of run) {
      byName.set(`${groups[index].family} ${number}`, ++count);
      for (const { entry, isPoint } of cell) if (isPoint) byPoint.set(entry, count);
    }
  }
  return {
    count,
    firstField: names[0],
    of: (prefix, number) => byName.get(`${prefix || main?.family} ${number}`),
    ofPoint: (entry) => byPoint.get(entry),
  };
}

/** The wires that light several segments. A point and the colon beside it may share one without saying so. */
function sharedWires({ cells = [], symbols = {} }: PanelData): WireData[] | undefined {
  const ofCells = cells.flatMap(({ y, ...wires }) => Object.values(wires) as WireData[]);
  const ofSymbols = Object.values(symbols).flatMap((symbol) => {
    if (typeof symbol !== 'object') return symbol;
    return cells[(symbol.after ?? 0) - 1]?.dp === symbol.wire ? [] : symbol.wire;
  });
  const seen = new Set<WireData>();
  const shared = new Set<WireData>();
  for (const wire of [...ofCells, ...ofSymbols]) (seen.has(wire) ? shared : seen).add(wire);
  return shared.size > 0 ? [...shared] : undefined;
}

function describe(runs: readonly Run[], symbolCount: number, lettering?: Pick<Lettering, 'name'>): string {
  const cells = runs.slice(0, 8).map((run) => {
    const [[first], [last]] = [run[0], run[run.length - 1]];
    const [, cell] = run.find(([, one]) => isWhole(one)) ?? run[0];
    const example = cell.find(({ spelling }) => spelling.letters[0].startsWith('a')) ?? cell[0];
    return `${run.length > 1 ? `cells ${first} to ${last} from the left` : `cell ${first}`}, with bars named like ${example.text}`;
  });
  const letters = lettering ? [lettering.name ? `${lettering.name} letters` : 'its own letters'] : [];
  return [...cells, ...letters, counted(symbolCount, 'symbol')].join('; ');
}
