import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { scratchFile, segwave, segwaveJson } from '../support/cli.js';

// The real measuring, for a shorter time.
vi.mock('../../src/benchmark/benchmark.js', async (original) => {
  const { benchmark } = await original();
  return { benchmark: (options) => benchmark({ ...options, seconds: 0.01 }) };
});

test('bench prints each stage, the frames a second and the memory', async () => {
  const { stdout } = await segwave('bench', '--panel', 'seg7x4', '--chip', 'ht1621', '--duty', '3');
  expect(stdout).toContain('seg7x4, 32 segments, on the HT1621 at 1/3 duty, 1/3 bias');
  expect(stdout).toMatch(/^transfers .*s +\d+ %/m);
  expect(stdout).toMatch(/frames a second[\s\S]*^Memory +\d+ MB/m);
});

test('-o plots the sizes that the bus has room for', async () => {
  const file = scratchFile('sizes.svg');
  const json = await segwaveJson('bench', '--panel', 'seg7x4', '--chip', 'pcf8576', '-o', file);
  expect(json).toMatchObject({ segments: 32, frameSeconds: expect.any(Number), stages: { text: expect.any(Number) } });
  expect(json.sizes.map(({ segments }) => segments)).toEqual([32, 80, 800]);
  expect(readFileSync(file, 'utf8').match(/<circle/g)).toHaveLength(9);
});

test('a file of another kind is refused', async () => {
  expect(await segwave('bench', '-o', 'sizes.pdf')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('.svg'),
  });
});

test("with no panel, an I²C chip gets as many cells as it drives, and the 60 Hz size is the panel's own", async () => {
  // 40 pins at 1/4 duty hold ten cells of 15 segments.
  expect(await segwaveJson('bench', '--chip', 'pcf8576')).toMatchObject({ segments: 150, segmentsAt60Hz: null });
  const large = await segwaveJson('bench', '--panel', 'seg7x13000', '--chip', 'none', '-o', scratchFile('sizes.svg'));
  expect(large.segmentsAt60Hz).toBe(Math.min(Number((104_000 / (60 * large.frameSeconds)).toPrecision(2)), 2 ** 24));
});
