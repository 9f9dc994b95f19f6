import type { Command } from 'commander';
import { SegwaveError } from '../../base/errors.js';
import { listChoices, pickName } from '../../base/names.js';
import { counted, printable, quote } from '../../base/printable.js';
import { parseQuantity } from '../../base/quantity.js';
import { type Bus, lineOf, neededLines } from '../../bus/bus.js';
import { BUSES, busOf, DEFAULT_BUS } from '../../bus/list.js';
import type { Transport } from '../../driver/transport.js';
import { openGpio } from '../../node/gpio.js';
import { busWithLines, type GpioBusOptions, isPerChip, optionNameOf, planGpio } from '../../node/gpio-options.js';
import { openI2c } from '../../node/i2c.js';
import { openSerial } from '../../node/serial.js';
import type { Io } from '../terminal/io.js';

/** A way to the chips, checked but not yet opened. */
export interface Via {
  /** What the user typed. */
  readonly name: string;
  /** The one bus that it carries, unless it carries all. */
  readonly bus?: Bus;
  /** The number of chips whose keys can be read. */
  readonly doCount: number;
  /** `undefined` where there is no hardware. */
  readonly open?: (chipCount: number) => Promise<Transport>;
}

const EXAMPLE_LINES = { select: 17, clock: 27, data: 22, reply: 23, readClock: undefined };
const I2C_EXAMPLE = 'i2c:/dev/i2c-1';
const CHOICES = `${gpioExample(DEFAULT_BUS)}, ${I2C_EXAMPLE}, serial:/dev/ttyUSB0, or virtual to try it with no hardware`;
const ALL_LINES = BUSES.flatMap(({ lines }) => lines);
const GPIO_SETTINGS = [...new Set(ALL_LINES.map(optionNameOf)), 'res', 'inh', 'chip', 'hz'];

const HELP = `
Ways to the chip:
  virtual                       no hardware
  serial:/dev/ttyUSB0           a board with the bridge sketch; COM3 on Windows
  ${I2C_EXAMPLE.padEnd(30)}a Linux I²C port
${BUSES.map((bus) => `  ${gpioExample(bus).padEnd(30)}Linux GPIO lines, for ${bus.title}`).join('\n')}
GPIO lines go by number, and do may be left out. Also:
  res=24                        RES or INH
  ce=17+5                       a line for each chip; likewise do, cs and csb
  chip=gpiochip1                a label, name or path (default: a Pi's header)
  hz=50k                        the clock's frequency (default: 100k)`;

export function addViaFlag(command: Command): Command {
  return command
    .option('--via <way>', 'virtual, serial:PORT, i2c:PORT or gpio:LINES; see below')
    .addHelpText('after', HELP);
}

function gpioExample({ lines }: Bus): string {
  const shown = lines.filter(({ role }) => EXAMPLE_LINES[role] !== undefined);
  return `gpio:${shown.map((line) => `${optionNameOf(line)}=${EXAMPLE_LINES[line.role]}`).join(',')}`;
}

function refuse(problem: string): never {
  throw new SegwaveError('invalid-argument', `--via ${problem}`);
}

export function parseVia(name: string | undefined): Via {
  if (name === undefined) refuse(`is needed: choose ${CHOICES}`);
  const [, kind = '', rest = ''] = /^(gpio|i2c|serial|virtual(?=$))(?::(.*))?$/is.exec(name.trim()) ?? [];
  switch (kind.toLowerCase()) {
    case 'virtual':
      return { name, doCount: 1 };
    case 'serial':
      if (rest === '') refuse('serial needs a port, as in serial:/dev/ttyUSB0 or serial:COM3');
      return { name, doCount: Infinity, open: () => openSerial(rest) };
    case 'i2c':
      if (rest === '') refuse(`i2c needs a port, as in ${I2C_EXAMPLE}`);
      return {
        name,
        bus: busOf({ bus: 'i2c' }),
        doCount: 0,
        open: () => openI2c(rest.replace(/^\d+$/, '/dev/i2c-$&')),
      };
    case 'gpio':
      return gpioVia(name, parseGpio(rest));
    default:
      if (/^\/dev\/i2c/i.test(name)) refuse(`needs the kind of link first: ${quote(`i2c:${name}`)}`);
      if (/^(\/dev\/(?!gpio)|com\d+$)/i.test(name)) refuse(`needs the kind of link first: ${quote(`serial:${name}`)}`);
      return refuse(`cannot be ${quote(name)}: choose ${CHOICES}`);
  }
}

function gpioVia(name: string, options: GpioBusOptions): Via {
  const { bus, chipCount: selectCount = Infinity, replyCount } = planGpio(options);
  const open = (chipCount: number): Promise<Transport> => {
    const line = lineOf(bus, 'select');
    if (!line || chipCount <= selectCount) return openGpio(options);
    const select = optionNameOf(line);
    return refuse(
      `has ${counted(selectCount, `${select} line`)} for ${chipCount} chips; give one each, as in ${select}=17+5`,
    );
  };
  return { name, bus, doCount: replyCount, open };
}

function readSettings(text: string): Map<string, string> {
  const settings = new Map<string, string>();
  for (const item of text.split(',').filter((each) => each.trim() !== '')) {
    const [, typed, value] =
      /^([^=]+)=(.+)$/.exec(item) ??
      refuse(`gpio takes NAME=VALUE, as in ${gpioExample(DEFAULT_BUS)}, not ${quote(item)}`);
    const setting = pickName('--via gpio setting', typed, GPIO_SETTINGS).replace('inh', 'res');
    if (settings.has(setting))
      refuse(`gpio gives ${setting} twice${takesSeveral(setting) ? `; for two chips write ${setting}=17+5` : ''}`);
    settings.set(setting, value.trim());
  }
  return settings;
}

function takesSeveral(setting: string): boolean {
  return ALL_LINES.some((line) => optionNameOf(line) === setting && isPerChip(line));
}

function parseGpio(text: string): GpioBusOptions {
  const { chip, hz, ...wired } = Object.fromEntries(readSettings(text));
  const bus = busWithLines(Object.keys(wired));
  const example = gpioExample(bus);
  const foreign = Object.keys(wired).find((name) => name !== 'res' && !bus.lines.map(optionNameOf).includes(name));
  if (foreign) refuse(`gpio mixes ${foreign} with the lines of ${bus.title}, which are as in ${example}`);
  const missing = neededLines(bus)
    .map(optionNameOf)
    .filter((name) => !(name in wired));
  if (missing.length > 0) refuse(`gpio needs ${listChoices(missing, 'and')}, as in ${example}`);
  const lines = Object.entries(wired).map(([setting, value]) => [
    setting,
    takesSeveral(setting) ? value.split('+').map((each) => lineNumber(setting, each)) : lineNumber(setting, value),
  ]);
  const busHz = hz === undefined ? undefined : parseQuantity('--via gpio: hz', hz, 'Hz');
  return { ...Object.fromEntries(lines), chip, busHz };
}

function lineNumber(setting: string, value: string): number {
  const digits = /^(?:gpio)?(\d+)$/i.exec(value.trim())?.[1];
  return Number(digits ?? refuse(`gpio: ${setting} must be a line's number such as 17, not ${quote(value)}`));
}

/** Refuses lines of another bus than the chip's, before any of them is claimed. */
export function checkViaSuits(via: Via, chip: { readonly name: string; readonly bus?: string }): void {
  const bus = busOf(chip);
  if (!via.bus || via.bus === bus) return;
  const problem = `gives ${via.bus.title}, and the ${printable(chip.name)} is on ${bus.title}`;
  refuse(`${problem}; choose another --chip, or lines such as ${gpioExample(bus)}`);
}

/** Opens the hardware, if there is any. A board takes a second or two to start. */
export async function connect(via: Via, chipCount: number, io: Io): Promise<Transport | undefined> {
  io.progress('Connecting…');
  try {
    return await via.open?.(chipCount);
  } finally {
    io.progress('');
  }
}
