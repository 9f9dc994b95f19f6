import type { Panel, PanelData } from 'segwave';

type CellData = NonNullable<PanelData['cells']>[number];
type SymbolData = Exclude<NonNullable<PanelData['symbols']>[string], number | string>;
export type DraftLevel = Extract<NonNullable<PanelData['levels']>[string], { symbols: unknown }>;
export type Shape = Panel['symbols'][number]['shapes'][number];
export type CellKind = Panel['cells'][number]['face']['kind'];

/** `D12`, `S3 COM2` or `2:D12`. */
export type Wire = string;
export const UNWIRED: Wire = '';

export interface DraftCell extends Pick<CellData, 'width' | 'slant' | 'outlines' | 'regions'> {
  readonly kind: CellKind;
  readonly x: number;
  readonly y: number;
  readonly height: number;
  /** By bar, in the order of the panel's segments. */
  readonly wires: Readonly<Record<string, Wire>>;
}

export interface DraftSymbol extends SymbolData {
  readonly wire: Wire;
}

export interface DraftField {
  /** From 1. */
  readonly cells: readonly number[];
  readonly align?: Panel['fields'][number]['align'];
  readonly prefixes?: readonly string[];
}

/** A panel file's data in one spelling: all places are given, so that no part moves another, and wires may be missing. */
export interface Draft extends Omit<PanelData, 'cells' | 'symbols' | 'fields' | 'levels'> {
  readonly width: number;
  readonly height: number;
  readonly cells: readonly DraftCell[];
  readonly symbols: Readonly<Record<string, DraftSymbol>>;
  readonly levels: Readonly<Record<string, DraftLevel>>;
  /** With none, all the cells make one field. */
  readonly fields: Readonly<Record<string, DraftField>>;
}

export const EMPTY: Draft = {
  name: 'my-glass',
  width: 600,
  height: 180,
  cells: [],
  symbols: {},
  levels: {},
  fields: {},
};

/** Every segment's wire, in the order of the panel's segments. */
export function wiresOf({ cells, symbols }: Draft): Wire[] {
  return [...cells.flatMap(({ wires }) => Object.values(wires)), ...Object.values(symbols).map(({ wire }) => wire)];
}

export function withWires(draft: Draft, wires: readonly Wire[]): Draft {
  let segment = 0;
  const cells = draft.cells.map((cell) => ({ ...cell, wires: mapValues(cell.wires, () => wires[segment++]) }));
  return { ...draft, cells, symbols: mapValues(draft.symbols, (symbol) => ({ ...symbol, wire: wires[segment++] })) };
}

export function isEmpty(draft: Draft): boolean {
  return draft.cells.length === 0 && Object.keys(draft.symbols).length === 0;
}

export function mapValues<Old, New>(
  record: Readonly<Record<string, Old>>,
  change: (value: Old, key: string) => New,
): Record<string, New> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
}

export function filterValues<Value>(
  record: Readonly<Record<string, Value>>,
  keep: (value: Value, key: string) => boolean,
): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).filter(([key, value]) => keep(value, key)));
}

/** The look of a symbol that has these shapes. Plain polygons stay in `shapes`, which every release reads. */
export function lookOf(shapes: readonly Shape[]): Pick<DraftSymbol, 'shapes' | 'regions'> {
  const plain: NonNullable<DraftSymbol['shapes']>[number][] = [];
  const regions: NonNullable<DraftSymbol['regions']>[number][] = [];
  for (const shape of shapes) {
    if (shape.kind === 'text') {
      const { kind: _kind, ...word } = shape;
      plain.push(word);
    } else if (shape.holes?.length) regions.push([shape.points, ...shape.holes]);
    else plain.push(shape.points);
  }
  return { ...(plain.length > 0 && { shapes: plain }), ...(regions.length > 0 && { regions }) };
}

/** The draft as a panel file's data, wires and all as they stand. */
export function dataOf({ cells, symbols, levels, fields, ...rest }: Draft): PanelData {
  const inFile = (wire: Wire): number | string => (/^D\d+$/.test(wire) ? Number(wire.slice(1)) : wire);
  const ifAny = <Some extends object>(some: Some): Some | undefined =>
    Object.keys(some).length > 0 ? some : undefined;
  return {
    ...rest,
    cells: ifAny(cells.map(({ wires, ...place }) => ({ ...place, ...mapValues(wires, inFile) }))),
    symbols: ifAny(mapValues(symbols, (symbol) => ({ ...symbol, wire: inFile(symbol.wire) }))),
    levels: ifAny(levels),
    fields: ifAny(fields),
  };
}
