import { NS_PER_SECOND } from '../../base/clock.js';
import type { ClockRest } from '../bus.js';
import { copyTransfer, type Transfer } from '../transfer.js';

/** A transfer as the analyser saw it. */
export interface SeenTransfer extends Transfer {
  readonly startNs: number;
  readonly endNs: number;
  /** The mean period of the data clocks. Infinite where it is not known. */
  readonly clockPeriodNs: number;
  /** What the bus's decoder measured, for the same bus to judge once the chip is known. */
  readonly intervals: readonly number[];
  readonly clockRest: ClockRest;
  /** Whether the transfer itself says that it is a read. On some buses only the address tells. */
  readonly isRead: boolean;
  /** Whether a chip pulled a line low before the data: to ask for a key read, or to acknowledge its address. */
  readonly answered: boolean;
  /** Empty, or as long as `data`: the bits of the reply line, or a 1 for each byte that was acknowledged. */
  readonly reply: Uint8Array;
}

/** A transfer of which a quick look may have told no more than the bits. */
export type GlimpsedTransfer = Transfer & Partial<Pick<SeenTransfer, 'isRead' | 'answered'>>;

export const NO_REPLY: Uint8Array = new Uint8Array(0);

export const BEGUN_WITHIN = { code: 'cut-off', message: 'the capture begins within a transfer, which is left out' };
export const UNKNOWN_LEVEL = {
  code: 'unknown-level',
  message: 'a line has no known level during a transfer, which is left out',
};

/** Seconds, to the picosecond: the same edge then has the same time in every format. */
export function secondsOf(timeNs: number): number {
  return Math.round(timeNs * 1000) / (1000 * NS_PER_SECOND);
}

/** A copy with nothing but the transfer itself, fit to hand to a user. */
export function plainTransfer({ bus, address, data, bitCount }: Transfer): Transfer {
  return copyTransfer(bus === undefined ? { address, data, bitCount } : { bus, address, data, bitCount });
}
