import { ShiftRegister } from '../shift-register.js';
import type { Transfer } from '../transfer.js';
import { ADDRESS_BITS } from './limits.js';

/** The shift registers at the chip's end of the bus, which turn edges into transfers. */
export class Receiver {
  /** The last eight bits clocked in while CE was low. */
  address = 0;
  private readonly data = new ShiftRegister('lowest');

  /** CL rose while CE was low. */
  shiftAddress(bit: number): void {
    this.address = (this.address >> 1) | (bit << (ADDRESS_BITS - 1));
  }

  /** CL rose while CE was high. */
  shiftData(bit: number): void {
    this.data.shift(bit);
  }

  /** CE fell. */
  latch(): Transfer {
    const { data, bitCount } = this.data.drain();
    return { address: this.address, data, bitCount };
  }
}
