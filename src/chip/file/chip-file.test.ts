import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { benchChip, refreshOf } from '../../../test/support/chips.js';
import { formatTransfer } from '../../bus/format.js';
import { builtInChips } from '../built-in.js';
import { formatChip, parseChip } from './chip-file.js';

const LC75824 = readFileSync('test/fixtures/version-1/chip.json', 'utf8');
const parse = (file) => parseChip(JSON.stringify(file), 'my.json');

test('a small file adds the LC75824 to the codec and the virtual chip', () => {
  const chip = parseChip(LC75824);
  expect(refreshOf(chip, [1, 52, 53, 204], { bias: 2, bits: { CU: 1 } }).map(formatTransfer)).toEqual([
    { address: '41', data: '01 00 00 00 00 00 48 08' },
    { address: '41', data: '01 00 00 00 00 00 00 80' },
    { address: '41', data: '00 00 00 00 00 00 00 40' },
    { address: '41', data: '00 00 00 00 00 80 00 C0' },
  ]);
  const bench = benchChip(chip);
  bench.send([204], { sleep: true });
  expect([bench.chip.on, bench.chip.state, chip.modes[0].evidence, chip.aliases]).toEqual([
    [204],
    'sleep',
    'provisional',
    undefined,
  ]);
});

test('a file corrects one layout, and keeps the rest of the chip', () => {
  const transfers = [
    { bits: 'D1..D46 0 S0 S1 K0 K1 P0 P1 SC', dd: '00' },
    { bits: 'D47..D90, 0×10', dd: '01' },
  ];
  const chip = parse({ extends: 'LC75852W', address: '0x42', modes: [{ duty: 2, transfers, evidence: 'verified' }] });
  expect(refreshOf(chip, [47]).map((transfer) => formatTransfer(transfer).data)).toEqual([
    '00 00 00 00 00 00 00',
    '01 00 00 00 00 00 80',
  ]);
  expect([chip.keys.requestTicks, chip.modes[0].basis]).toEqual([800, undefined]);
});

test('null takes a feature away, and an object changes only the fields it names', () => {
  const chip = parse({ extends: 'lc75857', keys: null, clock: { hz: 40_000 } });
  expect([chip.keys, chip.clock.hz, chip.clock.external.bit]).toEqual([undefined, 40_000, 'OC']);
});

test.each(builtInChips)('the $name, written as a file, reads back the same', (chip) => {
  expect(parseChip(formatChip(chip))).toEqual(chip);
});

test.each([
  ['0x2 CU', '0x3 CU', 'transfer 1: with DD it adds up to 65 bits'],
  ['D53..D104', 'D54..D105', 'D53 is in no transfer'],
  ['D157..D204 0x14', 'D157..D206 0x12', 'D157..D206 runs past D204'],
  ['D1..D52', 'D1-D52', 'cannot read "D1-D52"'],
  ['"dd": "11"', '"dd": "10"', 'DD does not tell transfers 3 and 4 apart'],
  ['"dd": "11"', '"dd": 11', 'line 13, modes[0].transfers[3].dd: expected string'],
  ['SC BU', 'SC SC', 'SC is sent twice'],
  ['SC BU', 'SC BX', 'sleep: no transfer at 1/4 duty carries the bit BU'],
  ['0x10', '0x9999', 'longer than 4096 bits'],
  ['"lc75823"', '"lc1"', 'unknown chip "lc1"; choose lc75823'],
  ['"extends": "lc75823",', '', 'address: this field is missing; give it, or name a built-in chip'],
  ['"segmentPins"', '"pins"', 'line 5: unknown field "pins"'],
  [
    '"version": 1',
    '"ports": { "bits": "P0..P3", "codes": { "00": 0 } }',
    'ports: the code "00" must have a 0, 1 or X for each of its 4 bits',
  ],
])('a file with %s changed to %s is refused', (from, to, message) => {
  const read = () => parseChip(LC75824.replace(from, to), 'my.json');
  expect(read).toThrow(/^my\.json/);
  expect(read).toThrow(message);
});

test('a chip is written as version 2 only if it has fields that version 1 lacks', () => {
  const versionOf = (chip) => JSON.parse(formatChip(chip)).version;
  const { controlTables: _, ...ungraded } = parse({ extends: 'lc75857' });
  expect([ungraded, parse({ extends: 'lc75857' }), parse({ extends: 'lc75890' })].map(versionOf)).toEqual([1, 2, 2]);
  expect(() => parse({ version: 3, extends: 'lc75857' })).toThrow('upgrade segwave');
});

test('zeros read the same in each spelling', () => {
  const refreshes = ['0x', '0×', '0*'].map((zeros) => refreshOf(parseChip(LC75824.replaceAll('0x', zeros)), [204]));
  expect(refreshes).toEqual(Array(3).fill(refreshOf('lc75824', [204])));
});

test("a relative's control tables are not passed off as verified", () => {
  const gradeOf = (file) => parse({ extends: 'lc75857', ...file }).controlTables?.evidence;
  expect([{}, { name: 'MINE' }, { clock: { frameTicks: 100 } }].map(gradeOf)).toEqual([
    'verified',
    'inferred',
    undefined,
  ]);
});

test("a new duty takes none of the LC75823's oddities", () => {
  const [mode] = parseChip(LC75824).modes;
  expect([mode.bias.codes, mode.reversedCommons, mode.shortTransfers]).toEqual([{ 0: 3, 1: 2 }, undefined, undefined]);
});
