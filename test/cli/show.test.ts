import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { refusal, scratchFile, segwave, segwaveJson, segwaveWith } from '../support/cli.js';

test('show gives the lit segments, the bytes and the RMS', async () => {
  const { cells, symbols, chips, rms, warnings } = await segwaveJson('show', 'H.I');
  expect(cells).toEqual([['b', 'c', 'e', 'f', 'g1', 'g2', 'dp'], ['a', 'd', 'i', 'l'], [], [], [], [], [], []]);
  expect([symbols, warnings, chips.length, chips[0].on.length]).toEqual([[], [], 1, 11]);
  expect(chips[0].transfers).toEqual((await segwaveJson('encode', '--on', chips[0].on.join())).transfers);
  expect(rms).toEqual({ on: expect.closeTo(2.887, 3), off: expect.closeTo(1.667, 3) });
});

test('a low VLCD looks faint, a high one ghosts, and SC=1 is blank', async () => {
  const glassOf = async (...args) => (await segwave('show', ...args)).stdout.split('Chip')[0];
  const [good, faint, ghosting, off, blank] = await Promise.all(
    [['HELLO'], ['HELLO', '--vlcd', '4'], ['HELLO', '--vlcd', '6V'], ['HELLO', '--set', 'SC=1'], []].map((args) =>
      glassOf(...args),
    ),
  );
  expect(new Set([good, faint, ghosting, off]).size).toBe(4);
  expect(off).toBe(blank);
  expect((await segwave('show', 'HELLO', '--vlcd', '4')).stderr).toMatch(/^warning: faint/);
  expect((await segwaveJson('show', 'HELLO', '--vlcd', '6')).warnings).toEqual([expect.stringMatching(/^ghosting/)]);
});

test.each([
  [['--sleep'], /asleep/],
  [['--reset'], /in reset/],
  [['--chip', 'lc75890', '--blink', '1-4', '--blink-hz', '2'], /blinking at 2 Hz: SEG 1-4/],
])('%j shows in the picture and in words', async (args, words) => {
  const [plain, changed] = [scratchFile('a.svg'), scratchFile('b.svg')];
  await segwave('show', '88', '-o', plain);
  expect((await segwave('show', '88', '-o', changed, ...args)).stdout).toMatch(words);
  expect(readFileSync(changed, 'utf8')).not.toBe(readFileSync(plain, 'utf8'));
});

test('numbers, fields and symbols have their flags', async () => {
  const number = await segwaveJson('show', '--panel', 'seg7x4', '--number', '-7', '--zero-pad');
  expect(number.cells.map((cell) => cell.join(''))).toEqual([
    'g',
    'abcdef',
    'abcdef',
    expect.stringMatching(/^abcf?$/),
  ]);
  const radio = await segwaveJson(
    ...'show 87.9 --panel toyota-86120-08010 --field band=FM1 --field preset=1 --symbol ch'.split(' '),
  );
  expect(radio.chips[0].transfers.map(({ data }) => data)).toEqual([
    '00 00 00 D0 DD 02 00',
    '70 55 00 00 00 00 80',
    '06 04 0B 00 00 00 40',
  ]);
});

test('--scroll redraws in place until it is interrupted, and gives the cursor back', async () => {
  const stop = new AbortController();
  const frames = [];
  const out = (text) => {
    if (frames.push(text) > 4) stop.abort();
  };
  const { status } = await segwaveWith(
    { interactive: true, interruption: () => stop.signal, out },
    'show',
    'HELLO WORLD',
    '--scroll',
    '--step',
    '20ms',
  );
  expect([status, frames[2].startsWith('\x1b['), frames.at(-1)]).toEqual([
    0,
    true,
    expect.stringContaining('\x1b[?25h'),
  ]);
});

test('-o writes a PNG, and a refusal leaves an existing file as it was', async () => {
  const picture = scratchFile('glass.PNG');
  await segwave('show', 'HI', '-o', picture);
  expect(readFileSync(picture).subarray(1, 4).toString()).toBe('PNG');
  const header = scratchFile('glass.h', 'mine');
  await refusal('show', 'HI', '--prefix', 'a b', '-o', header);
  expect([readFileSync(header, 'utf8'), readdirSync(dirname(header))]).toEqual(['mine', ['glass.h']]);
});

test.each([
  ['--duty 5', /has no 1\/5 duty; choose 1\/4 or 1\/3/],
  ['--bias 4', /cannot have 1\/4 bias/],
  ['--chip z80', /unknown chip "z80"; choose lc75823/],
  ['--panel seg9x4', /seg7xN/],
  ['--panel seg14x0', /seg14x/],
  ['--panel seg14x99999999', /limit/],
  ['--panel none.json', /cannot read none.json: no such file/],
  ['--vlcd high', /--vlcd must be a number/],
  ['--vlcd -1', /VLCD/],
  ['--glass stn', /tn-5v/],
  ['--set SC', /NAME=0 or NAME=1/],
  ['--set XX=1', /choose SP, KC0/],
  ['--align up', /left/],
  ['--symbol BAT', /unknown symbol "BAT"/],
  ['--number 1', /not both/],
  ['--ports 2', /choose 0, 1 or a channel/],
  ['-o x.gif', /must end in .svg, .png, .vcd or .h/],
  ['-o /no/such/x.svg', /cannot write/],
  ['--colour', /unknown option/],
  ['WORLD', /too many arguments/],
])('show HELLO %s exits 2 with one line', async (args, message) => {
  expect(await refusal('show', 'HELLO', ...args.split(' '))).toMatch(message);
});

test('a text may begin with a minus, and is a number where a flag formats one', async () => {
  const cellsOf = async (...args) => (await segwaveJson('show', '--panel', 'seg7x4', ...args)).cells;
  expect(await cellsOf('-1°C', '--temperature', '-5')).toEqual(await cellsOf('−1°C'));
  expect(await cellsOf('1.26', '--decimals', '1')).toEqual(await cellsOf('  1.3'));
});

test('glass of a duty that the default chip lacks is told which chip has it', async () => {
  const table = scratchFile('glass.csv', 'SEG,COM1,COM2\nS1,1BC,℃');
  expect(await refusal('show', '1', '--panel', table)).toMatch(
    /1\/2 duty.*choose the chip lc75852, ht1621, .* or none/,
  );
  expect((await segwaveJson('show', '--panel', table, '--chip', 'lc75852', '--symbol', '°C')).symbols).toEqual(['℃']);
});
