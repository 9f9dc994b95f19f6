import { expect, test } from 'vitest';
import { builtInChips } from './built-in.js';
import { chipChoices } from './choices.js';
import { planSetup } from './control/setup.js';

test('the LC75890 offers what its datasheet lists', () => {
  const choices = chipChoices('LC75890W');
  expect(choices).toMatchObject({ duty: [1, 4], bias: [3], sleep: true, keys: [], extraPort: [], pwmChannels: 3 });
  expect(choices.portCounts).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]);
  expect(choices.blinkHz.map((hz) => hz.toFixed(2)).join(' ')).toBe('0.50 0.83 1.00 1.25 1.67 2.00 2.50 3.00');
  expect(chipChoices('lc75890', 1).bias).toEqual([1]);
});

test('the LC75886 can stop its key scan, and has no blinking or PWM', () => {
  expect(chipChoices('lc75886')).toMatchObject({ keys: [false, 20, 25, 30], blinkHz: [], pwmChannels: 0, pwmHz: [] });
});

test.each(builtInChips)('the $name accepts every value that it is said to offer', (chip) => {
  for (const duty of chipChoices(chip).duty) {
    const choices = chipChoices(chip, duty);
    const plan = (options) => planSetup(chip, { duty, ...options });
    for (const bias of choices.bias) expect(plan({ bias }).settings.bias).toBe(bias);
    for (const frameHz of choices.frameHz)
      expect(chip.clock.hz / plan({ frameHz }).settings.frameTicks).toBeCloseTo(frameHz);
    for (const count of choices.portCounts)
      expect(plan({ ports: Array(count).fill(true) }).settings.ports).toHaveLength(count);
    for (const keys of choices.keys) expect(plan({ keys }).settings.keyScan).toBe(keys !== false);
    for (const extraPort of choices.extraPort) expect(plan({ extraPort }).settings.extraPort).toBe(extraPort);
  }
});

test('a duty that the chip lacks is refused', () => {
  expect(() => chipChoices('lc75857', 8)).toThrow('has no 1/8 duty');
});
