import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { scratchFile, segwave, segwaveJson } from '../support/cli.js';

const textsOf = (svg) => Array.from(svg.matchAll(/<text[^>]*>([^<]*)</g), ([, text]) => text).join(' ');

async function written(name, ...args) {
  const file = scratchFile(name);
  await segwave(...args, '-o', file);
  return readFileSync(file, 'utf8');
}

test("chips draws the LC75824's transfers with the names and counts of Sanyo's figure", async () => {
  const text = textsOf(await written('x.svg', 'chips', 'lc75824'));
  const address = 'CE CL DI 1 B0 0 B1 0 B2 0 B3 0 A0 0 A1 1 A2 0 A3';
  expect(text).toContain(
    `${address} D1 D2 D51 D52 0 0 CU P0 P1 P2 P3 DR SC BU 0 0 CCB address 8 bits Display data 52 bits Control data 10 bits DD 2 bits`,
  );
  expect(text).toContain(
    `${address} D157 D158 D203 D204 ${'0 '.repeat(14)}1 1 CCB address 8 bits Display data 48 bits Fixed data 14 bits DD 2 bits`,
  );
  expect(text).not.toContain('provisional');
});

describe.each(['lc75852', 'lc75886', 'lc75890'])('the provisional %s', (chip) => {
  test('says so in every picture and waveform', async () => {
    const commands = [['show', 'HI'], ['panels', 'seg7x4'], ['load', '--panel', 'seg7x4'], ['wave'], ['contrast']].map(
      (args) => [...args, '--chip', chip],
    );
    const bus = scratchFile('bus.vcd');
    await segwave('show', '12', '--panel', 'seg7x4', '--chip', chip, '-o', bus);
    for (const args of [...commands, ['chips', chip], ['decode', bus, '--panel', 'seg7x4']]) {
      expect(textsOf(await written('x.svg', ...args))).toContain('frame layout is provisional');
      expect((await segwaveJson(...args)).warnings.join()).toContain('frame layout is provisional');
    }
    expect(await written('x.cir', 'load', '--panel', 'seg7x4', '--chip', chip)).toContain(
      'frame layout is provisional',
    );
    expect(await written('x.vcd', 'wave', '--chip', chip)).toContain('frame layout is provisional');
  });

  test('points to its datasheet, and to a chip file that corrects it', async () => {
    const { stdout, stderr } = await segwave('chips', chip);
    expect(stderr.replace(/\s+/g, ' ')).toContain(`"Serial Data Input" with "segwave chips ${chip} -o layout.svg"`);
    const offered = stdout.slice(stdout.indexOf('{ "version"'));
    const encode = (name) => segwaveJson('encode', '--on', '1', '--chip', name);
    const builtIn = await encode(chip);
    const asItIs = await encode(scratchFile('fix.json', offered));
    expect([asItIs.transfers, asItIs.evidence]).toEqual([builtIn.transfers, 'provisional']);

    const edited = offered.replaceAll('provisional', 'verified').replace('D1..', 'D2 D1 D3..');
    const corrected = await encode(scratchFile('fix.json', edited));
    expect(corrected).toMatchObject({ evidence: 'verified', warnings: [] });
    expect([builtIn, corrected].map(({ transfers }) => transfers[0].data.slice(0, 2))).toEqual(['01', '02']);
  });
});

test('provisional control tables are a warning of their own', async () => {
  const file = { version: 2, extends: 'lc75853', controlTables: { evidence: 'provisional', basis: 'a guess' } };
  const { warnings } = await segwaveJson('encode', '--chip', scratchFile('my.json', JSON.stringify(file)));
  expect(warnings).toEqual(["the meanings of the LC75853's control bits are provisional: a guess"]);
});
