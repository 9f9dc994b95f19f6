import { sameBits } from '../../base/bits.js';
import { segName } from '../../base/pin-names.js';
import type { ChipDefinition } from '../definition.js';

/** Addresses of the RAM, from the first up to, but without, the second. */
export type Span = [from: number, to: number];

/** How a chip's display bits, which begin at `start`, fall into addresses. */
export interface Addresses {
  readonly start: number;
  readonly count: number;
  readonly bitsEach: number;
}

/** The addresses that differ. Up to `bridged` unchanged ones between two are cheaper to send again than to skip. */
export function changedSpans(
  before: Uint8Array,
  bits: Uint8Array,
  { start, count, bitsEach }: Addresses,
  bridged: number,
): Span[] {
  const spans: Span[] = [];
  for (let address = 0; address < count; address++) {
    if (sameBits(before, bits, start + address * bitsEach, bitsEach)) continue;
    const last = spans.at(-1);
    if (last && address - last[1] <= bridged) last[1] = address + 1;
    else spans.push([address, address + 1]);
  }
  return spans;
}

/** `SEG4..SEG7`, for columns counted from 0. */
export function describeColumns(chip: ChipDefinition, first: number, last: number): string {
  const [from, to] = [first, last].map((column) => segName(chip, (column % chip.segmentPins) + 1));
  if (last - first + 1 >= chip.segmentPins && from !== segName(chip, 1)) return `${from} and all the rest`;
  if (last - first + 1 >= chip.segmentPins) return `${from}..${segName(chip, chip.segmentPins)}`;
  return from === to ? from : `${from}..${to}`;
}
