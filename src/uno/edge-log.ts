import { UPDATE_GAP_NS } from '../chip/decoding/look-ahead.js';
import { VcdWriter } from '../render/formats/vcd.js';
import type { Wire } from './wires.js';

/** Viewers and sigrok expand a VCD to one sample a tick. The Uno's cycle is 62.5 ns. */
const TICK_NS = 10;
const FIRST_ROOM = 1024;
/** In changes. Half of it is about a whole refresh of a large chip. */
const LONGEST_BURST = 2000;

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

  /** A copy of the changes since the last long pause, after the levels during it. Without one, the longest lately will do. */
  latestBurst(): Pick<EdgeLog, 'timesNs' | 'levels'> {
    const { timesNs, levels, length } = this;
    const pauseAfter = (index: number): number => timesNs[index + 1] - timesNs[index];
    const earliest = Math.max(0, length - LONGEST_BURST);
    let from = earliest;
    for (let index = earliest; earliest > 0 && index < length - LONGEST_BURST / 2; index++)
      if (pauseAfter(index) > pauseAfter(from)) from = index;
    for (let index = earliest; index < length - 1; index++) if (pauseAfter(index) > UPDATE_GAP_NS) from = index;
    return { timesNs: timesNs.slice(from, length), levels: levels.slice(from, length) };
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
