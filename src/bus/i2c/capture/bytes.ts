import type { SeenTransfer } from '../../decoding/seen-transfer.js';

/** Far more than any display chip takes. Bytes past it are counted and dropped, as when an EEPROM is read. */
const MOST_BYTES_KEPT = 512;

/** Gathers one transfer's bytes, of which the first is the address with its read bit. */
export class I2cBytes {
  private head: { byte: number; acknowledged: boolean } | undefined;
  private readonly bytes: number[] = [];
  private readonly acknowledges: number[] = [];
  private count = 0;

  constructor(private readonly startNs: number) {}

  get isEmpty(): boolean {
    return this.head === undefined;
  }

  add(byte: number, acknowledged: boolean): void {
    if (!this.head) this.head = { byte, acknowledged };
    else if (this.count++ < MOST_BYTES_KEPT) {
      this.bytes.push(byte);
      this.acknowledges.push(Number(acknowledged));
    }
  }

  /** The transfer, with nothing measured. */
  finish(endNs: number): SeenTransfer {
    const { byte = 0, acknowledged = false } = this.head ?? {};
    return {
      bus: 'i2c',
      address: byte >> 1,
      data: Uint8Array.from(this.bytes),
      bitCount: 8 * this.count,
      startNs: this.startNs,
      endNs,
      clockPeriodNs: Infinity,
      intervals: [],
      clockRest: 'high',
      isRead: (byte & 1) === 1,
      answered: acknowledged,
      reply: Uint8Array.from(this.acknowledges),
    };
  }
}
