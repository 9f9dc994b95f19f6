import { expect, test } from 'vitest';
import { bestBias, checkMode, describeMode, framePhases, parseBias, parseDuty, rmsFractions } from './mode.js';

test('duty and bias are read as denominators, fractions or static', () => {
  expect(['4', '1/4', ' 1 / 32 ', 'STATIC', '1'].map(parseDuty)).toEqual([4, 4, 32, 1, 1]);
  expect(['3', '1/8', 'static'].map(parseBias)).toEqual([3, 8, 1]);
});

test.each(['', '0', '33', '2/4', '1/0', '-4', '4.5', '0x4', 'half'])('the duty %j is refused', (text) => {
  expect(() => parseDuty(text)).toThrow(/duty must be static or 1\/2 to 1\/32/);
});

test('a mode gets its defaults', () => {
  expect(checkMode({ duty: 1 })).toEqual({ duty: 1, bias: 1, inversion: 'line' });
  expect(checkMode({ duty: 16, inversion: 'FRAME' })).toEqual({ duty: 16, bias: 5, inversion: 'frame' });
});

test.each([
  [{ duty: 1, bias: 3 }, /static duty .* cannot take 1\/3 bias/],
  [{ duty: 4, bias: 1 }, /static bias cannot multiplex 1\/4 duty/],
  [{ duty: 4, bias: 9 }, /bias must be a whole number from 1 to 8/],
  [{ duty: 4, lowFirst: 'no' }, /lowFirst must be true or false/],
  [{ duty: 4, inversion: 'dot' }, /choose line or frame/],
])('%j is refused', (mode, message) => {
  expect(() => checkMode(mode)).toThrow(message);
});

test('the best bias is the lowest that no other beats', () => {
  for (let duty = 2; duty <= 32; duty++) {
    const ratios = [2, 3, 4, 5, 6, 7, 8].map((bias) => rmsFractions(duty, bias)).map(({ on, off }) => on / off);
    expect(bestBias(duty)).toBe(2 + ratios.findIndex((ratio) => ratio > Math.max(...ratios) - 1e-12));
  }
});

test.each([
  [{}, '0+ 0- 1+ 1-'],
  [{ lowFirst: true }, '0- 0+ 1- 1+'],
  [{ inversion: 'frame' }, '0+ 1+ 0- 1-'],
  [{ inversion: 'frame', lowFirst: true }, '0- 1- 0+ 1+'],
])('the phases of %j are %s', (mode, expected) => {
  const phases = framePhases(checkMode({ duty: 2, ...mode }));
  expect(phases.map(({ slot, high }) => `${slot}${high ? '+' : '-'}`).join(' ')).toBe(expected);
});

test('a mode is described as datasheets do', () => {
  expect(describeMode(checkMode({ duty: 1 }))).toBe('static');
  expect(describeMode(checkMode({ duty: 3, bias: 2, inversion: 'frame' }))).toBe('1/3 duty, 1/2 bias, frame inversion');
});
