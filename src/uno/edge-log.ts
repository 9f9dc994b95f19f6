import { VcdWriter } from '../render/formats/vcd.js';
import type { Wire } from './wires.js';

/** Viewers and sigrok expand a VCD to one sample a tick. The Uno's cycle is 62.5 ns. */
const TICK_NS = 10;
const FIRST_ROOM = 1024;

/** The levels of the wires at each change. Once it is full, the older half goes. */
export class EdgeLog {
  length = 0;
  timesNs: Float64Array = new Float64Array(FIRST_ROOM);
  /** Masks of the pins that are high. */
  levels: Uint32Array = new Uint32Array(FIRST_ROOM);

  constructor(private readonly most: number) {}

  add(timeNs: number, levels: number): void {
    if (this.length === this.levels.length) this.makeRoom();
    this.timesNs[this.length] = timeNs;
    this.levels[this.length++] = levels;
  }

  /** Where to begin for at least the last `count` changes: before the longest pause that is near, and so between transfers. */
  startOfLast(count: number): number {
    const { timesNs, length } = this;
    if (length <= 2 * count) return 0;
    const pauseAfter = (index: number): number => timesNs[index + 1] - timesNs[index];
    let best = length - count;
    for (let index = best; index >= length - 2 * count; index--) if (pauseAfter(index) > pauseAfter(best)) best = index;
    return best;
  }

  writeVcd(wires: readonly Wire[], endNs: number, remarks: readonly string[], write: (piece: string) => void): void {
    const signals = wires.map(({ name }) => ({ name, kind: 'wire' as const }));
    const vcd = new VcdWriter(signals, `${TICK_NS} ns`, remarks, write);
    for (let index = 0; index < this.length; index++)
      for (const [signal, { pin }] of wires.entries())
        vcd.set(this.timesNs[index] / TICK_NS, signal, (this.levels[index] >> pin) & 1);
    write(vcd.finish(endNs / TICK_NS));
  }

  private makeRoom(): void {
    const { timesNs, levels, length } = this;
    const isFull = length >= this.most;
    const from = isFull ? length / 2 : 0;
    this.timesNs = new Float64Array(isFull ? length : 2 * length);
    this.levels = new Uint32Array(this.timesNs.length);
    this.timesNs.set(timesNs.subarray(from));
    this.levels.set(levels.subarray(from));
    this.length = length - from;
  }
}
