import { packedBits, setBit } from '../base/bits.js';
import type { Change } from '../panel/compose/change.js';
import type { Panel } from '../panel/panel.js';
import { lightTies } from '../panel/ties.js';

/**
 * What a display is meant to show: the last whole content, the changes made to it since, and what is in the dark half
 * of a blink. All are packed bits, and with nothing but whole content a frame is that very buffer.
 */
export class Picture {
  /** The segments that were lit by a symbol's name, rather than by a text. */
  byName: readonly number[] = [];
  private readonly panel: Panel;
  private whole: Uint8Array | undefined;
  private changed: Pick<Change, 'mask' | 'bits'> | undefined;
  private readonly hidden = new Set<readonly number[]>();

  constructor(panel: Panel) {
    this.panel = panel;
  }

  replace(bits: Uint8Array, byName: readonly number[] = []): void {
    this.whole = bits;
    this.byName = byName;
    this.changed = undefined;
  }

  /** The next step of a scrolling text, under the changes made since it began. */
  step(bits: Uint8Array): void {
    this.whole = bits;
  }

  change({ mask, bits, byName }: Change): void {
    this.changed ??= { mask: packedBits(this.panel.segmentCount), bits: packedBits(this.panel.segmentCount) };
    overlay(this.changed.bits, bits, mask);
    overlay(this.changed.mask, mask, mask);
    this.byName = byName;
  }

  /** Hides a list of segments, or brings back that same list. */
  hide(segments: readonly number[], isHidden: boolean): void {
    if (isHidden) this.hidden.add(segments);
    else this.hidden.delete(segments);
  }

  /** The segments to light now. */
  frame(): Uint8Array {
    const { panel, changed, hidden } = this;
    this.whole ??= packedBits(panel.segmentCount);
    if (!changed && hidden.size === 0 && !panel.ties) return this.whole;
    const bits = this.whole.slice();
    if (changed) overlay(bits, changed.bits, changed.mask);
    for (const segments of hidden) for (const segment of segments) setBit(bits, segment, 0);
    return lightTies(panel, bits);
  }
}

function overlay(target: Uint8Array, bits: Uint8Array, mask: Uint8Array): void {
  for (let at = 0; at < target.length; at++) target[at] = (target[at] & ~mask[at]) | (bits[at] & mask[at]);
}
