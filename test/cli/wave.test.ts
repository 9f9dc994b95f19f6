import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { refusal, scratchFile, segwave, segwaveJson, segwaveWith } from '../support/cli.js';

async function written(name, ...args) {
  const path = scratchFile(name);
  const { status, stderr } = await segwave('wave', ...args, '-o', path);
  expect(status, stderr).toBe(0);
  return readFileSync(path, 'latin1');
}

test('the JSON holds the datasheet levels, and volts by COM and SEG', async () => {
  const { com, seg, rms, dc } = await segwaveJson(
    'wave',
    '--duty',
    '1/4',
    '--bias',
    '3',
    '--columns',
    '3',
    '--on',
    '1,6,7',
    '--vlcd',
    '3V',
  );
  expect(com.map((levels) => levels.join(''))).toEqual(['30121212', '12301212', '12123012', '12121230']);
  expect(seg.map((levels) => levels.join(''))).toEqual(['03212121', '21030321', '21212121']);
  const [on, off] = [expect.closeTo(Math.sqrt(3), 5), expect.closeTo(1, 5)];
  expect(rms).toEqual([
    [on, off, off],
    [off, on, off],
    [off, on, off],
    [off, off, off],
  ]);
  expect(dc).toEqual(Array(4).fill([0, 0, 0]));
});

test('the columns default to what the D numbers need, and a static bias implies static duty', async () => {
  expect((await segwaveJson('wave', '--on', '9')).seg).toHaveLength(3);
  expect(await segwaveJson('wave', '--bias', 'static')).toMatchObject({ com: [[1, 0]], seg: [[1, 0]] });
});

test('the terminal draws each trace on its own levels', async () => {
  const { stdout } = await segwaveWith(
    { style: { color: false, columns: 40 } },
    'wave',
    '--duty',
    '2',
    '--bias',
    '2',
    '--vlcd',
    '4',
    '--on',
    '1',
  );
  expect(stdout).toContain(
    [
      'COM1         4 V ─────┐    ·    ·    ·',
      '             2 V ·    │    ┌──────────',
      '             0 V ·    └────┘    ·    ·',
    ].join('\n'),
  );
  expect(stdout).toMatch(/1 lit segment +3\.162 V +0\.000 V +D1\n1 unlit segment +1\.414 V/);
});

test('a huge panel draws a few pins, including those of its lit cell, within 80 columns', async () => {
  const { stdout } = await segwaveWith(
    { style: { color: false, columns: 80 } },
    'wave',
    '--duty',
    '16',
    '--columns',
    '5000',
    '--on',
    '48000',
  );
  expect(stdout.match(/^(COM|SEG)\S+/gm).join(' ')).toBe(
    'COM1 COM2 COM3 COM16 SEG1 SEG2 SEG3 SEG3000 COM16-SEG3000 COM1-SEG1',
  );
  expect(stdout).toContain('4 of 16 COM pins and 4 of 5,000 SEG pins');
  expect(Math.max(...stdout.split('\n').map((line) => line.length))).toBeLessThanOrEqual(80);
});

test('the CSV has a row for each phase, and a column for each pin and cell', async () => {
  expect(await written('w.csv', '--duty', 'static', '--columns', '2', '--on', '2', '--frame-hz', '50Hz')).toBe(
    'time_s,COM1,SEG1,SEG2,COM1-SEG1,COM1-SEG2\n0,5,5,0,0,5\n0.01,0,0,5,0,-5\n',
  );
});

test('integrating the real values of the VCD gives the published RMS', async () => {
  const vcd = await written('w.vcd', '--duty', '3', '--bias', '3', '--inversion', 'frame', '--on', '2', '--vlcd', '1');
  const [, code] = /\$var real 64 (\S+) COM2-SEG1 /.exec(vcd);
  let [tick, volts, squares] = [0, 0, 0];
  for (const line of vcd.split('\n')) {
    if (line[0] === 'r' && line.endsWith(` ${code}`)) volts = parseFloat(line.slice(1));
    if (line[0] !== '#') continue;
    squares += volts ** 2 * (line.slice(1) - tick);
    tick = Number(line.slice(1));
  }
  expect(tick).toBe(10_000_000);
  expect(Math.sqrt(squares / tick)).toBeCloseTo(0.638, 3);
});

test('the SVG draws the chosen cells and their pins, at the heights of their levels', async () => {
  const svg = await written('w.svg', '--cells', '6');
  expect(Array.from(svg.matchAll(/data-trace="(.*?)"/g), ([, name]) => name)).toEqual(['COM2', 'SEG2', 'COM2-SEG2']);
  const heights = /d="(M[^"]*)" fill="none"/
    .exec(svg)[1]
    .match(/(?<=[ V])[\d.]+/g)
    .map(Number);
  const [top, bottom] = [Math.min(...heights), Math.max(...heights)];
  expect(heights.map((y) => (3 * (bottom - y)) / (bottom - top)).join('')).toBe('12301212');
  expect((await written('w.png')).slice(1, 4)).toBe('PNG');
});

test('it warns of flicker, and of traces left out of a file', async () => {
  const { warnings } = await segwaveJson('wave', '--frame-hz', '20', '--columns', '4097', '-o', scratchFile('w.csv'));
  expect(warnings).toEqual([expect.stringMatching(/^flicker/), expect.stringMatching(/only the drawn traces/)]);
});

test.each([
  [['--duty', '33'], /1\/2 to 1\/32/],
  [['--bias', '9'], /1\/2 to 1\/8/],
  [['--duty', '4', '--bias', 'static'], /cannot multiplex/],
  [['--inversion', 'dot'], /line or frame/],
  [['--columns', '0'], /columns/],
  [['--columns', '99999999999'], /over the limit of 16,777,216/],
  [['--columns', '2', '--on', '9'], /--on: "9" is out of range; the numbers run from 1 to 8/],
  [['--on', 'x'], /--on/],
  [['--cells', '1-65'], /1 to 64 segments/],
  [['--vlcd', '-1'], /VLCD/],
  [['--frame-hz', '0'], /--frame-hz/],
  [['-o', 'wave.txt'], /\.svg, \.png, \.vcd or \.csv/],
])('wave %j is refused', async (args, message) => {
  expect(await refusal('wave', ...args)).toMatch(message);
});
