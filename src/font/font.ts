import type { CellKind, Mask, SegmentName } from './segments.js';

/** A closed outline as x, y, x, y…, with y growing downwards. */
export type Polygon = readonly number[];

/** The height of a cell in its own units. */
export const CELL_HEIGHT = 100;

/** The most glyphs that a font file or table may hold. */
export const MAX_GLYPHS = 8000;

/** The character that lights every bar of a cell. */
export const ALL_LIT = '█';

/** The shapes of one cell, slant included. The cell spans 0 to {@link CELL_HEIGHT} down and 0 to `advance` across. */
export interface CellOutlines {
  /** From one cell to the next; it leaves room for the point. */
  readonly advance: number;
  readonly segments: Readonly<Partial<Record<SegmentName, Polygon>>>;
}

/** A glyph table for one kind of cell. */
export interface Font {
  readonly name: string;
  readonly kind: CellKind;
  /** The shapes of each character: the best first, then alternatives for cells that cannot draw it. */
  readonly glyphs: ReadonlyMap<string, readonly Mask[]>;
  /** The font's own segment shapes, if it came with any. */
  readonly outlines?: CellOutlines;
  /** The characters of an imported font that were left out, because they are not made of the cell's segments. */
  readonly unplaced?: readonly string[];
}
