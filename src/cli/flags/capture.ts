import type { Command } from 'commander';
import { quantity } from './values.js';

export interface ChannelFlags {
  ce?: string;
  cl?: string;
  di?: string;
  do?: string;
  sampleHz?: number;
}

/** The flags that say how to read a capture's channels. */
export function addChannelFlags(command: Command): Command {
  return command
    .optionsGroup('Channels, by name or number (default: found by name or by behaviour):')
    .option('--ce <channel>', 'the select line: CE, CS or CSB')
    .option('--cl <channel>', 'the clock: CL, WR or SCL')
    .option('--di <channel>', 'data to the chip: DI, DATA, SDA or SD')
    .option('--do <channel>', "key data from the chip; on a 3-wire bus, DI's channel")
    .option('--sample-hz <rate>', 'for a file that gives neither times nor a rate', quantity('--sample-hz', 'Hz'));
}
