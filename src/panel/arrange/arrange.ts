import { CELL_HEIGHT } from '../../font/font.js';
import type { LevelData, PanelData, Refuse, SymbolData } from '../file/panel-data.js';
import type { Cell } from '../panel.js';
import { boxOf, extentOf, faceBox, MARGIN } from '../shapes.js';
import { hasOwnPlace, type Item, itemsOf, type Role } from './items.js';

// Glass is laid out as makers lay it out: icons above the digits, units beside them, a bar graph and words below.

type Placed = Item & { readonly x: number; readonly y: number };

const GAP = 14;
const ROW_GAP = 14;
const UNIT_PITCH = 37;
const MOST_UNIT_COLUMNS = 3;
/** Glass with few cells is widened to this for its symbols. */
const USUAL_WIDTH = 320;
/** Glass with very many symbols is widened until they make a block this much wider than high. */
const CROWD_ASPECT = 3;
const CROWD_ROW_PITCH = 28;

const widthOfRow = (items: readonly Item[]): number => items.reduce((sum, { width }) => sum + width + GAP, -GAP);
const largest = (items: readonly Item[], side: 'width' | 'height'): number =>
  items.reduce((most, item) => Math.max(most, item[side]), 0);

/** The cells in their new places, and the data with a look and a place for each symbol and level that had none. */
export function arrange(data: PanelData, given: readonly Cell[], refuse: Refuse): { cells: Cell[]; data: PanelData } {
  const items = itemsOf(data, refuse);
  const of = (...roles: Role[]): Item[] => roles.flatMap((role) => items.filter((item) => item.role === role));
  const canMove = given.length > 0 && nothingIsPlaced(data);
  const extent = extentOf(given);
  const digitsHeight = Math.max(extent.bottom - MARGIN, 0);

  const perColumn = Math.floor((digitsHeight + ROW_GAP) / UNIT_PITCH);
  const unitsFit = canMove && of('unit').length <= perColumn * MOST_UNIT_COLUMNS;
  const columns = unitsFit ? evenly(of('unit'), Math.ceil(of('unit').length / perColumn)) : [];
  const unitsWidth = columns.reduce((sum, column) => sum + GAP + largest(column, 'width'), 0);
  const middleWidth = Math.max(extent.right - MARGIN, 0) + unitsWidth;

  const words = [...of('word'), ...(unitsFit ? [] : of('unit'))];
  const icons = of('antenna', 'signal', 'icon', 'battery');
  const loose = [...icons, ...words];
  const crowdWidth = Math.sqrt(Math.max(widthOfRow(loose), 0) * CROWD_ROW_PITCH * CROWD_ASPECT);
  const narrowest = Math.min(USUAL_WIDTH, Math.max(widthOfRow(loose), largest(of('graph'), 'width')));
  const width = Math.max(middleWidth, narrowest, crowdWidth, largest(loose, 'width'));

  const oneStrip = [...of('antenna', 'signal', 'icon'), ...words, ...of('battery')];
  const [iconRows, wordRows] =
    widthOfRow(oneStrip) <= width ? [rowsOf(oneStrip, width), []] : [rowsOf(icons, width), rowsOf(words, width)];
  if (iconRows.length === 0) iconRows.push(...wordRows.splice(0, wordRows.length >> 1));

  const placed: Placed[] = [];
  let y = canMove || items.length === 0 ? MARGIN : lowestOf(data, extent.bottom) + ROW_GAP;
  const addRow = (row: readonly Item[]): void => {
    for (const item of spread(row, width, y)) placed.push(item);
    y += largest(row, 'height') + ROW_GAP;
  };
  iconRows.forEach(addRow);
  let cells = [...given];
  if (canMove) {
    const indent = (width - middleWidth) / 2;
    cells = moved(given, extent.right + indent, y - MARGIN);
    let x = extent.right + indent + GAP;
    for (const column of columns) {
      placed.push(...stacked(column, x, y, digitsHeight));
      x += largest(column, 'width') + GAP;
    }
    y += digitsHeight + ROW_GAP;
  }
  for (const graph of of('graph')) addRow([{ ...graph, width: Math.min(graph.width, width) }]);
  wordRows.forEach(addRow);
  return { cells, data: withPlaces(data, placed) };
}

/** Whatever the user has placed stays put, so then the cells do too. */
function nothingIsPlaced({ cells = [], symbols = {}, levels = {} }: PanelData): boolean {
  return (
    cells[0].y === undefined &&
    cells.every(({ x }) => x === undefined) &&
    Object.values(symbols).every((symbol) => typeof symbol !== 'object' || !hasOwnPlace(symbol)) &&
    Object.values(levels).every((level) => !('x' in level))
  );
}

/** The lower edge of all that has a place. */
function lowestOf({ symbols = {}, levels = {} }: PanelData, cellsBottom: number): number {
  let lowest = cellsBottom;
  for (const given of [...Object.values(symbols), ...Object.values(levels)]) {
    if (typeof given !== 'object') continue;
    const { shapes = [], regions = [], ...box } = given as Partial<SymbolData>;
    for (const shape of [box, ...shapes, ...regions.map(([outline]) => outline)]) {
      if (Symbol.iterator in shape) lowest = Math.max(lowest, boxOf([{ kind: 'polygon', points: shape }]).bottom);
      else if (shape.y !== undefined) lowest = Math.max(lowest, shape.y + (shape.height ?? UNIT_PITCH));
    }
  }
  return lowest;
}

function evenly(items: readonly Item[], count: number): Item[][] {
  const start = (index: number): number => Math.ceil((index * items.length) / count);
  return Array.from({ length: count || 0 }, (_, index) => items.slice(start(index), start(index + 1)));
}

/** As few rows as fit, filled alike, so that the last is no stub. */
function rowsOf(items: readonly Item[], width: number): Item[][] {
  const filled = (limit: number): Item[][] => {
    const rows: Item[][] = [];
    let used = Infinity;
    for (const item of items) {
      if (used + item.width > limit) {
        rows.push([]);
        used = 0;
      }
      rows[rows.length - 1].push(item);
      used += item.width + GAP;
    }
    return rows;
  };
  const fewest = filled(width);
  const narrower = [0.55, 0.65, 0.75, 0.85, 0.93].map((share) => filled(share * width));
  return narrower.find((rows) => rows.length === fewest.length) ?? fewest;
}

/** A row from edge to edge. Alone, a battery keeps to the right and a bar graph to the middle. */
function spread(row: readonly Item[], width: number, top: number): Placed[] {
  const spare = width - widthOfRow(row);
  const height = largest(row, 'height');
  const shareBefore = { battery: 1, graph: 0.5 }[row[0].role as string] ?? 0;
  let x = MARGIN + (row.length === 1 ? spare * shareBefore : 0);
  return row.map((item) => {
    const place = { ...item, x, y: top + (height - item.height) / 2 };
    x += item.width + GAP + spare / Math.max(row.length - 1, 1);
    return place;
  });
}

/** A column that stands on the digits' baseline, or hangs from their top if it has degrees in it. */
function stacked(column: readonly Item[], x: number, top: number, height: number): Placed[] {
  const isRaised = column.some(({ look }) => /^(degrees|celsius|fahrenheit)$/.test(look.icon ?? ''));
  const lineHeight = largest(column, 'height');
  const firstBaseline = isRaised ? top + lineHeight : top + height - (column.length - 1) * UNIT_PITCH;
  return column.map((item, index) => ({ ...item, x, y: firstBaseline + index * UNIT_PITCH - item.height }));
}

/** Each row of cells ends at `right`, next to the units. */
function moved(cells: readonly Cell[], right: number, down: number): Cell[] {
  const baselineOf = ({ y, scale }: Cell): number => y + scale * CELL_HEIGHT;
  const ends = new Map<number, number>();
  for (const cell of cells) ends.set(baselineOf(cell), cell.x + cell.scale * faceBox(cell.face).right);
  // Rows move by whole cells where they can, so that their digits stand in columns.
  const lastStarts = new Map(cells.map((cell) => [baselineOf(cell), cell.x]));
  const furthest = [...ends.keys()].reduce((a, b) => ((ends.get(b) ?? 0) > (ends.get(a) ?? 0) ? b : a));
  const lastColumn = (lastStarts.get(furthest) ?? 0) + right - (ends.get(furthest) ?? 0);
  return cells.map((cell) => ({
    ...cell,
    x: cell.x + lastColumn - (lastStarts.get(baselineOf(cell)) ?? 0),
    y: cell.y + down,
  }));
}

function withPlaces(data: PanelData, placed: readonly Placed[]): PanelData {
  const symbols = { ...data.symbols };
  const levels = { ...data.levels };
  for (const { name, look, x, y, width, height } of placed) {
    if ('symbols' in look) levels[name] = { ...(look as LevelData), x, y, width, height };
    else symbols[name] = { ...look, x, y, width, height };
  }
  return { ...data, symbols, levels };
}
