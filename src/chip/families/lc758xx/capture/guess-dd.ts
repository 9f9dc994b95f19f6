import { bitString } from '../../../../base/bits.js';
import { copyBytes, type Transfer } from '../../../../bus/transfer.js';
import type { KindsOfTransfer } from '../../../decoding/reader.js';

const WIDEST_DD = 4;

/** Guesses at the DD of an unknown chip, from its transfers of one length. */
export class DdGuess implements KindsOfTransfer {
  /** The first transfer that ends in each run of bits. */
  private readonly byTail = new Map<string, Transfer>();

  add({ address, data, bitCount }: Transfer): void {
    const isWholeBytes = bitCount === 8 * data.length;
    const width = isWholeBytes ? Math.min(WIDEST_DD, bitCount) : 0;
    const tail = bitString(data, bitCount - width, width);
    if (!this.byTail.has(tail)) this.byTail.set(tail, { address, data: copyBytes(data), bitCount });
  }

  list(): { dd: string[]; examples: Transfer[] } {
    const width = ddWidth([...this.byTail.keys()]);
    const byDd = new Map<string, Transfer>();
    for (const [tail, transfer] of this.byTail) {
      const dd = tail.slice(tail.length - width);
      if (!byDd.has(dd)) byDd.set(dd, transfer);
    }
    return { dd: width > 0 ? [...byDd.keys()] : [], examples: [...byDd.values()] };
  }
}

/** The fewest trailing bits that tell the transfers apart. A control bit that changes just before DD widens it. */
function ddWidth(tails: readonly string[]): number {
  const codesAt = (width: number): number => new Set(tails.map((tail) => tail.slice(tail.length - width))).size;
  let width = 0;
  while (codesAt(width) < tails.length) width++;
  return width;
}
