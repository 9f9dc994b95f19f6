import { KEY_READ_BITS } from '../../../../bus/ccb/key-data.js';
import { reverseByte, type Transfer } from '../../../../bus/transfer.js';
import type { FamilyReader } from '../../../decoding/reader.js';
import type { ChipDefinition } from '../../../definition.js';
import { isShortTransfer } from '../codec.js';
import { frameLayoutFor, frameLayoutsOf } from '../layout.js';
import { DdGuess } from './guess-dd.js';
import { score } from './score.js';
import { RefreshTimeline } from './timeline.js';

/** Real controllers give a key read a 33rd clock. */
const KEY_READ_LENGTHS = [KEY_READ_BITS, KEY_READ_BITS + 1];

/** Counts the transfers with a chip's address and one of its lengths, also with the address sent highest bit first. */
function counter(chips: readonly ChipDefinition[]): (transfers: readonly Transfer[]) => number {
  const lengths = new Map<number, number[]>();
  const add = (hex: string, bitCounts: readonly number[]): void => {
    const address = Number.parseInt(hex, 16);
    for (const seen of [address, reverseByte(address)]) lengths.set(seen, [...(lengths.get(seen) ?? []), ...bitCounts]);
  };
  for (const chip of chips) {
    const writeLengths = frameLayoutsOf(chip).flatMap(({ transfers }) => transfers.map(({ bitCount }) => bitCount));
    add(chip.address, writeLengths);
    if (chip.keys) add(chip.keys.address, KEY_READ_LENGTHS);
  }
  return (transfers) => transfers.filter(({ address, bitCount }) => lengths.get(address)?.includes(bitCount)).length;
}

export const reader: FamilyReader = {
  readAddressOf: ({ keys }) => keys && Number.parseInt(keys.address, 16),
  counter,
  score,
  fitsLoosely: (chip, transfers) => transfers.some((transfer) => isShortTransfer(frameLayoutFor(chip), transfer)),
  timeline: (chip, context) => new RefreshTimeline(chip, context),
  kindsOfTransfer: () => new DdGuess(),
};
