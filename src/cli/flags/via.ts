import type { Command } from 'commander';
import { SegwaveError } from '../../base/errors.js';
import { listChoices, pickName } from '../../base/names.js';
import { counted, quote } from '../../base/printable.js';
import { parseQuantity } from '../../base/quantity.js';
import type { Transport } from '../../driver/transport.js';
import { checkGpioOptions, type GpioOptions, openGpio } from '../../node/gpio.js';
import { openSerial } from '../../node/serial.js';
import type { Io } from '../terminal/io.js';

/** A way to the chips, checked but not yet opened. */
export interface Via {
  /** What the user typed. */
  readonly name: string;
  /** The number of chips whose DO can be read. */
  readonly doCount: number;
  /** `undefined` where there is no hardware. */
  readonly open?: (chipCount: number) => Promise<Transport>;
}

const GPIO_EXAMPLE = 'gpio:ce=17,cl=27,di=22,do=23';
const CHOICES = `${GPIO_EXAMPLE}, serial:/dev/ttyUSB0, or virtual to try it with no hardware`;
const GPIO_SETTINGS = ['ce', 'cl', 'di', 'do', 'res', 'inh', 'chip', 'hz'] as const;

const HELP = `
Ways to the chip:
  virtual                       no hardware
  serial:/dev/ttyUSB0           a board that runs the sketch in firmware/; serial:COM3 on Windows
  ${GPIO_EXAMPLE}  Linux GPIO lines, by number; do may be left out. Also:
    res=24                        RES or INH
    ce=17+5                       a CE for each chip, and likewise do
    chip=gpiochip1                a label, name or path (default: a Raspberry Pi's header)
    hz=50k                        the frequency of CL (default: 100k)`;

export function addViaFlag(command: Command): Command {
  return command.option('--via <way>', 'virtual, serial:PORT or gpio:LINES; see below').addHelpText('after', HELP);
}

function refuse(problem: string): never {
  throw new SegwaveError('invalid-argument', `--via ${problem}`);
}

export function parseVia(name: string | undefined): Via {
  if (name === undefined) refuse(`is needed: choose ${CHOICES}`);
  const [, kind = '', rest = ''] = /^(gpio|serial|virtual(?=$))(?::(.*))?$/is.exec(name.trim()) ?? [];
  switch (kind.toLowerCase()) {
    case 'virtual':
      return { name, doCount: 1 };
    case 'serial':
      if (rest === '') refuse('serial needs a port, as in serial:/dev/ttyUSB0 or serial:COM3');
      return { name, doCount: Infinity, open: () => openSerial(rest) };
    case 'gpio':
      return gpioVia(name, parseGpio(rest));
    default:
      if (/^(\/dev\/(?!gpio)|com\d+$)/i.test(name)) refuse(`needs the kind of link first: ${quote(`serial:${name}`)}`);
      return refuse(`cannot be ${quote(name)}: choose ${CHOICES}`);
  }
}

function gpioVia(name: string, options: GpioOptions): Via {
  const lines = checkGpioOptions(options);
  const open = (chipCount: number): Promise<Transport> => {
    if (chipCount <= lines.chipCount) return openGpio(options);
    return refuse(`has ${counted(lines.chipCount, 'ce line')} for ${chipCount} chips; give one each, as in ce=17+5`);
  };
  return { name, doCount: lines.inputs.length, open };
}

function parseGpio(text: string): GpioOptions {
  const settings = new Map<string, string>();
  for (const item of text.split(',').filter((each) => each.trim() !== '')) {
    const [, typed, value] =
      /^([^=]+)=(.+)$/.exec(item) ?? refuse(`gpio takes NAME=VALUE, as in ${GPIO_EXAMPLE}, not ${quote(item)}`);
    const setting = pickName('--via gpio setting', typed, GPIO_SETTINGS).replace('inh', 'res');
    if (settings.has(setting))
      refuse(`gpio gives ${setting} twice${/ce|do/.test(setting) ? `; for two chips write ${setting}=17+5` : ''}`);
    settings.set(setting, value.trim());
  }
  const missing = ['ce', 'cl', 'di'].filter((setting) => !settings.has(setting));
  if (missing.length > 0) refuse(`gpio needs ${listChoices(missing, 'and')}, as in ${GPIO_EXAMPLE}`);
  const line = (setting: string, value = settings.get(setting) ?? ''): number =>
    Number(
      /^(?:gpio)?(\d+)$/i.exec(value.trim())?.[1] ??
        refuse(`gpio: ${setting} must be a line's number such as 17, not ${quote(value)}`),
    );
  const lines = (setting: string): number[] =>
    (settings.get(setting)?.split('+') ?? []).map((value) => line(setting, value));
  const hz = settings.get('hz');
  return {
    ...{ chip: settings.get('chip'), ce: lines('ce'), cl: line('cl'), di: line('di'), do: lines('do') },
    res: settings.has('res') ? line('res') : undefined,
    busHz: hz === undefined ? undefined : parseQuantity('--via gpio: hz', hz, 'Hz'),
  };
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
