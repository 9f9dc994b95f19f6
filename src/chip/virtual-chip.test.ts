import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { allLayouts, benchChip, dNumbers, hexTransfer, pinsOf, refreshOf } from '../../test/support/chips.js';
import { clockOut } from '../bus/ccb/sender.js';

test.each(allLayouts)(
  'the $name at duty $duty latches from its pins, with CL resting at either level',
  ({ name, duty, layout }) => {
    fc.assert(
      fc.property(
        dNumbers(layout),
        fc.constantFrom('low', 'high'),
        fc.array(fc.boolean()),
        (on, clockRest, strayBits) => {
          const { chip } = benchChip(name);
          for (const bit of strayBits) {
            chip.setCl(false);
            chip.setDi(bit);
            chip.setCl(true);
          }
          for (const transfer of refreshOf(name, on, { duty })) clockOut(pinsOf(chip), transfer, clockRest);
          expect([chip.on, chip.duty, chip.state, chip.problems]).toEqual([on, duty, 'running', []]);
        },
      ),
      { numRuns: 15 },
    );
  },
);

test('another address is ignored, and a malformed transfer is reported and dropped', () => {
  const { chip, send } = benchChip('lc75853');
  send([1]);
  chip.write(hexTransfer(0x41, 'FF FF FF FF FF 03 00'));
  expect(chip.problems).toEqual([]);
  clockOut(pinsOf(chip), { ...hexTransfer(0x42, 'FF FF FF FF FF 03 00'), bitCount: 55 }, 'low');
  expect([chip.on, chip.problems.map(({ code }) => code)]).toEqual([[1], ['wrong-length']]);
});

test.each([
  ['lc75852', {}, [86, 87, 90], [86]],
  ['lc75852', { K1: 1 }, [86, 87, 90], [86, 87]],
  ['lc75852', { K0: 1, P1: 1 }, [1, 4, 5, 90], [5, 90]],
  ['lc75857', { K0: 1 }, [152, 153, 160, 161], [152, 153, 160]],
  ['lc75886', { K0: 1 }, [220, 221], [220]],
  ['lc75886', { PC50: 1, PC51: 1 }, [220, 221], [221]],
  ['lc75890', { OC: 1, P3: 1 }, [4, 5, 144, 145], [5, 144]],
])('the %s with %j lights nothing on a port, a key line or the clock input', (name, bits, on, lit) => {
  const { chip, send } = benchChip(name);
  send(on, { bits });
  expect([chip.on, chip.lit]).toEqual([on, lit]);
});

test('at 1/3 duty the LC75857 takes three transfers, and reports a fourth', () => {
  const { chip, send } = benchChip('lc75857');
  send([1], { duty: 3 });
  chip.write(hexTransfer(0x42, 'FF 00 00 00 00 00 00 C0'));
  expect([chip.on, chip.problems.map(({ code }) => code)]).toEqual([[1], ['unknown-dd']]);
});

test('DD is the last of the counted bits, also in a longer buffer', () => {
  const { chip, send } = benchChip('lc75853');
  send();
  chip.write({ ...hexTransfer(0x42, '01 00 00 00 00 00 80 00 00'), bitCount: 56 });
  expect(chip.on).toEqual([43]);
});

test('an undefined code is reported', () => {
  const { chip, send } = benchChip('lc75857');
  send();
  chip.write(hexTransfer(0x42, '00 00 00 00 00 00 00 1C'));
  expect(chip.problems).toEqual([{ code: 'undefined-code', message: expect.stringContaining('FC0 FC1 FC2 = 111') }]);
});

test.each(allLayouts)('sleep and segments off darken the $name at duty $duty, and keep its data', ({ name, duty }) => {
  const { chip, send } = benchChip(name);
  send([20], { duty, sleep: true });
  expect([chip.state, chip.lit, chip.on]).toEqual(['sleep', [], [20]]);
  send([20], { duty, segmentsOff: true });
  expect([chip.state, chip.lit, chip.on]).toEqual(['running', [], [20]]);
});

test.each([
  ['lc75852', {}, 50_000 / 512],
  ['lc75857', {}, 38_000 / 768],
  ['lc75886', {}, 38_000 / 384],
  ['lc75890', {}, 300_000 / 4608],
  ['lc75890', { OC: 1 }, 300_000 / 4608],
  ['lc75890', { OC: 1, EXF: 1 }, 38_000 / 576],
  ['lc75890', { EXF: 1 }, 300_000 / 4608],
])('the %s with %j runs at %d frames a second', (name, bits, frameHz) => {
  const { chip, send } = benchChip(name);
  send([], { bits });
  expect(chip.frameHz).toBe(frameHz);
});

test('the frame rate follows an external clock', () => {
  const { chip, send } = benchChip('lc75857', { clockHz: 32_768 });
  send([], { bits: { OC: 1, FC1: 1 } });
  expect(chip.frameHz).toBe(32_768 / 384);
});

describe('power-on and reset', () => {
  test.each(['lc75852', 'lc75890', 'lc75823'])('the %s shows junk unless its reset pin is held low', (name) => {
    const { chip, send } = benchChip(name);
    expect([chip.defined, chip.lit.length > 10]).toEqual([false, true]);
    expect(benchChip(name, { seed: 2 }).chip.on).not.toEqual(chip.on);
    chip.setResetPin(false);
    send([30]);
    expect([chip.state, chip.lit, chip.defined]).toEqual(['reset', [], true]);
    chip.setResetPin(true);
    expect(chip.lit).toEqual([30]);
  });

  test.each([
    ['lc75857', 4],
    ['lc75857', 3],
    ['lc75886', 4],
    ['lc75886', 3],
  ])('VDET holds the %s at duty %i until the last DD follows all the others', (name, duty) => {
    const { chip } = benchChip(name);
    const [first, ...rest] = refreshOf(name, [30], { duty });
    for (const transfer of [...rest, first]) chip.write(transfer);
    expect([chip.state, chip.lit]).toEqual(['reset', []]);
    chip.write(rest.at(-1));
    expect([chip.state, chip.lit]).toEqual(['running', [30]]);
  });

  test('a dip to VDET resets the chip until the next whole refresh', () => {
    const { chip, send } = benchChip('lc75857');
    send([30]);
    chip.setSupply(2.21);
    expect(chip.state).toBe('running');
    chip.setSupply(2.2);
    send([30]);
    chip.setSupply(5);
    expect([chip.state, chip.defined]).toEqual(['reset', false]);
    send([31]);
    expect(chip.lit).toEqual([31]);
    expect(() => chip.setResetPin(false)).toThrow('the LC75857 has no RES or INH pin');
  });

  test('RES on a running LC75886 needs no refresh, and holds its ports and key lines low', () => {
    const { chip, send } = benchChip('lc75886');
    send([1, 30], { ports: [true], extraPort: 'high' });
    chip.setResetPin(false);
    expect([chip.keyLines, chip.ports.map(({ high }) => high)]).toEqual(['LLLLLL', [0, 0]]);
    chip.setResetPin(true);
    expect([chip.keyLines, chip.ports.map(({ high }) => high), chip.state]).toEqual(['HHHHHH', [1, 1], 'running']);
  });

  test('in reset the LC75852 keeps KS6 high, and KS3 to KS5 follow S0 and S1', () => {
    const { chip, send } = benchChip('lc75852');
    chip.setResetPin(false);
    send([], { bits: { S0: 1 } });
    expect(chip.keyLines).toBe('LLLLHH');
    send();
    expect(chip.keyLines).toBe('LLHHHH');
  });
});

describe('ports', () => {
  test.each([
    ['lc75852', 2, 7],
    ['lc75857', 3, 10],
    ['lc75857', 4, 13],
    ['lc75890', 1, 4],
  ])('on the %s at duty %i, P4 follows D%i, also in sleep', (name, duty, d) => {
    const { chip, send } = benchChip(name);
    send([d], { duty, sleep: true, ports: [false, false, false, false] });
    expect(chip.ports).toEqual([0, 0, 0, 1].map((high, index) => ({ name: `P${index + 1}`, high, hz: 0 })));
  });

  test("the LC75886's P5 is a clock at half the oscillator's rate, or no port at all", () => {
    const { chip, send } = benchChip('lc75886');
    send([], { bits: { PC51: 1 } });
    expect(chip.ports).toEqual([{ name: 'P5', high: 0.5, hz: 19_000 }]);
    send([224], { bits: { PC50: 1, PC51: 1 } });
    expect(chip.ports).toEqual([]);
  });

  test("the LC75890's twelve ports take its three PWM channels", () => {
    const { chip, send } = benchChip('lc75890');
    send([], { bits: { P0: 1, P1: 1, P10A: 1, P11B: 1, P12A: 1, P12B: 1, W20: 1, W21: 1, W22: 1, W35: 1, PF0: 1 } });
    expect(chip.ports.slice(8)).toEqual([
      { name: 'P9', high: 0, hz: 0 },
      { name: 'P10', high: 1 / 64, hz: 300_000 / 1408 },
      { name: 'P11', high: 8 / 64, hz: 300_000 / 1408 },
      { name: 'P12', high: 33 / 64, hz: 300_000 / 1408 },
    ]);
  });
});

test.each([600_000, 360_000, 300_000, 240_000, 180_000, 150_000, 120_000, 100_000].map((ticks, code) => [code, ticks]))(
  'blink code %i darkens only its own pin, for half of %i ticks',
  (code, ticks) => {
    const { chip, clock, send } = benchChip('lc75890');
    send([1, 81, 83], { bits: { BD21: 1, BF0: code & 1, BF1: (code >> 1) & 1, BF2: code >> 2 } });
    const seen = [ticks / 2 - 1, 2, ticks / 2 - 2, 2].map((step) => {
      clock.advance((step / 300_000) * 1e9);
      return chip.lit;
    });
    expect(seen).toEqual([[1, 81, 83], [1], [1], [1, 81, 83]]);
  },
);
