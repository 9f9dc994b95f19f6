import { expect, test } from 'vitest';
import { formatTransfer, msbFirst } from './format.js';
import { halfPeriodNs, traceBus } from './trace.js';
import { transferOf } from './transfer.js';

function edgesOf(transfers, timing) {
  const levels = {};
  const edges = [];
  traceBus([{ chipIndex: 0, transfers }], timing, (timeNs, line, high) => {
    const before = levels[line];
    levels[line] = high;
    if (before !== undefined && before !== high) edges.push({ timeNs, line, high, ...levels });
  });
  return edges;
}

test.each(['low', 'high'])('with CL resting %s, the address goes out lowest bit first while CE is low', (clockRest) => {
  const edges = edgesOf([transferOf(0x43, [0x0d])], { busHz: 100e3, clockRest });
  const sampled = (ce) =>
    edges
      .filter(({ line, high, CE }) => line === 'CL' && high && CE === ce)
      .map(({ DI }) => Number(DI))
      .join('');
  expect([sampled(false), sampled(true)]).toEqual(['11000010', '10110000']);
  expect(edges.filter(({ line }) => line === 'CE').map(({ CL }) => CL)).toEqual([
    clockRest === 'high',
    clockRest === 'high',
  ]);
});

test.each(['low', 'high'])(
  'at the fastest rate, resting %s, every pulse, set-up and hold is 160 ns or more',
  (clockRest) => {
    const edges = edgesOf([transferOf(0x42, [0x55, 0xa7]), transferOf(0x42, [0xff])], { busHz: 3.125e6, clockRest });
    const mustBeApart = (a, b) =>
      (a.line !== 'DI' && b.line !== 'DI') || [a, b].some(({ line, high }) => line === 'CL' && high);
    const gaps = edges.flatMap((a, index) =>
      edges
        .slice(index + 1)
        .filter((b) => mustBeApart(a, b))
        .map((b) => b.timeNs - a.timeNs),
    );
    expect(Math.min(...gaps)).toBe(160);
    expect(() => halfPeriodNs(3.2e6)).toThrow('the bus rate in Hz must be');
  },
);

test('highest bit first, 43H is C2, 41H is 82 and 50H is 0A', () => {
  expect(formatTransfer(msbFirst(transferOf(0x43, [0x41, 0x50, 0x42])))).toEqual({ address: 'C2', data: '82 0A 42' });
});
