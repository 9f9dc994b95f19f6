// These check what is measured and how it is reported. No test here depends on how fast anything is.
import { benchmark, builtInPanel } from 'segwave';
import { expect, test } from 'vitest';
import { compose } from '../panel/compose/compose.js';
import { contentsFor } from './contents.js';

test.each([
  [{ panel: 'seg14x40' }, { chip: 'LC75857', chipCount: 4, segments: 600 }, 'text transfers pins waveforms darkness'],
  [{ panel: 'seg7x4', chip: null, duty: 16 }, { chip: null, duty: 16, segments: 32 }, 'text wiring waveforms darkness'],
])('%j is timed by stages that add up to its frame', async (options, subject, stages) => {
  const result = await benchmark({ ...options, seconds: 0.05 });
  expect(result).toMatchObject(subject);
  expect(Object.keys(result.stages).join(' ')).toBe(stages);
  expect(Object.values(result.stages).reduce((sum, seconds) => sum + seconds) / result.frameSeconds).toBeCloseTo(1);
});

test('new text changes nearly every cell, and one character changes one', () => {
  const panel = builtInPanel('seg14x1000');
  const changedCells = (pair) => {
    const [a, b] = pair.map((content) => compose(panel, content).pattern);
    const segmentsOf = (pattern, { firstSegment }) => pattern.slice(firstSegment, firstSegment + 15).join();
    return panel.cells.filter((cell) => segmentsOf(a, cell) !== segmentsOf(b, cell)).length;
  };
  const { unlike, alike } = contentsFor(panel);
  expect(changedCells(unlike)).toBeGreaterThan(950);
  expect(changedCells(alike)).toBe(1);
});

test('an error from onProgress stops it', async () => {
  const onProgress = () => {
    throw new Error('stop');
  };
  await expect(benchmark({ panel: 'toyota-86120-08010', seconds: 60, onProgress })).rejects.toThrow('stop');
});
