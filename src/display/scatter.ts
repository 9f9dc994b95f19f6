import { copyBits } from '../base/bits.js';
import { findRuns, RUN_WORDS } from '../core/runs.js';

/** From here up, a run that starts on a byte in both places is copied sooner by `set`. */
const LONG_RUN_BITS = 1024;

/** Copies each segment's bit to its place among the display bits. A large panel is wired in long runs, which go whole. */
export class Scatter {
  private readonly runs: Int32Array;

  constructor(places: Int32Array) {
    const oneStretch = 2 ** 30;
    this.runs = findRuns(places, oneStretch, 1).words;
  }

  copy(bySegment: Uint8Array, displayBits: Uint8Array): void {
    const { runs } = this;
    for (let at = 0; at < runs.length; at += RUN_WORDS) {
      const place = runs[at];
      const segment = runs[at + 1];
      const length = runs[at + 2];
      const bytes = length >= LONG_RUN_BITS && (segment | place) % 8 === 0 ? length >> 3 : 0;
      if (bytes > 0) displayBits.set(bySegment.subarray(segment / 8, segment / 8 + bytes), place / 8);
      copyBits(bySegment, segment + 8 * bytes, displayBits, place + 8 * bytes, length - 8 * bytes);
    }
  }
}
