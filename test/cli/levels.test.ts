import { expect, test } from 'vitest';
import { refusal, segwave, segwaveJson } from '../support/cli.js';

const MODULE = ['--panel', 'ht1621-6digit'];

test('--level lights the first steps, and the terminal draws them as a gauge', async () => {
  const shown = await segwaveJson('show', ...MODULE, '--level', 'bat=2');
  expect(shown).toMatchObject({ symbols: ['BAT1', 'BAT2'], levels: { BAT: 2 } });
  // COM0 of SEG6 and of SEG8.
  expect(shown.chips[0].on).toEqual([25, 33]);
  expect((await segwave('show', ...MODULE, '--level', 'BAT=2')).stdout).toContain('BAT ▮▮·');
  expect((await segwaveJson('panels', 'ht1621-6digit')).levels).toEqual({ BAT: ['BAT1', 'BAT2', 'BAT3'] });
});

test.each([
  ['BAT=4', /level BAT .*0 to 3/],
  ['BAT=', /--level/],
  ['BAT=full', /--level/],
  ['BAT', /such as BAT=2/],
  ['SIG=1', /unknown level "SIG"; choose BAT/],
])('--level %s is refused', async (level, message) => {
  expect(await refusal('show', ...MODULE, '--level', level)).toMatch(message);
});
