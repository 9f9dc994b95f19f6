import { SegwaveError } from '../../base/errors.js';
import type { Transfer } from '../../bus/transfer.js';

// The other end is firmware/segwave-bridge, and docs/bridge-protocol.md describes the messages.

/** The newest. A board with an older one serves the buses that it knows. */
export const PROTOCOL_VERSION = 2;
export const BAUD_RATE = 115_200;
export const SKETCH_FOLDER = 'firmware/segwave-bridge';

/** The second byte of a request. The first is its sequence number. Each bus has a write command of its own. */
export const COMMAND = { hello: 1, readDo: 3, readKeys: 4, setReset: 5 } as const;

/** The second byte of a reply. The first is the request's sequence number, or 0 when the board has just started. */
export const STATUS = { done: 0, restarted: 1, refused: 2, busFault: 3 } as const;

/**
 * The arguments of as few write commands as will carry `transfers`. The board checks a whole command before it moves a
 * pin, so the serial line's speed does not count against the 30 ms of a refresh that fits in one.
 */
export function packWrites(transfers: readonly Transfer[], chipIndex: number, mostBytes: number): number[][] {
  const writes: number[][] = [];
  for (const { address, data, bitCount } of transfers) {
    const packed = [address & 0xff, bitCount & 0xff, bitCount >> 8, ...data.subarray(0, Math.ceil(bitCount / 8))];
    if (1 + packed.length > mostBytes)
      throw new SegwaveError('over-limit', `a transfer of ${bitCount} bits is too long for the bridge's buffer`);
    const last = writes.at(-1);
    if (last && last.length + packed.length <= mostBytes) last.push(...packed);
    else writes.push([chipIndex, ...packed]);
  }
  return writes;
}
