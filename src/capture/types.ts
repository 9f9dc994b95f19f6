import type { Warning } from '../base/errors.js';
import type { KeyData } from '../bus/keys.js';
import type { BitField, Transfer } from '../bus/transfer.js';
import type { CaptureState } from '../chip/decoding/reader.js';
import type { ChipDefinition } from '../chip/definition.js';

export type { CaptureState };

// Every `timeS`, `startS` and `endS` is in the file's own time, which may be negative.

/** The lines of a bus by their CCB names: its select line, its clock, the data to the chip, and the data from it. */
export type BusLine = 'ce' | 'cl' | 'di' | 'do';

/** The channel that was taken for a line, and on what grounds. */
export interface ChosenChannel {
  readonly name: string;
  readonly by: 'option' | 'name' | 'behaviour';
}

/** One key read. */
export interface CaptureKeys extends KeyData {
  readonly timeS: number;
  /** Given a panel, its name for each key, or else `KD7`. */
  readonly names?: readonly string[];
}

/** A fault with its repeats. The message already gives the count and the times. */
export interface CaptureWarning extends Warning {
  readonly count: number;
  /** The first ten times. Empty for a warning about the whole capture. */
  readonly timesS: readonly number[];
}

/** The transfers that had one address and one length. */
export interface Traffic {
  readonly address: number;
  readonly bitCount: number;
  readonly count: number;
  /** The trailing bits that look like DD, in wire order and in order of first appearance. */
  readonly dd: readonly string[];
  /** The first transfer with each DD. */
  readonly examples: readonly Transfer[];
}

/** A transfer with its place in time. A key read's `data` are the bits of DO, where that was captured. */
export interface TimedTransfer extends Transfer {
  readonly kind: 'write' | 'read' | 'other';
  /** The first address clock on CCB, the start condition on I²C, and else the fall of the select line. */
  readonly startS: number;
  /** When the chip is let go. */
  readonly endS: number;
  /** The rises of the clock: eight for the address, if there is one, and then one for each data bit. */
  readonly bitTimesS: Float64Array;
  /** The named runs of the data bits. Empty where the chip's layout has no place for the transfer. */
  readonly fields: readonly BitField[];
}

/** A line's levels, as a step waveform: each value, 0 or 1, holds from its time in seconds. */
export interface LineEdges {
  readonly times: Float64Array;
  readonly values: Uint8Array;
}

/** The bus in full detail, for drawing. */
export interface CaptureEdges {
  /** On I²C, `ce` never changes. An analyser's table has no edges at all. */
  readonly lines: { readonly ce: LineEdges; readonly cl: LineEdges; readonly di: LineEdges; readonly do?: LineEdges };
  readonly transfers: readonly TimedTransfer[];
  /** Where these stop: at the capture's end, or after four million edges. */
  readonly endS: number;
}

/** What a capture held. */
export interface DecodedCapture {
  readonly format: 'vcd' | 'saleae-csv' | 'sigrok-csv' | 'csv' | 'sr';
  readonly startS: number;
  readonly endS: number;
  /** The sample rate, where the file gives it. */
  readonly sampleHz: number | null;
  /** Every digital channel in the file. */
  readonly channelNames: readonly string[];
  /** For channels recorded in volts: each is high once over `volts + hysteresis`, and low once under `volts - hysteresis`. */
  readonly thresholds?: readonly { readonly channel: string; readonly volts: number; readonly hysteresis: number }[];
  /** `holtek`, `i2c` or `spi`. Left out for CCB. */
  readonly bus?: string;
  /** For an analyser's table, which has no channels: the analyser's name. `channels` then repeats it. */
  readonly analyser?: string;
  /** On I²C, where SDA's start condition does the selecting, `ce` is SDA's channel. */
  readonly channels: {
    readonly ce: ChosenChannel;
    readonly cl: ChosenChannel;
    readonly di: ChosenChannel;
    readonly do: ChosenChannel | null;
  };
  /** The chip that the transfers were read as: the one given, or else the first of `fits`. */
  readonly chip: ChipDefinition | null;
  /** On I²C, the chip's 7-bit address. */
  readonly i2cAddress?: number;
  /** For chips that cascade at one address: the subaddresses whose bits the states hold, in order. */
  readonly subaddresses?: readonly number[];
  /** The duty of the last state. */
  readonly duty: number | null;
  /** The built-in chips that fit the transfers, best first. */
  readonly fits: readonly string[];
  /** Transfers to the chip's address. With no chip, all that are not reads. */
  readonly writes: number;
  readonly reads: number;
  /** Transfers to other addresses. */
  readonly others: number;
  readonly states: readonly CaptureState[];
  /** One for each read. Empty without DO. */
  readonly keys: readonly CaptureKeys[];
  /** Every address and length seen, commonest first: what it takes to write a chip file. */
  readonly traffic: readonly Traffic[];
  readonly warnings: readonly CaptureWarning[];
  /** Present with `keepEdges`. */
  readonly edges?: CaptureEdges;
}

/** How to read a capture. */
export interface CaptureOptions {
  /** The file's name, for messages. The format is told from the content. */
  readonly name?: string;
  /** The default is the panel's chip, else the built-in chip that fits best. */
  readonly chip?: string | ChipDefinition;
  /** The duty to assume until the transfers select one. */
  readonly duty?: number;
  /** On I²C, the 7-bit address to read. The default is the one that fits best. */
  readonly i2cAddress?: number;
  /** The subaddress of the first chip of a cascade. The default is the lowest that is written to. */
  readonly subaddress?: number;
  /** Channels by name or by number. The rest are found by their names, or else by their behaviour. */
  readonly channels?: { readonly [Line in BusLine]?: string | number };
  /** The sample rate, for a CSV file that has neither times nor a rate. */
  readonly sampleHz?: number;
  /** Also returns the lines' edges and each transfer, in `edges`. */
  readonly keepEdges?: boolean;
  /** Hears how much of the file has been read, from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
}
