import { bitString } from '../../../../base/bits.js';
import type { Transfer } from '../../../../bus/transfer.js';
import type { Trial } from '../../../decoding/reader.js';
import type { ChipDefinition } from '../../../definition.js';
import { isShortTransfer } from '../codec.js';
import { Latch } from '../latch.js';

/** These two are under the 2 points of a transfer, so they only settle ties. */
const EVERY_DD_POINTS = 1;
const WHOLE_REFRESHES_POINTS = 0.5;
/** Under this share of a capture's transfers, a few that fit may do so by chance. */
const SHARE_BEYOND_CHANCE = 1 / 4;

/** What a chip's latches make of the transfers to its address. */
interface Tally {
  /** Those with the chip's length, DD and fixed bits. */
  faultless: number;
  /** Those with its length and DD, at least. */
  placed: number;
  /** Those whose DD had not come since all the others could have. */
  inTurn: number;
}

function tally(latch: Latch, transfers: readonly Transfer[]): Tally {
  const counts = { faultless: 0, placed: 0, inTurn: 0 };
  const lastPlace = new Map<string, number>();
  for (const transfer of transfers) {
    const { part, problem } = latch.accept(transfer);
    if (!problem) counts.faultless++;
    if (!part) continue;
    const sinceLast = counts.placed - (lastPlace.get(part.dd) ?? -Infinity);
    if (sinceLast >= latch.layout.transfers.length) counts.inTurn++;
    lastPlace.set(part.dd, counts.placed++);
  }
  return counts;
}

/**
 * A point for each faultless transfer, and another for each that comes in its turn. Several chips take 56 bits at 42H,
 * and what tells them apart is that each of their DDs comes in turn, and no other.
 */
export function score(chip: ChipDefinition, { transfers, address, cut, duty, named }: Trial): number {
  const latch = new Latch(chip, duty);
  const own = transfers.filter((transfer) => transfer.address === address);
  const isRare = (count: number): boolean => !named && count < SHARE_BEYOND_CHANCE * transfers.length;
  if (own.length > 0 && own.every((transfer) => isShortTransfer(latch.layout, transfer)))
    return isRare(own.length) ? 0 : scoreOfShort(own);
  const { faultless, placed, inTurn } = tally(latch, own);
  const { complete: sawEveryDd, layout } = latch;
  const refreshLength = layout.transfers.length;

  const mayBeShort = layout.mode.partialRefresh || (layout.mode.shortRefresh && latch.controlComplete);
  const neverSendsSomeDd = !sawEveryDd && !mayBeShort && own.length >= 2 * refreshLength;
  // Firmware that never clears its padding spoils most transfers, but their DDs still come round.
  const ddsComeRound = refreshLength > 2 && sawEveryDd && inTurn === own.length;
  const mostlyFaulty = faultless < own.length / 2 && !ddsComeRound;
  const mayBeChance = isRare(faultless) && (faultless < 2 || !sawEveryDd);
  if (faultless === 0 || neverSendsSomeDd || mostlyFaulty || mayBeChance) return 0;

  const withDirtyPadding = ddsComeRound ? placed - faultless : 0;
  let points = faultless + withDirtyPadding / 2 + inTurn;
  // Where the capture is cut short, to end on a whole refresh is no merit.
  if (sawEveryDd && !cut) points += EVERY_DD_POINTS + (own.length % refreshLength === 0 ? WHOLE_REFRESHES_POINTS : 0);
  return points;
}

/**
 * Any bits at all make a short transfer, so they fit only if they end alike: endings that keep changing are another
 * chip's DD. They score as one transfer that is sent again and again.
 */
function scoreOfShort(transfers: readonly Transfer[]): number {
  const endings = transfers.map(({ data, bitCount }) => `${bitCount} ${bitString(data, bitCount - 2, 2)}`);
  const changes = endings.filter((ending, index) => index > 0 && ending !== endings[index - 1]).length;
  return 3 * changes > transfers.length ? 0 : transfers.length + 1;
}
