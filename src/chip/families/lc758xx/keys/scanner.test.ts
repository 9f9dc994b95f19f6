import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { benchChip, hexTransfer, pinsOf, refreshOf } from '../../../../../test/support/chips.js';
import { clockInKeys, clockOut } from '../../../../bus/ccb/sender.js';

function keypad(name = 'lc75857', options = {}, board = {}) {
  const bench = benchChip(name, board);
  bench.send([], options);
  const { chip, clock } = bench;
  return {
    ...bench,
    ticks: (count) => clock.advance((count * 1e9) / chip.definition.clock.hz),
    asks: () => !chip.readDo(),
    scan(...keys) {
      for (const key of keys) chip.press(key);
      clock.advance(50e6);
      return chip.readDo() ? undefined : chip.readKeys().keys;
    },
  };
}

describe.each([
  ['lc75852', 375, 800],
  ['lc75854', 384, 800],
  ['lc75857', 288, 615],
  ['lc75886', 288, 615],
])('the %s, with a scan of %i ticks and a request after %i,', (name, scanTicks, requestTicks) => {
  test('asks no sooner and no later, and again as long after each read', () => {
    const { chip, ticks, asks } = keypad(name);
    chip.press(25);
    for (let round = 0; round < 2; round++) {
      ticks(requestTicks - 1);
      expect(asks()).toBe(false);
      ticks(2);
      expect(asks()).toBe(true);
      expect(chip.readKeys()).toEqual({ keys: [25], sleep: false });
    }
  });

  test.each([
    [-1, false],
    [1, true],
  ])('sees a press %i tick longer than that: %s', (extra, seen) => {
    const { chip, ticks, asks } = keypad(name);
    chip.press(7);
    ticks(requestTicks + extra);
    chip.release(7);
    ticks(10_000);
    expect(asks()).toBe(seen);
  });

  test.each([
    [scanTicks - 1, requestTicks, [1, 30]],
    [scanTicks + 1, 2 * requestTicks, [1, 30]],
    [2 * scanTicks - 1, 2 * requestTicks, [1, 30]],
    [2 * scanTicks + 1, requestTicks, [1]],
  ])('given a second key at tick %i, asks at tick %i', (second, due, keys) => {
    const { chip, ticks, asks } = keypad(name);
    chip.press(1);
    ticks(second);
    chip.press(30);
    ticks(due - second - 1);
    expect(asks()).toBe(false);
    ticks(2);
    expect(chip.readKeys().keys).toEqual(keys);
  });
});

test.each([
  ['low', `0${'0'.repeat(24)}1000001`],
  ['high', `${'0'.repeat(24)}10000010`],
])('with CL resting %s, the 32 rising edges see KD25 and SA in their places', (clockRest, bits) => {
  const { chip, ticks } = keypad('lc75857', { sleep: true });
  chip.press(25);
  ticks(700);
  let seen = '';
  const pins = pinsOf(chip);
  const setCl = (high) => {
    pins.setCl(high);
    if (high) seen += Number(chip.readDo());
  };
  clockOut({ ...pins, setCl }, hexTransfer(0x43, '00 00 00 00'), clockRest);
  expect([seen.slice(8), chip.readDo(), chip.problems]).toEqual([bits, true, []]);
});

test('any keys are read back through the pins', () => {
  const keySets = fc.subarray(
    Array.from({ length: 30 }, (_, index) => index + 1),
    { minLength: 1 },
  );
  fc.assert(
    fc.property(keySets, fc.constantFrom('low', 'high'), fc.boolean(), (keys, clockRest, sleep) => {
      const { chip, ticks } = keypad('lc75886', { sleep });
      for (const key of keys) chip.press(key);
      ticks(616);
      expect(clockInKeys(pinsOf(chip), 0x43, clockRest)).toEqual({ keys, sleep });
    }),
  );
});

test('a request is released during a write, and returns after it', () => {
  const { chip, ticks, asks } = keypad();
  chip.press(3);
  ticks(616);
  const levels = [];
  const setCe = (high) => {
    chip.setCe(high);
    levels.push(asks());
  };
  clockOut({ ...pinsOf(chip), setCe }, refreshOf('lc75857')[0], 'low');
  expect(levels).toEqual([false, true]);
});

test('a read with no request is reported', () => {
  const { chip } = keypad();
  clockInKeys(pinsOf(chip), 0x43, 'low');
  expect(chip.problems.map(({ code }) => code)).toEqual(['no-request']);
});

test('SA tells of the state at the press, and the read leaves the chip as it is', () => {
  const { chip, ticks, send } = keypad('lc75857', { sleep: true });
  chip.press(3);
  ticks(616);
  expect([chip.readKeys().sleep, chip.state]).toEqual([true, 'sleep']);
  send();
  ticks(616);
  expect([chip.readKeys().sleep, chip.state]).toEqual([true, 'running']);
  ticks(616);
  expect(chip.readKeys().sleep).toBe(false);
});

test('only the keys of high standby lines are seen', () => {
  const { chip, scan } = keypad('lc75852', { bits: { S1: 1 } });
  expect([chip.keyLines, scan(25), scan(27)]).toEqual(['LLLLLH', undefined, [27]]);
});

test('KS lines given to segments read as 0', () => {
  const { chip, scan } = keypad('lc75857', { bits: { K0: 1 } });
  expect([chip.keyLines, scan(1, 10), scan(11)]).toEqual(['SSHHHH', undefined, [11]]);
});

test('KSC drops a request and stops a scan, until it is cleared', () => {
  const { chip, ticks, asks, send, scan } = keypad();
  chip.press(3);
  ticks(616);
  send([], { keys: false });
  expect([asks(), scan()]).toEqual([false, undefined]);
  send();
  ticks(600);
  send([], { keys: false });
  expect(scan()).toBeUndefined();
  send();
  expect(scan()).toEqual([3]);
});

test('reset clears the key data and keeps DO high, also through a read', () => {
  const { chip, ticks, asks } = keypad('lc75886');
  chip.press(3);
  ticks(616);
  chip.setResetPin(false);
  ticks(2000);
  expect(asks()).toBe(false);
  expect(clockInKeys(pinsOf(chip), 0x43, 'low').keys).toHaveLength(30);
});

test('a reset in the middle of a read lets DO go high', () => {
  const { chip, ticks } = keypad('lc75886');
  chip.press(3);
  ticks(616);
  const setCe = (high) => {
    chip.setCe(high);
    chip.setResetPin(false);
  };
  expect(clockInKeys({ ...pinsOf(chip), setCe }, 0x43, 'low').keys).toHaveLength(30);
});

test.each([
  [
    [1, 7],
    [1, 7],
  ],
  [
    [1, 6, 11],
    [1, 6, 11],
  ],
  [
    [1, 2, 3, 4],
    [1, 2, 3, 4],
  ],
  [
    [1, 2, 6],
    [1, 2, 6, 7],
  ],
  [
    [1, 6, 7, 12, 13],
    [1, 2, 3, 6, 7, 8, 11, 12, 13],
  ],
])('without diodes, keys %j read as %j', (pressed, seen) => {
  expect(keypad('lc75857', {}, { diodes: false }).scan(...pressed)).toEqual(seen);
  expect(keypad().scan(...pressed)).toEqual(pressed);
});

test('on a 3-wire bus, start silences a request until stop or a read', () => {
  const { chip, ticks, asks, send } = keypad('lc75886', {}, { threeWire: true });
  const command = (byte) => chip.write(hexTransfer(0x00, byte));
  chip.press(3);
  ticks(616);
  command('EC');
  send([1]);
  expect(asks()).toBe(false);
  command('E3');
  expect(asks()).toBe(true);
  command('EC');
  expect(chip.readKeys().keys).toEqual([3]);
  ticks(616);
  expect([asks(), chip.problems]).toEqual([true, []]);
  send([1]);
  expect(chip.problems[0].code).toBe('bus-collision');
});
