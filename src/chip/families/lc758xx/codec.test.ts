import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allLayouts, dNumbers, encodeFrame, hexTransfer, refreshOf } from '../../../../test/support/chips.js';
import { bitString, numbersOfBits } from '../../../base/bits.js';
import { parseNumberList } from '../../../base/number-list.js';
import { formatTransfer, msbFirst } from '../../../bus/format.js';
import { resolveChip } from '../../built-in.js';
import { Latch } from './latch.js';

const hexOf = (transfers) => transfers.map((transfer) => formatTransfer(transfer).data);
const range = (last) => Array.from({ length: last }, (_, index) => index + 1);

test('an LC75853 gets the bytes of a factory Toyota unit', () => {
  expect(hexOf(refreshOf('lc75853', [], { bits: { S0: 1, S1: 1, SC: 1 } }))).toEqual([
    '00 00 00 00 00 C0 10',
    '00 00 00 00 00 00 80',
    '00 00 00 00 00 00 40',
  ]);
  const on = parseNumberList('on', '29 31-33 35-37 39 40 42 47-49 51 53 55 57 86 87 95 101 102 104', 126);
  expect(hexOf(refreshOf('lc75853', on))).toEqual([
    '00 00 00 D0 DD 02 00',
    '70 55 00 00 00 00 80',
    '06 04 0B 00 00 00 40',
  ]);
});

test('an LC75854 and an LC75883 get the bytes of working drivers', () => {
  expect(hexOf(refreshOf('lc75854', range(164)).map(msbFirst))).toEqual([
    'FF FF FF FF FF F0 00',
    'FF FF FF FF FF 00 01',
    'FF FF FF FF FF 00 02',
    'FF FF FF FF FF 00 03',
  ]);
  expect(hexOf(refreshOf('lc75883', [], { bits: { K1: 1, P0: 1, P1: 1 } }))).toEqual(
    ['0E', '80', '40'].map((last) => `${'00 '.repeat(8)}${last}`),
  );
});

// Each transfer with every display bit set: the run of ones, the zeros, and the rest with any duty bit.
test.each([
  [
    'lc75857',
    4,
    '42',
    [
      [44, 18, '00'],
      [40, 22, '01'],
      [40, 22, '10'],
      [40, 22, '11'],
    ],
  ],
  [
    'lc75857',
    3,
    '42',
    [
      [42, 15, '1000000'],
      [42, 20, '01'],
      [42, 20, '10'],
    ],
  ],
  [
    'lc75852',
    2,
    '42',
    [
      [48, 7, '0'],
      [42, 13, '1'],
    ],
  ],
  [
    'lc75886',
    4,
    '42',
    [
      [56, 21, '000'],
      [56, 21, '001'],
      [56, 21, '010'],
      [56, 21, '011'],
    ],
  ],
  [
    'lc75886',
    3,
    '42',
    [
      [57, 20, '100'],
      [57, 20, '101'],
      [57, 20, '110'],
    ],
  ],
  [
    'lc75890',
    4,
    '50',
    [
      [48, 5, '000'],
      [48, 5, '001'],
      [52, 1, '010'],
      [0, 53, '011'],
      [0, 53, '100'],
    ],
  ],
  [
    'lc75890',
    1,
    '50',
    [
      [37, 16, '000'],
      [0, 43, '1000000000011'],
      [0, 53, '100'],
    ],
  ],
  ['lc75823', 3, '41', [[156, 0, '1000']]],
])('the %s at duty %i has its lengths, padding and DD', (chip, duty, address, shapes) => {
  const transfers = refreshOf(chip, range(224), { duty });
  expect(transfers.map((transfer) => formatTransfer(transfer).address)).toEqual(shapes.map(() => address));
  expect(transfers.map(({ data, bitCount }) => bitString(data, 0, bitCount))).toEqual(
    shapes.map(([ones, zeros, tail]) => '1'.repeat(ones) + '0'.repeat(zeros) + tail),
  );
});

test.each(allLayouts)('what is encoded for the $name at duty $duty latches back, in any order', ({ layout }) => {
  const controls = fc.record(Object.fromEntries(layout.controlNames.map((name) => [name, fc.constantFrom(0, 1)])));
  const orders = fc.shuffledSubarray([...layout.transfers.keys()], { minLength: layout.transfers.length });
  fc.assert(
    fc.property(dNumbers(layout), controls, orders, (on, random, order) => {
      const control = { ...random, ...layout.mode.select };
      const transfers = encodeFrame(layout, on, control);
      const latch = new Latch(layout.chip);
      const faults = order.map((index) => latch.accept(transfers[index]).problem);
      expect(faults.filter(Boolean)).toEqual([]);
      expect({
        duty: latch.layout.duty,
        on: numbersOfBits(latch.display),
        control: latch.controlBits(),
        complete: latch.complete,
      }).toEqual({ duty: layout.duty, on, control, complete: true });
    }),
    { numRuns: 40 },
  );
});

test.each([
  ['FF FF FF FF FF FF', 'wrong-length', 'a transfer of 48 bits, where the LC75853 takes 56', []],
  ['FF 00 00 00 00 00 C0', 'unknown-dd', 'a transfer with DD 11, where the LC75853 takes 00, 01 or 10', []],
  ['01 00 00 00 00 04 00', 'fixed-bits', 'bits 43 to 46 of the transfer with DD 00 must be 0×4, not 1000', [1]],
])('%s is reported as %s', (hex, code, message, on) => {
  const latch = new Latch(resolveChip('lc75853'));
  expect(latch.accept(hexTransfer(0x42, hex)).problem).toEqual({ code, message });
  expect(numbersOfBits(latch.display)).toEqual(on);
});
