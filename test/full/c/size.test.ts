import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFile, segwaveJson } from '../../support/cli.js';
import { runProgram } from '../../support/outside.js';

const pin = (line, bit) =>
  `void lcd_write_${line}(int high) { if (high) PORTD |= ${bit}; else PORTD &= (uint8_t)~${bit}; }`;
const select = (line) => `void lcd_write_${line}(unsigned chip, int high) { (void)chip; PORTB = (uint8_t)high; }`;

/** All that a user supplies, for any bus. It is part of the empty program too. */
const SUPPLIED = `
#include <avr/io.h>
#include "lcd.h"
${['ce', 'cs', 'csb'].map(select).join('\n')}
${['cl', 'di', 'res', 'inh', 'wr', 'data', 'scl', 'sd'].map((line, index) => pin(line, 1 << index)).join('\n')}
int lcd_i2c_write(uint8_t address, const uint8_t *data, unsigned length) {
  for (TWDR = address; length > 0; length--) TWDR = *data++;
  return TWSR == 0x28;
}
void lcd_wait_us(unsigned microseconds) { while (microseconds--) __builtin_avr_delay_cycles(12); }
`;

const TEXT_AND_NUMBERS = `
static lcd_frame frame;
int main(void) {
  lcd_begin(frame);
  lcd_print(frame, LCD_FIELD_MAIN, "On", LCD_LEFT);
  lcd_update(frame);
  for (;;) {
    lcd_print_fixed(frame, LCD_FIELD_MAIN, (int16_t)ADC, 1, LCD_RIGHT);
    lcd_update(frame);
  }
}`;

test.each([
  ['lc75852', 'seg7x4'],
  ['lc75857', 'seg7x4'],
  ['lc75886', 'seg7x4'],
  ['lc75890', 'seg7x4'],
  ['ht1621', 'seg7x4'],
  ['ht1622', 'seg14x4'],
  ['ht1621', 'clock'],
  ['pcf8576', 'seg7x4'],
  ['pcf8576', 'seg7x4', '--duty', '3'],
  ['bu9795a', 'seg7x4'],
])(
  'text and numbers on the %s and %s take under 2.5 kB of flash and 64 bytes of RAM',
  async (chip, panel, ...flags) => {
    const sizeOf = async (main) => {
      const cwd = dirname(scratchFile('main.c', SUPPLIED + main));
      await segwaveJson('firmware', '--chip', chip, '--panel', panel, ...flags, '-o', join(cwd, 'lcd'));
      const options = [
        '-mmcu=atmega328p',
        '-Os',
        '-std=c99',
        '-Wall',
        '-Wextra',
        '-Wconversion',
        '-pedantic',
        '-Werror',
        '-Ilcd',
      ];
      runProgram('avr-gcc', [...options, 'main.c', '-o', 'avr'], { cwd });
      const [text, data, bss] = runProgram('avr-size', ['avr'], { cwd }).match(/\d+/g).map(Number);
      return { flash: text + data, ram: data + bss };
    };
    const [empty, used] = [await sizeOf('int main(void) { return 0; }\n'), await sizeOf(`${TEXT_AND_NUMBERS}\n`)];
    // The vectors and the pin functions alone: a header that is not used costs nothing.
    expect(empty.flash).toBeLessThan(350);
    expect(empty.ram).toBe(0);
    expect(used.flash - empty.flash).toBeLessThan(2500);
    expect(used.ram).toBeLessThan(64);
  },
);
