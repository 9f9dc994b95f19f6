import { existsSync, readdirSync, readFileSync, truncateSync } from 'node:fs';
import { dirname } from 'node:path';
import { builtInFont } from 'segwave';
import { exportFont } from 'segwave/opentype';
import { describe, expect, test } from 'vitest';
import { refusal, scratchFile, segwave, segwaveWith } from '../support/cli.js';

const sample = (name) => readFileSync(`test/fixtures/version-1/${name}`);
const PNG = Buffer.from('89504e470d0a1a0a0000000d49484452000000010000000108060000001f15c489', 'hex');
const KEPT = 'what was there before';

/** Each reader: a good file of its kind, the command that reads it, and a kind of file that the command writes. */
const READERS = [
  ['panel.json', sample('panel.json'), 'show 1 --panel', 'svg'],
  ['panel.json', sample('panel.json'), 'panels', 'json'],
  ['panel.json', sample('panel.json'), 'load --panel', 'cir'],
  ['pin-table.csv', sample('pin-table.csv').subarray(0, 30), 'show 1 --panel', 'h'],
  ['chip.json', sample('chip.json'), 'encode --chip', 'vcd'],
  ['chip.json', sample('chip.json'), 'chips', 'json'],
  ['font.json', sample('font.json'), 'show 1 --font', 'svg'],
  ['font.otf', exportFont(builtInFont(7)), 'font import', 'json'],
  ['load.json', sample('load.json'), 'load', 'svg'],
];

describe.each(READERS)('%s in %3$s', (name, good, command, format) => {
  const refuses = async (path) => {
    const output = scratchFile(`output.${format}`, KEPT);
    expect(await refusal(...command.split(' '), path, '-o', output)).toContain(path);
    expect(readFileSync(output, 'utf8')).toBe(KEPT);
    expect(readdirSync(dirname(output))).toHaveLength(1);
  };

  test.each([
    ['empty', ''],
    ['blank', ' \r\n\t\n'],
    ['cut in half', good.subarray(0, good.length >> 1)],
    ['a picture', PNG],
    ['a web page', '<!DOCTYPE html><html><body>Not found</body></html>'],
    ['a list', '[1, 2]'],
    ['null', 'null'],
    ['of another kind', sample(name === 'load.json' ? 'chip.json' : 'load.json')],
    ['from a later release', '{ "version": 99 }'],
    ['nested without end', '['.repeat(200_000)],
  ])('is refused by name when it is %s, and the output is left alone', (_, content) =>
    refuses(scratchFile(name, content)),
  );

  test('is refused when it is missing, a folder, or over 64 MiB', async () => {
    await refuses(scratchFile(name));
    await refuses(dirname(scratchFile(name)));
    const huge = scratchFile(name, good);
    truncateSync(huge, 64 * 2 ** 20 + 1);
    await refuses(huge);
  });
});

const ODD_VALUES = [
  '',
  ' ',
  '-1',
  '0',
  '1.5',
  '1e999',
  '99999999999999999999',
  'NaN',
  '__proto__',
  'constructor=1',
  '1-1e9',
  '\x1b[2J\n',
];
const COMMANDS = [
  'show 1',
  'show --chip lc75890 --panel seg7x2',
  'wave',
  'contrast --duty 4',
  'encode',
  'encode --chip lc75886',
  'load --panel seg7x1',
  'font export seg7 -o OUTPUT.h',
  'drive 1 --via virtual --once',
  'panels clock',
];

test.each(COMMANDS)('every flag of %s either takes an odd value or refuses it in one clean line', async (command) => {
  const words = command.split(' ').map((word) => (word.startsWith('OUTPUT') ? scratchFile(word) : word));
  const { stdout: help } = await segwave(...words, '--help');
  const flags = Array.from(help.matchAll(/^ {2}(--[a-z-]+) </gm), ([, flag]) => flag);
  expect(flags.length).toBeGreaterThan(1);
  for (const flag of flags) {
    for (const value of ODD_VALUES) {
      const { status, stdout, stderr } = await segwaveWith({}, ...words, `${flag}=${value}`);
      const where = `${flag}=${JSON.stringify(value)}`;
      if (status === 0) expect(stdout, where).not.toMatch(/NaN|undefined|Infinity/);
      else
        expect({ status, stdout, stderr }, where).toEqual({
          status: 2,
          stdout: '',
          stderr: expect.stringMatching(/^error: [^\n]+\n$/),
        });
      expect(stdout + stderr, where).not.toContain('\x1b');
    }
  }
});

test.each(['show 1', 'wave', 'contrast --duty 4', 'encode', 'panels clock', 'load --panel seg7x1', 'font show'])(
  '%s refuses an output of an unknown kind, and writes nothing',
  async (command) => {
    const output = scratchFile('output.doc');
    expect(await refusal(...command.split(' '), '-o', output)).toMatch(/must end in \./);
    expect(existsSync(output)).toBe(false);
  },
);
