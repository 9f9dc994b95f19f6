import { counted, quote } from '../../base/printable.js';
import { CELL_HEIGHT } from '../../font/font.js';
import { cellOutlines, SLANT } from '../../font/outlines.js';
import { mapPolygon, rounded } from '../../font/polygon.js';
import type { CellData, PanelData, Place, Refuse, SymbolData } from '../file/panel-data.js';
import { ICONS } from '../icons/icons.js';
import { iconSize, placeIn } from '../icons/place.js';
import type { Cell, PanelSymbol, Shape } from '../panel.js';
import { MARGIN, placedOutline, polygonShape, regionShape } from '../shapes.js';
import { signCell } from '../sign.js';
import { type Connect, MARK_ROOM, wideningOf } from './cells.js';
import { gaugeShapes, levelsOf } from './levels.js';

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

export function wordWidth(text: string, height: number): number {
  return text.normalize('NFKC').length * LETTER_WIDTH * height;
}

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
  const placeOf = (given: Partial<Place>, size: { width: number; height: number }): Place => {
    const place = given.x === undefined || given.y === undefined ? nextPlace(size.width) : next;
    return { x: given.x ?? place.x, y: given.y ?? place.y, ...size };
  };
  const ofGauges = gaugeShapes(data, levelsOf(data, refuse), placeOf);
  const shapesOf = (name: string, symbol: SymbolData, mark: PanelSymbol['mark']): Shape[] => {
    const { shapes = [], regions = [], icon } = symbol;
    if (symbol.shapes || symbol.regions) {
      const plain = shapes.map((shape): Shape => ('text' in shape ? { kind: 'text', ...shape } : polygonShape(shape)));
      return [...plain, ...regions.map(regionShape)];
    }
    if (icon !== undefined) {
      const drawing = ICONS[icon]();
      return placeIn(drawing, placeOf(symbol, iconSize(drawing, symbol)))(drawing);
    }
    if (symbol.x === undefined && symbol.text === undefined) {
      const step = ofGauges.get(name);
      if (step) return step;
      if (mark?.afterCell === -1) return signShapes(cells[0]);
      if (mark) return markShapes(mark.character, cells[mark.afterCell], data.cells?.[mark.afterCell]);
    }
    const { text = name, height = WORD_HEIGHT, width = wordWidth(text, height) } = symbol;
    return [{ kind: 'text', text, ...placeOf(symbol, { width, height }) }];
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

function markShapes(character: string, { face, x, y, scale }: Cell, given: CellData = {}): Shape[] {
  const { slant = SLANT } = given;
  const centre =
    wideningOf(given, face.kind, scale) * (cellOutlines(face.kind).advance - CELL_SPACING / 2) + MARK_ROOM / 2;
  const dot = (depth: number): number[] =>
    Array.from({ length: DOT_CORNERS }, (_, corner) => (2 * Math.PI * corner) / DOT_CORNERS).flatMap((angle) => [
      DOT_RADIUS * Math.cos(angle),
      depth + DOT_RADIUS * Math.sin(angle),
    ]);
  const dash = [-9, 46, 9, 46, 9, 54, -9, 54];
  return (Object.hasOwn(DOT_DEPTHS, character) ? DOT_DEPTHS[character].map(dot) : [dash]).map((polygon) =>
    polygonShape(
      rounded(
        mapPolygon(polygon, (px, py) => [x + scale * (centre + px + slant * (CELL_HEIGHT - py)), y + scale * py]),
      ),
    ),
  );
}
