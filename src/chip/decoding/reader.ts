import type { Report } from '../../bus/decoding/reader.js';
import type { GlimpsedTransfer, SeenTransfer } from '../../bus/decoding/seen-transfer.js';
import type { BitField, Transfer } from '../../bus/transfer.js';
import type { ChipDefinition, ControlBits } from '../definition.js';

/** What the chip held after a refresh that changed something. */
export interface CaptureState {
  /** When the refresh began. */
  readonly timeS: number;
  readonly duty: number;
  /** The D numbers that are 1, ascending. In a cascade, each chip's follow those of the one before. */
  readonly on: readonly number[];
  readonly control: ControlBits;
  readonly sleep: boolean;
  readonly segmentsOff: boolean;
  /** What the glass showed, or `null` without a panel. */
  readonly text: string | null;
}

/** What a chip is judged on. */
export interface Trial {
  /** The first transfers to each address. */
  readonly transfers: readonly GlimpsedTransfer[];
  readonly address: number;
  /** Whether the capture ends within a transfer. */
  readonly cut: boolean;
  readonly duty?: number;
  /** Whether the user named the chip. Then a fit is never put down to chance. */
  readonly named: boolean;
}

export interface TimelineContext {
  /** All the capture's transfers, for a look ahead. */
  readonly transfers: Iterable<SeenTransfer>;
  readonly address: number;
  readonly duty?: number;
  /** That of the first chip to show. */
  readonly subaddress?: number;
  /** Whether the capture is known to begin at power-on, so that no set-up is assumed. */
  readonly fromPowerOn?: boolean;
  readonly startNs: number;
  readonly report: Report;
}

/** The second of the stacked decoders: the writes to one address, to what was held there in turn. */
export interface Timeline {
  readonly states: CaptureState[];
  /** Those of the chips whose bits the states hold, where chips have any. */
  readonly subaddresses?: readonly number[];
  write(seen: SeenTransfer): void;
  /** The named runs of the transfer that was written last. */
  fieldsOf(seen: SeenTransfer): readonly BitField[];
  /** Returns whether the capture ends within a refresh. */
  finish(endNs: number): boolean;
}

/** Sorts the transfers of one address and length into kinds, for whoever writes a chip file. */
export interface KindsOfTransfer {
  add(transfer: Transfer): void;
  /** The bits that tell the kinds apart, and the first transfer of each. */
  list(): { dd: string[]; examples: Transfer[] };
}

/** What a family knows of reading captures. `Family.loadReader` brings it, so that no other command loads it. */
export interface FamilyReader {
  /** Where its keys are read, if it has any. */
  readAddressOf?(chip: ChipDefinition): number | undefined;
  /** A quick count of the transfers that speak for one of the chips, for trying out channels. */
  counter(chips: readonly ChipDefinition[], named: boolean): (transfers: readonly GlimpsedTransfer[]) => number;
  /** How well the chip explains the transfers to an address: about a point for each. 0 where it does not fit. */
  score(chip: ChipDefinition, trial: Trial): number;
  /** Whether the chip would take nearly anything in their place, which makes it the last choice of those that tie. */
  fitsLoosely?(chip: ChipDefinition, transfers: readonly Transfer[]): boolean;
  /** Without it, the transfers are played into the family's `Memory`. */
  timeline?(chip: ChipDefinition, context: TimelineContext): Timeline;
  kindsOfTransfer?(): KindsOfTransfer;
}
