import { expect, test } from 'vitest';
import { byteSourceOf } from '../../bytes.js';
import { readSamples } from '../read.js';

/** Four rows under `top`, of which the last has the only edge. `times` may be empty. */
async function read(top, times, { high = 3.3, sampleHz = undefined } = {}) {
  const rows = [0, 0, 0, high].map((volts, row) => [times[row] ?? [], volts, high - volts].flat().join());
  const result = {};
  const sink = {
    start: ({ warnings, thresholds }) => Object.assign(result, { codes: warnings.map(({ code }) => code), thresholds }),
    sample: (timeNs) => Object.assign(result, { edgeNs: Math.round(timeNs) }),
  };
  await readSamples(byteSourceOf(Buffer.from([top, ...rows, ''].join('\n'))), { name: 'bus', sink, sampleHz });
  return result;
}

test.each([
  ['t/ms', 6e6],
  ['Time in msec', 6e6],
  ['millis', 6e6],
  ['Time (mS)', 6e6],
  ['Time (usec)', 6e3],
  ['Time (microseconds)', 6e3],
  ['timeUs', 6e3],
  ['micros', 6e3],
  ['timestamp_ns', 6],
  ['Time [s]', 6e9],
  ['seconds', 6e9],
])('times under %s have its unit', async (label, edgeNs) => {
  expect(await read(`${label},A,B`, [0, 2, 4, 6])).toMatchObject({ edgeNs, codes: [] });
});

test('times with no unit are doubted where seconds would be too slow for a bus', async () => {
  expect(await read('Time,A,B', [0, 2, 4, 6])).toMatchObject({ edgeNs: 6e9, codes: ['assumed-seconds'] });
  expect(await read('Time,A,B', [0, 2e-6, 4e-6, 6])).toMatchObject({ edgeNs: 6e9, codes: [] });
});

test.each([
  ['Sample Interval,2,us', 6000],
  ['Sample Interval (us),2', 6000],
  ['Sample Rate,2,MSa/s', 1500],
  ['Sample Rate [kHz],500', 6000],
  ['Start,-1e-6\nIncrement,2e-6', 5000],
])('the preamble %j places rows that have no times, or only numbers', async (preamble, edgeNs) => {
  expect(await read(`${preamble}\nCH1,CH2`, [])).toMatchObject({ edgeNs, codes: [] });
  expect(await read(`${preamble}\nX,CH1,CH2`, [0, 1, 2, 3])).toMatchObject({ edgeNs, codes: [] });
});

test('a given rate places numbered rows', async () => {
  expect(await read('X,CH1,CH2', [0, 1, 2, 3], { sampleHz: 1e6 })).toMatchObject({ edgeNs: 3000, codes: [] });
});

test.each(['C1 in mV', 'U1/mV'])('%s is in millivolts', async (label) => {
  const { thresholds } = await read(`Time (us),${label},${label}`, [0, 1, 2, 3], { high: 5000 });
  expect(thresholds.map(({ volts }) => volts)).toEqual([2.5, 2.5]);
});
