import { loadFirmware } from 'segwave/uno';
import { expect, test } from 'vitest';
import {
  assembled,
  delayMs,
  elfOf,
  hexOf,
  program,
  skipIfLow,
  store,
  write,
} from '../../../test/support/uno-programs.js';

const print = (letter) => `ldi r16, ${letter.charCodeAt(0)}; rcall print`;

async function ran(content, seconds) {
  const uno = await loadFirmware(content);
  uno.run(seconds);
  return uno;
}

test('time passes at 16 MHz', async () => {
  const uno = await ran(program(delayMs(10), print('a')), 0.00999);
  expect(uno.serial).toBe('');
  uno.run(0.00002);
  expect([uno.serial, uno.timeS]).toEqual(['a', 0.01001]);
});

test('a character of several bytes may span two runs', async () => {
  const uno = await ran(program('ldi r16, 0xc2; rcall print', delayMs(2), 'ldi r16, 0xb0; rcall print'), 0.001);
  uno.run(0.002);
  expect(uno.serial).toBe('°');
});

test('a pin with nothing on it follows its pull-up', async () => {
  const level = ['ldi r16, 48', skipIfLow(9), 'ldi r16, 49; rcall print'];
  expect((await ran(program(level, write(9, true), level), 0.001)).serial).toBe('01');
});

test("an ELF file's EEPROM can be read", async () => {
  const flash = assembled(store(0x41, 1), 'sbi 0x1f, 0; in r16, 0x20; rcall print');
  expect((await ran(elfOf({ 0: flash, 8454144: Buffer.from('xy') }), 0.001)).serial).toBe('y');
});

test('in power-down only the watchdog wakes the processor, and not timer 0', async () => {
  const vectors = 'rjmp main; _loc 0x18; reti; _loc 0x40; reti; main:';
  const timer = [store(0x45, 3), store(0x6e, 1)];
  const sleep = (mode) => program(vectors, timer, store(0x60, 0x40), store(0x53, mode), 'sei; sleep', print('w'));
  expect((await ran(sleep(0x01), 0.002)).serial).toBe('w');
  const uno = await ran(sleep(0x05), 0.015);
  expect(uno.serial).toBe('');
  uno.run(0.002);
  expect(uno.serial).toBe('w');
});

test('the watchdog starts the program again, and is reported', async () => {
  const uno = await ran(program(print('r'), 'ldi r16, 0x18; ldi r17, 8; sts 0x60, r16; sts 0x60, r17'), 0.04);
  expect(uno.serial).toBe('rrr');
  const timesS = [expect.closeTo(0.016, 3), expect.closeTo(0.032, 3)];
  expect(uno.report().problems.at(-1)).toMatchObject({ code: 'watchdog', timesS });
});

test('a jump into empty flash is reported with its address', async () => {
  const uno = await ran(hexOf([0x0c, 0x94, 0x00, 0x10]), 0.001);
  expect(uno.report().problems.at(-1).message).toContain('runs into empty flash at 0x2000');
});

test('a divided clock is not passed over in silence', async () => {
  const uno = await ran(program(store(0x61, 0x80), store(0x61, 1)), 0.001);
  expect(uno.report().problems.at(-1).code).toBe('not-modelled');
});
