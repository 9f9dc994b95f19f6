import { expect, test } from 'vitest';
import { busOf } from './list.js';
import { planPins } from './uno-pins.js';

const [ccb, holtek, i2c] = ['ccb', 'holtek', 'i2c'].map((bus) => busOf({ bus }));

test("lines that are not named take the bridge's pins", () => {
  expect(planPins(ccb, {}, { chipCount: 2, resetPin: 'RES' })).toEqual({
    select: [2, 7],
    clock: [3],
    data: [4],
    reply: [5],
    readClock: [],
    reset: [6],
  });
  expect(planPins(holtek, { CS: 9, wr: [8] })).toMatchObject({ select: [9], clock: [8], data: [4], readClock: [] });
  expect(planPins(i2c)).toMatchObject({ clock: [19], data: [18] });
});

test('an optional line gives up its usual pin', () => {
  expect(planPins(ccb, { ce: 5, cl: 6 }, { resetPin: 'INH' })).toMatchObject({ reply: [], reset: [] });
});

test.each([
  [ccb, { cs: 2 }, {}, /unknown line "cs"; choose ce, cl, di or do/],
  [ccb, { ce: 3 }, {}, /ce and cl are both on pin 3/],
  [ccb, { di: 4, do: 4 }, {}, /di and do are both on pin 4/],
  [ccb, { cl: [3, 8] }, { chipCount: 2 }, /cl takes 1 pin here, not 2/],
  [ccb, { ce: 2 }, { chipCount: 2 }, /2 chips.*ce=2\+7/],
  [ccb, { ce: 20 }, { highestPin: 19 }, /pin of ce.*0 to 19/],
  [i2c, { scl: 3 }, {}, /own port/],
])('pins that cannot work are refused (%#)', (bus, pins, needs, message) => {
  expect(() => planPins(bus, pins, needs)).toThrow(message);
});
