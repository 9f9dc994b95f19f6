import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { scratchFile, segwaveJson } from '../support/cli.js';
import { worstError } from '../support/load-cases.js';
import { exactLoad } from '../support/load-oracle.js';
import { runDeck } from '../support/ngspice.js';
import { sharedFile } from '../support/outside.js';

const readJson = (name) => JSON.parse(readFileSync(sharedFile(`reference/load/${name}.json`), 'utf8'));
const REFERENCES = readdirSync(sharedFile('reference/load')).flatMap(
  (file) => /(.*)\.expected\.json/.exec(file)?.[1] ?? [],
);

describe('the reference circuits', () => {
  it.each(REFERENCES)('%s is solved with room to spare, by segwave and by ngspice from our deck', async (name) => {
    const expected = readJson(`${name}.expected`).rms;
    const deck = scratchFile('case.cir');
    const { rms } = await segwaveJson('load', sharedFile(`reference/load/${name}.json`), '-o', deck);
    expect(worstError(rms, expected)).toBeLessThan(5e-4);
    expect(worstError(runDeck(deck), expected)).toBeLessThan(5e-4);
  });

  it.each(['tiny', 'static'])("%s agrees with the quick tests' own exact solution", (name) => {
    expect(worstError(exactLoad(readJson(name)).rms, readJson(`${name}.expected`).rms)).toBeLessThan(2e-6);
  });
});
