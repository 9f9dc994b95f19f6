import { Column } from '../base/column.js';
import type { ClockRest } from '../bus/bus.js';
import type { Transfer } from '../bus/transfer.js';

/** A transfer as the analyser saw it. */
export interface SeenTransfer extends Transfer {
  /** The first address clock. */
  readonly startNs: number;
  /** The fall of CE. */
  readonly endNs: number;
  /** The mean period of the data clocks. */
  readonly clockPeriodNs: number;
  /** From the timing meter. */
  readonly shortest: number;
  readonly clockRest: ClockRest;
  /** Whether DO was low before CE rose. */
  readonly requested: boolean;
  /** What DO showed at each data clock, as long as `data`. */
  readonly reply: Uint8Array;
}

const NUMBERS = 6;

/** Every transfer of a capture in some 65 bytes each, so that the chip can be chosen after the last. */
export class TransferLog implements Iterable<SeenTransfer> {
  private readonly numbers = new Column(Float64Array);
  private readonly bytes = new Column(Uint8Array);

  get count(): number {
    return this.numbers.length / NUMBERS;
  }

  add(seen: SeenTransfer): void {
    const { startNs, endNs, clockPeriodNs, shortest, bitCount, data } = seen;
    for (const number of [startNs, endNs, clockPeriodNs, shortest, bitCount, data.length]) this.numbers.push(number);
    for (const byte of [seen.address, Number(seen.clockRest === 'high'), Number(seen.requested)]) this.bytes.push(byte);
    for (const byte of data) this.bytes.push(byte);
    for (const byte of seen.reply) this.bytes.push(byte);
  }

  *[Symbol.iterator](): Iterator<SeenTransfer> {
    const numbers = this.numbers.values;
    const bytes = this.bytes.values;
    for (let at = 0, byte = 0; at < numbers.length; at += NUMBERS) {
      const length = numbers[at + 5];
      const first = byte + 3;
      yield {
        startNs: numbers[at],
        endNs: numbers[at + 1],
        clockPeriodNs: numbers[at + 2],
        shortest: numbers[at + 3],
        bitCount: numbers[at + 4],
        address: bytes[byte],
        clockRest: bytes[byte + 1] ? 'high' : 'low',
        requested: bytes[byte + 2] === 1,
        data: bytes.subarray(first, first + length),
        reply: bytes.subarray(first + length, first + 2 * length),
      };
      byte = first + 2 * length;
    }
  }
}
