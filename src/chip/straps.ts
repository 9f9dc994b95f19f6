import { checkInteger } from '../base/checks.js';
import { SegwaveError } from '../base/errors.js';
import { listChoices } from '../base/names.js';
import { counted, printable, quote } from '../base/printable.js';
import { lineOf } from '../bus/bus.js';
import { busOf } from '../bus/list.js';
import { hexByte, NO_ADDRESS } from '../bus/transfer.js';
import type { ChipDefinition } from './definition.js';
import { requireFeature } from './features.js';

/** How a chip's address pins are wired. Further chips take the next subaddresses, and then the next address. */
export interface StrapOptions {
  /** 7 bits, such as `0x39`. The default is the chip's lowest. */
  readonly i2cAddress?: number;
  /** The number on the pins A2 to A0. The default is 0. */
  readonly subaddress?: number;
}

/** What one chip answers to. */
export interface Straps {
  readonly address: number;
  readonly subaddress: number;
}

/** The addresses that a chip can be given, lowest first. */
export function addressesOf({ address, otherAddresses = [] }: ChipDefinition): number[] {
  return address === '' ? [NO_ADDRESS] : [address, ...otherAddresses].map((hex) => Number.parseInt(hex, 16));
}

/** The straps of a board's chip at `chipIndex`. Where each chip has a select line, all have the same. */
export function strapsOf(chip: ChipDefinition, { i2cAddress, subaddress }: StrapOptions, chipIndex = 0): Straps {
  const bus = busOf(chip);
  const addresses = addressesOf(chip);
  const hasSelect = lineOf(bus, 'select') !== undefined;
  if (i2cAddress !== undefined && (hasSelect || !addresses.includes(i2cAddress))) {
    const choices = listChoices(requireFeature(chip, hasSelect ? undefined : addresses, 'I²C address').map(inHex));
    const given = Number.isInteger(i2cAddress) ? inHex(i2cAddress) : quote(i2cAddress);
    const problem = `the ${printable(chip.name)} cannot have the 7-bit I²C address ${given}`;
    throw new SegwaveError('invalid-argument', `${problem}; choose ${choices}`);
  }
  if (subaddress !== undefined)
    checkInteger('the subaddress', subaddress, 0, requireFeature(chip, chip.subaddresses, 'subaddress pins') - 1);
  if (hasSelect) return { address: addresses[0], subaddress: 0 };

  const { subaddresses = 1 } = chip;
  const first = addresses.indexOf(i2cAddress ?? addresses[0]) * subaddresses + (subaddress ?? 0);
  const room = addresses.length * subaddresses - first;
  if (chipIndex >= room) {
    const problem = `this takes ${counted(chipIndex + 1, 'chip')}, and one ${bus.title} bus has addresses for only ${room}`;
    throw new SegwaveError(
      'wiring',
      `${problem} of the ${printable(chip.name)}; choose a smaller panel or a larger chip`,
    );
  }
  const place = first + chipIndex;
  return { address: addresses[Math.floor(place / subaddresses)], subaddress: place % subaddresses };
}

/** `options` for the virtual chip at `chipIndex` on a board whose first chip has these straps. */
export function withStraps<Options extends object>(
  options: Options,
  chip: ChipDefinition,
  first: StrapOptions,
  chipIndex: number,
): Options & StrapOptions {
  if (lineOf(busOf(chip), 'select')) return options;
  const { address, subaddress } = strapsOf(chip, first, chipIndex);
  return { ...options, i2cAddress: address, subaddress: chip.subaddresses ? subaddress : undefined };
}

function inHex(address: number): string {
  return `0x${hexByte(address)}`;
}
