import type { Clock } from '../base/clock.js';
import type { Warning } from '../base/errors.js';
import type { BusDevice } from '../bus/bus.js';
import type { Figure } from '../bus/figure.js';
import type { KeyData } from '../bus/keys.js';
import type { BitField, Transfer } from '../bus/transfer.js';
import type { Settings } from './control/settings.js';
import type { Setup } from './control/setup.js';
import type { FamilyReader } from './decoding/reader.js';
import type { ChipDefinition, Choice, ControlBits } from './definition.js';
import type { Layout } from './layout.js';
import type { ChipSnapshot } from './outputs.js';
import type { StrapOptions, Straps } from './straps.js';
import type { VirtualChipOptions } from './virtual-chip.js';

/**
 * Chips that take the same kind of transfers. A family knows how display bits and control bits travel, in both
 * directions. What those bits then do to the pins is data in each chip's definition, and the same code for all.
 */
export interface Family<Own extends Layout = Layout> {
  /** What a chip's definition calls it. */
  readonly name: string;
  readonly chips: readonly ChipDefinition[];
  /** A chip's layouts, highest duty first. A definition that makes no sense is refused. */
  layoutsOf(chip: ChipDefinition): readonly Own[];
  /** What else in a chip file this family cannot do, each as `field: problem`. */
  problemsOf(chip: ChipDefinition): Iterable<string>;
  encoder(setup: Setup<Own>, options: EncoderOptions): Encoder;
  /** The memory of a chip that has just been switched on. */
  memory(chip: ChipDefinition, host: MemoryHost): Memory;
  /** The named runs of a transfer's bits. There are none where it means nothing at this duty. */
  fieldsOf(layout: Own, transfer: Transfer): readonly BitField[];
  /** Brings what it takes to read a capture of these chips. */
  loadReader(): Promise<FamilyReader>;
  loadManual(): Promise<FamilyManual>;
  /** The bias of a duty that a chip file adds, where that is not simply the bias of the chip's `first` duty. */
  biasForNewDuty?(first: Choice<number>): Choice<number>;
}

/** How a family's transfers are explained to people. */
export interface FamilyManual {
  figureOf(chip: ChipDefinition): Figure;
  /** Where the display bits go at one duty, as the rows of a table. */
  rowsOf(layout: Layout): string[][];
}

/** The straps are the first chip's. */
export interface EncoderOptions extends StrapOptions {
  /** The highest D number that has glass on it, for a chip that can leave the rest out. */
  readonly usedBits?: number;
}

/**
 * Makes the transfers for one set-up. `bits` holds the packed display bits of all the chips, end to end. A wall of chips
 * takes thousands of transfers a frame, so those returned may be written over by the next call.
 */
export interface Encoder {
  /** All that a chip must be sent. Unless it is `starting` from an unknown state, its glass must not blink meanwhile. */
  refresh(bits: Uint8Array, chipIndex: number, starting: boolean): readonly Transfer[];
  /** The least that takes a chip from `before` to `bits`, which differ for it. */
  changes(before: Uint8Array, bits: Uint8Array, chipIndex: number): readonly Transfer[];
}

/** What transfers do to one chip, whether they come whole or through its pins. */
export interface Memory extends BusDevice {
  /** At the duty in force. */
  readonly layout: Layout;
  /** The packed bits that the outputs scan, by D number. */
  readonly display: Uint8Array;
  /** What they scan in the second half of a blink, if that is not darkness. */
  readonly alternate?: Uint8Array;
  readonly control: ControlBits;
  /** Whether all the junk of power-on has been replaced. */
  readonly defined: boolean;
  /** Whether the chip holds itself in reset. */
  readonly inReset?: boolean;
  readonly keys?: KeyScan;
  /** Takes a whole transfer. Returns whether the chip would acknowledge all of it. */
  write(transfer: Transfer): boolean;
  /** The supply went or came back, so the contents are lost. */
  powerOn(): void;
}

export interface KeyScan {
  setKey(key: number, down: boolean): void;
  /** Does a whole key read. */
  read(): KeyData;
  /** The chip went into reset, or came out of it. */
  update(): void;
}

/** The rest of the chip, as its memory sees it. */
export interface MemoryHost {
  readonly clock: Clock;
  readonly options: VirtualChipOptions;
  readonly straps: Straps;
  readonly powered: boolean;
  /** What the control bits mean. */
  readonly settings: Settings;
  readonly onKeyRequest: (() => void) | undefined;
  snapshot(): ChipSnapshot;
  /** To be called after a change to `display` or `alternate`. */
  displayChanged(): void;
  /** To be called after a change to `control`, `layout` or `inReset`. */
  controlChanged(): void;
  /** Notes something that the controller did wrong. */
  report(problem: Warning): void;
}
