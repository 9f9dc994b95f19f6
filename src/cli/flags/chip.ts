import type { Command } from 'commander';
import { SegwaveError } from '../../base/errors.js';
import { pickName } from '../../base/names.js';
import { parseNumberList } from '../../base/number-list.js';
import { pinNamesOf } from '../../base/pin-names.js';
import { quote } from '../../base/printable.js';
import { parseQuantity } from '../../base/quantity.js';
import { KEY_LINES } from '../../bus/keys.js';
import type { ChipDefinition, ControlBits } from '../../chip/definition.js';
import type { ChipOptions, PortSetting } from '../../chip/options.js';
import type { StrapOptions } from '../../chip/straps.js';
import { parseBias, parseDuty } from '../../core/mode.js';
import { addStrapFlags } from './straps.js';
import { quantity, repeated, wholeNumber } from './values.js';

export interface ChipFlags extends StrapOptions {
  chip?: string;
  duty?: number;
  bias?: number;
  set?: string[];
  sleep?: boolean;
  segmentsOff?: boolean;
  frameHz?: number;
  clockHz?: number;
  externalClock?: boolean;
  ports?: string;
  extraPort?: string;
  keys?: string;
  standbyLines?: string;
  blink?: string;
  blinkHz?: number;
  pwm?: string;
  pwmHz?: number;
  threeWire?: boolean;
  shortRefresh?: boolean;
}

/** The flags that choose a chip and set it up. */
export function addChipFlags(command: Command, chipHelp: string): Command {
  command.optionsGroup('Chip:').option('--chip <name|file>', chipHelp);
  return addStrapFlags(command)
    .option('--duty <duty>', "4, 1/4 or static (default: the chip's highest)", parseDuty)
    .option('--bias <bias>', '3 or 1/3, 2 or 1/2', parseBias)
    .option('--set <NAME=0|1>', 'set a control bit by its datasheet name; repeats', repeated)
    .option('--sleep', 'sleep or power saving')
    .option('--segments-off', 'keep scanning, with every segment unlit')
    .option('--frame-hz <rate>', "the frame rate; the chip's nearest is used", quantity('--frame-hz', 'Hz'))
    .option('--clock-hz <rate>', 'the frequency of the oscillator or the external clock', quantity('--clock-hz', 'Hz'))
    .option('--external-clock', 'run from an external clock')
    .option('--ports <levels>', 'make ports of the first pins, such as 1,0,pwm1')
    .option('--extra-port <function>', "the LC75886's P5: low, high, clock or segment")
    .option('--keys <count|off>', 'the size of the key matrix: 30, 25, 20 or 15')
    .option('--standby-lines <list>', 'the KS lines that stay high between scans, such as 5-6')
    .option('--blink <pins>', 'the SEG pins that blink, such as 5-8, or all')
    .option('--blink-hz <rate>', "the blink rate; the chip's nearest is used", quantity('--blink-hz', 'Hz'))
    .option('--pwm <widths>', "each PWM channel's width, such as 25%,0.5")
    .option('--pwm-hz <rate>', "the PWM rate; the chip's nearest is used", quantity('--pwm-hz', 'Hz'))
    .option('--three-wire', "the LC75886's DI and DO share a wire: add the start and stop commands")
    .option('--short-refresh', 'leave out the transfers that hold no segment in use, if the chip allows it');
}

export function chipOptionsOf(flags: ChipFlags, chip: ChipDefinition | null): ChipOptions {
  const { duty, bias, sleep, segmentsOff, frameHz, clockHz, externalClock, blink, blinkHz, pwm, pwmHz } = flags;
  return {
    ...{ duty, bias, sleep, segmentsOff, frameHz, clockHz, externalClock },
    bits: parseBits(flags.set ?? []),
    ports: flags.ports?.split(',').map(parsePort),
    extraPort: given(flags.extraPort, (text) =>
      pickName('--extra-port', text, ['low', 'high', 'clock', 'segment'] as const),
    ),
    keys: given(flags.keys, (text) => (text.toLowerCase() === 'off' ? false : wholeNumber('--keys')(text))),
    standbyLines: given(flags.standbyLines, (text) =>
      parseNumberList('--standby-lines', text.replace(/ks/gi, ''), KEY_LINES),
    ),
    blink: given(blink ?? blinkHz, () => ({
      pins: parseBlinkPins(blink ?? '', chip),
      hz: blinkHz,
    })),
    pwm: given(pwm ?? pwmHz, () => ({ widths: pwm?.split(',').map(parseWidth) ?? [], hz: pwmHz })),
  };
}

/** The pins go by the datasheet's numbers. Returns them counted from 1. */
function parseBlinkPins(text: string, chip: ChipDefinition | null): number[] {
  const count = chip?.segmentPins ?? 0;
  if (text.trim().toLowerCase() === 'all') return Array.from({ length: count }, (_, index) => index + 1);
  return parseNumberList('--blink', text.replace(/seg|s/gi, ''), count, pinNamesOf(chip).first);
}

function given<Flag, Value>(flag: Flag | undefined, parse: (flag: Flag) => Value): Value | undefined {
  return flag === undefined ? undefined : parse(flag);
}

function parseBits(assignments: readonly string[]): ControlBits {
  const bits = new Map<string, 0 | 1>();
  for (const assignment of assignments.flatMap((list) => list.split(','))) {
    const [, name, digit] = /^\s*(\w+)\s*=\s*([01])\s*$/.exec(assignment.toUpperCase()) ?? [];
    if (!name)
      throw new SegwaveError(
        'invalid-argument',
        `--set takes NAME=0 or NAME=1, such as SC=1, not ${quote(assignment)}`,
      );
    const bit = digit === '1' ? 1 : 0;
    if (bits.get(name) === 1 - bit) throw new SegwaveError('invalid-argument', `--set gives ${name} as both 0 and 1`);
    bits.set(name, bit);
  }
  return Object.fromEntries(bits);
}

function parsePort(text: string): PortSetting {
  const [, level, channel] = /^(?:(0|1|low|high)|pwm(\d+))$/.exec(text.trim().toLowerCase()) ?? [];
  if (level) return level === '1' || level === 'high';
  if (channel) return { pwm: Number(channel) };
  throw new SegwaveError(
    'invalid-argument',
    `--ports: ${quote(text)} is not a port's level; choose 0, 1 or a channel such as pwm1`,
  );
}

function parseWidth(text: string): number {
  return parseQuantity('a --pwm width', text.replace(/%\s*$/, ''), '') / (text.includes('%') ? 100 : 1);
}
