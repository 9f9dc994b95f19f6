import { checkNumber } from '../base/checks.js';
import { NS_PER_SECOND } from '../base/clock.js';
import type { ClockRest } from './ccb/key-data.js';
import { type BusPins, clockOut } from './ccb/sender.js';
import { SHORTEST_PULSE_NS, type Transfer } from './transfer.js';

/** Transfers for one chip. Chips share CL and DI, and each has its own CE. */
export interface ChipTransfers {
  readonly chipIndex: number;
  readonly transfers: readonly Transfer[];
}

export interface BusTiming {
  /** The frequency of CL. */
  readonly busHz: number;
  readonly clockRest: ClockRest;
}

/** Slow enough for DO, which needs up to 3 µs, and for long wires; a refresh still takes only 3 ms. */
export const DEFAULT_BUS_TIMING: BusTiming = { busHz: 100_000, clockRest: 'low' };

/** Hears a line take a level, which may be the one it has. `chipIndex` says whose CE it is. */
export type EdgeListener = (timeNs: number, line: 'CE' | 'CL' | 'DI', high: boolean, chipIndex: number) => void;

const IDLE_HALF_PERIODS = 4;
/** Any slower, and the longest refresh would take more than 30 ms. */
const SLOWEST_BUS_HZ = 15_000;

/** Half a period of CL, in whole nanoseconds. A rate that would break the datasheets' minimum is refused. */
export function halfPeriodNs(busHz: number): number {
  const fastestHz = NS_PER_SECOND / (2 * SHORTEST_PULSE_NS);
  return Math.ceil(NS_PER_SECOND / checkNumber('the bus rate in Hz', busHz, SLOWEST_BUS_HZ, fastestHz) / 2);
}

/** Plays transfers out in simulated time, from an idle bus at 0 ns. Returns the time at which it is idle again. */
export function traceBus(
  sends: readonly ChipTransfers[],
  { busHz, clockRest }: BusTiming,
  listener: EdgeListener,
): number {
  const waitNs = halfPeriodNs(busHz);
  let timeNs = 0;
  for (const { chipIndex } of sends) listener(0, 'CE', false, chipIndex);
  listener(0, 'CL', clockRest === 'high', 0);
  listener(0, 'DI', false, 0);
  for (const { chipIndex, transfers } of sends) {
    const pins: BusPins = {
      setCe: (high) => listener(timeNs, 'CE', high, chipIndex),
      setCl: (high) => listener(timeNs, 'CL', high, chipIndex),
      setDi: (high) => listener(timeNs, 'DI', high, chipIndex),
      readDo: () => true,
      wait: () => {
        timeNs += waitNs;
      },
    };
    for (const transfer of transfers) {
      timeNs += IDLE_HALF_PERIODS * waitNs;
      clockOut(pins, transfer, clockRest);
    }
  }
  return timeNs + IDLE_HALF_PERIODS * waitNs;
}
