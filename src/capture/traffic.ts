import { bitString } from '../base/bits.js';
import { copyBytes, type Transfer } from '../bus/transfer.js';
import type { Traffic } from './types.js';

const WIDEST_DD = 4;
const MOST_KINDS_COUNTED = 4096;
const MOST_KINDS_LISTED = 32;

/** Counts the transfers by address and length, and guesses at their DD. */
export function summariseTraffic(transfers: Iterable<Transfer>): Traffic[] {
  const kinds = new Map<number, { count: number; byTail: Map<string, Transfer> }>();
  for (const { address, data, bitCount } of transfers) {
    const key = bitCount * 256 + address;
    if (!kinds.has(key) && kinds.size < MOST_KINDS_COUNTED) kinds.set(key, { count: 0, byTail: new Map() });
    const kind = kinds.get(key);
    if (!kind) continue;
    kind.count++;
    const width = bitCount % 8 === 0 && bitCount === 8 * data.length ? Math.min(WIDEST_DD, bitCount) : 0;
    const tail = bitString(data, bitCount - width, width);
    if (!kind.byTail.has(tail)) kind.byTail.set(tail, { address, data: copyBytes(data), bitCount });
  }
  return [...kinds.values()]
    .sort((a, b) => b.count - a.count)
    .slice(0, MOST_KINDS_LISTED)
    .map(({ count, byTail }) => {
      const width = ddWidth([...byTail.keys()]);
      const byDd = new Map<string, Transfer>();
      for (const [tail, transfer] of byTail) {
        const dd = tail.slice(tail.length - width);
        if (!byDd.has(dd)) byDd.set(dd, transfer);
      }
      const examples = [...byDd.values()];
      const [{ address, bitCount }] = examples;
      return { address, bitCount, count, dd: width > 0 ? [...byDd.keys()] : [], examples };
    });
}

/** The fewest trailing bits that tell the transfers apart. A control bit that changes just before DD widens it. */
function ddWidth(tails: readonly string[]): number {
  let width = 0;
  for (let wider = 1; wider <= (tails[0]?.length ?? 0); wider++) {
    const codes = new Set(tails.map((tail) => tail.slice(-wider)));
    const narrower = new Set(tails.map((tail) => tail.slice(tail.length - width)));
    if (codes.size > narrower.size) width = wider;
  }
  return width;
}
