import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Display } from '../../../src/index.js';
import { loadFirmware } from '../../../src/uno.js';
import { buildForUno } from '../../support/arduino.js';
import { scratchFile, segwaveJson } from '../../support/cli.js';

/** Writes a sketch, lets `edit` change its files, and compiles it. Gives the path of the program. */
async function built(args, edit = {}) {
  const folder = scratchFile('sketch');
  await segwaveJson('firmware', ...args, '-o', folder);
  for (const [name, change] of Object.entries(edit))
    writeFileSync(join(folder, name), change(readFileSync(join(folder, name), 'utf8')));
  return buildForUno(folder).hex;
}

const lastText = ({ states }) => states.at(-1).text.trim();

test.each([
  ['--chip lc75852', 'KD25'],
  ['--chip lc75857 --pins ce=10,cl=A0,di=11,do=12', 'KD1'],
  ['--chip lc75886', 'KD30'],
  ['--chip lc75886 --three-wire --panel seg14x20', 'KD25'],
  ['--chip lc75890'],
  ['--chip lc75847'],
  ['--chip ht1621 --pins cs=9,wr=8,data=7'],
  ['--chip ht1622'],
  ['--chip pcf8576'],
  ['--chip pcf8576d --duty 3 --panel seg14x10 --i2c-address 0x39 --subaddress 2'],
  ['--chip bu9796a --panel seg14x5'],
  ['--chip bu9795a'],
])('the sketch for %s shows its text and does nothing wrong', async (flags, key) => {
  const args = flags.split(' ');
  const press = key ? ['--press', `${key}@60ms`] : [];
  const run = await segwaveJson(
    'run',
    await built(['FM 7.9', ...args]),
    ...args,
    ...press,
    '--for',
    key ? '300ms' : '60ms',
  );
  expect(run.problems).toEqual([]);
  expect(lastText(run)).toBe('FM 7.9');
  expect(run.serial.replaceAll('\r', '')).toBe(key ? `down ${key}\nup ${key}\n` : '');
});

test.each(['lc75852', 'lc75857', 'lc75886', 'lc75890', 'ht1621', 'pcf8576', 'bu9795a'])(
  'on the %s, a running sketch sleeps, wakes, hides the glass and shows it again',
  async (chip) => {
    const calls = ['lcd_sleep(frame, 1)', 'lcd_sleep(frame, 0)', 'lcd_hide(frame, 1)', 'lcd_hide(frame, 0)'];
    const steps = calls.map((call, index) => `while (millis() < ${40 * (index + 1)}) {} ${call}; lcd_update(frame);`);
    const hex = await built(['21.5', '--chip', chip, '--panel', 'seg7x4'], {
      'sketch.ino': (text) => text.replace('void loop() {', `$& ${steps.join(' ')} for (;;) {}`),
    });
    const uno = await loadFirmware(readFileSync(hex), { chip, panel: 'seg7x4' });
    const texts = [0.035, 0.04, 0.04, 0.04, 0.04].map((seconds) => {
      uno.run(seconds);
      return uno.read().text.trim();
    });
    expect([texts, uno.report().problems]).toEqual([['21.5', '', '21.5', '', '21.5'], []]);
  },
);

test("the six-digit module's sketch shows a temperature and a battery level", async () => {
  const panel = ['--panel', 'ht1621-6digit'];
  const run = await segwaveJson(
    'run',
    await built(['21.5°C', '--level', 'BAT=2', ...panel]),
    ...panel,
    '--for',
    '40ms',
  );
  expect([lastText(run), run.problems]).toEqual(['21.5°C BAT1 BAT2', []]);
});

test.each([
  [['--number', '21.449', '--decimals', '2'], 'seg7x3', '21.4'],
  [['--number', '-7', '--zero-pad'], 'seg7x4', '-007'],
  [['--number', '0xAF', '--hex'], 'seg14x4', 'AF'],
  [['É"\\??/'], 'seg16x6', 'E"\\??/'],
])('the sketch for %j shows what segwave show does', async (content, panel, text) => {
  const run = await segwaveJson('run', await built([...content, '--panel', panel]), '--panel', panel, '--for', '40ms');
  expect(lastText(run)).toBe(text);
});

test("fields, their prefixes and symbols reach a factory unit's glass", async () => {
  const args = ['87.9', '--panel', 'toyota-86120-08010', '--field', 'band=FM1', '--symbol', 'ST'];
  const run = await segwaveJson('run', await built(args), ...args.slice(1, 3), '--for', '40ms');
  const display = new Display({ panel: args[2] });
  await display.show({ text: '87.9', fields: { band: 'FM1' }, symbols: ['ST'] });
  expect(run.states.at(-1).on).toEqual(display.chips[0].on);
});

test('a scrolling sketch moves a cell at each step', async () => {
  const hex = await built(['HELLO', '--panel', 'seg14x4', '--scroll', '--step', '50ms']);
  const { states } = await segwaveJson('run', hex, '--panel', 'seg14x4', '--for', '290ms');
  expect(states.map(({ text }) => text.trim()).slice(-6)).toEqual(['HELL', 'ELLO', 'LLO', 'LO', 'O', 'H']);
});

test.each([
  [0, 'down KD1,down KD2,down KD6,up KD2,up KD6,up KD1'],
  [1, 'down KD1,up KD1'],
])('with LCD_IGNORE_THREE_KEYS at %i, three keys give %s', async (ignores, events) => {
  const hex = await built([], { 'sketch.ino': (text) => `#define LCD_IGNORE_THREE_KEYS ${ignores}\n${text}` });
  const uno = await loadFirmware(readFileSync(hex));
  uno.run(0.03);
  uno.press(1, 0.3);
  uno.run(0.05);
  for (const key of [2, 6]) uno.press(key);
  uno.run(0.4);
  expect(uno.serial.trim().split('\r\n').join()).toBe(events);
});

test('a header with its bytes reversed for an SPI port drives the pins and reads the keys alike', async () => {
  const header = scratchFile('lcd.h');
  await segwaveJson('show', '--msb-first', '--prefix', 'lcd', '-o', header);
  const hex = await built(['MSB'], { 'lcd.h': () => `#define LCD_DRIVER\n${readFileSync(header, 'utf8')}` });
  const run = await segwaveJson('run', hex, '--press', 'KD7@30ms', '--for', '100ms');
  expect([lastText(run), run.serial.trim(), run.problems]).toEqual(['MSB', 'down KD7', []]);
});

test('on I²C, the sketch says when no chip answers', async () => {
  const hex = await built(['--chip', 'pcf8576', '--i2c-address', '0x39']);
  const uno = await loadFirmware(readFileSync(hex), { chip: 'pcf8576' });
  uno.run(0.04);
  expect(uno.serial).toMatch(/^No acknowledge/);
});

test('with no chip, the sketch prints the rows', async () => {
  const uno = await loadFirmware(readFileSync(await built(['1', '--chip', 'none', '--panel', 'seg7x1'])));
  uno.run(0.02);
  // The bars b and c are the second and third segments, so they are on SEG0 with COM1 and COM2.
  expect(uno.serial).toBe('COM0 0\r\nCOM1 1\r\nCOM2 1\r\nCOM3 0\r\n');
});
