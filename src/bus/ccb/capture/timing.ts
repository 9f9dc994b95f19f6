import { NS_PER_SECOND } from '../../../base/clock.js';
import { numbersOf } from '../../../base/number-list.js';
import type { CaptureHeader } from '../../../capture/samples.js';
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

/** Gaps over this say nothing about whether a sample is shorter than the minimum pulse. */
const LONGEST_GAP_KEPT_NS = 20_000;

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
export function tooShort(
  shortest: number,
  clockPeriodNs: number,
  clocks: number,
  sampleNs: number,
): string | undefined {
  const ns = Math.floor(shortest / INTERVALS.length);
  const minimum = `the minimum is ${SHORTEST_PULSE_NS} ns`;
  if (ns + sampleNs <= SHORTEST_PULSE_NS)
    return `${INTERVALS[shortest % INTERVALS.length]} for only ${ns} ns; ${minimum}`;
  // Over many clocks, even a slow sample rate can tell.
  if (clocks < 2 || clockPeriodNs + sampleNs / (clocks - 1) >= 2 * SHORTEST_PULSE_NS) return undefined;
  return `CL has a period of only ${Math.round(clockPeriodNs)} ns; ${minimum} high and as long low`;
}

/** Works out the sample period. A file's times are often far finer than its analyser's samples. */
export class SamplePeriod {
  /** A 1 for each gap that has occurred, by its length in nanoseconds. */
  private readonly gaps = new Uint8Array(LONGEST_GAP_KEPT_NS);

  constructor(private readonly header: CaptureHeader) {}

  /** Takes the time between two edges. */
  add(gapNs: number): void {
    if (gapNs < LONGEST_GAP_KEPT_NS - 1) this.gaps[Math.round(gapNs)] = 1;
  }

  /** The longest period of which every gap is a multiple, give or take the rounding of the times. */
  get ns(): number {
    const { sampleHz, tickNs } = this.header;
    if (sampleHz) return NS_PER_SECOND / sampleHz;
    const stepNs = Math.max(1, tickNs);
    const gaps = numbersOf(this.gaps.subarray(1));
    const [least = Infinity] = gaps;
    for (let parts = 1; ; parts++) {
      const period = least / parts;
      const fits = (gap: number): boolean =>
        Math.abs(gap - Math.round(gap / period) * period) <= stepNs * (1 + gap / least);
      if (gaps.every(fits)) return period;
    }
  }
}
