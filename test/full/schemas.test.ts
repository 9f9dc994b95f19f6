import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { allChips } from '../../src/index.js';
import { scratchFile, segwaveJson } from '../support/cli.js';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
/** Checks with the published JSON Schema alone, as an editor does. */
const problems = (kind, data) => z.fromJSONSchema(readJson(`dist/schemas/${kind}.json`)).safeParse(data).error?.issues;

test.each([
  ...allChips.map(({ name }) => ['chip', `chips ${name}`]),
  ...['clock', 'seg16x40', 'toyota-86120-08010', 'kenwood-kdc-5060r'].map((name) => ['panel', `panels ${name}`]),
  ['font', 'font export seg16'],
])('the %s schema accepts what "%s" writes', async (kind, command) => {
  const path = scratchFile('written.json');
  await segwaveJson(...command.split(' '), '-o', path);
  expect(problems(kind, readJson(path))).toBeUndefined();
});

test('the chip schema takes an address as datasheets write it, and no other', () => {
  for (const address of ['8E', '8EH', '0x8e'])
    expect(problems('chip', { extends: 'lc75823', address })).toBeUndefined();
  expect(problems('chip', { extends: 'lc75823', address: '8G' })).toBeDefined();
});
