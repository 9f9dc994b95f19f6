import type { Warning } from '../base/errors.js';
import { listChoices } from '../base/names.js';
import type { SeenTransfer } from '../bus/decoding/seen-transfer.js';
import { msbFirst } from '../bus/format.js';
import { hexByte } from '../bus/transfer.js';
import type { Trial } from '../chip/decoding/reader.js';
import type { Evidence } from '../chip/definition.js';
import { hasDuty } from '../chip/features.js';
import { addressesOf } from '../chip/straps.js';
import type { KnownBus, KnownChip } from './known-buses.js';

/** A chip at one address, and how well it explains the transfers there. */
export interface Fit extends KnownChip {
  readonly address: number;
  readonly score: number;
}

export interface Identity {
  /** The chip to read the transfers as: the named one, or else the best. */
  readonly chosen: Fit | undefined;
  /** The names of the built-in chips that fit, best first. */
  readonly fits: string[];
  readonly warnings: Warning[];
}

export interface IdentifyOptions {
  /** Whether the capture ends within a transfer. */
  readonly cut: boolean;
  readonly duty?: number;
  readonly sampleNs: number;
  /** The only address to look at. */
  readonly address?: number;
}

/** Enough to tell chips apart. The rest are checked against the chosen one. */
const MOST_JUDGED_PER_ADDRESS = 240;
const BEST_EVIDENCE_FIRST: readonly Evidence[] = ['verified', 'inferred', 'provisional'];

/** The first transfers to each address. */
function sampleOf(transfers: Iterable<SeenTransfer>): SeenTransfer[] {
  const counts = new Uint32Array(256);
  const sample: SeenTransfer[] = [];
  for (const transfer of transfers)
    if (counts[transfer.address & 0xff]++ < MOST_JUDGED_PER_ADDRESS) sample.push(transfer);
  return sample;
}

/** The chips that fit, best first. Of two that fit alike, the one whose layout is better known comes first. */
function rank(chips: readonly KnownChip[], trial: Omit<Trial, 'address'>, onlyAddress?: number): Fit[] {
  const doubt = ({ chip, family }: Fit): number =>
    BEST_EVIDENCE_FIRST.indexOf(chip.modes[0].evidence) +
    (family.fitsLoosely?.(chip, trial.transfers) ? BEST_EVIDENCE_FIRST.length : 0);
  return chips
    .filter(({ chip }) => trial.duty === undefined || hasDuty(chip, trial.duty))
    .flatMap(({ chip, family }) =>
      addressesOf(chip)
        .filter((address) => address === (onlyAddress ?? address))
        .map((address) => ({ chip, family, address, score: family.score(chip, { ...trial, address }) })),
    )
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score || doubt(a) - doubt(b));
}

function namesOf(fits: readonly Fit[]): string[] {
  return [...new Set(fits.map(({ chip }) => chip.name))];
}

/** Finds the chips that fit a capture's transfers, and says what is amiss with the named one. */
export function identify(known: KnownBus, log: Iterable<SeenTransfer>, options: IdentifyOptions): Identity {
  const { bus, reader, chips, named, readAddress } = known;
  const { cut, duty, address, sampleNs } = options;
  const transfers = sampleOf(log);
  const unfitted = named && { ...named, address: address ?? busiestAddress(named, transfers), score: 0 };
  const noFit = (...warnings: Warning[]): Identity => ({ chosen: unfitted, fits: [], warnings });
  if (transfers.length === 0)
    return noFit({ code: 'no-transfers', message: `these channels carry no whole transfer; ${reader.idleAdvice}` });
  // Key reads alone say nothing for or against a chip.
  if (transfers.every((transfer) => transfer.address === readAddress)) return noFit();

  // Parts that differ only in their speed are told apart by it.
  const isTooFast = ({ chip, address }: Fit): boolean =>
    chip.timing !== undefined &&
    transfers.some((seen) => seen.address === address && reader.timingFault(seen, sampleNs, chip.timing));
  const ranked = rank(chips, { transfers, cut, duty: named ? undefined : duty, named: false }, address).sort(
    (a, b) => b.score - a.score || Number(isTooFast(a)) - Number(isTooFast(b)),
  );
  const namedFits = named ? rank([named], { transfers, cut, duty, named: true }, address) : [];
  const own = namedFits.at(0);
  if (bus.firstBit === 'lowest' && !bus.bitFrames) {
    const mirrored = transfers.map((transfer) => ({ ...transfer, ...msbFirst(transfer) }));
    const reversed = rank(named ? [named] : chips, { transfers: mirrored, cut, named: named !== undefined }).at(0);
    if (reversed && reversed.score > Math.max(own?.score ?? 0, ranked.at(0)?.score ?? 0))
      return noFit(reversedBits(reversed));
  }

  // At each address, only those that fit as well as any.
  const best = ranked.filter((fit) => fit.score === ranked.find(({ address }) => address === fit.address)?.score);
  const chosen = own ?? unfitted ?? best.at(0);
  const warnings = named
    ? misfitOf(named, own, best)
    : chosen
      ? doubtsAbout(chosen, best, known)
      : [unknownChip(known, transfers, options)];
  if (chosen && bus.acknowledges) warnings.push(...otherAddresses(chosen, [...namedFits, ...best]));
  return { chosen, fits: namesOf(best), warnings };
}

function busiestAddress({ chip }: KnownChip, transfers: readonly SeenTransfer[]): number {
  const countAt = (address: number): number => transfers.filter((transfer) => transfer.address === address).length;
  return addressesOf(chip).toSorted((a, b) => countAt(b) - countAt(a))[0];
}

function reversedBits({ chip }: Fit): Warning {
  const problem = `the bit order is probably reversed: read highest bit first, the bytes fit the ${chip.name}`;
  return { code: 'reversed-bits', message: `${problem}, which takes the lowest bit first` };
}

function misfitOf({ chip }: KnownChip, own: Fit | undefined, best: readonly Fit[]): Warning[] {
  const better = best.filter(({ address, score }) => !own || (address === own.address && score > own.score));
  if (own && better.length === 0) return [];
  const advice = better.length > 0 ? `; try the ${listChoices(namesOf(better))}` : '';
  return [{ code: 'other-chip', message: `the transfers do not fit the ${chip.name}${own ? ' well' : ''}${advice}` }];
}

/** Chips of two families may share an address, and read the same bytes in different ways. */
function doubtsAbout(chosen: Fit, best: readonly Fit[], { bus }: KnownBus): Warning[] {
  const rivals = best.filter(({ address, chip }) => address === chosen.address && chip.family !== chosen.chip.family);
  if (rivals.length === 0) return [];
  const problem = `at ${bus.title} address ${hexByte(chosen.address)}H, these bytes also fit the ${listChoices(namesOf(rivals), 'and')}`;
  return [{ code: 'ambiguous-chip', message: `${problem}, to which they mean something else; choose with --chip` }];
}

function unknownChip({ chips }: KnownBus, transfers: readonly SeenTransfer[], options: IdentifyOptions): Warning {
  const { cut, duty, address } = options;
  const possible = namesOf(rank(chips, { transfers, cut, duty, named: true }, address));
  const message =
    possible.length > 0
      ? `too little in these transfers speaks for any chip; if it is the ${listChoices(possible)}, say so with --chip`
      : 'no built-in chip fits these transfers; a chip file can describe it';
  return { code: 'unknown-chip', message };
}

function otherAddresses(chosen: Fit, fits: readonly Fit[]): Warning[] {
  const others = new Set(fits.flatMap(({ address }) => (address === chosen.address ? [] : `${hexByte(address)}H`)));
  if (others.size === 0) return [];
  const message = `this is the chip at ${hexByte(chosen.address)}H; choose ${listChoices([...others])} with --i2c-address for another`;
  return [{ code: 'other-addresses', message }];
}
