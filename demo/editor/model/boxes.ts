import type { Shape } from './draft.js';

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}
export type Point = readonly [x: number, y: number];

/** Which sides of a box a handle moves: -1 for the left or top one, 1 for the right or bottom one. */
export type Grip = readonly [across: number, down: number];

/** Where a drag has come to, and the lines that it snapped to. */
export interface Snapped {
  readonly box: Box;
  readonly guideX?: number;
  readonly guideY?: number;
}

/** What a drag may snap to, from as far as `reach`. With a reach of 0 it is free of whole units too. */
export interface Magnets {
  readonly boxes: readonly Box[];
  readonly reach: number;
}

const SMALLEST_SIDE = 1;

export function tidy(value: number): number {
  return Math.round(value * 100) / 100;
}

export function boxAround(boxes: readonly Box[]): Box {
  const x = boxes.reduce((least, box) => Math.min(least, box.x), Infinity);
  const y = boxes.reduce((least, box) => Math.min(least, box.y), Infinity);
  const right = boxes.reduce((most, box) => Math.max(most, box.x + box.width), -Infinity);
  const bottom = boxes.reduce((most, box) => Math.max(most, box.y + box.height), -Infinity);
  return { x, y, width: right - x, height: bottom - y };
}

export function boxOfPoints(points: readonly Point[]): Box {
  return boxAround(points.map(([x, y]) => ({ x, y, width: 0, height: 0 })));
}

export function pointsOf(polygon: readonly number[]): Point[] {
  return Array.from({ length: polygon.length / 2 }, (_, index) => [polygon[2 * index], polygon[2 * index + 1]]);
}

export function boxOfShapes(shapes: readonly Shape[]): Box {
  return boxAround(shapes.map((shape) => (shape.kind === 'text' ? shape : boxOfPoints(pointsOf(shape.points)))));
}

export function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** Where `box` lands when `from` is stretched onto `to`. */
export function carried(box: Box, from: Box, to: Box): Box {
  const across = from.width > 0 ? to.width / from.width : 1;
  const down = from.height > 0 ? to.height / from.height : 1;
  return {
    x: tidy(to.x + across * (box.x - from.x)),
    y: tidy(to.y + down * (box.y - from.y)),
    width: tidy(across * box.width),
    height: tidy(down * box.height),
  };
}

export function carriedShape(shape: Shape, from: Box, to: Box): Shape {
  if (shape.kind === 'text') return { ...shape, ...carried(shape, from, to) };
  const carry = (polygon: readonly number[]): number[] =>
    pointsOf(polygon).flatMap(([x, y]) => {
      const landed = carried({ x, y, width: 0, height: 0 }, from, to);
      return [landed.x, landed.y];
    });
  return { kind: 'polygon', points: carry(shape.points), holes: shape.holes?.map(carry) };
}

/** A panel file has no place left of the glass or above it. */
export function shifted(box: Box, across: number, down: number): Box {
  return { ...box, x: Math.max(0, box.x + across), y: Math.max(0, box.y + down) };
}

const linesAcross = ({ x, width }: Box): number[] => [x, x + width / 2, x + width];
const linesDown = ({ y, height }: Box): number[] => [y, y + height / 2, y + height];

/** The least shift that puts one of `lines` on a target, or else the first of them on a whole unit. */
function pull(lines: readonly number[], targets: readonly number[], reach: number): { by: number; guide?: number } {
  if (reach === 0) return { by: 0 };
  let best: { by: number; guide: number } | undefined;
  for (const guide of targets) {
    for (const line of lines)
      if (Math.abs(guide - line) < Math.abs(best?.by ?? reach)) best = { by: guide - line, guide };
  }
  return best ?? { by: Math.round(lines[0]) - lines[0] };
}

export function dragged(box: Box, [across, down]: Point, { boxes, reach }: Magnets): Snapped {
  const free = shifted(box, across, down);
  const x = pull(linesAcross(free), boxes.flatMap(linesAcross), reach);
  const y = pull(linesDown(free), boxes.flatMap(linesDown), reach);
  return { box: shifted(free, x.by, y.by), guideX: x.guide, guideY: y.guide };
}

export function stretched(box: Box, grip: Grip, [across, down]: Point, { boxes, reach }: Magnets): Snapped {
  const stretch = (start: number, length: number, side: number, by: number, targets: number[]) => {
    if (side === 0) return { start, length, guide: undefined };
    const free = (side < 0 ? start : start + length) + by;
    const { by: snap, guide } = pull([free], targets, reach);
    if (side > 0) return { start, length: Math.max(SMALLEST_SIDE, free + snap - start), guide };
    const moved = Math.max(0, Math.min(free + snap, start + length - SMALLEST_SIDE));
    return { start: moved, length: start + length - moved, guide };
  };
  const x = stretch(box.x, box.width, grip[0], across, boxes.flatMap(linesAcross));
  const y = stretch(box.y, box.height, grip[1], down, boxes.flatMap(linesDown));
  return { box: { x: x.start, y: y.start, width: x.length, height: y.length }, guideX: x.guide, guideY: y.guide };
}
