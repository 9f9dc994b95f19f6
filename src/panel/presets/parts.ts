import type { CellData } from '../file/panel-data.js';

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
