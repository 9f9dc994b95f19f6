import { counted, quote } from '../../base/printable.js';
import { CELL_HEIGHT } from '../../font/font.js';
import { cellOutlines, SLANT } from '../../font/outlines.js';
import { mapPolygon, rounded } from '../../font/polygon.js';
import type { PanelData, Refuse, SymbolData } from '../file/panel-data.js';
import type { Cell, PanelSymbol, Shape } from '../panel.js';
import { MARGIN, placedOutline, polygonShape } from '../shapes.js';
import { signCell } from '../sign.js';
import { type Connect, MARK_ROOM } from './cells.js';

const WORD_HEIGHT = 16;
/** In word heights. */
const LETTER_WIDTH = 0.9;
const WORD_SPACING = 1.1;
const ROW_PITCH = 1.75;
const NARROWEST_ROW = 320;

/** The clear part of a cell's advance. */
const CELL_SPACING = 18;
const DOT_RADIUS = 5;
const DOT_CORNERS = 12;
/** How far down a cell the dots of each mark stand. */
const DOT_DEPTHS: Readonly<Record<string, readonly number[]>> = { ':': [30, 70], '.': [94], ',': [94], "'": [6] };

/** Makes the symbols of a panel. Those that do not say where they stand go in rows under the cells. */
export function buildSymbols(
  data: PanelData,
  cells: readonly Cell[],
  extent: { right: number; bottom: number },
  { connect, refuse }: { connect: Connect; refuse: Refuse },
): PanelSymbol[] {
  const next = { x: MARGIN, y: extent.bottom + MARGIN };
  const nextPlace = (width: number): { x: number; y: number } => {
    if (next.x > MARGIN && next.x + width > Math.max(extent.right, NARROWEST_ROW)) {
      next.x = MARGIN;
      next.y += ROW_PITCH * WORD_HEIGHT;
    }
    const place = { ...next };
    next.x += width + WORD_SPACING * WORD_HEIGHT;
    return place;
  };
  const shapesOf = (name: string, symbol: SymbolData, mark: PanelSymbol['mark']): Shape[] => {
    if (symbol.shapes)
      return symbol.shapes.map((shape) => ('text' in shape ? { kind: 'text', ...shape } : polygonShape(shape)));
    if (mark && symbol.x === undefined && symbol.text === undefined)
      return mark.afterCell < 0 ? signShapes(cells[0]) : markShapes(mark.character, cells[mark.afterCell]);
    const { text = name, height = WORD_HEIGHT, width = text.normalize('NFKC').length * LETTER_WIDTH * height } = symbol;
    const place = symbol.x === undefined || symbol.y === undefined ? nextPlace(width) : next;
    return [{ kind: 'text', text, x: symbol.x ?? place.x, y: symbol.y ?? place.y, width, height }];
  };

  const marks = new Set<string>();
  return Object.entries(data.symbols ?? {}).map(([name, given]) => {
    const path = ['symbols', name];
    const symbol = typeof given === 'object' ? given : { wire: given };
    const { after, mark: character = after === 0 ? '-' : ':' } = symbol;
    if (after === undefined && symbol.mark !== undefined)
      refuse(path, 'a mark needs "after", the number of the cell that it follows');
    const mark = after === undefined ? undefined : { character, afterCell: after - 1 };
    if (mark) {
      if (after === 0 && character !== '-') refuse(path, 'only a minus sign can stand before the first cell');
      const cell =
        cells[Math.max(mark.afterCell, 0)] ??
        refuse([...path, 'after'], `there is no cell ${after}; the panel has ${counted(cells.length, 'cell')}`);
      const hasOwnPoint = character === '.' && cell.face.bars.some((bar) => bar.name === 'dp');
      if (hasOwnPoint || marks.has(`${after} ${character}`))
        refuse(path, `cell ${after} already has a ${quote(character)} after it`);
      marks.add(`${after} ${character}`);
    }
    return { name, segment: connect(symbol.wire, path), shapes: shapesOf(name, symbol, mark), ...(mark && { mark }) };
  });
}

function signShapes(first: Cell): Shape[] {
  const sign = signCell(first, 0);
  return sign.face.bars[0].shapes.map((shape) => polygonShape(rounded(placedOutline(shape, sign))));
}

function markShapes(character: string, { face, x, y, scale }: Cell): Shape[] {
  const centre = cellOutlines(face.kind).advance + MARK_ROOM / 2 - CELL_SPACING / 2;
  const dot = (depth: number): number[] =>
    Array.from({ length: DOT_CORNERS }, (_, corner) => (2 * Math.PI * corner) / DOT_CORNERS).flatMap((angle) => [
      DOT_RADIUS * Math.cos(angle),
      depth + DOT_RADIUS * Math.sin(angle),
    ]);
  const dash = [-9, 46, 9, 46, 9, 54, -9, 54];
  return (Object.hasOwn(DOT_DEPTHS, character) ? DOT_DEPTHS[character].map(dot) : [dash]).map((polygon) =>
    polygonShape(
      rounded(
        mapPolygon(polygon, (px, py) => [x + scale * (centre + px + SLANT * (CELL_HEIGHT - py)), y + scale * py]),
      ),
    ),
  );
}
