import { closeSync, openSync, readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { openGpio, openI2c } from 'segwave/node';
import { expect, it } from 'vitest';
import { CONSTANTS, STRUCTS } from '../../../src/node/gpio-abi.js';
import { I2C_CONSTANTS } from '../../../src/node/i2c.js';
import { loadIoctl } from '../../../src/node/ioctl.js';
import { scratchFile } from '../../support/cli.js';
import { runProgram } from '../../support/outside.js';

it("has the structure layouts, request numbers and flags of the kernel's GPIO and I²C headers", () => {
  const ours = {
    ...CONSTANTS,
    ...I2C_CONSTANTS,
    ...Object.fromEntries(
      Object.entries(STRUCTS).flatMap(([name, { size, ...fields }]) => [
        [`sizeof(struct ${name})`, size],
        ...Object.entries(fields).map(([field, offset]) => [`offsetof(struct ${name}, ${field})`, offset]),
      ]),
    ),
  };
  const prints = Object.keys(ours).map((each) => `printf("%s=%llu\\n", "${each}", (unsigned long long)(${each}));`);
  const headers = ['stddef.h', 'stdio.h', 'linux/gpio.h', 'linux/i2c.h', 'linux/i2c-dev.h'].map(
    (header) => `#include <${header}>`,
  );
  const source = scratchFile('layouts.c', [...headers, 'int main(void) {', ...prints, '}'].join('\n'));
  runProgram('gcc', ['-Wall', '-Werror', '-o', `${source}.out`, source]);
  const printed = runProgram(`${source}.out`, []).trim().split('\n');
  expect(printed).toEqual(Object.entries(ours).map(([expression, value]) => `${expression}=${value}`));
});

it('reaches the real ioctl through koffi, which writes into the structure', async () => {
  const FIONREAD = 0x541b;
  const file = openSync(scratchFile('eleven-bytes', 'hello world'), 'r');
  const unread = new Int32Array(1);
  const errno = (await loadIoctl('GPIO'))(file, FIONREAD, unread.buffer);
  closeSync(file);
  expect([errno, unread[0]]).toEqual([0, 11]);
});

it('learns from the real kernel that an ordinary file is no GPIO chip, and leaves it as it was', async () => {
  const chip = scratchFile('notes.txt', 'mine');
  const file = openSync(chip, 'r');
  const errno = (await loadIoctl('GPIO'))(file, CONSTANTS.GPIO_GET_CHIPINFO_IOCTL, new ArrayBuffer(68));
  closeSync(file);
  expect(errno).toBe(constants.errno.ENOTTY);
  await expect(openGpio({ chip, ce: 17, cl: 27, di: 22 })).rejects.toThrow('notes.txt: it is not a GPIO chip');
  expect(readFileSync(chip, 'utf8')).toBe('mine');
});

it('learns from the real kernel that an ordinary file is no I²C port, and leaves it as it was', async () => {
  const path = scratchFile('notes.txt', 'mine');
  const file = openSync(path, 'r');
  const errno = (await loadIoctl('I²C'))(file, I2C_CONSTANTS.I2C_SLAVE, 0x38);
  closeSync(file);
  expect(errno).toBe(constants.errno.ENOTTY);
  await expect(openI2c(path)).rejects.toThrow('notes.txt: it is not an I²C port');
  expect(readFileSync(path, 'utf8')).toBe('mine');
});
