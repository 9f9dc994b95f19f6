import { describe, expect, test } from 'vitest';
import { decode, gist, Recording } from '../../../../../test/support/capture.js';
import { allLayouts, benchChip, refreshOf } from '../../../../../test/support/chips.js';
import { bitString, bitsOfNumbers } from '../../../../base/bits.js';
import { Driver } from '../../../../driver/driver.js';
import { resolveChip } from '../../../built-in.js';
import { planSetup } from '../../../control/setup.js';

// The expected values are a model's transcription of each datasheet's figures and tables.

const wire = ({ data, bitCount }) => bitString(data, 0, bitCount);
const ones = (bits) => Array.from(bits).flatMap((bit, index) => (bit === '1' ? index + 1 : []));
const at41 = (bits) => ({ address: 0x41, data: bitsOfNumbers(ones(bits), bits.length), bitCount: bits.length });

/** The address as it is drawn, the last D number of each transfer, their length, and what follows the first's display data. */
const FIGURES = [
  ['lc75823', 3, '10000010', [156], 160, 'DR SC BU *'],
  ['lc75824', 4, '10000010', [52, 104, 156, 204], 64, '0 0 CU P0 P1 P2 P3 DR SC BU 0 0'],
  ['lc75874', 4, '10100010', [68, 136, 200, 264], 80, '0 0 0 P0 P1 P2 P3 DR SC BU 0 0'],
  ['lc75847', 4, '10100001', [108, 212, 316, 420], 128, '0 0 0 0 0 0 P0 P1 P2 P3 CT0 CT1 CT2 DR DT FC SC BU 0 0'],
  ['lc75847', 3, '10100001', [108, 213, 318], 128, '0 0 0 0 0 0 P0 P1 P2 P3 CT0 CT1 CT2 DR DT FC SC BU 0 0'],
  ['lc75826', 4, '10000010', [52, 104, 152, 208], 72, '0 0 0 0 0 0 P0 P1 P2 P3 DR DN FC0 FC1 FC2 OC SC BU 0 0'],
];

test.each(FIGURES)('the %s at duty %i sends what its figure shows', (chip, duty, address, ends, length, tail) => {
  const names = tail.split(' ');
  const zeroed = Object.fromEntries(names.filter((name) => /^[A-Z]/.test(name)).map((name) => [name, 0]));
  const select = duty === 3 && 'DT' in zeroed ? { DT: 1 } : {};
  const everyD = Array.from({ length: ends.at(-1) }, (_, index) => index + 1);
  for (const name of Object.keys(zeroed).filter((each) => each !== 'DT')) {
    const bits = { ...zeroed, ...select, [name]: 1 };
    const refresh = refreshOf(chip, everyD, { duty, bits });
    const expected = ends.map((end, index) => {
      const display = '1'.repeat(end - (ends[index - 1] ?? 0));
      if (index === 0) return display + names.map((each) => bits[each] ?? 0).join('');
      return display.padEnd(length - 2, '0') + ['01', '10', '11'][index - 1];
    });
    expect(refresh.map(wire)).toEqual(expected);
    expect([bitString(Uint8Array.of(refresh[0].address), 0, 8), refresh[0].bitCount]).toEqual([address, length]);
  }
});

test.each([
  ['lc75823', { bias: 2 }, ''],
  ['lc75823', { bias: 3 }, 'DR'],
  ['lc75823', {}, 'DR'],
  ['lc75824', { bias: 2, ports: Array(12).fill(false) }, 'P0 P1 DR'],
  ['lc75874', { sleep: true, ports: [true] }, 'P3 BU'],
  ['lc75847', { duty: 3, frameHz: 198, ports: Array(8).fill(false) }, 'P0 DT FC'],
  ['lc75826', { externalClock: true, segmentsOff: true }, 'OC SC'],
])('the %s with %o sets "%s"', (chip, options, names) => {
  const { control } = planSetup(resolveChip(chip), options);
  expect(
    Object.keys(control)
      .filter((name) => control[name])
      .join(' '),
  ).toBe(names);
});

test.each([
  ['sc6523', 'LC75823'],
  ['LD5203', 'LC75823'],
  ['pt6524', 'LC75824'],
  ['LC75847T', 'LC75847'],
])('%s names the %s', (typed, name) => expect(resolveChip(typed).name).toBe(name));

describe('the LC75823', () => {
  /** Silan's example: D94..D156, with the first and the last lit, then DR SC BU and the ignored bit. */
  const SHORT = `1${'0'.repeat(61)}11001`;

  test('ignores its last bit', () => {
    const { chip } = benchChip('lc75823');
    chip.write(at41(`1${'0'.repeat(155)}1001`));
    expect([chip.lit, chip.bias, chip.problems]).toEqual([[1], 3, []]);
  });

  test('aligns a short transfer to its end', () => {
    const { chip, send } = benchChip('lc75823');
    send([93, 95], { bias: 2 });
    chip.write(at41(SHORT));
    expect([chip.on, chip.bias, chip.problems]).toEqual([[93, 94, 156], 3, []]);
  });

  test.each([3, 161])('reports a transfer of %i bits', (length) => {
    const { chip } = benchChip('lc75823');
    chip.write(at41('0'.repeat(length)));
    expect(chip.problems).toMatchObject([{ code: 'wrong-length' }]);
  });

  test('is recognised and decoded from short transfers', async () => {
    const capture = await decode(new Recording().send([at41(SHORT), at41(`0${SHORT.slice(1)}`)]));
    expect(capture.fits).toEqual(['LC75823']);
    expect(gist(capture)).toMatchObject({ on: [[94, 156], [156]], warnings: [] });
  });

  test("does not claim another chip's transfers as short ones of its own", async () => {
    const refresh = ['00', '01', '10'].map((dd) => at41('0'.repeat(46) + dd));
    expect((await decode(new Recording().send([...refresh, ...refresh]))).fits).toEqual([]);
  });
});

test('the LC75883 is held by its reset pin', () => {
  const { chip, send } = benchChip('lc75883');
  send([1]);
  chip.setResetPin(false);
  expect([chip.state, chip.lit]).toEqual(['reset', []]);
});

test("each step of the LC75847's CT0..CT2 takes 5 % off the drive, and the eighth is undefined", () => {
  const { chip, send } = benchChip('lc75847');
  const step = (count) => ({ bits: { CT0: count & 1, CT1: (count >> 1) & 1, CT2: count >> 2 } });
  for (let count = 0; count < 7; count++) {
    send([], step(count));
    expect(chip.driveFraction).toBeCloseTo(1 - 0.05 * count, 9);
  }
  expect(() => send([], step(7))).toThrow('CT0 CT1 CT2 = 111 is undefined');
});

test("the LC75826's S51 and S52 are low until DN is 1, which glass on them asks for", () => {
  const { chip, send } = benchChip('lc75826');
  const lit = (options) => {
    send([200, 201, 208], options);
    return chip.lit;
  };
  expect([lit({}), lit({ bits: { DN: 1 } }), lit({ bits: { DN: 1, OC: 1 } })]).toEqual([
    [200],
    [200, 201, 208],
    [200, 201],
  ]);
  expect(planSetup(chip.definition, {}, { segmentPins: [51] }).control.DN).toBe(1);
});

describe.each(['lc75824', 'lc75826', 'lc75847', 'lc75874'])('a short refresh of the %s', (chip) => {
  test('leaves out unused transfers, but never the first', async () => {
    const sent = [];
    const driver = new Driver({ chip, usedBits: 110, transport: { write: (transfers) => void sent.push(transfers) } });
    await driver.write([]);
    await driver.write([110]);
    const count = { lc75824: 3, lc75826: 3, lc75847: 2, lc75874: 2 }[chip];
    expect(sent[1]).toEqual(refreshOf(chip, [110]).slice(0, count));
  });

  test.each([1, 2, 3])('of %i transfers is recognised, and is no fault', async (count) => {
    const recording = new Recording();
    for (const d of [1, 2, 3, 4, 5]) recording.send(refreshOf(chip, [d]).slice(0, count)).wait(1e6);
    const capture = await decode(recording);
    expect([capture.fits[0], gist(capture).on, capture.warnings]).toEqual([
      chip.toUpperCase(),
      [[1], [2], [3], [4], [5]],
      [],
    ]);
  });
});

test.each(allLayouts)('whole refreshes of the $name at duty $duty fit no other chip', async ({ name, duty }) => {
  const recording = new Recording().show(name, [1, 30], { duty }).show(name, [2], { duty });
  expect((await decode(recording)).fits).toEqual([name]);
});
