import type { Transfer } from '../../../bus/transfer.js';
import { describeWrongFixedBits } from './codec.js';
import type { FrameLayout, TransferLayout } from './layout.js';

/** The bits of a transfer that are not display bits, by the bytes that have any. */
interface Pattern {
  readonly part: TransferLayout;
  /** For each such byte, its index, its mask and its value. The last byte comes first, since DD tells places apart. */
  readonly checks: readonly number[];
}

const emptyFrames = new WeakMap<FrameLayout, SteadyFrame>();
/** Enough for a refresh and a change of set-up. Past this, nothing links a frame to those that follow it. */
const MOST_STEPS_SHARED = 64;

/**
 * The last faultless transfer in each place of a refresh. Nearly every transfer that a chip gets repeats one of them
 * but for its display bits, and then there is nothing to check, and nothing else to decode. It never changes, so that a
 * wall of chips that have been sent the same can share one.
 */
export class SteadyFrame {
  private next: { readonly code: string; readonly frame: SteadyFrame } | undefined;

  private constructor(
    private readonly patterns: readonly Pattern[],
    private readonly steps: number,
  ) {}

  static empty(layout: FrameLayout): SteadyFrame {
    const frame = emptyFrames.get(layout) ?? new SteadyFrame([], 0);
    emptyFrames.set(layout, frame);
    return frame;
  }

  knows(part: TransferLayout): boolean {
    return this.patterns.some((pattern) => pattern.part === part);
  }

  /** This frame, after a transfer has been latched at `part`. */
  with(part: TransferLayout, transfer: Transfer): SteadyFrame {
    if (this.placeOf(transfer) === part) return this;
    const checks: number[] = [];
    for (const [index, displayBits] of part.displayMask.entries())
      if (displayBits !== 0xff) checks.unshift(index, ~displayBits, transfer.data[index] & ~displayBits);
    const code = `${part.dd} ${checks}`;
    if (this.next?.code === code) return this.next.frame;
    const others = this.patterns.filter((pattern) => pattern.part !== part);
    const isFaulty = describeWrongFixedBits(part, transfer) !== undefined;
    const frame = new SteadyFrame(isFaulty ? others : [...others, { part, checks }], this.steps + 1);
    if (this.steps < MOST_STEPS_SHARED) this.next = { code, frame };
    return frame;
  }

  /** The place whose last transfer this one repeats, if there is one. */
  placeOf({ data, bitCount }: Transfer): TransferLayout | undefined {
    const { patterns } = this;
    for (let index = 0; index < patterns.length; index++) {
      const { part, checks } = patterns[index];
      if (part.bitCount !== bitCount) continue;
      let at = 0;
      while (at < checks.length && (data[checks[at]] & checks[at + 1]) === checks[at + 2]) at += 3;
      if (at === checks.length) return part;
    }
    return undefined;
  }
}
