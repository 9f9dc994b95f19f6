import { Column } from '../base/column.js';
import { countUpTo } from '../base/sorted.js';
import { ADDRESS_BITS } from '../bus/ccb/limits.js';
import { KEY_COUNT } from '../bus/keys.js';
import { type BitField, copyBytes } from '../bus/transfer.js';
import { secondsOf } from './problems.js';
import { HIGH, LOW } from './samples.js';
import type { SeenTransfer } from './transfer-log.js';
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

  sample(timeNs: number, ...levels: [ce: number, cl: number, di: number, dout: number]): void {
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
    const { address, bitCount } = seen;
    if (!this.rises) {
      const { times, values } = this.lines[1].edges;
      this.rises = times.filter((_, edge) => values[edge] === HIGH);
    }
    const startS = secondsOf(seen.startNs);
    const first = Math.max(0, countUpTo(this.rises, startS) - 1);
    const bitTimesS = this.rises.subarray(first, first + ADDRESS_BITS + bitCount);
    const endS = secondsOf(seen.endNs);
    this.transfers.push({ address, data: copyBytes(data), bitCount, kind, startS, endS, bitTimesS, fields });
  }

  finish(endNs: number, hasDo: boolean): CaptureEdges {
    const [ce, cl, di, dout] = this.lines.map(({ edges }) => edges);
    const lines = hasDo ? { ce, cl, di, do: dout } : { ce, cl, di };
    return { lines, transfers: this.transfers, endS: secondsOf(this.fullAtNs ?? endNs) };
  }
}

/** The names of the bits on DO. */
export function keyReadFields({ clockRest, bitCount }: SeenTransfer): BitField[] {
  const offset = clockRest === 'low' ? 1 : 0;
  const fields: BitField[] = [
    { kind: 'fixed', name: 'X', offset: 0, length: offset },
    { kind: 'display', name: `KD1..KD${KEY_COUNT}`, offset, length: KEY_COUNT },
    { kind: 'control', name: 'SA', offset: offset + KEY_COUNT, length: 1 },
  ];
  return fields.filter((field) => field.length > 0 && field.offset + field.length <= bitCount);
}
