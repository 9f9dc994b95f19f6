import { checkInteger, checkNumber, checkPositive } from '../../base/checks.js';
import { SegwaveError } from '../../base/errors.js';
import { pickName } from '../../base/names.js';
import { counted, printable } from '../../base/printable.js';
import { formatQuantity, fraction } from '../../base/quantity.js';
import { KEY_INPUTS, KEY_LINES } from '../../bus/keys.js';
import type { ChipDefinition, Choice, ControlBits, ControlTable } from '../definition.js';
import { layoutFor, layoutsOf } from '../families/list.js';
import { requireFeature } from '../features.js';
import type { Layout } from '../layout.js';
import { type ChipOptions, checkChipOptions } from '../options.js';
import { ControlBuilder } from './builder.js';
import { readSettings, type Settings, typicalClockHz } from './settings.js';
import { bitNames, tableForPort, valuesOf } from './table.js';

/** Options, checked and turned into bits. */
export interface Setup<Own extends Layout = Layout> {
  readonly layout: Own;
  readonly control: ControlBits;
  readonly settings: Settings;
  readonly clockHz: number;
  /** The level of each port that the options named, from P1 up. */
  readonly portLevels: readonly boolean[];
}

/** What a board asks for wherever the options leave it open. */
export interface BoardWishes {
  readonly bias?: number;
  readonly inversion?: string;
  readonly bits?: ControlBits;
  /** SEG pins that carry glass, and so should be taken from the key scan or a port. */
  readonly segmentPins?: readonly number[];
}

/** A rate this far beyond the chip's fastest or slowest is more likely a slip than a wish. */
const RATE_LEEWAY = 1.5;

/** Works out the control bits. Undefined codes and impossible combinations are refused. */
export function planSetup(chip: ChipDefinition, options: ChipOptions, board: BoardWishes = {}): Setup {
  checkChipOptions(options);
  const layout = layoutFor(
    chip,
    options.duty ?? dutySelectedBy(chip, options.bits ?? {}) ?? dutyWithBias(chip, options.bias),
  );
  const builder = new ControlBuilder(layout);
  builder.setRaw(options.bits ?? {});
  builder.set(`${fraction(layout.duty)} duty`, layout.mode.select ?? {});
  if (options.bias !== undefined)
    builder.choose(layout.mode.bias, options.bias, (bias) => `${fraction(bias)} bias at ${fraction(layout.duty)} duty`);
  chooseClock(builder, chip, options);
  const clockSettings = readSettings(layout, builder.control());
  const clockHz = checkClockHz(chip, clockSettings, options.clockHz);
  // A slow external clock is divided by less, so the tables read as if it were that much faster.
  const tableHz = clockHz * (clockSettings.clock === 'slow-external' ? (chip.clock.external?.slow?.ratio ?? 1) : 1);
  chooseRate(builder, 'a frame rate', chip.clock.frameTicks, tableHz, options.frameHz);
  choosePower(builder, chip, options);
  chooseKeys(builder, chip, options);
  choosePorts(builder, chip, options);
  chooseBlink(builder, chip, options, tableHz);
  choosePwm(builder, chip, options, tableHz);
  grantWishes(builder, layout, board);

  const control = builder.control();
  const settings = readSettings(layout, control);
  const fault = settings.problems.find(({ code }) => code !== 'fallback-code');
  if (fault) throw new SegwaveError('invalid-argument', printable(fault.message));
  return {
    layout,
    control,
    settings,
    clockHz,
    portLevels: (options.ports ?? []).map((port) => port === true),
  };
}

/** The frequency of the chip's clock: the one given, if the chip can run from it, or else the typical one. */
function checkClockHz(chip: ChipDefinition, settings: Settings, clockHz: number | undefined): number {
  if (clockHz === undefined) return typicalClockHz(chip, settings);
  const external = settings.clock === 'oscillator' ? undefined : chip.clock.external;
  const [least, most] = (external ?? chip.clock).rangeHz;
  return checkNumber(
    `the ${printable(chip.name)}'s ${external ? 'external clock' : 'oscillator'} in Hz`,
    clockHz,
    least,
    most,
  );
}

function dutySelectedBy(chip: ChipDefinition, bits: ControlBits): number | undefined {
  const typed = Object.entries(bits);
  return layoutsOf(chip).find(({ mode }) =>
    typed.some(([name, bit]) => mode.select?.[name.trim().toUpperCase()] === bit),
  )?.duty;
}

function dutyWithBias(chip: ChipDefinition, bias: number | undefined): number | undefined {
  return layoutsOf(chip).find(({ mode }) => valuesOf(mode.bias).some((offered) => offered === bias))?.duty;
}

function chooseClock(builder: ControlBuilder, chip: ChipDefinition, { externalClock, clockHz }: ChipOptions): void {
  const { clock } = chip;
  if (externalClock === undefined || (!externalClock && !clock.external)) return;
  const { bit, slow } = requireFeature(chip, clock.external, 'external clock input');
  builder.set(externalClock ? 'an external clock' : 'its own oscillator', { [bit]: externalClock ? 1 : 0 });
  if (externalClock && slow && clockHz !== undefined && builder.fixed[slow.bit] === undefined) {
    builder.set(`a clock of ${clockHz} Hz`, { [slow.bit]: clockHz < Math.sqrt(slow.hz * clock.hz) ? 1 : 0 });
  }
}

function chooseRate(
  builder: ControlBuilder,
  what: string,
  periodTicks: Choice<number>,
  tickHz: number,
  hz: number | undefined,
): void {
  if (hz === undefined) return;
  const wanted = tickHz / checkPositive(what, hz);
  const offered = valuesOf(periodTicks);
  const distance = (ticks: number): number => Math.abs(Math.log(ticks / wanted));
  const nearest = offered.reduce((best, ticks) => (distance(ticks) < distance(best) ? ticks : best));
  const inReach = wanted <= Math.max(...offered) * RATE_LEEWAY && wanted >= Math.min(...offered) / RATE_LEEWAY;
  builder.choose(
    periodTicks,
    inReach ? nearest : wanted,
    (ticks) => `${what} of ${formatQuantity(tickHz / ticks, 'Hz')}`,
  );
}

function choosePower(
  builder: ControlBuilder,
  chip: ChipDefinition,
  { sleep, segmentsOff, standbyLines }: ChipOptions,
): void {
  const high = standbyLines?.map((line) => checkInteger('a KS line', line, 1, KEY_LINES));
  const levels = Array.from({ length: KEY_LINES }, (_, line) => (!high || high.includes(line + 1) ? 'H' : 'L')).join(
    '',
  );
  // On most chips the sleep code also sets the standby lines; unless told otherwise, every key should still be seen.
  if (sleep && chip.sleep && chip.keys) builder.preferBoth('sleep', chip.sleep, true, chip.keys.standby, levels);
  if (sleep !== undefined || high)
    builder.choose(chip.sleep ?? false, Boolean(sleep), (asleep) => (asleep ? 'sleep' : 'normal mode'));
  if (high)
    builder.choose(
      requireFeature(chip, chip.keys, 'key scan').standby,
      levels,
      (pattern) => `KS1 to KS6 at ${pattern}`,
    );
  if (segmentsOff || (segmentsOff === false && chip.segmentsOffBit)) {
    builder.set(`segments ${segmentsOff ? 'off' : 'on'}`, {
      [requireFeature(chip, chip.segmentsOffBit, 'segments-off bit')]: segmentsOff ? 1 : 0,
    });
  }
}

function chooseKeys(builder: ControlBuilder, chip: ChipDefinition, { keys }: ChipOptions): void {
  if (keys === undefined || (keys === false && !chip.keys)) return;
  const { segmentLines, disableBit } = requireFeature(chip, chip.keys, 'key scan');
  if (keys === false) {
    builder.set('the key scan off', { [requireFeature(chip, disableBit, 'bit that stops the key scan')]: 1 });
    return;
  }
  const lines = KEY_LINES - checkInteger('the number of keys', keys, 0, Infinity) / KEY_INPUTS;
  builder.choose(segmentLines, lines, (given) => counted(Math.round((KEY_LINES - given) * KEY_INPUTS), 'key'));
  if (disableBit) builder.set('the key scan on', { [disableBit]: 0 });
}

function choosePorts(builder: ControlBuilder, chip: ChipDefinition, { ports, extraPort }: ChipOptions): void {
  if (extraPort !== undefined) {
    const port = requireFeature(chip, chip.extraPort, 'pin that can be a port, a clock or a segment');
    builder.choose(port.function, extraPort, (use) => `${printable(port.name)} as ${printable(String(use))}`);
  }
  if (ports === undefined) return;
  builder.choose(chip.ports ?? 0, ports.length, (count) => counted(count, 'port'));
  ports.forEach((port, index) => {
    if (typeof port === 'boolean' && !chip.pwm) return;
    const { channel, widths } = requireFeature(chip, chip.pwm, 'PWM');
    const wanted =
      typeof port === 'boolean' ? 0 : checkInteger(`the PWM channel of P${index + 1}`, port.pwm, 1, widths.length);
    builder.choose(
      tableForPort(channel, index + 1),
      wanted,
      (used) => `P${index + 1} ${used ? `on PWM channel ${used}` : 'steady'}`,
    );
  });
}

function chooseBlink(builder: ControlBuilder, chip: ChipDefinition, { blink }: ChipOptions, tickHz: number): void {
  if (blink === undefined) return;
  if (chip.blinkAll) {
    chooseBlinkAll(builder, chip, chip.blinkAll, blink, tickHz);
    return;
  }
  const { bits, periodTicks } = requireFeature(chip, chip.blink, 'blinking');
  const names = bitNames(bits);
  for (const pin of blink.pins)
    builder.set(`S${pin} blinking`, { [names[checkInteger('a blinking pin', pin, 1, names.length) - 1]]: 1 });
  chooseRate(builder, 'a blink rate', periodTicks, tickHz, blink.hz);
}

function chooseBlinkAll(
  builder: ControlBuilder,
  { name, segmentPins }: ChipDefinition,
  { bits, codes }: ControlTable<number>,
  { pins, hz = 1 }: NonNullable<ChipOptions['blink']>,
  tickHz: number,
): void {
  if (pins.length > 0 && new Set(pins).size < segmentPins) {
    const problem = `the ${printable(name)} can blink only its whole glass`;
    throw new SegwaveError('invalid-argument', `${problem}; give the rate, and no pins`);
  }
  const blinking = Object.fromEntries(Object.entries(codes).filter(([, ticks]) => ticks > 0));
  chooseRate(builder, 'a blink rate', { bits, codes: blinking }, tickHz, hz);
}

function choosePwm(builder: ControlBuilder, chip: ChipDefinition, { pwm }: ChipOptions, tickHz: number): void {
  if (pwm === undefined) return;
  const { widths, periodTicks } = requireFeature(chip, chip.pwm, 'PWM');
  checkInteger('the number of PWM widths', pwm.widths.length, 0, widths.length);
  pwm.widths.forEach((width, channel) => {
    const names = bitNames(widths[channel]);
    const steps = Math.max(
      1,
      Math.round(checkPositive(`the width of PWM channel ${channel + 1}`, width, 1) * 2 ** names.length),
    );
    builder.set(
      `a PWM width of ${width}`,
      Object.fromEntries(names.map((name, bit) => [name, (((steps - 1) >> bit) & 1) as 0 | 1])),
    );
  });
  chooseRate(builder, 'a PWM rate', periodTicks, tickHz, pwm.hz);
}

function grantWishes(
  builder: ControlBuilder,
  { chip, mode, controlNames }: Layout,
  { bias, inversion, bits = {}, segmentPins = [] }: BoardWishes,
): void {
  if (bias !== undefined) builder.prefer(mode.bias, [bias]);
  for (const [typed, bit] of Object.entries(bits)) {
    const name = pickName(`${printable(chip.name)} control bit`, typed, controlNames);
    if (builder.fixed[name] === undefined) builder.set(`the panel's ${name} = ${bit}`, { [name]: bit });
  }
  if (mode.defaultBias !== undefined) builder.prefer(mode.bias, [mode.defaultBias]);
  if (inversion === 'frame' && chip.frameInversionBit) builder.set('frame inversion', { [chip.frameInversionBit]: 1 });
  if (chip.keys) {
    const needed = chip.keys.sharedPins.findLastIndex((pin) => segmentPins.includes(pin)) + 1;
    const enough = valuesOf(chip.keys.segmentLines).filter((lines) => lines >= needed);
    // Short of that, as many as the options allow.
    const fewer = valuesOf(chip.keys.segmentLines).filter((lines) => lines < needed);
    builder.prefer(chip.keys.segmentLines, [...enough.sort((a, b) => a - b), ...fewer.sort((a, b) => b - a)]);
  }
  if (chip.optionalPins?.pins.some((pin) => segmentPins.includes(pin)))
    builder.prefer({ bits: chip.optionalPins.enableBit, codes: { 1: true } }, [true]);
  if (chip.extraPort && segmentPins.includes(chip.extraPort.pin)) builder.prefer(chip.extraPort.function, ['segment']);
}
