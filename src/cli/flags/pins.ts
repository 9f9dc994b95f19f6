import type { Command } from 'commander';
import { parsePinList } from '../../bus/pin-list.js';
import type { ArduinoPins } from '../../bus/uno-pins.js';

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

export function parsePins(text: string, earlier?: ArduinoPins): ArduinoPins {
  return parsePinList('--pins', text, earlier);
}
