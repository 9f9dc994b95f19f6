import type { Warning } from '../../base/errors.js';
import type { LineRole } from '../bus.js';
import type { KeyData } from '../keys.js';
import type { BitField } from '../transfer.js';
import type { Activity } from './activity.js';
import type { GlimpsedTransfer, SeenTransfer } from './seen-transfer.js';

/** Each line's place among a capture's channels. */
export type Channels = { [Role in LineRole]?: number };

/** Without a time, the problem is with the whole capture. */
export type Report = (problem: Warning, timeNs?: number) => void;

/** What the chips on a bus are sent. It lets a bus tell their channels from others, and still know no chip. */
export interface ExpectedTraffic {
  readonly writeAddresses: readonly number[];
  /** Where keys are read. */
  readonly readAddresses: readonly number[];
  /** How many of the transfers speak for one of the chips. */
  countKnown(transfers: readonly GlimpsedTransfer[]): number;
}

/** A stretch of a capture, and what is known about it. */
export interface Evidence {
  readonly activity: readonly Activity[];
  /** The channels that the user chose. */
  readonly given: Channels;
  readonly expected: ExpectedTraffic;
  /** How surely a channel's name means a line, from 0 to 1. */
  nameScore(channel: number, line: LineRole): number;
}

/** A choice of channels that yields transfers. */
export interface Candidate {
  readonly channels: Channels;
  /** How many of its transfers speak for a known chip. */
  readonly known: number;
  /** Whether the edges could hardly be anything but this bus, whatever is on it. */
  readonly unmistakable: boolean;
  /** Decides between one bus's candidates with as many known transfers. */
  readonly score: number;
}

/** Whoever takes what a decoder finds. */
export interface DecoderHost {
  readonly report: Report;
  /** Where keys are read, if they are. */
  readonly readAddress?: number;
  /** One of the bus's lines has changed. */
  onEdge(timeNs: number, select: number, clock: number, data: number, reply: number): void;
  onTransfer(seen: SeenTransfer): void;
}

/** The first of the stacked decoders: levels to transfers. */
export interface EdgeDecoder {
  sample(timeNs: number, levels: Uint8Array): void;
  endsWithinTransfer(endNs: number): boolean;
}

/** A chip's limits on the clock. */
export interface PulseLimits {
  readonly fastestHz: number;
  readonly shortestPulseNs: number;
  readonly longestPulseNs?: number;
}

/** How a bus's key reads are understood. */
export interface KeyReader {
  /** The channel that answers the reads at this address. */
  findReply(evidence: Evidence, channels: Channels, readAddress: number): number | undefined;
  keysOf(seen: SeenTransfer): KeyData;
  fieldsOf(seen: SeenTransfer): BitField[];
  check(seen: SeenTransfer, channels: Channels, report: Report): void;
}

/** What a bus knows of reading captures. `Bus.loadReader` brings it, so that no other command loads it. */
export interface BusReader {
  /** What people call each line, in lower case, surest first. */
  readonly words: { readonly [Role in LineRole]?: readonly string[] };
  /** How its lines behave, for the message that none do. */
  readonly behaviour: string;
  /** What to check when the chosen channels carry no transfer. */
  readonly idleAdvice: string;
  readonly keys?: KeyReader;
  /** Every choice of channels that yields transfers, in any order. */
  findChannels(evidence: Evidence): Candidate[];
  decoder(channels: Channels, host: DecoderHost): EdgeDecoder;
  /** Says what is out of limits, if it must be so wherever between two samples the edges lay. */
  timingFault(seen: SeenTransfer, sampleNs: number, limits: PulseLimits | undefined): string | undefined;
}

/** Puts the likelier of one bus's candidates first. */
export function byLikelihood(a: Candidate, b: Candidate): number {
  return b.known - a.known || b.score - a.score;
}
