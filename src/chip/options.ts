import { checkFlag, checkOptionNames, checkShape } from '../base/checks.js';
import type { ControlBits, ExtraPortFunction } from './definition.js';

/** A general-purpose port: low, high, or following a PWM channel, counted from 1. */
export type PortSetting = boolean | { readonly pwm: number };

/** A chip's set-up in the user's terms. An option that the chip has no means for is refused. */
export interface ChipOptions {
  /** The number of commons, or 1 for static drive. By default the chip's highest. */
  readonly duty?: number;
  /** 2 for 1/2 bias, 3 for 1/3. */
  readonly bias?: number;
  /** Sleep or power saving: every COM and SEG is held low. */
  readonly sleep?: boolean;
  /** Keeps scanning, with every segment unlit. */
  readonly segmentsOff?: boolean;
  /** The chip's nearest frame rate is used. */
  readonly frameHz?: number;
  /** The frequency of the oscillator or the external clock, if it is not the datasheet's typical one. */
  readonly clockHz?: number;
  readonly externalClock?: boolean;
  /** P1, P2…: as many pins from S1 up become ports. */
  readonly ports?: readonly PortSetting[];
  /** The function of the LC75886's P5/S57. */
  readonly extraPort?: ExtraPortFunction;
  /** The size of the key matrix (30, 25, 20 or 15), which leaves the other KS pins to segments; `false` stops the scan. */
  readonly keys?: number | false;
  /** The KS lines, from 1 to 6, that stay high between scans. Only their keys are seen. */
  readonly standbyLines?: readonly number[];
  /** The SEG pins whose lit segments blink, at the chip's nearest rate. */
  readonly blink?: { readonly pins: readonly number[]; readonly hz?: number };
  /** Each PWM channel's pulse as a fraction of the period, and the rate. The chip's nearest steps are used. */
  readonly pwm?: { readonly widths: readonly number[]; readonly hz?: number };
  /** Raw control bits by datasheet name. They may not contradict the other options. */
  readonly bits?: ControlBits;
}

/** Every option, so that a misspelt one can be refused. */
export const CHIP_OPTION_NAMES = [
  'duty',
  'bias',
  'sleep',
  'segmentsOff',
  'frameHz',
  'clockHz',
  'externalClock',
  'ports',
  'extraPort',
  'keys',
  'standbyLines',
  'blink',
  'pwm',
  'bits',
] as const satisfies readonly (keyof ChipOptions)[];

/** Refuses options of the wrong name or type. Whether the chip can do them is another matter. */
export function checkChipOptions(options: ChipOptions): void {
  checkOptionNames(options, CHIP_OPTION_NAMES);
  const check = (name: keyof ChipOptions, fits: boolean, expected: string): void =>
    checkShape(name, options[name], options[name] === undefined || fits, expected);
  const { ports, standbyLines, blink, pwm } = options;
  for (const name of ['sleep', 'segmentsOff', 'externalClock'] as const)
    if (options[name] !== undefined) checkFlag(name, options[name]);
  check('ports', Array.isArray(ports), 'a list such as [true, false, { pwm: 1 }]');
  check('standbyLines', Array.isArray(standbyLines), 'a list such as [5, 6]');
  check('blink', Array.isArray(blink?.pins), 'like { pins: [5, 6], hz: 1 }');
  check('pwm', Array.isArray(pwm?.widths), 'like { widths: [0.25], hz: 200 }');
  if (blink) checkOptionNames(blink, ['pins', 'hz']);
  if (pwm) checkOptionNames(pwm, ['widths', 'hz']);
  for (const [index, port] of (ports ?? []).entries())
    checkShape(`ports[${index}]`, port, typeof port === 'boolean' || port?.pwm > 0, 'true, false or like { pwm: 1 }');
}
