import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { loadFirmware } from 'segwave/uno';
import { expect, test } from 'vitest';
import { readProgram } from '../../src/uno/program/read.js';
import { scratchFile } from '../support/cli.js';
import { runProgram } from '../support/outside.js';
import { RADIO, radioProgram } from '../support/uno-programs.js';

const SOURCE = `#include <avr/eeprom.h>
  char EEMEM stored = 7;
  volatile char text[] = "data";
  int main(void) { return text[eeprom_read_byte((void *)&stored)]; }`;

/** The program as avr-gcc and avr-objcopy write it: ELF, HEX, and the bare flash. */
function compiled(mcu, ...flags) {
  const cwd = dirname(scratchFile('a.c', SOURCE));
  runProgram('avr-gcc', [`-mmcu=${mcu}`, '-Os', ...flags, 'a.c', '-o', 'a.elf'], { cwd });
  runProgram('avr-objcopy', ['-O', 'ihex', 'a.elf', 'a.hex'], { cwd });
  runProgram('avr-objcopy', ['-O', 'binary', '-R', '.eeprom', 'a.elf', 'a.bin'], { cwd });
  return ['a.elf', 'a.hex', 'a.bin'].map((name) => readFileSync(join(cwd, name)));
}

test.each([['atmega328p'], ['atmega328p', '-mrelax'], ['atmega168']])(
  "%s %s gives avr-objcopy's bytes",
  (...target) => {
    const [elf, hex, bare] = compiled(...target);
    for (const { flash, eeprom } of [elf, hex].map((content) => readProgram('a', content)))
      expect([...flash.subarray(0, bare.length + 1), eeprom[0]]).toEqual([...bare, 0xff, 7]);
  },
);

test.each(['atmega2560', 'atmega32u4', 'atmega32', 'atmega8', 'atmega324p', 'atmega1284p', 'attiny85', 'attiny2313'])(
  'a program for the %s is refused',
  (mcu) => {
    for (const content of compiled(mcu).slice(0, 2))
      expect(() => readProgram('a', content)).toThrow(/this is a program for .* build it for an Arduino Uno/);
  },
);

test("sigrok reads the run's VCD, and finds the key read's address", async () => {
  const uno = await loadFirmware(await radioProgram(), { ...RADIO, keepEdges: true });
  uno.press(25);
  uno.run(0.06);
  const path = scratchFile('bus.vcd');
  writeFileSync(path, uno.toVcd());
  const decoder = 'spi:clk=CL:mosi=DI:cs=CE:cs_polarity=active-low:bitorder=lsb-first';
  const printed = runProgram('sigrok-cli', ['-i', path, '-P', decoder, '-A', 'spi=mosi-data']);
  expect(printed.match(/\b4\d$/gm)).toEqual(['42', '42', '42', '43', '42', '42', '42']);
});
