import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { benchChip, hexTransfer } from '../support/chips.js';
import { sharedFile } from '../support/outside.js';

test('a virtual LC75853 takes every write of the real capture without complaint', () => {
  const { chip } = benchChip('lc75853');
  const rows = readFileSync(sharedFile('reference/capture/toyota-lc75853.transfers.tsv'), 'utf8');
  const writes = [...rows.matchAll(/\t42\t\d\t\d\t56\t((?:\w\w ){6}\w\w)/g)];
  const states = new Set();
  for (const [, data] of writes) {
    chip.write(hexTransfer(0x42, data));
    states.add(chip.state);
  }
  expect([writes.length, chip.problems, [...states]]).toEqual([912, [], ['reset', 'sleep', 'running']]);
});
