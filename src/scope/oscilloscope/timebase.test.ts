import fc from 'fast-check';
import { expect, test } from 'vitest';
import { timeTicks } from './time-axis.js';
import { fittedWindow, Timebase } from './timebase.js';

const between = (min, max) => fc.double({ min, max, noNaN: true });

/** One frame of 8 ms, in phases of 1 ms. */
function oneFrame(settings) {
  const frame = { seconds: 0.008, phases: Array(8).fill('') };
  return Object.assign(new Timebase(), { frame, fitted: { startS: 0, spanS: 0.008 } }, settings);
}

test('steps go through the middles of the phases, and round the frame both ways', () => {
  const timebase = oneFrame();
  const visited = [1, 1, -1, -1, 1].map((phases) => timebase.step(phases) ?? timebase.timeS * 1000);
  expect(visited).toEqual([0.5, 1.5, 0.5, 7.5, 0.5].map((ms) => expect.closeTo(ms)));
  expect(timebase.running).toBe(false);
});

test('a triggered picture moves only in slow motion, and then only its beam', () => {
  expect(oneFrame().advance(1)).toBe(false);
  const slow = oneFrame({ speed: 0.01 });
  expect(slow.advance(1)).toBe(true);
  expect([slow.timeS, slow.window.startS]).toEqual([expect.closeTo(0.002, 6), 0]);
});

test('a rolling window takes its cursors along', () => {
  const timebase = oneFrame({ trigger: false, speed: 0.5, cursors: [0.25, 0.5] });
  timebase.advance(4);
  expect([timebase.window.startS, timebase.cursors]).toEqual([2, [2.25, 2.5]]);
});

test('zooming leaves the time under the pointer where it is', () => {
  fc.assert(
    fc.property(between(0.01, 100), between(0, 1), (factor, share) => {
      const timebase = oneFrame();
      timebase.zoom(factor, share);
      expect(timebase.window.startS + share * timebase.window.spanS).toBeCloseTo(share * 0.008, 9);
    }),
  );
});

test('a fitted window prefers frames to the bus, and the bus to a port', () => {
  const com = { kind: 'com', waveform: { times: [0], periodSeconds: 5 } };
  const bus = { kind: 'logic', waveform: { times: [-1, 2] } };
  const port = { kind: 'port', waveform: { times: [0, 1], periodSeconds: 7 } };
  expect([[port, bus, com], [port, bus], [port]].map((signals) => fittedWindow(signals, 2))).toEqual([
    { startS: 0, spanS: 10 },
    { startS: -1, spanS: 3 },
    { startS: 0, spanS: 28 },
  ]);
});

test('the labels of the time axis all differ and never touch, at any zoom and however late', () => {
  fc.assert(
    fc.property(between(-1e4, 1e4), between(-8, 5), fc.integer({ min: 600, max: 3000 }), (startS, power, pixels) => {
      const spanS = 10 ** power;
      const { times, divisionS, format } = timeTicks({ startS, spanS }, pixels, (label) => 7 * label.length);
      const labels = times.map(format);
      expect(labels.length).toBeGreaterThan(0);
      expect(new Set(labels).size).toBe(labels.length);
      for (const label of labels) expect(7 * label.length).toBeLessThan((divisionS / spanS) * pixels);
    }),
  );
});
