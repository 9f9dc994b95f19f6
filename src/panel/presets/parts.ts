import { CELL_HEIGHT } from '../../font/font.js';
import { cellOutlines, SLANT } from '../../font/outlines.js';
import { mapPolygon, rounded } from '../../font/polygon.js';
import type { CellKind } from '../../font/segments.js';
import type { CellData, OutlinesData } from '../file/panel-data.js';

/** A wire by the numbers of a datasheet that counts from SEG0 and COM0. */
export function pins(seg: number, com: number): string {
  return `S${seg + 1} COM${com + 1}`;
}

/** A cell's wires, given the bars on each pin from `firstSeg` on, from COM0 up. `-` is not this cell's. */
export function barsOn(firstSeg: number, ...columns: string[]): CellData {
  const wires = columns.flatMap((column, offset) =>
    column.split(' ').map((bar, com) => [bar, pins(firstSeg + offset, com)]),
  );
  return Object.fromEntries(wires.filter(([bar]) => bar !== '-'));
}

/** Our own bars, made narrower or wider by a factor, and with another slant. */
export function reshaped(kind: CellKind, widening: number, slant: number): OutlinesData {
  const reshape = (x: number, y: number): [number, number] => {
    const rise = CELL_HEIGHT - y;
    return [widening * (x - SLANT * rise) + slant * rise, y];
  };
  const bars = Object.entries(cellOutlines(kind).segments);
  return Object.fromEntries(bars.map(([name, polygon]) => [name, rounded(mapPolygon(polygon, reshape))]));
}

export function box(left: number, top: number, right: number, bottom: number): number[] {
  return [left, top, right, top, right, bottom, left, bottom];
}

const DEGREES_PER_SIDE = 22.5;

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
