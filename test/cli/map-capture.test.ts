import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Recording, toVcd } from '../support/capture.js';
import { refusal, scratchFile, segwave, segwaveJson } from '../support/cli.js';

const DIGITS = ['abcdef', 'bc', 'abdeg', 'abcdg', 'bcfg', 'acdfg', 'cdefg', 'abcf', 'abcdefg', 'abcfg'];
const BITS = { a: 40, b: 7, c: 33, d: 90, e: 12, f: 61, g: 25 };
const ICON = 100;

/** One digit on an LC75853 that counts from 0 to 9, and the rows for some of the digits. */
async function counter(seen, written = seen) {
  const recording = new Recording();
  for (const bars of DIGITS) recording.show('lc75853', [...Array.from(bars, (bar) => BITS[bar]), ICON]);
  const capture = scratchFile('counter.vcd', toVcd(recording.table()));
  const { states } = await segwaveJson('decode', capture);
  const rows = Array.from(seen, (digit, row) => `${states[digit].timeS.toFixed(6)},${written[row]}`);
  const saw = scratchFile('saw.csv', `time_s,text\n${rows.join('\n')}\n`);
  return { capture, args: ['map', '--capture', capture, '--saw', saw, '--panel', 'seg7x1'] };
}

test('the learnt panel works with decode and show', async () => {
  const { capture, args } = await counter('0123456789');
  const panel = scratchFile('learnt.json');
  expect(await segwaveJson(...args, '-o', panel)).toMatchObject({ panel, unknown: ['1DP'], next: ['0.'] });
  const { states } = await segwaveJson('decode', capture, '--panel', panel);
  expect(states.map(({ text }) => text).join('')).toBe('0123456789');
  expect((await segwave('show', '4', '--panel', panel)).status).toBe(0);
});

test('the report says what is open and what to look for', async () => {
  const { stdout } = await segwave(...(await counter('012345')).args);
  expect(stdout).toContain('Decided 5 of 8 segments on the LC75853.');
  expect(stdout).toContain('1A 1D: D40 or D90. Look for 7 in cell 1.');
  expect(stdout).toContain('1DP: never seen lit.');
});

test('a row that contradicts the others is named, and nothing is written', async () => {
  const panel = scratchFile('learnt.json');
  const { args } = await counter('0123456789', '0123456749');
  expect(await refusal(...args, '-o', panel)).toMatch(/saw\.csv, line 10: "4" at [\d.]+ s contradicts the other rows/);
  expect(existsSync(panel)).toBe(false);
});

test('more rows replace the panel, unless it was edited or is another file', async () => {
  const panel = scratchFile('learnt.json');
  await segwaveJson(...(await counter('012345')).args, '-o', panel);
  expect(JSON.parse(readFileSync(panel, 'utf8')).description).toContain('bars are missing from cell 1');
  const { args } = await counter('0123456789');
  await segwaveJson(...args, '-o', panel);
  const text = readFileSync(panel, 'utf8');
  expect(JSON.parse(text).cells[0].a).toBe('S14 COM1');
  writeFileSync(panel, text.replace('S14', 'S15'));
  expect(await refusal(...args, '-o', panel)).toContain('has been edited');
  expect(await refusal(...args, '-o', scratchFile('other.json', '{}'))).toContain('was not learnt from a capture');
});

test('flags of the other way of mapping are refused', async () => {
  expect(await refusal('map', '--saw', 'saw.csv')).toContain('--saw needs --capture');
  expect(await refusal('map', '--capture', 'a.vcd', '--via', 'virtual')).toContain('--via is for driving a chip');
  expect(await refusal('map', '--capture', 'a.vcd')).toContain('--saw is needed');
});
