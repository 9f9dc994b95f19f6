import type { PinNames } from '../base/pin-names.js';
import type { ChipElectrical } from './electrical.js';

/**
 * How far a frame layout can be trusted. `verified`: a real capture, a datasheet figure or two working drivers.
 * `inferred`: part from the datasheet, the rest from a verified sibling. `provisional`: some positions are a guess.
 */
export type Evidence = 'verified' | 'inferred' | 'provisional';

/** Control bits by their datasheet names. */
export type ControlBits = Readonly<Record<string, 0 | 1>>;

/** A control table as the datasheet prints it. */
export interface ControlTable<Value> {
  /** The column headings, such as `K0 K1` or `FC0..FC2`. */
  readonly bits: string;
  /** The rows: one digit per bit, with `X` for either. Codes that are not listed are undefined. */
  readonly codes: Readonly<Record<string, Value>>;
  /** What the chip does with an unlisted code, where the datasheet says. */
  readonly otherwise?: Value;
}

/** A value that is fixed, or that control bits choose. */
export type Choice<Value> = Value | ControlTable<Value>;

export type Range = readonly [least: number, most: number];

export interface TransferDefinition {
  /** The bits before DD in wire order: `D1..D42 0×3 SP KC0..KC2`. `0×3` is three zeros, and `*` a bit that the chip ignores. */
  readonly bits: string;
  /** The direction data that ends the transfer, in wire order. */
  readonly dd: string;
}

export interface ModeDefinition {
  /** The number of commons; 1 is static drive. */
  readonly duty: number;
  readonly bias: Choice<number>;
  /** The bias when nothing asks for one. Without it, that of the control bits at 0. */
  readonly defaultBias?: number;
  /** The control bits that select this duty. Without any, DD selects it. */
  readonly select?: ControlBits;
  /** SEG pins that serve as commons at this duty. The D numbers close the gap. */
  readonly commonPins?: readonly number[];
  /** Whether each pin's D numbers run from the last common to the first, so that D1 is on COM3 at 1/3 duty. */
  readonly reversedCommons?: boolean;
  /** The fixed transfers of a refresh. A chip that takes commands has none. */
  readonly transfers: readonly TransferDefinition[];
  /** Whether the datasheet allows transfers of display data to be sent alone or left out. */
  readonly partialRefresh?: boolean;
  /** Whether a refresh may leave out the transfers that hold no segment in use. Those with control bits always go. */
  readonly shortRefresh?: boolean;
  /** Whether the only transfer may begin at any display bit: the chip counts back from its end. */
  readonly shortTransfers?: boolean;
  /** The grade of the frame layout alone. */
  readonly evidence: Evidence;
  /** What the evidence is, or which positions are a guess. */
  readonly basis?: string;
  /** The heading of the datasheet's figure that would settle a provisional layout. */
  readonly datasheetSection?: string;
}

export interface ClockDefinition {
  /** The oscillator's typical frequency. */
  readonly hz: number;
  readonly rangeHz: Range;
  /** Clock ticks in a frame. */
  readonly frameTicks: Choice<number>;
  readonly external?: {
    readonly bit: string;
    readonly rangeHz: Range;
    /** The SEG pin that becomes the clock input. */
    readonly pin?: number;
    /** A bit for a slow clock: it shortens frames and blinks by `ratio` in ticks, and rules out PWM. */
    readonly slow?: { readonly bit: string; readonly hz: number; readonly ratio: number };
  };
}

export interface KeysDefinition {
  /** The address of the key read, in hexadecimal. */
  readonly address: string;
  /** The SEG pins that KS1, KS2… share. */
  readonly sharedPins: readonly number[];
  /** How many of those drive segments. */
  readonly segmentLines: Choice<number>;
  /** The levels of KS1 to KS6 while no scan runs, such as `LLLLHH`. */
  readonly standby: Choice<string>;
  /** Their levels in reset. `X` follows the standby level. */
  readonly inReset: string;
  readonly disableBit?: string;
  readonly scanTicks: number;
  /** From the start of a scan to the request on DO. */
  readonly requestTicks: number;
  /** The commands, in hexadecimal, for a bus on which DI and DO share a wire. */
  readonly threeWire?: { readonly address: string; readonly start: string; readonly stop: string };
}

/** What a pin does that can be a port, a clock output or a segment. */
export type ExtraPortFunction = 'low' | 'high' | 'clock' | 'segment';

export interface ExtraPortDefinition {
  readonly name: string;
  readonly pin: number;
  readonly function: ControlTable<ExtraPortFunction>;
  /** Clock ticks in one period of the clock output. */
  readonly clockTicks: number;
}

export interface BlinkDefinition {
  /** One bit per SEG pin. */
  readonly bits: string;
  readonly periodTicks: ControlTable<number>;
}

export interface PwmDefinition {
  /** Each channel's width bits, lowest first. A value of n is a pulse n + 1 steps wide. */
  readonly widths: readonly string[];
  readonly periodTicks: ControlTable<number>;
  /** A port's channel, or 0 for a steady level. `#` in the bit names stands for the port's number. */
  readonly channel: ControlTable<number>;
}

/** Everything that tells one chip from another. A chip file holds the same fields. */
export interface ChipDefinition {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** `ht162x`, `pcf8576` or `bu979x`. Left out for the LC758xx. */
  readonly family?: string;
  /** `holtek`, `i2c` or `spi`. Left out for CCB. */
  readonly bus?: string;
  /** The address for display and control data, in hexadecimal. Empty on a bus without addresses. */
  readonly address: string;
  /** Those that its address pins can give it instead. */
  readonly otherAddresses?: readonly string[];
  /** How many chips can share an address, told apart by their subaddress pins. */
  readonly subaddresses?: number;
  /** The limits of the bus's clock line, where they are the chip's own and not the bus's. */
  readonly timing?: {
    readonly fastestHz: number;
    readonly shortestPulseNs: number;
    readonly longestPulseNs?: number;
    /** The slower limits that hold when VDD is under `belowVolts`. */
    readonly lowSupply?: { readonly belowVolts: number; readonly fastestHz: number; readonly shortestPulseNs: number };
  };
  readonly segmentPins: number;
  /** How the datasheet names the pins, if not as S1 and COM1. */
  readonly pinNames?: PinNames;
  /** Whether each common's low phase comes before its high one. */
  readonly lowFirst?: boolean;
  /**
   * Each command's bits, highest first: `0` or `1`, `X` for either, a control bit's name, `LCD=1` for a fixed bit that
   * also sets a control bit, or a small letter for a bit of a number, such as `p` for the pointer. The first that fits counts.
   */
  readonly commands?: Readonly<Record<string, string>>;
  /** The control bits that are sent as 1 unless an option says otherwise. */
  readonly usuallySet?: readonly string[];
  readonly modes: readonly ModeDefinition[];
  /** How far the meanings of the control bits can be trusted, whatever is known of their places. */
  readonly controlTables?: { readonly evidence: Evidence; readonly basis?: string };
  readonly clock: ClockDefinition;
  /** Sleep or power saving: every COM and SEG is held low. */
  readonly sleep?: ControlTable<boolean>;
  readonly segmentsOffBit?: string;
  /** Lights every segment, unless they are off. */
  readonly allOnBit?: string;
  /** Chooses frame inversion in place of line inversion. */
  readonly frameInversionBit?: string;
  /** How many pins, from S1 up, are general-purpose ports. */
  readonly ports?: ControlTable<number>;
  readonly extraPort?: ExtraPortDefinition;
  /** SEG pins that are held low until a control bit is 1. */
  readonly optionalPins?: { readonly pins: readonly number[]; readonly enableBit: string };
  /** The contrast steps: the fraction of VLCD that reaches the glass. */
  readonly driveFraction?: ControlTable<number>;
  readonly keys?: KeysDefinition;
  readonly blink?: BlinkDefinition;
  /** For a chip that blinks its whole glass: the clock ticks in a blink, or 0 for none. */
  readonly blinkAll?: ControlTable<number>;
  readonly pwm?: PwmDefinition;
  readonly reset: {
    readonly pin?: 'RES' | 'INH';
    /** The supply voltage at or below which the chip resets itself, until it has had a whole refresh. */
    readonly vdetVolts?: number;
    /** On a chip that takes commands, the control bits that are 1 after reset. */
    readonly sets?: readonly string[];
  };
  readonly electrical: ChipElectrical;
  /** Figures that were taken from a relative, for want of a datasheet. */
  readonly assumed?: readonly string[];
  readonly notModelled?: readonly string[];
}
