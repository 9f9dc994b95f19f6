// The controls that only chips with commands have.

import type { ChipDefinition, Display, Panel } from 'segwave';
import type { Change, State } from '../state/state.js';
import { controlNamed, fillMenu, offer } from './form.js';

/** Offers the chip's address pins and its all-on bit, and returns the address that is in force. */
export function offerAddressAndAllOn(state: State, chip: ChipDefinition | null, panel: Panel): Change {
  const addresses = chip?.bus === 'i2c' ? [chip.address, ...(chip.otherAddresses ?? [])].map((hex) => `0x${hex}`) : [];
  const subaddresses = Array.from({ length: chip?.subaddresses ?? 0 }, (_, number) => String(number));
  fillMenu(
    controlNamed('i2cAddress'),
    addresses.map((address) => [address, address]),
  );
  fillMenu(
    controlNamed('subaddress'),
    subaddresses.map((number) => [number, number]),
  );
  offer(controlNamed('allOn'), chip?.allOnBit !== undefined);
  const address = state.i2cAddress ? Number(state.i2cAddress) : panel.i2cAddress;
  return {
    i2cAddress: addresses.find((each) => Number(each) === address) ?? addresses[0] ?? '',
    subaddress: state.subaddress || String(panel.subaddress ?? 0),
  };
}

/** How many cells of this many bars and a point fit. Only a chip with a single I²C address sets a limit. */
export function mostCells({ chip, preview }: Display, bars: number): number {
  if (chip?.bus !== 'i2c' || chip.subaddresses || chip.otherAddresses) return Infinity;
  return Math.max(1, Math.floor((chip.segmentPins * preview.simulation.mode.duty) / (bars + 1)));
}

/** The chip with its inversion fixed, as that decides which frame rates it has. */
export function withInversion(chip: ChipDefinition, inversion: string): ChipDefinition {
  const { frameInversionBit, modes } = chip;
  if (!frameInversionBit) return chip;
  const bit = { [frameInversionBit]: inversion === 'frame' ? 1 : 0 } as const;
  return { ...chip, modes: modes.map((mode) => ({ ...mode, select: { ...mode.select, ...bit } })) };
}
