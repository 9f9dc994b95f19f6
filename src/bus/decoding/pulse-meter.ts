import { NS_PER_SECOND } from '../../base/clock.js';
import { formatQuantity } from '../../base/quantity.js';
import type { PulseLimits } from './reader.js';
import type { SeenTransfer } from './seen-transfer.js';

/** Measures the clock in one transfer after another. */
export class PulseMeter {
  firstRiseNs = 0;
  private riseNs = -Infinity;
  private fallNs = -Infinity;
  private rises = 0;
  private high = Infinity;
  private low = Infinity;
  private longest = 0;

  begin(): void {
    this.riseNs = this.fallNs = -Infinity;
    this.high = this.low = Infinity;
    this.rises = this.longest = 0;
  }

  clockRose(timeNs: number): void {
    if (this.rises++ === 0) this.firstRiseNs = timeNs;
    else this.longest = Math.max(this.longest, timeNs - this.fallNs);
    this.low = Math.min(this.low, timeNs - this.fallNs);
    this.riseNs = timeNs;
  }

  clockFell(timeNs: number): void {
    if (this.rises > 0) this.longest = Math.max(this.longest, timeNs - this.riseNs);
    this.high = Math.min(this.high, timeNs - this.riseNs);
    this.fallNs = timeNs;
  }

  /** For {@link pulseFault}. */
  get measures(): Pick<SeenTransfer, 'clockPeriodNs' | 'intervals'> {
    const { rises, high, low, longest } = this;
    const clockPeriodNs = rises > 1 ? (this.riseNs - this.firstRiseNs) / (rises - 1) : Infinity;
    return { clockPeriodNs, intervals: [high, low, longest] };
  }
}

function duration(ns: number): string {
  return formatQuantity(ns / NS_PER_SECOND, 's');
}

/** The first of a transfer's measures that breaks a limit, even allowing one sample of doubt. */
export function pulseFault(
  clock: string,
  { intervals, clockPeriodNs, bitCount }: SeenTransfer,
  fileSampleNs: number,
  limits: PulseLimits | undefined,
): string | undefined {
  if (!limits || intervals.length === 0 || bitCount === 0) return undefined;
  const { fastestHz, shortestPulseNs, longestPulseNs = Infinity } = limits;
  const [high, low, longest] = intervals;
  const shortest = Math.min(high, low);
  // Edges at one moment come from times that were rounded too far to judge.
  if (shortest === 0) return undefined;
  // A sample is no longer than a pulse that was seen.
  const sampleNs = Math.min(fileSampleNs, shortest);
  if (shortest + sampleNs <= shortestPulseNs) {
    const level = high < low ? 'high' : 'low';
    return `${clock} is ${level} for only ${duration(shortest)}; the minimum is ${duration(shortestPulseNs)}`;
  }
  // Over many clocks, even a slow sample rate can tell.
  const doubtNs = sampleNs / (bitCount - 1);
  if (bitCount > 1 && clockPeriodNs + doubtNs < Math.floor(NS_PER_SECOND / fastestHz)) {
    const rate = formatQuantity(NS_PER_SECOND / clockPeriodNs, 'Hz');
    return `${clock} runs at ${rate}; the maximum is ${formatQuantity(fastestHz, 'Hz')}`;
  }
  const isSlowThroughout = bitCount > 1 && clockPeriodNs - doubtNs > 2 * longestPulseNs;
  if (!isSlowThroughout && longest - sampleNs < longestPulseNs) return undefined;
  return `a pulse of ${clock} lasts ${duration(longest)}; the maximum is ${duration(longestPulseNs)}`;
}
