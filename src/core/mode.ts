import { checkInteger } from '../base/checks.js';
import { SegwaveError } from '../base/errors.js';
import { pickName } from '../base/names.js';
import { quote } from '../base/printable.js';
import { describeDrive } from '../base/quantity.js';

/** When the polarity flips: inside each COM slot (`line`, type A), or once every slot has had its turn (type B). */
export type Inversion = 'line' | 'frame';

/** How a glass is multiplexed. Duty and bias are denominators: 4 and 3 for 1/4 duty, 1/3 bias; 1 and 1 for static. */
export interface DriveMode {
  readonly duty: number;
  readonly bias: number;
  readonly inversion: Inversion;
  /** Whether a COM is driven low before it is driven high, as NXP, Holtek and Rohm do. Sanyo goes high first. */
  readonly lowFirst?: boolean;
}

/** A drive mode as users give it. The bias defaults to the best one for the duty, and the inversion to `line`. */
export interface DriveModeOptions {
  readonly duty: number;
  readonly bias?: number;
  readonly inversion?: Inversion;
  /** Whether a COM is driven low before it is driven high. The default is high first. */
  readonly lowFirst?: boolean;
}

/** One of the 2 × duty parts of a frame: the COM slot whose turn it is, from 0, and the polarity. */
export interface Phase {
  readonly slot: number;
  readonly high: boolean;
}

export const MAX_DUTY = 32;
export const MAX_BIAS = 8;
export const INVERSIONS: readonly Inversion[] = ['line', 'frame'];

function parseDenominator(what: string, text: string, most: number, example: number): number {
  const word = String(text).trim().toLowerCase();
  const denominator = word === 'static' ? 1 : Number(/^(?:1\s*\/\s*)?(\d+)$/.exec(word)?.[1]);
  if (denominator >= 1 && denominator <= most) return denominator;
  throw new SegwaveError(
    'invalid-argument',
    `${what} must be static or 1/2 to 1/${most} (written ${example} or 1/${example}), not ${quote(text)}`,
  );
}

/** Reads `4`, `1/4` or `static`. */
export function parseDuty(text: string): number {
  return parseDenominator('duty', text, MAX_DUTY, 4);
}

/** Reads `3`, `1/3` or `static`. */
export function parseBias(text: string): number {
  return parseDenominator('bias', text, MAX_BIAS, 3);
}

/** Lit and unlit RMS as fractions of VLCD, by the closed form for an even ladder. It serves advice, not simulation. */
export function rmsFractions(duty: number, bias: number): { on: number; off: number } {
  if (bias === 1) return { on: 1, off: 0 };
  const fraction = (selectedSteps: number): number => Math.sqrt((selectedSteps ** 2 + duty - 1) / duty) / bias;
  return { on: fraction(bias), off: fraction(bias - 2) };
}

/** The bias with the highest on/off ratio. Of two that tie it is the lower, which needs less VLCD. */
export function bestBias(duty: number): number {
  if (duty === 1) return 1;
  // The ratio rises from bias b to b + 1 exactly while b(b - 1) is less than the duty.
  let bias = 2;
  while (bias < MAX_BIAS && bias * (bias - 1) < duty) bias++;
  return bias;
}

/** The duty to assume where none is given: static if the bias is, and otherwise the most common one. */
export function defaultDuty(bias: number | undefined): number {
  return bias === 1 ? 1 : 4;
}

/** Fills in a mode's defaults, and refuses one that makes no sense. */
export function checkMode(options: DriveModeOptions): DriveMode {
  const duty = checkInteger('duty', options?.duty, 1, MAX_DUTY);
  const bias = checkInteger('bias', options.bias ?? bestBias(duty), 1, MAX_BIAS);
  if (duty === 1 && bias > 1) {
    throw new SegwaveError(
      'invalid-argument',
      `static duty has only two levels, so it cannot take 1/${bias} bias; choose static bias, or a duty of 1/2 to 1/${MAX_DUTY}`,
    );
  }
  if (duty > 1 && bias === 1) {
    throw new SegwaveError(
      'invalid-argument',
      `static bias cannot multiplex 1/${duty} duty; choose a bias of 1/2 to 1/${MAX_BIAS}, or static duty`,
    );
  }
  const inversion = pickName('inversion', options.inversion ?? 'line', INVERSIONS);
  const { lowFirst = false } = options;
  if (typeof lowFirst !== 'boolean') throw new SegwaveError('invalid-argument', 'lowFirst must be true or false');
  return Object.freeze({ duty, bias, inversion, ...(lowFirst && { lowFirst }) });
}

/** A frame's phases, in order. */
export function framePhases({ duty, inversion, lowFirst = false }: DriveMode): Phase[] {
  return Array.from({ length: 2 * duty }, (_, phase) => {
    const firstOfSlot = inversion === 'frame' ? phase < duty : phase % 2 === 0;
    return { slot: inversion === 'frame' ? phase % duty : phase >> 1, high: firstOfSlot !== lowFirst };
  });
}

/** `static` or `1/4 duty, 1/3 bias`, and the inversion where it is not the usual one. */
export function describeMode({ duty, bias, inversion }: DriveModeOptions & { readonly bias: number }): string {
  const levels = describeDrive(duty, bias);
  return inversion === 'frame' ? `${levels}, frame inversion` : levels;
}
