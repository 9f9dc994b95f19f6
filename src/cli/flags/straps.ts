import type { Command } from 'commander';
import { SegwaveError } from '../../base/errors.js';
import type { ChipDefinition } from '../../chip/definition.js';
import { type StrapOptions, strapsOf } from '../../chip/straps.js';
import { parseI2cAddress, wholeNumber } from './values.js';

/** The flags that say how an I²C chip's address pins are wired. */
export function addStrapFlags(command: Command): Command {
  return command
    .option('--i2c-address <address>', "7 bits, such as 0x39 (default: the chip's lowest)", parseI2cAddress)
    .option('--subaddress <number>', 'the number on the pins A2 to A0 (default: 0)', wholeNumber('--subaddress'));
}

/** Refuses what the chip's pins cannot give it. */
export function strapOptionsOf({ i2cAddress, subaddress }: StrapOptions, chip: ChipDefinition | null): StrapOptions {
  if (chip) strapsOf(chip, { i2cAddress, subaddress });
  else if ((i2cAddress ?? subaddress) !== undefined)
    throw new SegwaveError('invalid-argument', '--i2c-address and --subaddress need a chip; choose one with --chip');
  return { i2cAddress, subaddress };
}
