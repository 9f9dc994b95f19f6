import { Column } from '../../base/column.js';
import type { SeenTransfer } from '../../bus/decoding/seen-transfer.js';
import { NO_ADDRESS } from '../../bus/transfer.js';
import type { Row } from './layouts.js';

const FLAGS = { begins: 1, hasAddress: 2, isRead: 4, hasData: 8, refused: 16 };
/** Far more than any display chip takes. */
const MOST_BYTES_KEPT = 512;
/** A gap of so many bytes parts two transfers. On I²C the next one's address alone doubles the gap. */
const PARTING_GAP = { i2c: 1.6, spi: 3 };

/** The rows of one analyser, kept until the whole table has shown how to read them. */
export class AnalyserRows {
  /** Whether the rows say where transfers begin. */
  framed = false;
  /** Whether some address is written as only a 7-bit one can be, or as only an 8-bit one. */
  readonly addressForms = { seven: false, eight: false };
  private readonly timesNs = new Column(Float64Array);
  private readonly flags = new Column(Uint8Array);
  private readonly addresses = new Column(Uint8Array);
  private readonly bytes = new Column(Uint8Array);
  private last: { packet?: string; address?: number; isRead?: boolean } | undefined;

  constructor(
    readonly name: string,
    readonly bus: 'i2c' | 'spi',
  ) {}

  add(timeNs: number, { begins, packet, isRead, refused }: Row, address?: number, data?: number): void {
    const { last } = this;
    const newPacket = last !== undefined && packet !== last.packet;
    const newAddress = address !== undefined && (address !== last?.address || isRead !== last.isRead);
    const isAddressAlone = address !== undefined && data === undefined;
    this.framed ||= begins === true || newPacket;
    this.last = { packet, address, isRead };
    if (address !== undefined && address > 0x7f) this.addressForms.eight = true;
    else if (address !== undefined && !isRead && address % 2 === 1) this.addressForms.seven = true;
    this.timesNs.push(timeNs);
    this.addresses.push(address ?? 0);
    this.bytes.push(data ?? 0);
    this.flags.push(
      (begins || newPacket || newAddress || isAddressAlone ? FLAGS.begins : 0) |
        (address === undefined ? 0 : FLAGS.hasAddress) |
        (isRead ? FLAGS.isRead : 0) |
        (data === undefined ? 0 : FLAGS.hasData) |
        (refused ? FLAGS.refused : 0),
    );
  }

  /** `shift` is 1 where the addresses are written with their read bit. */
  *transfers(shift: number): Generator<SeenTransfer> {
    const times = this.timesNs.values;
    const flags = this.flags.values;
    const byteNs = this.usualByteNs();
    const partingNs = this.framed ? Infinity : PARTING_GAP[this.bus] * byteNs;
    for (let first = 0, end = 1; first < times.length; first = end++) {
      while (end < times.length && !(flags[end] & FLAGS.begins) && times[end] - times[end - 1] <= partingNs) end++;
      const endNs = Math.min(times[end - 1] + byteNs, times[end] ?? Infinity);
      const transfer = this.transferOf(first, end, shift, endNs);
      if (transfer) yield transfer;
    }
  }

  private transferOf(first: number, end: number, shift: number, endNs: number): SeenTransfer | undefined {
    const { bus } = this;
    const flags = this.flags.values;
    const head = flags[first];
    const firstByte = head & FLAGS.hasData ? first : first + 1;
    const kept = Math.min(end, firstByte + MOST_BYTES_KEPT);
    // The table may begin within a transfer, and a select line may pulse with no bytes.
    if (bus === 'i2c' ? !(head & FLAGS.hasAddress) : firstByte === end) return undefined;
    return {
      bus,
      address: bus === 'i2c' ? this.addresses.values[first] >> shift : NO_ADDRESS,
      data: this.bytes.values.subarray(firstByte, kept),
      bitCount: 8 * (end - firstByte),
      startNs: this.timesNs.values[first],
      endNs,
      clockPeriodNs: Infinity,
      intervals: [],
      clockRest: 'high',
      isRead: (head & FLAGS.isRead) !== 0,
      answered: bus === 'i2c' && (firstByte === first || !(head & FLAGS.refused)),
      reply: flags.subarray(firstByte, kept).map((row) => Number(!(row & FLAGS.refused))),
    };
  }

  /** Most gaps are between the bytes of one transfer, even where transfers are short. */
  private usualByteNs(): number {
    const times = this.timesNs.values;
    const flags = this.flags.values;
    const gaps = times.map((time, row) => time - (times[row - 1] ?? Number.NaN));
    const beforeBytes = gaps.filter((gap, row) => gap > 0 && flags[row] & FLAGS.hasData).sort();
    return beforeBytes[beforeBytes.length >> 2] ?? 0;
  }
}
