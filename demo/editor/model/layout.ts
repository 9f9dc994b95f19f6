import { definePanel, type Panel } from 'segwave';
import { type Box, boxOfShapes, carriedShape } from './boxes.js';
import {
  type Draft,
  type DraftCell,
  type DraftSymbol,
  dataOf,
  isEmpty,
  type Shape,
  wiresOf,
  withWires,
} from './draft.js';

/** Every change draws everything again. */
export const MOST_SEGMENTS = 3000;
/** As in a panel file: the room that a cell takes, as a part of its height, and how far it leans. */
export const USUAL_CELL = { aspect: 0.82, slant: 0.1 };

/** What can be selected and moved: a cell, a symbol, or a gauge with its steps. */
export interface Part {
  readonly id: string;
  readonly kind: 'cell' | 'symbol' | 'gauge';
  /** A cell's is its number. */
  readonly name: string;
  readonly box: Box;
}

export interface Segment {
  /** `cell 3, segment a` or `symbol BAT`. */
  readonly name: string;
  readonly part: string;
  /** In the panel's units. */
  readonly shapes: readonly Shape[];
}

/** A draft as the library draws it. */
export interface Layout {
  readonly parts: readonly Part[];
  readonly segments: readonly Segment[];
  /** With no true wires, and absent while the draft is empty. */
  readonly panel?: Panel;
}

export function partId(kind: Part['kind'], name: string | number): string {
  return `${kind} ${name}`;
}

export function cellBox({ x, y, height, width = USUAL_CELL.aspect * height }: DraftCell): Box {
  return { x, y, width, height };
}

export function hasOwnLook({ shapes, regions, x }: Omit<DraftSymbol, 'wire'>): boolean {
  return (shapes ?? regions ?? x) !== undefined;
}

/** The level whose icon draws a symbol. */
export function gaugeOf({ levels, symbols }: Draft, symbol: string): string | undefined {
  if (hasOwnLook(symbols[symbol])) return undefined;
  return Object.keys(levels).find((name) => levels[name].icon && levels[name].symbols.includes(symbol));
}

function givenBox({ x, y, width, height }: Partial<Box>): Box | undefined {
  return x === undefined || y === undefined || !width || !height ? undefined : { x, y, width, height };
}

export function checkSize(segmentCount: number): void {
  if (segmentCount > MOST_SEGMENTS)
    throw new Error(`the editor takes up to ${MOST_SEGMENTS} segments, and this glass has ${segmentCount}`);
}

/** Throws if a panel file could not hold the draft. */
export function layOut(draft: Draft): Layout {
  if (isEmpty(draft)) return { parts: [], segments: [] };
  const numbered = wiresOf(draft).map((_, segment) => `D${segment + 1}`);
  checkSize(numbered.length);
  const panel = definePanel(dataOf(withWires(draft, numbered)));
  if (panel.segmentCount !== numbered.length) throw new Error('a panel file cannot have that name');

  const unit = { x: 0, y: 0, width: 1, height: 1 };
  const segments: Segment[] = panel.cells.flatMap(({ face, x, y, scale }, index) =>
    face.bars.map(({ name, shapes }) => ({
      name: `cell ${index + 1}, segment ${name}`,
      part: partId('cell', index + 1),
      shapes: shapes.map((shape) => carriedShape(shape, unit, { x, y, width: scale, height: scale })),
    })),
  );
  const parts = new Map<string, Part>();
  const addPart = (kind: Part['kind'], name: string, box: Box): string => {
    const id = partId(kind, name);
    parts.set(id, { id, kind, name, box });
    return id;
  };
  for (const [index, cell] of draft.cells.entries()) addPart('cell', String(index + 1), cellBox(cell));
  for (const { name, shapes } of panel.symbols) {
    const gauge = gaugeOf(draft, name);
    const box = givenBox(gauge ? draft.levels[gauge] : draft.symbols[name]) ?? boxOfShapes(shapes);
    segments.push({ name: `symbol ${name}`, part: addPart(gauge ? 'gauge' : 'symbol', gauge ?? name, box), shapes });
  }
  return { parts: [...parts.values()], segments, panel };
}
