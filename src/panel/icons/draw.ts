import type { Polygon } from '../../font/font.js';
import { mapPolygon, rounded } from '../../font/polygon.js';

export function box(left: number, top: number, right: number, bottom: number): number[] {
  return [left, top, right, top, right, bottom, left, bottom];
}

const DEGREES_PER_SIDE = 11.25;

/** Points along a circle. Angles are in degrees, clockwise from the right. */
export function arc(x: number, y: number, radius: number, from: number, to: number): number[] {
  const sides = Math.ceil(Math.abs(to - from) / DEGREES_PER_SIDE);
  const angles = Array.from(
    { length: sides + 1 },
    (_, side) => ((from + ((to - from) * side) / sides) * Math.PI) / 180,
  );
  return [...rounded(angles.flatMap((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]))];
}

export function dot(x: number, y: number, radius: number): number[] {
  return arc(x, y, radius, 0, 360 - DEGREES_PER_SIDE);
}

/** A stretch of a ring, between two radii. */
export function band(x: number, y: number, inner: number, outer: number, from: number, to: number): number[] {
  return [...arc(x, y, outer, from, to), ...arc(x, y, inner, to, from)];
}

export function roundBox(left: number, top: number, right: number, bottom: number, radius: number): number[] {
  return [
    ...arc(left + radius, top + radius, radius, 180, 270),
    ...arc(right - radius, top + radius, radius, 270, 360),
    ...arc(right - radius, bottom - radius, radius, 0, 90),
    ...arc(left + radius, bottom - radius, radius, 90, 180),
  ];
}

/** A polygon turned clockwise about a point. */
export function turned(polygon: Polygon, degrees: number, centreX = 50, centreY = 50): Polygon {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return mapPolygon(polygon, (x, y) => [
    centreX + (x - centreX) * cos - (y - centreY) * sin,
    centreY + (x - centreX) * sin + (y - centreY) * cos,
  ]);
}
