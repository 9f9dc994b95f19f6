import { expect, test } from 'vitest';
import { resolveChip } from '../built-in.js';
import { planSetup } from './setup.js';

function bitsSet(chip, options) {
  const { control } = planSetup(resolveChip(chip), options);
  return Object.keys(control)
    .filter((name) => control[name])
    .join(' ');
}

test.each([
  ['lc75857', {}, ''],
  ['lc75857', { duty: 3, bias: 2 }, 'DR DT'],
  ['lc75857', { sleep: true, segmentsOff: true }, 'SP SC'],
  ['lc75857', { frameHz: 200 }, 'FC0'],
  ['lc75857', { frameHz: 100, clockHz: 76_000 }, ''],
  ['lc75857', { keys: 15, ports: [true] }, 'K0 K1 P2'],
  ['lc75857', { keys: false, externalClock: true }, 'KSC OC'],
  ['lc75857', { standbyLines: [6] }, 'KC0 KC2'],
  ['lc75852', { sleep: true }, 'S0 S1'],
  ['lc75852', { sleep: true, standbyLines: [5, 6] }, 'S0'],
  ['lc75852', { sleep: true, bits: { S0: 0 } }, 'S1'],
  ['lc75852', { keys: 20, ports: [false, false] }, 'K0 P1'],
  ['lc75886', { frameHz: 50 }, 'FC0 FC1'],
  ['lc75886', { extraPort: 'clock' }, 'PC51'],
  ['lc75890', { bias: 1 }, 'DT'],
  ['lc75890', { frameHz: 87 }, 'FC2'],
  ['lc75890', { blink: { pins: [1, 37], hz: 0.8 } }, 'BD1 BD37 BF0'],
  ['lc75890', { externalClock: true, clockHz: 32_768, frameHz: 85, blink: { pins: [], hz: 0.87 } }, 'BF1 FC1 EXF OC'],
  ['lc75890', { ports: [true, { pwm: 2 }], pwm: { widths: [1 / 64, 2 / 64, 33 / 64], hz: 586 } }, 'W20 W35 PF3 P2B P2'],
  ['lc75823', { sleep: true, bits: { sc: 1 } }, 'DR SC BU'],
])('%s with %j sets "%s"', (chip, options, bits) => {
  expect(bitsSet(chip, options)).toBe(bits);
});

test('raw bits choose the duty and the bias when nothing else does', () => {
  const { layout, settings } = planSetup(resolveChip('lc75857'), { bits: { dt: 1, DR: 1 } });
  expect([layout.duty, settings.bias]).toEqual([3, 2]);
});

test('a code with a documented fall-back is sent, with a remark', () => {
  const { settings } = planSetup(resolveChip('lc75890'), { bits: { FC0: 1, FC1: 1, FC2: 1 } });
  expect(settings.frameTicks).toBe(3072);
  expect(settings.problems).toEqual([{ code: 'fallback-code', message: expect.stringContaining('takes it as 010') }]);
});

test.each([
  ['lc75857', { duty: 2 }, 'has no 1/2 duty; choose 1/4 or 1/3'],
  ['lc75886', { bias: 2 }, 'cannot have 1/2 bias at 1/4 duty; choose 1/3 bias'],
  ['lc75857', { bits: { FC0: 1, FC1: 1 } }, 'FC0 FC1 FC2 = 110 is undefined on the LC75857'],
  ['lc75857', { bits: { KC0: 1, KC1: 1, KC2: 1 } }, 'KC0 KC1 KC2 = 111 is undefined'],
  ['lc75886', { bits: { P0: 1, P2: 1 } }, 'P0 P1 P2 = 101 is undefined'],
  ['lc75857', { bits: { BU: 1 } }, 'unknown LC75857 control bit "BU"; choose SP, KC0'],
  ['lc75857', { bits: { SC: 2 } }, 'SC must be 0 or 1'],
  ['lc75857', { duty: 4, bits: { DT: 1 } }, 'cannot have 1/4 duty together with DT = 1'],
  ['lc75857', { sleep: false, bits: { SP: 1 } }, 'cannot have normal mode together with SP = 1'],
  ['lc75857', { frameHz: 5 }, 'cannot have a frame rate of 5 Hz; choose a frame rate of 49.5 Hz'],
  ['lc75857', { clockHz: 1e6 }, 'oscillator in Hz must be a number from 19000 to 76000'],
  ['lc75857', { keys: 12 }, 'cannot have 12 keys; choose 30 keys, 25 keys, 20 keys or 15 keys'],
  ['lc75857', { blink: { pins: [1] } }, 'has no blinking'],
  ['lc75857', { ports: [{ pwm: 1 }] }, 'has no PWM'],
  ['lc75857', { slep: true }, 'unknown option "slep"'],
  ['lc75857', { sleep: 'no' }, 'sleep must be true or false, not "no"'],
  ['lc75857', { ports: [1, 0] }, 'ports[0] must be true, false or like { pwm: 1 }, not 1'],
  ['lc75890', { blink: true }, 'blink must be like { pins'],
  ['lc75890', { pwm: { widths: [1], rate: 200 } }, 'unknown option "rate"'],
  ['lc75852', { ports: [true] }, 'cannot have 1 port; choose 0 ports, 2 ports'],
  ['lc75852', { standbyLines: [6] }, 'cannot have KS1 to KS6 at LLLLLH together with normal mode'],
  ['lc75852', { keys: false }, 'has no bit that stops the key scan'],
  ['lc75886', { sleep: true, extraPort: 'clock' }, 'P5 cannot give a clock while the LC75886 sleeps'],
  ['lc75890', { sleep: true, ports: [{ pwm: 1 }] }, 'P1 cannot give PWM while the LC75890 sleeps'],
  ['lc75890', { externalClock: true, clockHz: 38_000, ports: [{ pwm: 1 }] }, 'slow external clock (EXF = 1)'],
  ['lc75890', { pwm: { widths: [1.5] } }, 'the width of PWM channel 1'],
  ['lc75890', { keys: 30 }, 'has no key scan'],
])('%s with %j is refused', (chip, options, message) => {
  expect(() => bitsSet(chip, options)).toThrow(message);
});

test.each([
  ['LC75857W', 'LC75857'],
  ['lc75886pw', 'LC75886'],
  ['LC75852W-TML-E', 'LC75852'],
  ['LC75890W-2H', 'LC75890'],
  ['pt6523', 'LC75823'],
])('%s is the %s', (typed, name) => {
  expect(resolveChip(typed).name).toBe(name);
});

test.each(['lc758570', 'lc7585', ''])('%j is no chip', (typed) => {
  expect(() => resolveChip(typed)).toThrow(/^unknown chip .*; choose lc75823, /);
});
