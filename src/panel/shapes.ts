import { CELL_HEIGHT, type CellOutlines, type Polygon } from '../font/font.js';
import { cellOutlines, SLANT } from '../font/outlines.js';
import { type Box, boundsOf, contains, mapPolygon, type Point, rounded } from '../font/polygon.js';
import { type CellKind, maskOf, namesOf, SEGMENT_MASKS, type SegmentName } from '../font/segments.js';
import type { RegionData } from './file/panel-data.js';
import type { Cell, CellFace, Shape } from './panel.js';

/** The clear glass round the segments, in the panel's units. */
export const MARGIN = 12;

export function polygonShape(points: Polygon): Shape {
  return { kind: 'polygon', points };
}

export function regionShape([points, ...holes]: RegionData): Shape {
  return holes.length > 0 ? { kind: 'polygon', points, holes } : polygonShape(points);
}

/** A shape's outline, and after it its holes. */
export function ringsOf(shape: Shape): Polygon[] {
  return [outlineOf(shape), ...((shape.kind === 'polygon' && shape.holes) || [])];
}

/** Whether a shape has ink at a point. */
export function covers(shape: Shape, point: Point): boolean {
  const [outline, ...holes] = ringsOf(shape);
  return contains(outline, point) && !holes.some((hole) => contains(hole, point));
}

/** A shape's polygon, or the box of its word. */
export function outlineOf(shape: Shape): Polygon {
  if (shape.kind === 'polygon') return shape.points;
  const { x, y, width, height } = shape;
  return [x, y, x + width, y, x + width, y + height, x, y + height];
}

export function boxOf(shapes: readonly Shape[]): Box {
  return boundsOf(shapes.map(outlineOf));
}

const faceBoxes = new WeakMap<CellFace, Box>();

/** The box round all of a face's bars. It is worked out once, as thousands of cells may share a face. */
export function faceBox(face: CellFace): Box {
  let box = faceBoxes.get(face);
  if (!box) {
    box = boxOf(face.bars.flatMap(({ shapes }) => shapes));
    faceBoxes.set(face, box);
  }
  return box;
}

/** How far the cells reach. */
export function extentOf(cells: readonly Cell[]): { right: number; bottom: number } {
  const extent = { right: 0, bottom: 0 };
  for (const { face, x, y, scale } of cells) {
    extent.right = Math.max(extent.right, x + scale * faceBox(face).right);
    extent.bottom = Math.max(extent.bottom, y + scale * CELL_HEIGHT);
  }
  return extent;
}

/** The outline of one of a cell's shapes, in the panel's units. */
export function placedOutline(shape: Shape, { x, y, scale }: Cell): Polygon {
  return mapPolygon(outlineOf(shape), (across, down) => [x + scale * across, y + scale * down]);
}

/** Our own bars, made narrower or wider by a factor, and with another slant. */
export function reshaped(kind: CellKind, widening: number, slant: number): CellOutlines['segments'] {
  const reshape = (x: number, y: number): Point => {
    const rise = CELL_HEIGHT - y;
    return [widening * (x - SLANT * rise) + slant * rise, y];
  };
  const bars = Object.entries(cellOutlines(kind).segments);
  return Object.fromEntries(bars.map(([name, polygon]) => [name, rounded(mapPolygon(polygon, reshape))]));
}

/** A face whose electrodes each hold the bars of one list. What `outlines` lacks is drawn with our own. */
export function makeFace(
  kind: CellKind,
  electrodes: readonly (readonly SegmentName[])[],
  outlines: CellOutlines['segments'] = {},
): CellFace {
  const polygonsOf = (name: SegmentName): Polygon[] => {
    const whole = outlines[name];
    if (whole) return [whole];
    // A 14-segment cell draws its `g` as two halves, and a 7-segment cell borrows its extra bars.
    const halves = namesOf(SEGMENT_MASKS[name], kind);
    const parts = halves.length > 1 ? halves : [name];
    return parts.map(
      (part) => outlines[part] ?? cellOutlines(kind).segments[part] ?? (cellOutlines(16).segments[part] as Polygon),
    );
  };
  const bars = electrodes.map((names) => ({
    name: names.join('+'),
    mask: maskOf(names),
    shapes: names.flatMap(polygonsOf).map(polygonShape),
  }));
  return { kind, bars };
}
