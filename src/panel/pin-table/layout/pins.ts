import type { Panel, Wire } from '../../panel.js';
import { cellError, type GridCell } from './grid.js';
import { isCommon, type PinHeading, pinNumber } from './headings.js';

/** An entry, with the heading of its pin and the number of its common, as the table writes them. */
export interface Crossing {
  readonly cell: GridCell;
  readonly pin: GridCell;
  readonly com: number;
}

export interface Crossings {
  readonly crossings: readonly Crossing[];
  /** Every common and every pin that the table names, used or not. */
  readonly commons: readonly number[];
  readonly pins: readonly GridCell[];
}

/** What the rows above a table say of its pins. */
export interface PinOptions {
  /** The table numbers the glass's own pins, whose segment pins go to S1, S2… */
  readonly wiredInOrder?: boolean;
  /** The number that the table gives the chip's first segment pin. */
  readonly firstPin?: 0 | 1;
}

export interface WiredTable {
  readonly cells: readonly { readonly cell: GridCell; readonly wire: Wire }[];
  readonly duty: number;
  readonly pinNumbers?: Panel['pinNumbers'];
  /** How the pins were counted, in a few words. */
  readonly reading: string;
}

const MOST_COMMONS = 32;

export function checkCommon(number: number, cell: GridCell, source: string): number {
  if (number > MOST_COMMONS) throw cellError(source, cell, `is past the limit of ${MOST_COMMONS} commons`);
  return number;
}

/** Turns the table's numbers into wires, which count from 1. */
export function wireTable({ crossings, commons, pins }: Crossings, options: PinOptions, source: string): WiredTable {
  const firstCommon = commons.includes(0) ? 0 : 1;
  const duty = commons.reduce((most, common) => Math.max(most, common), 0) + 1 - firstCommon;
  const wired = crossings.map((crossing) => ({ ...crossing, heading: pinOf(crossing.pin, source) }));
  const entries = wired.filter(({ cell }) => !isCommon(cell));
  const wiredBy = (segOf: (seg: number) => number): WiredTable['cells'] =>
    entries.map(({ cell, com, heading: { chip, seg } }) => ({
      cell,
      wire: { chip, seg: segOf(seg), com: com + 1 - firstCommon },
    }));

  if (options.wiredInOrder) {
    const numbers = [...new Set(entries.map(({ heading }) => heading.seg))].sort((a, b) => a - b);
    const places = new Map(numbers.map((number, index) => [number, index + 1]));
    return { cells: wiredBy((seg) => places.get(seg) as number), duty, reading: "the glass's pins wired in order" };
  }
  checkGlassPins(wired, source);
  const named = pins.flatMap(({ text }) => pinNumber(text) ?? []);
  const lowest = named.reduce((least, pin) => (pin.seg < least.seg ? pin : least), named[0]);
  if (options.firstPin === 1 && lowest?.seg === 0) {
    const zero = pins.find(({ text }) => pinNumber(text)?.seg === 0) as GridCell;
    throw cellError(source, zero, 'cannot be in a table whose pins count from 1');
  }
  if (options.firstPin === 0 || lowest?.seg === 0)
    return { cells: wiredBy((seg) => seg + 1), duty, reading: 'pins counted from 0' };
  const pinNumbers = options.firstPin === 1 || !lowest ? undefined : meaningOf(lowest, firstCommon);
  const reading = pinNumbers === 'as-the-chip' ? 'pins counted as the chip counts them' : 'pins counted from 1';
  return { cells: wiredBy((seg) => seg), duty, pinNumbers, reading };
}

/** With no pin 0 to go by, what a table means on a chip that has one is told by its lowest pin and its commons. */
function meaningOf({ seg, style }: PinHeading, firstCommon: 0 | 1): Panel['pinNumbers'] {
  if (firstCommon === 1) return style === 'S' || seg === 1 ? undefined : 'unclear';
  if (style === 'bare') return seg === 1 ? undefined : 'unclear';
  return style === 'S' && seg === 1 ? 'unclear' : 'as-the-chip';
}

function pinOf(cell: GridCell, source: string): PinHeading {
  const pin = pinNumber(cell.text);
  if (pin === undefined) throw cellError(source, cell, 'is not a pin; write S1, SEG1 or 1');
  return pin;
}

/** Bare numbers that count the commons too are the pins of the glass, and say nothing of those of the chip. */
function checkGlassPins(crossings: readonly (Crossing & { heading: PinHeading })[], source: string): void {
  const bare = crossings.filter(({ heading }) => heading.style === 'bare');
  const last = bare.reduce((most, { cell, heading }) => (isCommon(cell) ? most : Math.max(most, heading.seg)), 0);
  const common = bare.find(({ cell, heading }) => isCommon(cell) && heading.seg < last);
  if (common === undefined) return;
  const remedy =
    'put a row "wiring: in order" above the table to wire its segment pins to S1, S2…, or rename each as the pin that it is wired to';
  throw cellError(
    source,
    common.pin,
    `is a common, so these numbers are the glass's pins and not the chip's; ${remedy}`,
  );
}
