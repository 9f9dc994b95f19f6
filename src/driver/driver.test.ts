import { expect, test } from 'vitest';
import { pinsOf } from '../../test/support/chips.js';
import { rig } from '../../test/support/driver-rig.js';
import { clockOut } from '../bus/ccb/sender.js';
import { Driver } from './driver.js';
import { virtualTransport } from './virtual-transport.js';

const LC75853_REFRESH = ['0:42…00', '0:42…80', '0:42…40'];

test('power-on holds the reset pin low round the first refresh, where the chip has one', async () => {
  const [withPin, withVdet] = [rig('lc75852'), rig('lc75853')];
  await Promise.all([withPin.driver.write([80]), withVdet.driver.write([80])]);
  expect([withPin.sent(), withVdet.sent()]).toEqual([['reset', '0:42…00', '0:42…80', 'release'], LC75853_REFRESH]);
  expect([withPin.chips[0].lit, withVdet.chips[0].lit]).toEqual([[80], [80]]);
});

test('no change sends nothing; any change sends an LC75853 everything', async () => {
  const { driver, sent } = rig('lc75853');
  await driver.write([1]);
  sent();
  await driver.write([1]);
  expect(sent()).toEqual([]);
  await driver.write([1, 100]);
  expect(sent()).toEqual(LC75853_REFRESH);
  await driver.refresh();
  expect(sent()).toEqual(LC75853_REFRESH);
});

test('the LC75890 at 1/4 duty gets only the display data that changed, but all of it with new control data', async () => {
  const { driver, sent, chips } = rig('lc75890');
  await driver.write([1]);
  sent();
  await driver.write([1, 49]);
  expect([sent(), chips[0].lit]).toEqual([['0:50…80'], [1, 49]]);
  await driver.configure({ segmentsOff: true });
  expect(sent()).toHaveLength(5);
});

test.each([
  [48, 192],
  [49, 256],
  [96, 256],
  [97, 320],
])('with %i segments in use the LC75890 gets %i bits', async (usedBits, bits) => {
  const { driver, chips } = rig('lc75890', { usedBits });
  await driver.write([usedBits]);
  expect(driver.transfers[0].reduce((sum, { bitCount }) => sum + 8 + bitCount, 0)).toBe(bits);
  expect(chips[0].lit.filter((d) => d <= usedBits)).toEqual([usedBits]);
  await expect(driver.write([usedBits + 1])).rejects.toThrow(`from 1 to ${usedBits}`);
});

test('the shortest refresh of the LC75890 is 192 bits, even with no segment in use', () => {
  expect(rig('lc75890', { usedBits: 0 }).driver.transfers[0]).toHaveLength(192 / 64);
});

test('a driver warns of a provisional layout, and of no other', () => {
  const codes = (chip) =>
    rig(chip)
      .driver.warnings()
      .map(({ code }) => code);
  for (const chip of ['lc75852', 'lc75886', 'lc75890']) expect(codes(chip)).toEqual(['provisional-layout']);
  expect(codes('lc75857')).toEqual([]);
});

test('overlapping calls go out whole and in order, each chip on its own CE', async () => {
  const { driver, sent, chips } = rig('lc75853', { chipCount: 2 });
  await Promise.all([
    driver.write([1]),
    driver.write([2], 1),
    driver.write([3]),
    driver.configure({ ports: [false, true] }),
  ]);
  expect(
    sent()
      .map((entry) => entry[0])
      .join(''),
  ).toBe('000111' + '111' + '000' + '000111');
  expect(chips.map(({ on }) => on)).toEqual([
    [3, 4],
    [2, 4],
  ]);
});

test('after a transport error, the next call sends a whole refresh', async () => {
  const state = rig('lc75890');
  await state.driver.write([1]);
  state.failAfter = 1;
  await expect(state.driver.write([2, 50])).rejects.toMatchObject({
    code: 'transport',
    message: 'the transport failed: unplugged',
  });
  state.sent();
  await state.driver.write([1]);
  expect([state.sent().length, state.chips[0].lit]).toEqual([6, [1]]);
});

test('a power-on that fails leaves the glass dark until one succeeds', async () => {
  const state = rig('lc75852');
  state.failAfter = 1;
  await expect(state.driver.write([1])).rejects.toThrow('unplugged');
  expect(state.chips[0].state).toBe('reset');
  await state.driver.write([1]);
  expect(state.chips[0].lit).toEqual([1]);
});

test('reset can be held across writes', async () => {
  const { driver, chips } = rig('lc75886');
  await driver.holdReset(true);
  await driver.write([9]);
  expect(chips[0].state).toBe('reset');
  await driver.holdReset(false);
  expect(chips[0].lit).toEqual([9]);
});

test('INH never rises when holding it is the first call, and is left alone after closing', async () => {
  const { driver, sent } = rig('lc75890', { ports: [true] });
  await driver.holdReset(true);
  expect(sent()).not.toContain('release');
  await driver.close();
  await expect(driver.holdReset(false)).rejects.toThrow('closed');
  await new Promise(setImmediate);
  expect(sent()).toEqual([]);
});

test("on a 3-wire bus, one chip's key request does not spoil the data for another", async () => {
  const { clock, chips } = rig('lc75886', { chipCount: 2 });
  let driven = true;
  const pins = (chipIndex) => ({
    ...pinsOf(chips[chipIndex]),
    setDi(high) {
      driven = high;
    },
    setCl(high) {
      const wire = driven && chips[0].readDo();
      for (const chip of chips) {
        chip.setDi(wire);
        chip.setCl(high);
      }
    },
  });
  const transport = {
    write(transfers, chipIndex) {
      for (const transfer of transfers) clockOut(pins(chipIndex), transfer, 'low');
    },
  };
  const options = { chip: 'lc75886', chipCount: 2, threeWire: true, transport };
  const driver = new Driver(options);
  await driver.refresh();
  chips[0].press(3);
  clock.advance(20e6);
  await driver.write([2], 1);
  expect([chips[1].on, chips[0].readDo()]).toEqual([[2], false]);
  expect(() => new Driver({ ...options, keyChips: [0, 1] })).toThrow('only one chip');
});

test('bad input sends nothing and changes nothing', async () => {
  const { driver, sent, chips } = rig('lc75857');
  await expect(driver.write([1, 165])).rejects.toThrow('a D number must be a whole number from 1 to 164');
  await expect(driver.configure({ sleep: true, bits: { FC0: 1, FC1: 1 } })).rejects.toThrow('undefined');
  await expect(driver.configure({ duty: 3 })).rejects.toThrow('duty must be 4');
  await expect(driver.write(5)).rejects.toThrow('the D numbers must be a list');
  expect(sent()).toEqual([]);
  await driver.refresh();
  expect([chips[0].on, chips[0].state]).toEqual([[], 'running']);
  expect(() => rig('lc75857', { threeWire: true })).toThrow('the LC75857 has no 3-wire bus');
  expect(() => new Driver({ chip: 'lc75857', chipCount: 2, transport: virtualTransport(chips) })).toThrow(
    '2 chips need a CE line each',
  );
});

test('closing finishes what is queued, happens once, and ends the driver', async () => {
  const state = rig('lc75853');
  await Promise.all([state.driver.write([1]), state.driver.close(), state.driver.close()]);
  expect([state.chips[0].lit, state.closed]).toEqual([[1], 1]);
  await expect(state.driver.write([2])).rejects.toThrow('closed');
});
