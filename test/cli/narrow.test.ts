import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { segwave, segwaveWith } from '../support/cli.js';

const onTerminal = (columns, color, ...args) =>
  segwaveWith({ style: { color, columns, wraps: true }, errColumns: columns }, ...args);
const LOAD = ['load', '--panel', 'toyota-86120-08010', '--width', '300mm'];

test.each([
  [LOAD],
  [['load', '--panel', 'seg7x2', '--width', '600mm', '--advise']],
  [['show', '温度 HI', '--vlcd', '3', '--chip', 'lc75890']],
  [['show', 'HI', '--chip', 'no-such-chip']],
  [['contrast', '--duty', '16']],
  [['chips', 'lc75890']],
  [['panels']],
])('%j fits 80 columns, and no number is parted from its unit', async (args) => {
  const { stdout, stderr } = await onTerminal(80, true, ...args);
  const text = stdout + stderr;
  // A chip file's lines stay whole, to be copied.
  const lines = text.split('\n').filter((line) => !/^ *["{]/.test(line));
  expect(lines.filter((line) => stringWidth(line) > 80)).toEqual([]);
  expect(text).not.toMatch(/\d\n *(m?V|[µm]A|k?Hz|kΩ|[pn]F|%)(?![A-Za-z])/);
});

test("load's figures stay in their columns at 80", async () => {
  const lines = (await onTerminal(80, false, ...LOAD)).stdout.split('\n');
  const row = lines.findIndex((line) => line.startsWith('Weakest lit'));
  expect(lines[row].indexOf('≥')).toBe(lines[row - 1].indexOf('Needed'));
  expect(lines[row + 1].search(/\S/)).toBe(lines[row].search(/\d+ % dark/));
});

test('at any width a warning keeps its words and its units, and in a pipe it is one line', async () => {
  const args = ['show', 'HI', '--vlcd', '3'];
  const whole = (await segwave(...args)).stderr;
  expect(whole).toMatch(/^warning: [^\n]*1\.73 V[^\n]*\n$/);
  for (let columns = 30; columns < 100; columns += 3) {
    const { stderr } = await onTerminal(columns, false, ...args);
    expect(stderr.replaceAll('\n  ', ' ')).toBe(whole);
    expect(stderr).toMatch(/1\.73 V.*2\.7 V.*56 %/s);
    expect(Math.max(...stderr.split('\n').map((line) => line.length))).toBeLessThanOrEqual(columns);
  }
});
