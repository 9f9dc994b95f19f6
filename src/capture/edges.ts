import { Column } from '../base/column.js';
import { countUpTo } from '../base/sorted.js';
import type { Bus } from '../bus/bus.js';
import { plainTransfer, type SeenTransfer, secondsOf } from '../bus/decoding/seen-transfer.js';
import { withoutAcknowledges } from '../bus/format.js';
import type { BitField } from '../bus/transfer.js';
import { HIGH, LOW } from './samples.js';
import type { CaptureEdges, LineEdges, TimedTransfer } from './types.js';

export const MOST_EDGES = 4_000_000;

class LineRecord {
  readonly times = new Column(Float64Array);
  private readonly values = new Column(Uint8Array);
  private last = -1;

  get edges(): LineEdges {
    return { times: this.times.values, values: this.values.values };
  }

  /** An unknown level is drawn low. */
  set(timeS: number, level: number): void {
    const value = level === HIGH ? HIGH : LOW;
    if (value === this.last) return;
    this.last = value;
    this.times.push(timeS);
    this.values.push(value);
  }
}

/** Keeps the edges of the bus, up to a limit, and then gives the transfers among them their bits' times. */
export class EdgeRecorder {
  /** Set once the limit is reached. */
  fullAtNs: number | undefined;
  private readonly lines = Array.from({ length: 4 }, () => new LineRecord());
  private readonly transfers: TimedTransfer[] = [];
  private rises: Float64Array | undefined;

  constructor(private readonly bus: Bus) {}

  sample(timeNs: number, ...levels: [select: number, clock: number, data: number, reply: number]): void {
    if (this.fullAtNs !== undefined) return;
    const timeS = secondsOf(timeNs);
    let count = 0;
    for (let line = 0; line < levels.length; line++) {
      this.lines[line].set(timeS, levels[line]);
      count += this.lines[line].times.length;
    }
    if (count >= MOST_EDGES) this.fullAtNs = timeNs;
  }

  /** Call this after the last sample. */
  addTransfer(seen: SeenTransfer, kind: TimedTransfer['kind'], data: Uint8Array, fields: readonly BitField[]): void {
    if (seen.endNs > (this.fullAtNs ?? Infinity)) return;
    const times = { startS: secondsOf(seen.startNs), endS: secondsOf(seen.endNs) };
    const bitTimesS = this.bitTimes(seen, times);
    this.transfers.push({ ...plainTransfer({ ...seen, data }), kind, ...times, bitTimesS, fields });
  }

  finish(endNs: number, hasReply: boolean): CaptureEdges {
    const [ce, cl, di, reply] = this.lines.map(({ edges }) => edges);
    const lines = hasReply ? { ce, cl, di, do: reply } : { ce, cl, di };
    return { lines, transfers: this.transfers, endS: secondsOf(this.fullAtNs ?? endNs) };
  }

  /** The rises of the clock that carry a transfer's bits. An analyser's table has none, so its bits are spaced evenly. */
  private bitTimes(seen: SeenTransfer, { startS, endS }: Pick<TimedTransfer, 'startS' | 'endS'>): Float64Array {
    const clock = this.lines[1].edges;
    const count = this.bus.addressClocks + seen.bitCount;
    if (clock.times.length === 0)
      return Float64Array.from({ length: count }, (_, bit) => startS + ((bit + 0.5) / count) * (endS - startS));
    // The first entry is the level at the start, and no edge.
    this.rises ??= clock.times.filter((_, edge) => edge > 0 && clock.values[edge] === HIGH);
    const upToStart = countUpTo(this.rises, startS);
    const first = this.rises[upToStart - 1] === startS ? upToStart - 1 : upToStart;
    return withoutAcknowledges(seen, this.rises.subarray(first));
  }
}
