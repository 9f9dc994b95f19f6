import { CELL_HEIGHT } from '../../font/font.js';
import type { Box } from '../../font/polygon.js';
import { POINT } from '../../font/segments.js';
import type { Cell, CellFace, Panel, PanelSymbol } from '../../panel/panel.js';
import { boxOf } from '../../panel/shapes.js';
import { isSign, signCell } from '../../panel/sign.js';

/** A point, one dot of a colon, or a dash: something small enough to draw as one character. */
export interface Mark {
  readonly segment: number;
  /** From 0 at the top of its cell to 1 at the bottom. */
  readonly depth: number;
  readonly isDash: boolean;
}

/** A cell with what stands beside it. */
export interface Slot {
  readonly cell: Cell;
  /** Whether the glass leaves a clear space before this cell. */
  readonly standsApart: boolean;
  /** The point stands on the left where the glass is mounted upside down. */
  readonly point?: Mark & { readonly isOnLeft: boolean };
  readonly marksAfter: Mark[];
}

export interface GlassRows {
  readonly rows: readonly (readonly Slot[])[];
  /** The symbols that are not marks. */
  readonly named: readonly PanelSymbol[];
}

// In cell heights.
const LARGEST_MARK = 0.3;
const CLEAR_SPACE = 0.6;
const DASH_ASPECT = 1.3;

/** Sorts the cells of a panel into rows by where they stand, and keeps the first `mostCells` of them. */
export function glassRows(panel: Panel, mostCells: number): GlassRows {
  const rows: Slot[][] = [];
  let room = mostCells;
  const sign = panel.symbols.find(isSign);
  for (const cells of cellRows(sign ? [signCell(panel.cells[0], sign.segment), ...panel.cells] : panel.cells)) {
    if (room === 0) break;
    const kept = cells.sort((a, b) => a.x - b.x).slice(0, room);
    rows.push(kept.map((cell, index) => slotOf(cell, kept[index - 1])));
    room -= kept.length;
  }
  const gaps = rows.flatMap((row) =>
    row.slice(1).map((next, index) => ({ slot: row[index], left: bodyOf(row[index].cell), right: bodyOf(next.cell) })),
  );
  const named: PanelSymbol[] = [];
  for (const symbol of panel.symbols) {
    if (symbol === sign) continue;
    const pieces = symbol.shapes.map((shape) => boxOf([shape]));
    const isDrawing = pieces.length > 0 && symbol.shapes.every(({ kind }) => kind === 'polygon');
    const gap = isDrawing && gaps.find(({ left, right }) => pieces.every((piece) => isMark(piece, left, right)));
    if (gap) gap.slot.marksAfter.push(...pieces.map((piece) => markOf(symbol.segment, piece, gap.left)));
    else named.push(symbol);
  }
  return { rows, named };
}

function cellRows(cells: readonly Cell[]): Cell[][] {
  const rows: Cell[][] = [];
  let bottom = -Infinity;
  for (const cell of [...cells].sort((a, b) => a.y - b.y)) {
    const height = CELL_HEIGHT * cell.scale;
    if (cell.y + height / 2 > bottom) rows.push([]);
    rows[rows.length - 1].push(cell);
    bottom = Math.max(bottom, cell.y + height);
  }
  return rows;
}

function slotOf(cell: Cell, before: Cell | undefined): Slot {
  const standsApart =
    before !== undefined && bodyOf(cell).left - bodyOf(before).right > CLEAR_SPACE * CELL_HEIGHT * before.scale;
  const bar = cell.face.bars.findIndex(({ mask }) => mask & POINT);
  if (bar < 0) return { cell, standsApart, marksAfter: [] };
  const { mask, shapes } = cell.face.bars[bar];
  const isOnLeft = mask === POINT && boxOf(shapes).bottom < CELL_HEIGHT / 2;
  const point = { segment: cell.firstSegment + bar, depth: isOnLeft ? 0 : 1, isDash: false, isOnLeft };
  return { cell, standsApart, point, marksAfter: [] };
}

const faceBounds = new WeakMap<CellFace, Box>();

/** Where a cell's bars stand on the panel. */
function bodyOf({ face, x, y, scale }: Cell): Box {
  const bounds = faceBounds.get(face) ?? boxOf(face.bars.flatMap(({ mask, shapes }) => (mask === POINT ? [] : shapes)));
  faceBounds.set(face, bounds);
  return { left: x + scale * bounds.left, right: x + scale * bounds.right, top: y, bottom: y + scale * CELL_HEIGHT };
}

function isMark(piece: Box, before: Box, after: Box): boolean {
  const largest = LARGEST_MARK * (before.bottom - before.top);
  const y = (piece.top + piece.bottom) / 2;
  return (
    Math.max(piece.right - piece.left, piece.bottom - piece.top) <= largest &&
    after.left - before.right < 3 * largest &&
    piece.left > (before.left + before.right) / 2 &&
    piece.right < (after.left + after.right) / 2 &&
    y > before.top &&
    y < before.bottom
  );
}

function markOf(segment: number, { left, top, right, bottom }: Box, cell: Box): Mark {
  const depth = ((top + bottom) / 2 - cell.top) / (cell.bottom - cell.top);
  return { segment, depth, isDash: right - left > DASH_ASPECT * (bottom - top) };
}
