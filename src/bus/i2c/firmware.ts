import type { BusFirmware } from '../firmware.js';

const DECLARATION = `/* One write to a 7-bit address, from start to stop. Returns 1 if every byte was acknowledged, and else 0. */
int lcd_i2c_write(uint8_t address, const uint8_t *data, unsigned length);`;

const WRITE = `static uint8_t lcd_bus_failed;

static inline void lcd_bus_write(unsigned chip, uint8_t address, const uint8_t *data, unsigned length) {
  (void)chip;
  if (!lcd_i2c_write(address, data, length)) lcd_bus_failed = 1;
}`;

const ON_ARDUINO = `int lcd_i2c_write(uint8_t address, const uint8_t *data, unsigned length) {
  Wire.beginTransmission(address);
  Wire.write(data, length);
  return Wire.endTransmission() == 0 && !Wire.getWriteError();
}`;

export const I2C_FIRMWARE: BusFirmware = {
  bus: 'i2c',
  transferDuty: 'write the data to the 7-bit address, from a start condition to a stop',
  write: WRITE,
  port: { declaration: DECLARATION, arduino: { include: '<Wire.h>', definition: ON_ARDUINO, setup: 'Wire.begin();' } },
};
