import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { avrInstruction, CPU } from 'avr8js';
import { expect, test } from 'vitest';
import { scratchFile, segwaveJson } from '../../support/cli.js';
import { runProgram } from '../../support/outside.js';

const STRICT = ['-Wall', '-Wextra', '-Werror'];
/** Where an ATmega328P has its spare register GPIOR0. */
const GPIOR0 = 0x3e;

/** A folder with `main.c`, and with each header that these commands write. */
async function folderWith(program, headers) {
  const cwd = dirname(scratchFile('main.c', program));
  for (const [name, args] of Object.entries(headers)) await segwaveJson(...args, '-o', join(cwd, name));
  return { cwd };
}

/** Runs `main.c` on a simulated AVR, and gives the RAM that it takes and the bytes that it writes to GPIOR0. */
function runOnAvr(compiler, folder) {
  runProgram(compiler, ['-mmcu=atmega328p', '-Os', ...STRICT, 'main.c', '-o', 'avr'], folder);
  runProgram('avr-objcopy', ['-Obinary', 'avr', 'avr.bin'], folder);
  const [, data, bss] = runProgram('avr-size', ['avr'], folder).match(/\d+/g).map(Number);
  const flash = new Uint8Array(32_768);
  flash.set(readFileSync(join(folder.cwd, 'avr.bin')));
  const cpu = new CPU(new Uint16Array(flash.buffer));
  const written = [];
  cpu.writeHooks[GPIOR0] = (byte) => void written.push(byte);
  while (cpu.cycles < 20_000) avrInstruction(cpu);
  return { ram: data + bss, written };
}

const lookingUp = (expression) => `
#include <avr/io.h>
#include "font.h"
int main(void) {
  for (volatile uint8_t code = '0'; code <= '2'; code++) GPIOR0 = (uint8_t)${expression};
}`;

// The first eight bits of 0, 1 and 2: a b c d e f g, or on sixteen segments a1 a2 b c d1 d2 e f.
test.each([
  ['seg7', 'avr-gcc', [0x3f, 0x06, 0x5b]],
  ['seg7', 'avr-g++', [0x3f, 0x06, 0x5b]],
  ['seg14', 'avr-gcc', [0x3f, 0x06, 0xdb]],
  ['seg16', 'avr-gcc', [0xff, 0x0c, 0x77]],
])("%s's look-up takes no RAM on an AVR, under %s", async (font, compiler, written) => {
  const folder = await folderWith(lookingUp(`segwave_${font}_glyph(code)`), { 'font.h': ['font', 'export', font] });
  expect(runOnAvr(compiler, folder)).toEqual({ ram: 0, written });
});

test("firmware that indexes a font's table still reads it rightly on an AVR", async () => {
  const folder = await folderWith(lookingUp('segwave_seg7_ascii[code]'), { 'font.h': ['font', 'export', 'seg7'] });
  expect(runOnAvr('avr-gcc', folder)).toEqual({ ram: 128, written: [0x3f, 0x06, 0x5b] });
});

const BOTH = '#include "one.h"\n#include "two.h"\nint main(void) { return 0; }\n';
const compile = (folder) => runProgram('gcc', [...STRICT, '-pedantic', 'main.c', '-o', 'main'], folder);

test.each([
  [['show', 'ONE'], ['show', 'TWO'], /SEGWAVE_H\. .*--prefix/],
  [['encode', '--on', '1'], ['encode', '--on', '2'], /SEGWAVE_H\. .*--prefix/],
  [['font', 'export', 'seg7'], ['font', 'export', 'seg7', '--order', 'max7219'], /SEGWAVE_SEG7_FONT_H\. .*name/],
])('after the header of %j, that of %j stops the compiler, and a copy does not', async (one, two, message) => {
  const different = await folderWith(BOTH, { 'one.h': one, 'two.h': two });
  expect(() => compile(different)).toThrow(message);
  compile(await folderWith(BOTH, { 'one.h': one, 'two.h': one }));
});

test("a header is not skipped for one of the user's own with the same guard", async () => {
  const folder = await folderWith(BOTH, { 'two.h': ['show', 'TWO', '--prefix', 'lcd'] });
  writeFileSync(join(folder.cwd, 'one.h'), '#define LCD_H\n');
  expect(() => compile(folder)).toThrow(/already defined LCD_H/);
});
