import type { SegwaveError, Warning } from '../base/errors.js';
import type { BusReader } from './decoding/reader.js';
import type { KeyData } from './keys.js';
import type { Transfer } from './transfer.js';

/** What a line is for. Code outside a bus's folder goes by this, and uses the name only to show it. */
export type LineRole = 'select' | 'clock' | 'data' | 'reply' | 'readClock';

/** The level at which the controller leaves the clock between transfers. */
export type ClockRest = 'low' | 'high';

export interface Line {
  /** As the datasheets print it. In lower case, it is the line's name in options and flags. */
  readonly name: string;
  readonly role: LineRole;
  /** The level between transfers. The clock's is the usual one. */
  readonly idleHigh: boolean;
  /** Whether it serves only for reading, so that a display works without it. */
  readonly optional?: boolean;
  /** Whether it is only ever pulled low, and rises through a resistor. */
  readonly openDrain?: boolean;
}

/** The controller's end of the lines. */
export interface ControllerPins {
  set(line: LineRole, high: boolean): void;
  /** Lets go of a line, for the chip to acknowledge on it. */
  release(line: LineRole): void;
  get(line: LineRole): boolean;
  /** Lets half a clock period pass. Every set-up and hold time is one such wait. */
  wait(): void;
}

/** A chip's end of the lines. It cares only for edges. */
export interface ChipPins {
  /** The level that the controller gives a line. */
  set(line: LineRole, high: boolean): void;
  /** The level that the chip gives a line: high unless it pulls the line low. */
  get(line: LineRole): boolean;
  /** The chip was reset: it stops pulling any line low. */
  letGo(): void;
}

/** What lies behind a chip's pins. It hears a transfer as it comes, because a chip may answer in the middle of one. */
export interface BusDevice {
  /** A transfer begins. Returns whether the chip acknowledges the address. */
  open(address: number): boolean;
  /** The next byte, or the next bit on a bus without bytes. Returns whether the chip acknowledges it. */
  take?(word: number): boolean;
  /** The next bit that the chip sends, if it has one. */
  give?(): 0 | 1 | undefined;
  /** The transfer has ended. This is all of it. */
  close(transfer: Transfer): void;
  /** Whether the chip asks to be read, between transfers. */
  readonly requesting?: boolean;
}

/** How the serial bridge's sketch is asked to write on a bus. */
export interface BridgeEncoding {
  readonly writeCommand: number;
  /** The first version of the protocol that has the command. */
  readonly sinceVersion: number;
  /** The error that the sketch's answer stands for, when it could not finish a write. */
  faultOf?(answer: readonly number[]): SegwaveError;
}

/** A key read, with the clock resting low. */
export interface KeyRead {
  clockIn(pins: ControllerPins, address: number): KeyData;
  /** Takes the reply line's level at each rise of the clock, lowest bit first. */
  unpack(samples: Uint8Array): KeyData;
}

/** A serial bus: its lines and timing, and the way from transfers to edges and back. It knows no chip. */
export interface Bus {
  /** What transfers, transports and chip files call it. */
  readonly name: string;
  /** What messages call it. */
  readonly title: string;
  /** Each chip has a select line and a reply line of its own, where the bus has them. The others are shared. */
  readonly lines: readonly Line[];
  /** Which bit of each of a transfer's bytes goes first. */
  readonly firstBit: 'lowest' | 'highest';
  /** The clocks that carry the address. 0 on a bus without addresses. */
  readonly addressClocks: number;
  /** Whether a transfer is a run of bits of any length, and so is written as bits. */
  readonly bitFrames?: boolean;
  /** Whether a ninth clock follows each byte, for the chip to acknowledge it. */
  readonly acknowledges?: boolean;
  /** On such a bus, the error for a transfer that no chip acknowledges, with its likely causes. */
  noAcknowledge?(address: number, part?: 'address' | 'data'): Error;
  /** The usual one comes first. */
  readonly clockRests: readonly ClockRest[];
  /** The clock rates that at least one of its chips takes. */
  readonly rangeHz: readonly [slowest: number, fastest: number];
  /** How long its chips need after power-on, before the first transfer. */
  readonly wakeNs: number;
  /** Sends one transfer, edge by edge. It starts and ends with the lines idle. */
  clockOut(pins: ControllerPins, transfer: Transfer, clockRest: ClockRest): void;
  /** Makes sure that no chip holds a real line, as one may after a transfer that was cut short. */
  freeLines?(pins: ControllerPins): void;
  readonly keyRead?: KeyRead;
  readonly bridge: BridgeEncoding;
  /** `report` hears of edges that make no sense on this bus. */
  chipPins(device: BusDevice, report: (problem: Warning) => void): ChipPins;
  /** Brings what it takes to read a capture of this bus. */
  loadReader(): Promise<BusReader>;
}

export function lineOf({ lines }: Bus, role: LineRole): Line | undefined {
  return lines.find((line) => line.role === role);
}

/** The lines that a display cannot do without. */
export function neededLines({ lines }: Bus): Line[] {
  return lines.filter(({ optional }) => !optional);
}
