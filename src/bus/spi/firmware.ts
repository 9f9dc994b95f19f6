import type { BusFirmware } from '../firmware.js';

const WRITE = `/* While CSB is low, the chip takes SD as SCL rises. SCL rests low. */
static inline void lcd_bus_write(unsigned chip, uint8_t address, const uint8_t *data, unsigned length) {
  (void)address;
  lcd_write_csb(chip, 0);
  for (unsigned index = 0; index < 8 * length; index++) {
    lcd_write_sd((data[index / 8] & LCD_WIRE_BIT(index % 8)) != 0);
    lcd_half_clock();
    lcd_write_scl(1);
    lcd_half_clock();
    lcd_write_scl(0);
  }
  lcd_half_clock();
  lcd_write_csb(chip, 1);
  lcd_half_clock();
}`;

export const SPI_FIRMWARE: BusFirmware = {
  bus: 'spi',
  transferDuty: "lower that chip's CSB, send the data, and raise CSB. There is no address",
  write: WRITE,
  halfClockUs: 1,
};
