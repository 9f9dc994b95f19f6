import { bitString } from '../../../../base/bits.js';
import { msbFirst } from '../../../../bus/format.js';
import type { Transfer } from '../../../../bus/transfer.js';
import type { ChipDefinition, Evidence } from '../../../definition.js';
import { hasDuty } from '../../../features.js';
import { isShortTransfer } from '../codec.js';
import { Latch } from '../latch.js';
import { frameLayoutFor } from '../layout.js';

/** How well a chip's layouts explain the transfers to its address. */
export interface Fit {
  readonly chip: ChipDefinition;
  /** Points for each faultless transfer, each that comes in its turn, and whole refreshes. 0 where the chip does not fit. */
  readonly score: number;
}

/** Enough to tell chips apart. The rest are checked against the chosen one. */
const MOST_JUDGED_PER_ADDRESS = 240;
const BEST_EVIDENCE_FIRST: readonly Evidence[] = ['verified', 'inferred', 'provisional'];

/** The first transfers to each address. */
export function sampleOf(transfers: Iterable<Transfer>): Transfer[] {
  const counts = new Uint32Array(256);
  const sample: Transfer[] = [];
  for (const transfer of transfers) if (counts[transfer.address]++ < MOST_JUDGED_PER_ADDRESS) sample.push(transfer);
  return sample;
}

/**
 * The chips that fit, best first. Of two that fit alike, the one whose layout is better known comes first. Where the
 * capture is `cut` within a transfer, to end on a whole refresh is no merit.
 */
export function rankChips(
  chips: readonly ChipDefinition[],
  transfers: readonly Transfer[],
  cut: boolean,
  duty?: number,
): Fit[] {
  // A chip that takes any length is a weaker guess than one that takes just this length.
  const doubt = ({ chip }: Fit): number =>
    transfers.some((transfer) => isShortTransfer(frameLayoutFor(chip), transfer))
      ? BEST_EVIDENCE_FIRST.length
      : BEST_EVIDENCE_FIRST.indexOf(chip.modes[0].evidence);
  return chips
    .filter((chip) => duty === undefined || hasDuty(chip, duty))
    .map((chip) => ({ chip, score: scoreOf(chip, transfers, cut, duty) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score || doubt(a) - doubt(b));
}

/** The best fit if every byte had its bits reversed, provided that it beats the best as they are. */
export function reversedFit(
  chips: readonly ChipDefinition[],
  transfers: readonly Transfer[],
  cut: boolean,
  straightScore: number,
): Fit | undefined {
  const reversed = rankChips(chips, transfers.map(msbFirst), cut).at(0);
  return reversed && reversed.score > straightScore ? reversed : undefined;
}

/** Several chips take 56 bits at 42H. What tells them apart is that each of their DDs comes in turn, and no other. */
function scoreOf(chip: ChipDefinition, transfers: readonly Transfer[], cut: boolean, duty: number | undefined): number {
  const latch = new Latch(chip, duty);
  const own = transfers.filter(({ address }) => address === latch.layout.address);
  if (own.length > 0 && own.every((transfer) => isShortTransfer(latch.layout, transfer))) return scoreOfShort(own);
  const lastSeenAt = new Map<string, number>();
  let faultless = 0;
  let inTurn = 0;
  let placed = 0;
  for (const transfer of own) {
    const { part, problem } = latch.accept(transfer);
    if (!problem) faultless++;
    if (!part) continue;
    if (placed - (lastSeenAt.get(part.dd) ?? -Infinity) >= latch.layout.transfers.length) inTurn++;
    lastSeenAt.set(part.dd, placed++);
  }
  const { mode, transfers: parts } = latch.layout;
  const mayBeShort = mode.partialRefresh || (mode.shortRefresh && latch.controlComplete);
  const plausible = latch.complete || mayBeShort || own.length < 2 * parts.length;
  // Firmware that never clears its padding spoils most transfers, but their DDs still come round.
  const cycles = parts.length > 2 && latch.complete && inTurn === own.length;
  if (!plausible || faultless === 0 || (2 * faultless < own.length && !cycles)) return 0;
  const wholeRefreshes = cut || !latch.complete ? 0 : own.length % parts.length === 0 ? 1.5 : 1;
  return (cycles ? (faultless + placed) / 2 : faultless) + inTurn + wholeRefreshes;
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
