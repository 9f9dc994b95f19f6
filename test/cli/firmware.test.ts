import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { refusal, scratchFile, segwave, segwaveJson } from '../support/cli.js';

const read = (path) => readFileSync(path, 'utf8');

test('it writes lcd.h and a sketch named after the folder, and says which pins to wire', async () => {
  const folder = join(scratchFile('new'), 'meter');
  const { stdout } = await segwave('firmware', '21.5°', '--chip', 'ht1621', '--pins', 'cs=9,wr=A1', '-o', folder);
  expect(readdirSync(folder)).toEqual(['lcd.h', 'meter.ino']);
  expect(stdout).toContain('CS 9, WR A1, DATA 4');
  expect(stdout).toContain('segwave run FILE.hex --chip ht1621 --pins cs=9,wr=A1,data=4');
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

test('a kept sketch is not given pins that it lacks, and is told what a new chip or glass has changed', async () => {
  const folder = scratchFile('meter');
  const [, sketch] = (
    await segwaveJson('firmware', '1', '--symbol', 'ST', '--panel', 'toyota-86120-08010', '-o', folder)
  ).written;
  appendFileSync(sketch, '// LCD_SYMBOL_GONE\n');
  const same = await segwave('firmware', '--panel', 'toyota-86120-08010', '--pins', 'ce=9', '-o', folder);
  expect(same.stdout).not.toMatch(/Pins|segwave run/);
  expect(same.stderr.match(/warning/g)).toHaveLength(1);

  const { warnings } = await segwaveJson('firmware', '--panel', 'ht1621-6digit', '-o', folder);
  expect(warnings.slice(1)).toEqual([
    expect.stringContaining('needs lcd_write_cs, lcd_write_wr and lcd_write_data, which the sketch lacks'),
    expect.stringContaining('uses LCD_SYMBOL_ST and lcd_poll_keys, which the new lcd.h does not have'),
  ]);
});

test('a folder whose sketch has another name gets no second one', async () => {
  const sketch = scratchFile('mine.ino', 'void setup() {}\nvoid loop() {}\n');
  const folder = dirname(sketch);
  expect(await segwaveJson('firmware', '-o', folder)).toMatchObject({
    written: [join(folder, 'lcd.h')],
    kept: [sketch],
  });
  expect(readdirSync(folder).filter((name) => name.endsWith('.ino'))).toEqual(['mine.ino']);
});

test('signs in the names of the glass are spelled out, beside the names without them', async () => {
  const names = ['%', '°C', 'µA', 'kΩ', 'HI-FI', '<<', '>>', 'PLUS', '+'];
  const symbols = Object.fromEntries(names.map((name, index) => [name, index + 1]));
  const panel = scratchFile('signs.json', JSON.stringify({ symbols, keys: { 'VOL+': 11, 'VOL-': 12 } }));
  const { written } = await segwaveJson('firmware', '--symbol', '%', '--panel', panel, '-o', scratchFile('meter'));
  const defined = [...read(written[0]).matchAll(/#define LCD_(?:SYMBOL|KEY)_(\w+ \d+)/g)].map(([, pair]) => pair);
  expect(defined).toEqual([
    ...['0 0', 'C 1', 'A 2', 'K 3', 'HI_FI 4', '5 5', '6 6', 'PLUS 7', '8 8', 'VOL 11', 'VOL_12 12'],
    ...[
      'PERCENT 0',
      'DEGREES_C 1',
      'MICRO_A 2',
      'K_OHM 3',
      'LEFT_LEFT 5',
      'RIGHT_RIGHT 6',
      'VOL_PLUS 11',
      'VOL_MINUS 12',
    ],
  ]);
  expect(read(written[1])).toContain('lcd_set(frame, LCD_SYMBOL_PERCENT, 1);');
});
