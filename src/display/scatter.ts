import { copyBits } from '../base/bits.js';
import { findRuns, RUN_WORDS } from '../core/runs.js';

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
      copyBits(bySegment, segment, displayBits, place, runs[at + 2]);
    }
  }
}
