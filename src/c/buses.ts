import type { Bus } from '../bus/bus.js';
import { CCB_FIRMWARE } from '../bus/ccb/firmware.js';
import type { BusFirmware } from '../bus/firmware.js';
import { HOLTEK_FIRMWARE } from '../bus/holtek/firmware.js';
import { I2C_FIRMWARE } from '../bus/i2c/firmware.js';
import { SPI_FIRMWARE } from '../bus/spi/firmware.js';

/** Listed apart from the buses themselves, so that only the commands that write C load it. */
const FIRMWARE: readonly BusFirmware[] = [CCB_FIRMWARE, HOLTEK_FIRMWARE, I2C_FIRMWARE, SPI_FIRMWARE];

export function firmwareOf({ name }: Bus): BusFirmware {
  const firmware = FIRMWARE.find(({ bus }) => bus === name);
  if (!firmware) throw new Error(`the bus ${name} is not listed in c/buses.ts`);
  return firmware;
}
