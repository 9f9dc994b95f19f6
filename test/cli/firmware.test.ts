import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { refusal, scratchFile, segwave, segwaveJson } from '../support/cli.js';

const read = (path) => readFileSync(path, 'utf8');

test('it writes lcd.h and a sketch named after the folder, and says which pins to wire', async () => {
  const folder = join(scratchFile('new'), 'meter');
  const { stdout } = await segwave('firmware', '21.5°', '--chip', 'ht1621', '--pins', 'cs=9,wr=A1', '-o', folder);
  expect(readdirSync(folder)).toEqual(['lcd.h', 'meter.ino']);
  expect(stdout).toContain('CS 9, WR 15, DATA 4');
  expect(read(join(folder, 'meter.ino'))).toContain('lcd_print(frame, LCD_FIELD_MAIN, "21.5°", LCD_LEFT);');
});

test('files that nobody has edited are written again, whatever their line ends', async () => {
  const folder = scratchFile('meter');
  const { written } = await segwaveJson('firmware', 'ONE', '-o', folder);
  for (const path of written) writeFileSync(path, read(path).replaceAll('\n', '\r\n'));
  expect(await segwaveJson('firmware', 'TWO', '-o', folder)).toMatchObject({ written, kept: [], warnings: [] });
  expect(read(written[1])).toContain('"TWO"');
});

test('an edited sketch is kept and gets the new header; an edited header stops everything', async () => {
  const folder = scratchFile('meter');
  const [header, sketch] = (await segwaveJson('firmware', '-o', folder)).written;
  appendFileSync(sketch, '// mine\n');
  const edited = read(sketch);
  const again = await segwaveJson('firmware', '--panel', 'seg7x4', '-o', folder);
  expect(again).toMatchObject({ written: [header], kept: [sketch], warnings: [expect.stringMatching(/edited/)] });
  expect(read(header)).toContain('The glass: seg7x4');

  writeFileSync(header, read(header).replace('LCD_HALF_CLOCK_US 2', 'LCD_HALF_CLOCK_US 9'));
  expect(await refusal('firmware', '-o', folder)).toMatch(/lcd\.h has been edited/);
  expect(read(header)).toContain('LCD_HALF_CLOCK_US 9');
  expect(read(sketch)).toBe(edited);
});

test.each([
  ['--pins cs=9', /unknown line "cs"; choose ce, cl, di or do/],
  ['--pins ce', /lines and their pins/],
  ['--pins ce=2,CE=7', /ce twice/],
  ['--pins ce=x', /cannot take "x" as a pin/],
  ['--pins do=5 --chip lc75886 --three-wire', /do shares the pin of di/],
  ['--pins ce=1', /serial port/],
  ['--pins ce=2 --chip pcf8576', /own port/],
  ['--pins ce=2 --chip none', /without a chip/],
  ['--panel seg14x80', /each needs a pin of its own/],
  ['--number 1e12', /32 bits/],
  ['--number 5 --scroll', /only text can scroll/],
])('firmware %s is refused, and writes nothing', async (flags, message) => {
  const folder = scratchFile('meter');
  expect(await refusal('firmware', ...flags.split(' '), '-o', folder)).toMatch(message);
  expect(existsSync(folder)).toBe(false);
});

test('-o must be a folder', async () => {
  expect(await refusal('firmware', '-o', scratchFile('lcd.h'))).toMatch(/takes a folder/);
  expect(await refusal('firmware', '-o', scratchFile('notes', 'mine'))).toMatch(/it is a file/);
});
