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

/** A Logic table of a PCF8576 that counts from 0 to 9, a second each. Byte 0 has a to g, and byte 1 the point and a unit. */
function meter() {
  const byteOf = (bars) => Array.from(bars).reduce((byte, bar) => byte | (0x80 >> 'abcdefg'.indexOf(bar)), 0);
  const rows = DIGITS.flatMap((bars, second) =>
    [0xc8, 0x00, byteOf(bars), 0xc0].map((byte, at) => `${second}.000${at},${second},0x38,${byte},Write,ACK\n`),
  );
  const capture = scratchFile('my meter.csv', `Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n${rows.join('')}`);
  const args = (...more) => {
    const saw = [...DIGITS.map((_, digit) => `${digit}.5,${digit}.`), ...more];
    return ['map', '--capture', capture, '--saw', scratchFile('saw.csv', saw.join('\n')), '--panel', 'seg7x1'];
  };
  return { capture, args };
}

test("the report has the chip's own pin names, and a command that can be pasted", async () => {
  const { capture, args } = meter();
  const panel = scratchFile('learnt.json');
  const { stdout } = await segwave(...args(), '-o', panel, '--sample-hz', '1MHz');
  expect(stdout).toContain('cell 1: a S0 BP0, b S0 BP1, c S0 BP2, d S0 BP3, e S1 BP0, f S1 BP1, g S1 BP2');
  expect(stdout).toContain(`segwave decode "${capture}" --panel ${panel} --sample-hz 1000000`);
});

test('a point that is always lit beside a unit is warned of, and the advice mends it', async () => {
  const { capture, args } = meter();
  const panel = scratchFile('learnt.json');
  const { stdout, stderr } = await segwave(...args(), '-o', panel);
  expect(stderr).toContain('the point after cell 1 was lit but is not decided');
  expect(stdout).toMatch(/1DP: D9 or D10,.*"dp": "D9"/);
  writeFileSync(panel, readFileSync(panel, 'utf8').replace('"a":', '"dp": "D9", "a":'));
  expect((await segwaveJson('decode', capture, '--panel', panel)).states[4].text).toBe('4.');
});

test("a row just after a table's last byte is not late", async () => {
  const { args } = meter();
  expect((await segwave(...args())).stderr).not.toContain("capture's end");
  expect((await segwave(...args('60,9.'))).stderr).toContain("line 11 is after the capture's end");
});

test('a space between two readings is explained', async () => {
  expect(await refusal(...meter().args('9.6,9 9'))).toContain('write a space only for a dark cell');
});
