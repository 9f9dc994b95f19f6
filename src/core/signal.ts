import { comName, type NamesPins, segName } from '../base/pin-names.js';
import type { StepWaveform } from './trace.js';

/** A named stretch of a signal, such as a transfer's address or its display bits. */
export interface SignalField {
  /** It picks the colour. */
  readonly kind: 'address' | 'display' | 'control' | 'fixed' | 'dd' | 'keys';
  /** From the fullest wording to the shortest. The first that fits is shown. */
  readonly labels: readonly string[];
  readonly startS: number;
  readonly endS: number;
}

/** One row of the scope. It is read once, so give a new object to show new values. */
export interface Signal {
  readonly name: string;
  /** It picks the colour. `port` and `logic` take 0 and 1; the others take volts, and `cell` is COM minus SEG. */
  readonly kind: 'com' | 'seg' | 'cell' | 'port' | 'logic';
  /** What a line of a bus does. Each role has a colour of its own. */
  readonly role?: 'select' | 'clock' | 'data' | 'reply' | 'readClock';
  readonly waveform: StepWaveform;
  /** The rising values at which guide lines are drawn. The first and last span the row. */
  readonly levels: readonly number[];
  /** Short read-outs to print with the name. */
  readonly notes?: readonly string[];
  /** The fields that touch a stretch of time, in order, in no finer detail than `most` equal parts of it can show. */
  fieldsIn?(startS: number, endS: number, most: number): readonly SignalField[];
}

/** One frame of the drive. It repeats from time 0. */
export interface FrameTiming {
  readonly seconds: number;
  /** A short heading for each phase. */
  readonly phases: readonly string[];
}

/** Live signals by name: what the scope needs of a display. */
export interface Probe {
  /** The signals of these names, or of the probe's choice. What has not changed is the same object as last time. */
  read(names: readonly string[] | null): { readonly frame: FrameTiming; readonly signals: readonly Signal[] };
}

/** The names of a segment's COM, its SEG and their difference. Pins count from 1. */
export function signalNames(
  owner: NamesPins,
  pins: { chipIndex: number; com: number; seg: number },
): [string, string, string] {
  const chip = pins.chipIndex > 0 ? `${pins.chipIndex + 1}:` : '';
  const [com, seg] = [comName(owner, pins.com), segName(owner, pins.seg)];
  return [chip + com, chip + seg, `${chip}${com}-${seg}`];
}
