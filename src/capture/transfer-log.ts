import { Column } from '../base/column.js';
import type { Bus } from '../bus/bus.js';
import { NO_REPLY, type SeenTransfer } from '../bus/decoding/seen-transfer.js';
import { DEFAULT_BUS } from '../bus/list.js';
import { NO_ADDRESS } from '../bus/transfer.js';

const FLAGS = { restsHigh: 1, isRead: 2, answered: 4, hasReply: 8 };

/** Every transfer of a capture in some 70 bytes each, so that the chip can be chosen after the last. */
export class TransferLog implements Iterable<SeenTransfer> {
  count = 0;
  private readonly numbers = new Column(Float64Array);
  private readonly bytes = new Column(Uint8Array);

  constructor(private readonly bus: Bus) {}

  add(seen: SeenTransfer): void {
    const { numbers, bytes } = this;
    const { startNs, endNs, clockPeriodNs, bitCount, intervals, data, reply } = seen;
    const restsHigh = seen.clockRest === 'high' ? FLAGS.restsHigh : 0;
    for (const number of [startNs, endNs, clockPeriodNs, bitCount, data.length]) numbers.push(number);
    for (const interval of intervals) numbers.push(interval);
    bytes.push(seen.address);
    const hasReply = reply.length > 0 ? FLAGS.hasReply : 0;
    bytes.push(restsHigh | hasReply | (seen.isRead ? FLAGS.isRead : 0) | (seen.answered ? FLAGS.answered : 0));
    bytes.push(intervals.length);
    for (const byte of data) bytes.push(byte);
    for (const byte of reply) bytes.push(byte);
    this.count++;
  }

  *[Symbol.iterator](): Iterator<SeenTransfer> {
    const numbers = this.numbers.values;
    const bytes = this.bytes.values;
    const bus = this.bus === DEFAULT_BUS ? undefined : this.bus.name;
    const hasAddresses = this.bus.addressClocks > 0;
    for (let number = 0, byte = 0; number < numbers.length; ) {
      const startNs = numbers[number++];
      const endNs = numbers[number++];
      const clockPeriodNs = numbers[number++];
      const bitCount = numbers[number++];
      const length = numbers[number++];
      const address = bytes[byte++];
      const flags = bytes[byte++];
      const intervals: number[] = [];
      for (let left = bytes[byte++]; left > 0; left--) intervals.push(numbers[number++]);
      yield {
        bus,
        address: hasAddresses ? address : NO_ADDRESS,
        data: bytes.subarray(byte, byte + length),
        bitCount,
        startNs,
        endNs,
        clockPeriodNs,
        intervals,
        clockRest: flags & FLAGS.restsHigh ? 'high' : 'low',
        isRead: (flags & FLAGS.isRead) !== 0,
        answered: (flags & FLAGS.answered) !== 0,
        reply: flags & FLAGS.hasReply ? bytes.subarray(byte + length, byte + 2 * length) : NO_REPLY,
      };
      byte += flags & FLAGS.hasReply ? 2 * length : length;
    }
  }
}
