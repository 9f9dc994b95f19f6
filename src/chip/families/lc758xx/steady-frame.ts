import type { Transfer } from '../../../bus/transfer.js';
import { describeWrongFixedBits } from './codec.js';
import type { FrameLayout, TransferLayout } from './layout.js';

/**
 * The last faultless transfer in each place of a refresh. Nearly every transfer that a chip gets repeats one of them
 * but for its display bits, and then there is nothing to check, and nothing else to decode.
 */
export class SteadyFrame {
  private readonly parts: readonly TransferLayout[];
  /** For each place in turn, a byte that is 1 if it is known, and then its transfer's bytes. */
  private readonly bytes: Uint8Array;

  constructor({ transfers }: FrameLayout) {
    this.parts = transfers;
    this.bytes = new Uint8Array(transfers.reduce((sum, part) => sum + sizeOf(part), 0));
  }

  knows(part: TransferLayout): boolean {
    return this.bytes[this.startOf(part)] === 1;
  }

  remember(part: TransferLayout, transfer: Transfer): void {
    const start = this.startOf(part);
    this.bytes[start] = Number(describeWrongFixedBits(part, transfer) === undefined);
    for (let index = 0; index < part.bitCount / 8; index++) this.bytes[start + 1 + index] = transfer.data[index];
  }

  /** The place whose last transfer this one repeats, if there is one. */
  placeOf({ data, bitCount }: Transfer): TransferLayout | undefined {
    const { bytes, parts } = this;
    for (let place = 0, start = 0; place < parts.length; start += sizeOf(parts[place++])) {
      const { displayMask } = parts[place];
      if (bytes[start] === 0 || parts[place].bitCount !== bitCount) continue;
      // From the end, where DD tells the places apart at once.
      let index = displayMask.length - 1;
      while (index >= 0 && ((data[index] ^ bytes[start + 1 + index]) & ~displayMask[index]) === 0) index--;
      if (index < 0) return parts[place];
    }
    return undefined;
  }

  private startOf(part: TransferLayout): number {
    return this.parts.slice(0, this.parts.indexOf(part)).reduce((sum, earlier) => sum + sizeOf(earlier), 0);
  }
}

function sizeOf({ bitCount }: TransferLayout): number {
  return 1 + (bitCount >> 3);
}
