import type { GlimpsedTransfer } from '../../bus/decoding/seen-transfer.js';
import type { ChipDefinition } from '../definition.js';
import type { Family } from '../family.js';
import type { Layout } from '../layout.js';
import { addressesOf } from '../straps.js';
import type { FamilyReader, Trial } from './reader.js';

/** What one transfer says for or against a chip. */
export interface Verdict {
  /** `odd` is what the chip takes, but firmware for it would seldom send, such as data that run past its RAM. */
  readonly fit: 'plain' | 'odd' | 'foreign';
  readonly hasData?: boolean;
  /** Whether its data are just as long as the RAM. */
  readonly fillsRam?: boolean;
}

/** How a family with commands and a RAM is told from other devices. Most bytes mean something to such a chip. */
export interface Signs<Own extends Layout> {
  /** `layout` is the chip's highest. */
  verdicts(layout: Own, transfers: readonly GlimpsedTransfer[]): Verdict[];
  /** Whether the transfers hold something that another kind of device is most unlikely to be sent. */
  areTelling(layout: Own, transfers: readonly GlimpsedTransfer[]): boolean;
}

export const FOREIGN: Verdict = { fit: 'foreign' };

const POINTS = { plain: 1, odd: 0.5, foreign: 0 };
/** The share of foreign transfers that is put down to faults. The user's word counts for a lot. */
const MOST_FOREIGN = { named: 1 / 2, unnamed: 1 / 10 };
/** Among more transfers than this, a single one names no chip. */
const MOST_BESIDE_A_LONE_TRANSFER = 4;

function transfersTo(address: number, transfers: readonly GlimpsedTransfer[]): GlimpsedTransfer[] {
  // An address with no data is a scan for devices.
  return transfers.filter((transfer) => transfer.address === address && transfer.bitCount > 0);
}

export type ReaderMaker<Own extends Layout> = (layoutsOf: Family<Own>['layoutsOf']) => FamilyReader;

/** The reader of a family with commands and a RAM. It needs no timeline of its own. */
export function ramReader<Own extends Layout>(signs: Signs<Own>): ReaderMaker<Own> {
  return (layoutsOf) => readerWith(signs, (chip) => layoutsOf(chip)[0]);
}

function readerWith<Own extends Layout>(signs: Signs<Own>, layoutOf: (chip: ChipDefinition) => Own): FamilyReader {
  const score = (chip: ChipDefinition, { transfers, address, named }: Omit<Trial, 'cut'>): number => {
    const own = transfersTo(address, transfers);
    const verdicts = signs.verdicts(layoutOf(chip), own);
    const foreign = verdicts.filter(({ fit }) => fit === 'foreign').length;
    if (foreign > MOST_FOREIGN[named ? 'named' : 'unnamed'] * own.length) return 0;
    const mayBeChance = own.length === 1 && transfers.length > MOST_BESIDE_A_LONE_TRANSFER;
    const isBelievable =
      !mayBeChance && verdicts.some(({ hasData }) => hasData) && signs.areTelling(layoutOf(chip), own);
    if (!named && !isBelievable) return 0;
    return verdicts.reduce((sum, { fit }) => sum + POINTS[fit], 0);
  };
  return {
    score,
    counter: (chips, named) => (transfers) =>
      Math.max(
        ...chips.flatMap((chip) => addressesOf(chip).map((address) => score(chip, { transfers, address, named }))),
      ),
    fitsLoosely: (chip, transfers) =>
      !addressesOf(chip).some((address) =>
        signs.verdicts(layoutOf(chip), transfersTo(address, transfers)).some(({ fillsRam }) => fillsRam),
      ),
  };
}
