import { expect, test } from 'vitest';
import { refusal, scratchFile, segwaveJson } from '../support/cli.js';

const EIGHT_COMMONS = 'SEG,COM1,COM2,COM3,COM4,COM5,COM6,COM7,COM8\nS2,1A,1F,1B,1G,1E,1C,1D,1DP\n';

test('--chip none serves glass with eight commons in every command that needs no bus', async () => {
  const table = scratchFile('eight.csv', EIGHT_COMMONS);
  const run = (...args) => segwaveJson(...args, '--chip', 'none');
  const wired = await run('panels', table);
  expect([wired.chip, wired.cells[0].segments.f]).toEqual([null, { chip: 1, d: 10, seg: 2, com: 2 }]);
  expect((await run('show', '1', '--panel', table)).cells).toEqual([['b', 'c']]);
  for (const args of [
    ['load', '--panel', table],
    ['wave', '--duty', '8'],
    ['contrast', '--duty', '8'],
  ])
    expect(await run(...args)).toMatchObject({ duty: 8, bias: 4 });
});

test('wave and contrast keep to a chip that is named', async () => {
  expect(await segwaveJson('wave', '--chip', 'lc75852')).toMatchObject({ duty: 2, bias: 2, frameHz: 50_000 / 512 });
  expect(await refusal('contrast', '--chip', 'lc75852', '--duty', '4')).toMatch('has no 1/4 duty');
});

test('a command that needs a bus says why none will not do', async () => {
  expect(await refusal('encode', '--chip', 'none')).toMatch('this command needs a chip');
});
