import type { SeenTransfer } from '../../decoding/seen-transfer.js';
import { ADDRESS_BITS, SHORTEST_PULSE_NS } from '../limits.js';

/** The intervals that the datasheets give a minimum. */
const INTERVALS = [
  'CL is high',
  'CL is low',
  'DI is set up',
  'DI is held',
  'CE waits after the address',
  'CE is set up',
  'CE is held',
] as const;
const [CL_HIGH, CL_LOW, DI_SETUP, DI_HOLD, CE_WAIT, CE_SETUP, CE_HOLD] = INTERVALS.keys();

/** An interval's length and kind in one number, so that the least such number is the shortest interval. */
function measure(ns: number, kind: number): number {
  return Math.round(ns) * INTERVALS.length + kind;
}

/** Finds each transfer's shortest interval, if it is under the minimum. Clocks for other chips, before its own address, do not count. */
export class TimingMeter {
  private riseNs = -Infinity;
  private fallNs = -Infinity;
  private diNs = -Infinity;
  private ceRiseNs = -Infinity;
  /** The shortest interval about each of the last eight clocks while CE was low, then that while it is high. */
  private readonly shortest = new Float64Array(ADDRESS_BITS + 1).fill(Infinity);
  private slot = 0;

  clockRose(timeNs: number): void {
    if (this.slot < ADDRESS_BITS) {
      this.slot = (this.slot + 1) % ADDRESS_BITS;
      this.shortest[this.slot] = Infinity;
    } else this.note(timeNs - this.ceRiseNs, CE_SETUP);
    this.note(timeNs - this.fallNs, CL_LOW);
    this.note(timeNs - this.diNs, DI_SETUP);
    this.riseNs = timeNs;
  }

  clockFell(timeNs: number): void {
    this.note(timeNs - this.riseNs, CL_HIGH);
    this.fallNs = timeNs;
  }

  dataChanged(timeNs: number): void {
    this.note(timeNs - this.riseNs, DI_HOLD);
    this.diNs = timeNs;
  }

  enableRose(timeNs: number): void {
    this.slot = ADDRESS_BITS;
    this.shortest[this.slot] = Infinity;
    this.note(timeNs - this.riseNs, CE_WAIT);
    this.ceRiseNs = timeNs;
  }

  /** Returns the transfer's shortest interval, for {@link tooShort}. */
  enableFell(timeNs: number): number {
    this.note(timeNs - this.riseNs, CE_HOLD);
    this.slot = 0;
    return Math.min(...this.shortest);
  }

  private note(ns: number, kind: number): void {
    if (ns < SHORTEST_PULSE_NS) this.shortest[this.slot] = Math.min(this.shortest[this.slot], measure(ns, kind));
  }
}

/** Says what is too short, if it must be so wherever between two samples the edges lay. */
export function tooShort(seen: SeenTransfer, sampleNs: number): string | undefined {
  const { clockPeriodNs, bitCount: clocks } = seen;
  const [shortest] = seen.intervals;
  const ns = Math.floor(shortest / INTERVALS.length);
  const minimum = `the minimum is ${SHORTEST_PULSE_NS} ns`;
  if (ns + sampleNs <= SHORTEST_PULSE_NS)
    return `${INTERVALS[shortest % INTERVALS.length]} for only ${ns} ns; ${minimum}`;
  // Over many clocks, even a slow sample rate can tell.
  if (clocks < 2 || clockPeriodNs + sampleNs / (clocks - 1) >= 2 * SHORTEST_PULSE_NS) return undefined;
  return `CL has a period of only ${Math.round(clockPeriodNs)} ns; ${minimum} high and as long low`;
}
