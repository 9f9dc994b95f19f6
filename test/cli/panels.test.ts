import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { refusal, scratchFile, segwave, segwaveJson } from '../support/cli.js';

const TABLE = 'SEG,COM1,COM2,COM3,COM4\nS1,1F,1G,1E,1D\nS2,1A,1B,1C,1DP\nS3,2F,2G,2E,2D\nS4,2A,2B,2C,BAT\n';

test('panels lists the built-in panels', async () => {
  const names = ['seg7xN', 'seg14xN', 'seg16xN', 'clock', 'toyota-86120-08010', 'kenwood-kdc-5060r'];
  const modules = ['ht1621-6digit', 'dm8ba10', 'sonoff-elite', 'lcd-featherwing'];
  expect((await segwaveJson('panels')).panels.map(({ name }) => name)).toEqual([...names, ...modules]);
  expect((await segwave('panels')).stdout).toMatch(/toyota-86120-08010 +LC75853 /);
});

test('a panel is described with its pin table, its keys and its credit', async () => {
  const { stdout } = await segwave('panels', 'toyota-86120-08010');
  expect(stdout).toMatch(/^S27 +D79-81 +4e +4i\+l +4f$/m);
  expect(stdout).toMatch(/^KD25 +POWER$/m);
  expect(stdout).toContain('Roger Cheng');
});

test('a pin table gets the D numbers of its pins', async () => {
  const { cells, symbols, duty } = await segwaveJson('panels', scratchFile('glass.csv', TABLE));
  expect([duty, cells[0].segments.a, symbols.BAT]).toEqual([
    4,
    { chip: 1, d: 5, seg: 2, com: 1 },
    { chip: 1, d: 16, seg: 4, com: 4 },
  ]);
});

test('wiring that the chip cannot drive names the cell, the segment and the pin', async () => {
  expect(await refusal('panels', scratchFile('glass.csv', TABLE.replace('S3', 'S39')))).toMatch(
    /cell 2, segment d .*S39/,
  );
});

test.each(['clock', 'seg16x40', 'toyota-86120-08010', 'kenwood-kdc-5060r'])(
  '%s written as a panel file has the same wiring, and shows the same',
  async (name) => {
    const path = scratchFile('copy.json');
    const { cells, symbols, fields, keys, control } = await segwaveJson('panels', name, '-o', path);
    expect(await segwaveJson('panels', path)).toMatchObject({ cells, symbols, fields, keys, control });
    const chipsOn = async (panel) => (await segwaveJson('show', '12:34', '--panel', panel)).chips;
    expect(await chipsOn(path)).toEqual(await chipsOn(name));
  },
);

test('the picture labels each segment, and keeps names as text', async () => {
  const path = scratchFile('wiring.svg');
  await segwaveJson('panels', scratchFile('glass.csv', TABLE.replace('BAT', '<b>')), '-o', path);
  const svg = readFileSync(path, 'utf8');
  expect(new Set(svg.match(/\bD\d+</g)).size).toBe(16);
  expect(svg).toContain('&lt;b&gt;');
});

test('a panel file too large to read again is not written', async () => {
  expect(await refusal('panels', 'seg7x375001', '-o', scratchFile('a.json'))).toContain('64 MiB');
});

test('a picture needs a panel, and one small enough to label', async () => {
  expect(await refusal('panels', '-o', scratchFile('a.svg'))).toContain('-o needs a panel');
  expect(await refusal('panels', 'seg7x3000', '-o', scratchFile('a.svg'))).toContain('at most 20,000 segments');
});

test('panels says how it read a table, and it and show pass on what was guessed', async () => {
  const path = scratchFile('glass.csv', TABLE.replace('BAT', '3D'));
  const { stdout, stderr } = await segwave('panels', path);
  expect(stdout).toMatch(/^Read as +cells 1 to 3 from the left, with bars named like 1A; 0 symbols/m);
  expect(stderr).toContain('"3D"');
  expect((await segwaveJson('show', '1', '--panel', path)).warnings).toEqual([expect.stringContaining('"3D"')]);
});

test('a wire that lights two segments is one bit, also after the table is written as a panel file', async () => {
  const table = scratchFile('glass.csv', TABLE.replace('1DP', '1DP/COL').replace('2A', '-').replace('1A', '1A/2A'));
  const file = scratchFile('glass.json');
  expect((await segwave('panels', table, '-o', file)).stdout).toMatch(/^S2 +D5-8 +1a\/2a +1b +1c +1dp\/COL$/m);
  for (const panel of [table, file]) {
    const { chips } = await segwaveJson('show', '7:1', '--panel', panel);
    expect(chips[0].on).toEqual([5, 6, 7, 8, 14, 15]);
  }
});

test.each([
  ['ht1621-6digit', 'HT1621', 4, 3],
  ['dm8ba10', 'HT1622', 8, 4],
  ['sonoff-elite', 'HT1621', 4, 3],
  ['lcd-featherwing', 'BU9796A', 4, 3],
])('%s needs no other flag', async (name, chip, duty, bias) => {
  expect(await segwaveJson('panels', name)).toMatchObject({ chip, duty, bias, chipCount: 1 });
  const { cells, warnings } = await segwaveJson('show', '21.5', '--panel', name);
  expect([cells.filter((bars) => bars.length > 0).length, warnings]).toEqual([3, []]);
});

test("a panel's own glass gives way to --glass", async () => {
  const { warnings } = await segwaveJson('show', '21.5', '--panel', 'dm8ba10', '--glass', 'tn-5v');
  expect(warnings).toEqual([expect.stringContaining('faint')]);
});
