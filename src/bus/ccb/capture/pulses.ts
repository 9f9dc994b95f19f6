import { countUpTo } from '../../../base/sorted.js';
import type { Activity } from '../../decoding/activity.js';
import { ADDRESS_BITS } from '../limits.js';

export const MOST_PULSES_JUDGED = 200;

/** A pulse on CE, with the clocks that it would frame. */
export interface Pulse {
  readonly rise: number;
  /** The index of its first data clock among the rises of CL. */
  readonly firstClock: number;
  readonly clocksBefore: number;
  readonly clocks: number;
}

export function pulsesOf(ce: Activity, cl: Activity, most: number): Pulse[] {
  const pulses: Pulse[] = [];
  let before = 0;
  for (let index = 0; index < Math.min(most, ce.rises.length); index++) {
    const fall = ce.endOfPulse(index);
    if (fall === undefined) break;
    const rise = ce.rises[index];
    // As in the decoder, a clock in the same sample as the rise is part of the address only if that is short.
    const early = countUpTo(cl.rises, rise - 1);
    const firstClock = early - before < ADDRESS_BITS ? countUpTo(cl.rises, rise) : early;
    const end = countUpTo(cl.rises, fall);
    pulses.push({ rise, firstClock, clocksBefore: firstClock - before, clocks: end - firstClock });
    before = end;
  }
  return pulses;
}

/** Whether an address comes before the pulse, and at least a byte within it. */
export function isFramed({ clocksBefore, clocks }: Pulse): boolean {
  return clocksBefore >= ADDRESS_BITS && clocks >= ADDRESS_BITS;
}

export function addressOf({ firstClock }: Pulse, cl: Activity, di: Activity): number {
  let address = 0;
  for (let bit = 0; bit < ADDRESS_BITS; bit++) address |= di.levelAt(cl.rises[firstClock - ADDRESS_BITS + bit]) << bit;
  return address;
}
