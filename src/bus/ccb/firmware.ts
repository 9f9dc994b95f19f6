import type { BusFirmware } from '../firmware.js';
import { KEY_COUNT } from '../keys.js';

const WRITE = `/* The chip takes DI as CL rises. CL rests low. */
static inline void lcd_clock_byte(uint8_t byte) {
  for (uint8_t index = 0; index < 8; index++) {
    lcd_write_di((byte & LCD_WIRE_BIT(index)) != 0);
    lcd_half_clock();
    lcd_write_cl(1);
    lcd_half_clock();
    lcd_write_cl(0);
  }
}

static inline void lcd_switch_ce(unsigned chip, int high) {
  lcd_half_clock();
  lcd_write_ce(chip, high);
  lcd_half_clock();
}

/* The address goes while CE is low, and the data while it is high. */
static inline void lcd_bus_write(unsigned chip, uint8_t address, const uint8_t *data, unsigned length) {
  lcd_clock_byte(address);
  lcd_switch_ce(chip, 1);
  for (unsigned index = 0; index < length; index++) lcd_clock_byte(data[index]);
  lcd_switch_ce(chip, 0);
}`;

const KEY_READ = `/* The chip pulls DO low when it has keys to be read. DI goes high first, in case the two share a wire. */
static inline int lcd_bus_has_keys(void) {
  lcd_write_di(1);
  lcd_half_clock();
  return !lcd_read_do();
}

/* With CL resting low, DO shows one bit of no meaning, then KD1 to KD${KEY_COUNT}, then SA. It moves on as CL falls. */
static inline uint32_t lcd_bus_read_keys(uint8_t address) {
  uint32_t bits = 0;
  lcd_clock_byte(address);
  lcd_write_di(1);
  lcd_switch_ce(0, 1);
  for (uint32_t bit = 1; bit != 0; bit <<= 1) {
    lcd_half_clock();
    if (lcd_read_do()) bits |= bit;
    lcd_write_cl(1);
    lcd_half_clock();
    lcd_write_cl(0);
  }
  lcd_switch_ce(0, 0);
  return (bits >> 1) & ((1ul << ${KEY_COUNT}) - 1);
}`;

export const CCB_FIRMWARE: BusFirmware = {
  bus: 'ccb',
  transferDuty: "send the address with that chip's CE low, raise CE, send the data, and lower CE",
  refreshRule: 'Keep it within 30 ms.',
  write: WRITE,
  // The chips take 160 ns, but DO needs 1.5 µs to rise through its pull-up.
  halfClockUs: 2,
  keyRead: KEY_READ,
};
