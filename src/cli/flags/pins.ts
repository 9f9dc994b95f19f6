import type { Command } from 'commander';
import { SegwaveError } from '../../base/errors.js';
import { quote } from '../../base/printable.js';
import { type ArduinoPins, FIRST_ANALOG_PIN } from '../../bus/uno-pins.js';

const HELP = `
Pins, as the Arduino numbers them. A0 to A5 are an Uno's. These are the defaults:
  ce=2,cl=3,di=4,do=5,res=6     CCB; inh in place of res where the chip calls it so
  cs=2,wr=3,data=4              Holtek's bus
  csb=2,scl=3,sd=4              SPI
  ce=2+7+9+11                   a pin for each chip; likewise cs and csb
I²C uses the board's own port.`;

export function addPinsFlag(command: Command): Command {
  return command
    .option('--pins <LINE=PIN,...>', 'the Arduino pin of each line; see below', parsePins)
    .addHelpText('after', HELP);
}

function refuse(problem: string): never {
  throw new SegwaveError('invalid-argument', `--pins ${problem}`);
}

/** Reads `ce=2+7,cl=3,di=A0`. Whether the chip has such lines is for `planPins` to say. */
export function parsePins(text: string, earlier: ArduinoPins = {}): ArduinoPins {
  const pins = new Map(Object.entries(earlier));
  for (const item of text.toLowerCase().split(',')) {
    const [, name, list] = /^\s*([a-z]+)\s*=(.*)$/.exec(item) ?? [];
    if (!name) refuse(`takes lines and their pins, such as ce=2,cl=3,di=4, not ${quote(item)}`);
    if (pins.has(name)) refuse(`gives ${name} twice`);
    pins.set(name, list.split('+').map(parsePin));
  }
  return Object.fromEntries(pins);
}

function parsePin(text: string): number {
  const [, digital, analog] = /^(?:d?(\d+)|a([0-5]))$/.exec(text.trim()) ?? [];
  if (digital) return Number(digital);
  if (analog) return FIRST_ANALOG_PIN + Number(analog);
  return refuse(`cannot take ${quote(text)} as a pin; give a number such as 2, or A0 to A5`);
}
