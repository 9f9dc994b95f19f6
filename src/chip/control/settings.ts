import type { Warning } from '../../base/errors.js';
import { listChoices } from '../../base/names.js';
import { segName } from '../../base/pin-names.js';
import type { ChipDefinition, Choice, ControlBits, ExtraPortFunction } from '../definition.js';
import type { Layout } from '../layout.js';
import { bitNames, isTable, lookUp, rowsOf, tableForPort } from './table.js';

/** What a chip's control bits mean. Features that the chip lacks read as off. */
export interface Settings {
  readonly bias: number;
  /** The fraction of VLCD that reaches the glass. */
  readonly driveFraction: number;
  /** SEG pins that a control bit holds low. */
  readonly lowPins: readonly number[];
  readonly sleep: boolean;
  readonly segmentsOff: boolean;
  readonly allOn: boolean;
  /** Left out where the chip has no say in it. */
  readonly inversion?: 'line' | 'frame';
  readonly clock: 'oscillator' | 'external' | 'slow-external';
  readonly frameTicks: number;
  /** For each port from P1 up, its PWM channel, or 0 where it follows its display bit. */
  readonly ports: readonly number[];
  readonly extraPort?: ExtraPortFunction;
  /** How many of KS1, KS2… drive segments. */
  readonly segmentLines: number;
  readonly standby: string;
  readonly keyScan: boolean;
  readonly blink?: { readonly pins: readonly number[]; readonly periodTicks: number };
  /** Each channel's pulse as a fraction of the period. */
  readonly pwm?: { readonly widths: readonly number[]; readonly periodTicks: number };
  /** `undefined-code` (read as the lowest code), `fallback-code` and `impossible-combination`. */
  readonly problems: readonly Warning[];
}

export type PinFunction = 'segment' | 'port' | 'key line' | 'clock input' | 'common' | 'low output';

const lastRead = new WeakMap<Layout, { readonly code: string; readonly settings: Settings }>();

/** As {@link readSettings}, but a wall of chips that are set up alike gets one object. */
export function sharedSettings(layout: Layout, control: ControlBits): Settings {
  const code = layout.controlNames.map((name) => control[name]).join();
  const last = lastRead.get(layout);
  if (last?.code === code) return last.settings;
  const settings = readSettings(layout, control);
  lastRead.set(layout, { code, settings });
  return settings;
}

export function readSettings({ chip, mode, pins }: Layout, control: ControlBits): Settings {
  const problems: Warning[] = [];
  const read = <Value>(choice: Choice<Value>): Value => {
    const value = lookUp(choice, control);
    if (value !== undefined || !isTable(choice)) return value as Value;
    const names = bitNames(choice.bits);
    const rows = rowsOf(choice);
    const code = names.map((name) => control[name]).join('');
    const setting = `${names.join(' ')} = ${code}`;
    const twin = rows.find(([, known]) => known === choice.otherwise);
    const listed = listChoices(
      rows.map(([known]) => known),
      'and',
    );
    problems.push(
      twin
        ? {
            code: 'fallback-code',
            message: `${setting} has no meaning of its own; the ${chip.name} takes it as ${twin[0]}`,
          }
        : { code: 'undefined-code', message: `${setting} is undefined on the ${chip.name}; the codes are ${listed}` },
    );
    return choice.otherwise ?? rows[0][1];
  };
  const isSet = (name: string | undefined): boolean => name !== undefined && control[name] === 1;
  const { clock, keys, blink, pwm } = chip;
  const external = isSet(clock.external?.bit);
  const slow = external && isSet(clock.external?.slow?.bit) ? clock.external?.slow : undefined;
  const ratio = slow?.ratio ?? 1;
  const blinkAllTicks = read(chip.blinkAll ?? 0);

  const settings: Settings = {
    bias: read(mode.bias),
    driveFraction: read(chip.driveFraction ?? 1),
    lowPins: isSet(chip.optionalPins?.enableBit) ? [] : (chip.optionalPins?.pins ?? []),
    sleep: read(chip.sleep ?? false),
    segmentsOff: isSet(chip.segmentsOffBit),
    allOn: isSet(chip.allOnBit),
    inversion: chip.frameInversionBit === undefined ? undefined : isSet(chip.frameInversionBit) ? 'frame' : 'line',
    clock: slow ? 'slow-external' : external ? 'external' : 'oscillator',
    frameTicks: read(clock.frameTicks) / ratio,
    ports: Array.from({ length: read(chip.ports ?? 0) }, (_, port) =>
      pwm ? read(tableForPort(pwm.channel, port + 1)) : 0,
    ),
    extraPort: chip.extraPort && read(chip.extraPort.function),
    segmentLines: read(keys?.segmentLines ?? 0),
    standby: read(keys?.standby ?? ''),
    keyScan: keys !== undefined && !isSet(keys.disableBit),
    blink:
      blinkAllTicks > 0
        ? { pins, periodTicks: blinkAllTicks }
        : blink && {
            pins: bitNames(blink.bits).flatMap((name, index) => (isSet(name) ? index + 1 : [])),
            periodTicks: read(blink.periodTicks) / ratio,
          },
    pwm: pwm && {
      widths: pwm.widths.map((bits) => pulseWidth(bitNames(bits), control)),
      periodTicks: read(pwm.periodTicks),
    },
    problems,
  };
  const impossible = describeImpossible(chip, settings);
  if (impossible) problems.push({ code: 'impossible-combination', message: impossible });
  return settings;
}

function describeImpossible({ name, clock, extraPort }: ChipDefinition, settings: Settings): string | undefined {
  const pwmPort = settings.ports.findIndex((channel) => channel > 0) + 1;
  if (pwmPort > 0 && settings.clock === 'slow-external') {
    return `P${pwmPort} cannot give PWM while the ${name} runs from a slow external clock (${clock.external?.slow?.bit} = 1)`;
  }
  if (!settings.sleep) return undefined;
  if (pwmPort > 0) return `P${pwmPort} cannot give PWM while the ${name} sleeps; set it high or low`;
  return settings.extraPort === 'clock'
    ? `${extraPort?.name} cannot give a clock while the ${name} sleeps; set it high or low`
    : undefined;
}

function pulseWidth(names: readonly string[], control: ControlBits): number {
  return (names.reduce((sum, name, index) => sum + (control[name] << index), 0) + 1) / 2 ** names.length;
}

/** The clock that the datasheet expects with these settings. */
export function typicalClockHz({ clock }: ChipDefinition, settings: Settings): number {
  return (settings.clock === 'slow-external' && clock.external?.slow?.hz) || clock.hz;
}

/** What a SEG pin is doing. */
export function pinFunction({ chip, mode }: Layout, settings: Settings, pin: number): PinFunction {
  if (mode.commonPins?.includes(pin)) return 'common';
  if (pin <= settings.ports.length || (pin === chip.extraPort?.pin && settings.extraPort !== 'segment')) return 'port';
  if ((chip.keys?.sharedPins.indexOf(pin) ?? -1) >= settings.segmentLines) return 'key line';
  if (pin === chip.clock.external?.pin && settings.clock !== 'oscillator') return 'clock input';
  return settings.lowPins.includes(pin) ? 'low output' : 'segment';
}

/** A SEG pin as the datasheet names it, with its other function: `S1/P1`, `COM4/S39`, `KS1/S40`. */
export function pinName(chip: ChipDefinition, pin: number): string {
  const mode = chip.modes.find(({ commonPins }) => commonPins?.includes(pin));
  if (mode?.commonPins) return `COM${mode.duty - mode.commonPins.length + mode.commonPins.indexOf(pin) + 1}/S${pin}`;
  if (chip.keys?.sharedPins.includes(pin)) return `KS${chip.keys.sharedPins.indexOf(pin) + 1}/S${pin}`;
  if (pin === chip.extraPort?.pin) return `${chip.extraPort.name}/S${pin}`;
  if (pin === chip.clock.external?.pin) return `S${pin}/OSCI`;
  return pin <= mostPorts(chip) ? `S${pin}/P${pin}` : segName(chip, pin);
}

export function mostPorts({ ports }: ChipDefinition): number {
  return ports ? Math.max(...Object.values(ports.codes)) : 0;
}
