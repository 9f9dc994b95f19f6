import type { BusFirmware } from '../firmware.js';

const WRITE = `/* While CS is low, the chip takes DATA as WR rises. A frame is not whole bytes, so its length is in bits. */
static inline void lcd_bus_write(unsigned chip, uint8_t address, const uint8_t *data, unsigned length) {
  (void)address;
  lcd_write_cs(chip, 0);
  lcd_half_clock();
  for (unsigned index = 0; index < length; index++) {
    lcd_write_wr(0);
    lcd_write_data((data[index / 8] & LCD_WIRE_BIT(index % 8)) != 0);
    lcd_half_clock();
    lcd_write_wr(1);
    lcd_half_clock();
  }
  lcd_write_cs(chip, 1);
  lcd_write_data(1);
  lcd_half_clock();
}`;

export const HOLTEK_FIRMWARE: BusFirmware = {
  bus: 'holtek',
  transferDuty: "lower that chip's CS, send length bits (not bytes), and raise CS. There is no address",
  write: WRITE,
  // At 3 V, WR is high and low for at least 3.34 µs.
  halfClockUs: 4,
};
