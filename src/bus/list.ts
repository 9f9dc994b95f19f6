import { pickName } from '../base/names.js';
import type { Bus } from './bus.js';
import { CCB } from './ccb/ccb.js';
import { HOLTEK } from './holtek/holtek.js';
import { I2C } from './i2c/i2c.js';
import { SPI } from './spi/spi.js';

export const BUSES: readonly Bus[] = [CCB, HOLTEK, I2C, SPI];

/** The bus of whatever names none: the released transfers, transports and chip files. */
export const DEFAULT_BUS: Bus = CCB;

/** The bus of a transfer or of a chip. */
export function busOf({ bus }: { readonly bus?: string }): Bus {
  if (bus === undefined) return DEFAULT_BUS;
  const names = BUSES.map(({ name }) => name);
  return BUSES[names.indexOf(pickName('bus', bus, names))];
}
