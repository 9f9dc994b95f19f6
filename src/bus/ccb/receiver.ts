import { ADDRESS_BITS, setBit, type Transfer } from '../transfer.js';

/** Far more than any chip takes. Bits past it are counted and dropped, so a stuck CE cannot fill memory. */
const MOST_BYTES_KEPT = 512;

/** The shift registers at the chip's end of the bus, which turn edges into transfers. */
export class Receiver {
  /** The last eight bits clocked in while CE was low. */
  address = 0;
  private bitCount = 0;
  private readonly bytes = new Uint8Array(MOST_BYTES_KEPT);

  /** CL rose while CE was low. */
  shiftAddress(bit: number): void {
    this.address = (this.address >> 1) | (bit << (ADDRESS_BITS - 1));
  }

  /** CL rose while CE was high. */
  shiftData(bit: number): void {
    if (this.bitCount < MOST_BYTES_KEPT * 8) setBit(this.bytes, this.bitCount, bit);
    this.bitCount++;
  }

  /** CE fell. */
  latch(): Transfer {
    const { address, bitCount } = this;
    const data = this.bytes.slice(0, Math.ceil(bitCount / 8));
    this.bytes.fill(0, 0, data.length);
    this.bitCount = 0;
    return { address, data, bitCount };
  }
}
