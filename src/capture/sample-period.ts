import { NS_PER_SECOND } from '../base/clock.js';
import { numbersOf } from '../base/number-list.js';
import type { CaptureHeader } from './samples.js';

/** Gaps over this say nothing about whether a sample is shorter than the minimum pulse. */
const LONGEST_GAP_KEPT_NS = 20_000;

/** Works out the sample period. A file's times are often far finer than its analyser's samples. */
export class SamplePeriod {
  /** A 1 for each gap that has occurred, by its length in nanoseconds. */
  private readonly gaps = new Uint8Array(LONGEST_GAP_KEPT_NS);

  constructor(private readonly header: Pick<CaptureHeader, 'sampleHz' | 'tickNs'>) {}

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
