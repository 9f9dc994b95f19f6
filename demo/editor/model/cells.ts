import { pointsOf, tidy } from './boxes.js';
import {
  type CellKind,
  type Draft,
  type DraftCell,
  type DraftField,
  filterValues,
  mapValues,
  UNWIRED,
} from './draft.js';
import { USUAL_CELL } from './layout.js';

/** A cell's width as a part of its height, and how far it leans. */
export type CellForm = typeof USUAL_CELL;

/** Closer than this, two aspects differ only by rounding. */
const SAME_ASPECT = 0.001;
const BARS: Readonly<Record<CellKind, string>> = {
  7: 'a b c d e f g',
  14: 'a b c d e f g1 g2 h i j k l m',
  16: 'a1 a2 b c d1 d2 e f g1 g2 h i j k l m',
};
/** The order of a cell's segments in a panel. */
const BAR_ORDER = 'a a1 a2 b c d d1 d2 e f g g1 g2 h i j k l m dp'.split(' ');

export function withCell(draft: Draft, number: number, change: (cell: DraftCell) => DraftCell): Draft {
  return { ...draft, cells: draft.cells.map((cell, index) => (index === number - 1 ? change(cell) : cell)) };
}

/** `list` is such as `a b c i+l dp`. Bars that stay keep their wires. */
export function withBars(cell: DraftCell, list: string): DraftCell {
  const byOrder = (a: string, b: string): number => BAR_ORDER.indexOf(a) - BAR_ORDER.indexOf(b);
  const ties = (list.toLowerCase().match(/[^\s,]+/g) ?? []).map((tie) => tie.split('+').sort(byOrder));
  const unknown = ties.flat().find((bar) => !BAR_ORDER.includes(bar));
  if (unknown !== undefined) throw new Error(`there is no bar "${unknown}"; choose from ${BAR_ORDER.join(' ')}`);
  const oldWire = (bar: string): string =>
    Object.entries(cell.wires).find(([tie]) => tie.split('+').includes(bar))?.[1] ?? UNWIRED;
  ties.sort(([a], [b]) => byOrder(a, b));
  return withBarWires(cell, Object.fromEntries(ties.map((bars) => [bars.join('+'), oldWire(bars[0])])));
}

/** The cell has just these bars. Those that had shapes of their own keep them. */
export function withBarWires(cell: DraftCell, wires: DraftCell['wires']): DraftCell {
  return { ...cell, wires, regions: cell.regions && filterValues(cell.regions, (_, bar) => bar in wires) };
}

export function formOf({ width, height, slant = USUAL_CELL.slant }: DraftCell): CellForm {
  return { aspect: width === undefined ? USUAL_CELL.aspect : width / height, slant };
}

/** A file's `width` and `slant` change only the library's bars, so shapes of the cell's own are changed here. */
export function withForm(draft: Draft, cell: DraftCell, from: CellForm, { aspect, slant }: CellForm): DraftCell {
  const isUsual = Math.abs(aspect - USUAL_CELL.aspect) < SAME_ASPECT;
  const width = isUsual ? undefined : tidy(aspect * cell.height);
  const formed = { ...cell, width, slant: slant === USUAL_CELL.slant ? undefined : slant };
  if (Math.abs(aspect - from.aspect) < SAME_ASPECT && slant === from.slant) return formed;
  const reshape = (polygon: readonly number[]): number[] =>
    pointsOf(polygon).flatMap(([x, y]) => {
      const upright = x - from.slant * (100 - y);
      return [tidy((upright * aspect) / from.aspect + slant * (100 - y)), y];
    });
  const outlines = cell.outlines ?? draft.outlines;
  return {
    ...formed,
    outlines: outlines && mapValues(outlines, reshape),
    regions: cell.regions && mapValues(cell.regions, (regions) => regions.map((rings) => rings.map(reshape))),
  };
}

export function withKind(cell: DraftCell, kind: CellKind): DraftCell {
  const plain = { ...cell, kind, outlines: undefined, regions: undefined };
  return withBars(plain, `${BARS[kind]} ${'dp' in cell.wires ? 'dp' : ''}`);
}

export function withPoint(cell: DraftCell, hasPoint: boolean): DraftCell {
  const bars = Object.keys(cell.wires).filter((bar) => bar !== 'dp');
  return withBars(cell, [...bars, hasPoint ? 'dp' : ''].join(' '));
}

/** Keeps the cells of these numbers, in this order. Fields and punctuation follow their cells. */
export function withCellOrder(draft: Draft, numbers: readonly number[]): Draft {
  const renumbered = (number: number): number => numbers.indexOf(number) + 1;
  const fields = mapValues(draft.fields, (field) => {
    const cells = field.cells.map(renumbered).filter(Boolean);
    // A field that the file gave out of order was meant to be.
    const ascends = field.cells.every((number, index) => index === 0 || number > field.cells[index - 1]);
    return { ...field, cells: ascends ? cells.sort((a, b) => a - b) : cells };
  });
  return {
    ...draft,
    cells: numbers.map((number) => draft.cells[number - 1]),
    symbols: mapValues(draft.symbols, (symbol) =>
      symbol.after ? { ...symbol, after: renumbered(symbol.after) } : symbol,
    ),
    fields: filterValues(fields, ({ cells }) => cells.length > 0),
  };
}

export function cellNumbers({ cells }: Draft): number[] {
  return cells.map((_, index) => index + 1);
}

/** The fields, with the one that a panel has by default spelt out. */
export function fieldsOf(draft: Draft): Readonly<Record<string, DraftField>> {
  return Object.keys(draft.fields).length > 0 ? draft.fields : { main: { cells: cellNumbers(draft) } };
}

export function fieldOfCell(draft: Draft, number: number): string {
  return Object.entries(fieldsOf(draft)).find(([, { cells }]) => cells.includes(number))?.[0] ?? '';
}

/** Moves cells to a field, which is made if it is new. With no name they are in none. */
export function withField(draft: Draft, numbers: readonly number[], name: string): Draft {
  const fields = new Map<string, DraftField>();
  for (const [other, field] of Object.entries(fieldsOf(draft)))
    fields.set(other, { ...field, cells: field.cells.filter((number) => !numbers.includes(number)) });
  const field = fields.get(name);
  if (name) fields.set(name, { ...field, cells: [...(field?.cells ?? []), ...numbers].sort((a, b) => a - b) });
  return { ...draft, fields: filterValues(Object.fromEntries(fields), ({ cells }) => cells.length > 0) };
}

/** Adds cells at the end, in the field of the cell `like`. */
export function withMoreCells(draft: Draft, cells: readonly DraftCell[], like = draft.cells.length): Draft {
  const grown = { ...draft, cells: [...draft.cells, ...cells] };
  if (Object.keys(draft.fields).length === 0) return grown;
  return withField(grown, cellNumbers(grown).slice(draft.cells.length), fieldOfCell(draft, like));
}
