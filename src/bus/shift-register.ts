import { setBit } from '../base/bits.js';
import type { Bus } from './bus.js';
import type { Transfer } from './transfer.js';

/** Far more than any chip takes. Bits past it are counted and dropped, so a stuck select line cannot fill memory. */
const MOST_BYTES_KEPT = 512;

/** Gathers the data bits of one transfer after another. */
export class ShiftRegister {
  bitCount = 0;
  /** The last eight bits, with the first of them highest. */
  lastByte = 0;
  private readonly bytes = new Uint8Array(MOST_BYTES_KEPT);
  private readonly flip: number;

  constructor(firstBit: Bus['firstBit']) {
    this.flip = firstBit === 'highest' ? 7 : 0;
  }

  shift(bit: number): void {
    if (this.bitCount < MOST_BYTES_KEPT * 8) setBit(this.bytes, this.bitCount ^ this.flip, bit);
    this.lastByte = ((this.lastByte << 1) | bit) & 0xff;
    this.bitCount++;
  }

  /** Returns what has been gathered, and starts afresh. */
  drain(): Pick<Transfer, 'data' | 'bitCount'> {
    const { bitCount } = this;
    const data = this.bytes.slice(0, Math.ceil(bitCount / 8));
    this.bytes.fill(0, 0, data.length);
    this.bitCount = 0;
    return { data, bitCount };
  }
}
