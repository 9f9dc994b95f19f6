import { plainTransfer, type SeenTransfer } from '../bus/decoding/seen-transfer.js';
import type { Transfer } from '../bus/transfer.js';
import type { KindsOfTransfer } from '../chip/decoding/reader.js';
import type { Traffic } from './types.js';

const MOST_GROUPS_COUNTED = 4096;
const MOST_GROUPS_LISTED = 32;

function oneKind(): KindsOfTransfer {
  const examples: Transfer[] = [];
  return {
    add: (transfer) => {
      examples[0] ??= plainTransfer(transfer);
    },
    list: () => ({ dd: [], examples }),
  };
}

/** Counts the transfers by address and length, with an example of each kind. */
export function summariseTraffic(transfers: Iterable<SeenTransfer>, kindsOfTransfer = oneKind): Traffic[] {
  const groups = new Map<number, { address: number; bitCount: number; count: number; kinds: KindsOfTransfer }>();
  for (const transfer of transfers) {
    const { address, bitCount } = transfer;
    const key = bitCount * 256 + address;
    if (!groups.has(key) && groups.size < MOST_GROUPS_COUNTED)
      groups.set(key, { address, bitCount, count: 0, kinds: kindsOfTransfer() });
    const group = groups.get(key);
    if (!group) continue;
    group.count++;
    group.kinds.add(transfer);
  }
  return [...groups.values()]
    .sort((a, b) => b.count - a.count)
    .slice(0, MOST_GROUPS_LISTED)
    .map(({ kinds, ...group }) => ({ ...group, ...kinds.list() }));
}
