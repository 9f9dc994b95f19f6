import type { BusFirmware } from '../firmware.js';

const WRITE = `/* The chip takes SD as SCL rises, highest bit first. SCL rests low. */
static inline void lcd_clock_byte(uint8_t byte) {
  for (uint8_t bit = 0x80; bit != 0; bit >>= 1) {
    lcd_write_sd((byte & bit) != 0);
    lcd_half_clock();
    lcd_write_scl(1);
    lcd_half_clock();
    lcd_write_scl(0);
  }
}

static inline void lcd_bus_write(unsigned chip, uint8_t address, const uint8_t *data, unsigned length) {
  (void)address;
  lcd_write_csb(chip, 0);
  for (; length > 0; length--) lcd_clock_byte(*data++);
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
