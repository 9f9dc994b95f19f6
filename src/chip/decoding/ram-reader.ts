import type { ChipDefinition } from '../definition.js';
import { addressesOf } from '../straps.js';
import { allSubaddresses, Listeners } from './listeners.js';
import { RamTimeline } from './ram-timeline.js';
import type { FamilyReader, Trial } from './reader.js';

function score(chip: ChipDefinition, { transfers, address, duty }: Trial): number {
  const own = transfers.filter((transfer) => transfer.address === address && transfer.bitCount > 0);
  if (own.length === 0) return 0;
  const running = new Listeners(chip, address, allSubaddresses(chip)).setUp(duty);
  return own.filter((transfer) => running.write(transfer).length === 0).length;
}

/** The reader for any family whose `Memory` says all that there is to know. */
export const reader: FamilyReader = {
  counter: (chips, named) => (transfers) =>
    Math.max(
      ...chips.flatMap((chip) =>
        addressesOf(chip).map((address) => score(chip, { transfers, address, named, cut: false })),
      ),
    ),
  score,
  timeline: (chip, context) => new RamTimeline(chip, context),
};
