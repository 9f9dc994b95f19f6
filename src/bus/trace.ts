import { checkNumber } from '../base/checks.js';
import { NS_PER_SECOND } from '../base/clock.js';
import { SegwaveError } from '../base/errors.js';
import { pickName } from '../base/names.js';
import { type Bus, type ClockRest, type ControllerPins, type LineRole, lineOf, neededLines } from './bus.js';
import { busOf, DEFAULT_BUS } from './list.js';
import type { Transfer } from './transfer.js';

/** Transfers for one chip. Chips share the clock and the data, and each has its own select line if the bus has any. */
export interface ChipTransfers {
  readonly chipIndex: number;
  readonly transfers: readonly Transfer[];
}

export interface BusTiming {
  /** The frequency of the clock. */
  readonly busHz: number;
  readonly clockRest: ClockRest;
}

/** Every chip takes this rate at any supply, in reading too, and so do long wires. A refresh still takes only 3 ms. */
export const USUAL_BUS_HZ = 100_000;

/** Hears a line, by its name, take a level, which may be the one it has. `chipIndex` says whose select line it is. */
export type EdgeListener = (timeNs: number, line: string, high: boolean, chipIndex: number) => void;

const IDLE_HALF_PERIODS = 4;

/** Half a clock period, in whole nanoseconds. A rate that would break the datasheets' limits is refused. */
export function halfPeriodNs(busHz = USUAL_BUS_HZ, bus = DEFAULT_BUS): number {
  return Math.ceil(NS_PER_SECOND / checkNumber('the bus rate in Hz', busHz, ...bus.rangeHz) / 2);
}

/** The one bus that all the transfers are for. */
export function commonBus(sends: readonly ChipTransfers[]): Bus {
  const buses = new Set<Bus>();
  for (const { transfers } of sends) for (const transfer of transfers) buses.add(busOf(transfer));
  const [bus = DEFAULT_BUS, other] = buses;
  if (!other) return bus;
  throw new SegwaveError(
    'invalid-argument',
    `the transfers are for both ${bus.title} and ${other.title}; give one bus's`,
  );
}

/**
 * Plays transfers out in simulated time, from power-on at 0 ns, to a chip that acknowledges everything. `onSent` hears
 * of the end of each. Returns the time at which the bus is idle again.
 */
export function traceBus(
  sends: readonly ChipTransfers[],
  timing: Partial<BusTiming>,
  listener: EdgeListener,
  onSent?: (transfer: Transfer) => void,
): number {
  const bus = commonBus(sends);
  const waitNs = halfPeriodNs(timing.busHz, bus);
  const clockRest = pickName(
    `resting level of the clock on ${bus.title}`,
    timing.clockRest ?? bus.clockRests[0],
    bus.clockRests,
  );
  for (const { name, role, idleHigh } of neededLines(bus)) {
    if (role === 'select') for (const { chipIndex } of sends) listener(0, name, idleHigh, chipIndex);
    else listener(0, name, role === 'clock' ? clockRest === 'high' : idleHigh, 0);
  }
  let timeNs = bus.wakeNs;
  for (const { chipIndex, transfers } of sends) {
    const set = (role: LineRole, high: boolean): void =>
      listener(timeNs, lineOf(bus, role)?.name ?? role, high, chipIndex);
    const pins: ControllerPins = {
      set,
      release: (role) => set(role, false),
      get: (role) => role !== 'data',
      wait: () => {
        timeNs += waitNs;
      },
    };
    for (const transfer of transfers) {
      timeNs += IDLE_HALF_PERIODS * waitNs;
      bus.clockOut(pins, transfer, clockRest);
      onSent?.(transfer);
    }
  }
  return timeNs + IDLE_HALF_PERIODS * waitNs;
}
