import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decode, gist, RADIO, radio, sampled, toSigrokCsv } from '../../../../test/support/capture.js';
import { EXPORTS, START_S, STEP_S, seededNoise } from '../../../../test/support/exports.js';
import { byteSourceOf } from '../../bytes.js';
import { readSamples } from '../read.js';

const table = radio().table();
const samples = sampled(table, 1 / STEP_S);
// The first address clock rises after 4 half periods of rest, 4 before the transfer and 1 of set-up.
const FIRST_S = 45e-6;

/** What the reader itself gives, with no bus in mind. */
async function read(text) {
  const result = { changes: [] };
  const sink = {
    start: (header) => Object.assign(result, header),
    sample: (timeNs, levels) => result.changes.push([Math.round(timeNs), ...levels]),
  };
  await readSamples(byteSourceOf(Buffer.from(text)), { name: 'bus', sink });
  return result;
}

describe.each(Object.entries(EXPORTS))('%s', (_, { write, names, inVolts, startS = START_S }) => {
  test('gives the states, the keys, their times and the names of the channels', async () => {
    const capture = await decode(write(samples));
    expect(gist(capture)).toEqual(RADIO);
    expect(capture.states[0].timeS).toBeCloseTo(startS + FIRST_S, 9);
    expect(Object.values(capture.channels).map(({ name }) => name)).toEqual(names);
    expect(capture.thresholds?.map(({ channel }) => channel)).toEqual(inVolts && names.slice(0, inVolts));
    for (const { volts } of capture.thresholds ?? []) expect(Math.abs(volts - 2.5)).toBeLessThan(0.15);
  });
});

describe('voltages', () => {
  const csv = (rows) => `Time,SCL,SDA\n${rows.map((row, at) => [`${at}e-6`, ...row]).join('\n')}\n`;

  test('two channels are enough, and each has a threshold of its own', async () => {
    const { names, thresholds, changes } = await read(
      csv([
        [0.02, 11.9],
        [3.3, 11.9],
        [3.3, 0.1],
        [0.02, 0.1],
      ]),
    );
    expect(names).toEqual(['SCL', 'SDA']);
    expect(thresholds).toEqual([
      { channel: 'SCL', volts: 1.7, hysteresis: 0.5 },
      { channel: 'SDA', volts: 6, hysteresis: 1.8 },
    ]);
    expect(changes).toEqual([
      [0, 0, 1],
      [1000, 1, 1],
      [2000, 1, 0],
      [3000, 0, 0],
    ]);
  });

  test('a slow edge that wavers about the threshold is one edge', async () => {
    const edge = [...Array(20).fill(0.01), 2, 2.6, 2.4, 2.7, 2.3, 3, 4, 2.9, ...Array(20).fill(5)];
    const { changes } = await read(csv(edge.map((volts) => [volts, 4.9])));
    expect(changes).toEqual([
      [0, 0, 1],
      [26_000, 1, 1],
    ]);
  });

  test('one short pulse in a long, noisy record is found, and noise alone makes no edges', async () => {
    const noise = seededNoise(1);
    const rows = Array.from({ length: 20_000 }, (_, at) => [
      (at >= 9000 && at < 9008 ? 3.3 : 0) + 0.3 * noise(),
      0.3 * noise(),
    ]);
    const { changes, thresholds } = await read(csv(rows));
    expect(changes).toEqual([
      [0, 0, 0],
      [9_000_000, 1, 0],
      [9_008_000, 0, 0],
    ]);
    expect(thresholds.map(({ channel }) => channel)).toEqual(['SCL']);
  });

  test('a spike, or a point off the screen, does not move the threshold', async () => {
    const rows = Array.from({ length: 400 }, (_, at) => Array(2).fill(at & 8 ? 5.01 : 0.01));
    rows[9] = [90, '9.9E+37'];
    rows[17] = [-60, '-inf'];
    const { changes, thresholds } = await read(csv(rows));
    for (const { volts } of thresholds) expect(Math.abs(volts - 2.5)).toBeLessThan(0.2);
    expect(changes).toHaveLength(50);
  });

  test('any logic levels, with noise and ringing, give the same transfers', () =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 5, max: 150 }),
        fc.integer({ min: -50, max: 20 }),
        fc.nat(),
        async (tenths, percent, seed) => {
          const noise = seededNoise(seed);
          const rows = samples.map((levels, at) =>
            levels.map((level, line) => {
              const overshoot = 0.3 * (level - (samples[at - 1]?.[line] ?? level));
              return ((tenths / 10) * (level + percent / 100 + overshoot + 0.15 * noise())).toFixed(3);
            }),
          );
          const file = `Time,a,b,c,d\n${rows.map((row, at) => [at * STEP_S, ...row]).join('\n')}\n`;
          expect(gist(await decode(file))).toEqual(RADIO);
        },
      ),
      { numRuns: 20 },
    ));

  test('millivolts are reported as volts', async () => {
    const { thresholds } = await read('Time,A,B\n(ms),(mV),(V)\n0,20,0.02\n1,3300,3.3\n');
    expect(thresholds.map(({ volts }) => volts)).toEqual([1.7, 1.7]);
  });
});

describe('times', () => {
  test('may stand in any column', async () => {
    expect((await read('A;B;Times\n0;0;0 ns\n1;0;2 us\n')).changes[1]).toEqual([2000, 1, 0]);
  });

  test('rows that rounding has given the same time are spread out by the sample interval', async () => {
    const rows = Array.from({ length: 200 }, (_, at) => `${(1 + at * 2.5e-6).toExponential(5)},${at & 1},0`);
    const { changes } = await read(`Sample Interval,2.5e-06\nTIME,D0,D1\n${rows.join('\n')}\n`);
    expect(Math.min(...changes.slice(1).map(([ns], at) => ns - changes[at][0]))).toBe(2500);
    expect(Math.abs(changes.at(-1)[0] - (1e9 + 199 * 2500))).toBeLessThanOrEqual(5000);
  });

  test("a preamble's rate is not believed where the rows are further apart", async () => {
    const { sampleHz, changes } = await read('Sample Rate,1GSa/s\nSecond,Volt,Volt\n0,0.1,0.1\n1e-6,5,5\n2e-6,5,5\n');
    expect([sampleHz, changes[1][0]]).toEqual([1e6, 1000]);
  });

  test.each(['1.5 µs', '1.5us', '1 500 ns', '0,001 500 ms', "1'500'000 ps", '1.5e-6 s'])('%s is read', async (time) => {
    expect((await read(`Time;A;B\n0 s;0;0\n${time};1;0\n`)).changes[1][0]).toBe(1500);
  });

  test('a sigrok CSV file with no rate is decoded with a warning, which the rate ends', async () => {
    for (const line of ['', '; Samplerate: 0 Hz\n']) {
      const file = toSigrokCsv(table).replace(/; Samplerate.*\n/, line);
      expect(gist(await decode(file))).toEqual({ ...RADIO, warnings: ['no-sample-rate'] });
      expect(gist(await decode(file, { sampleHz: 200_000 }))).toEqual(RADIO);
    }
  });
});

describe('a column of several channels', () => {
  const levelsOf = async (label, ...cells) => {
    const file = await read(`Time[s],${label}\n${cells.map((cell, at) => `${at},${cell}`).join('\n')}\n`);
    return [file.changes.at(-1).slice(1).reverse().join(''), ...file.warnings.map(({ code }) => code)];
  };

  test.each([
    ['Data[Hex]', ['0', '10'], ['10000']],
    ['Data[Dec]', ['0', '10'], ['1010']],
    ['Data[Bin]', ['0', '10'], ['10']],
    ['Data', ['0b 0000 0000', '0b 0000 0110'], ['110']],
    ['Data', ['0000', '0110'], ['110']],
    ['Data', ['h00', 'h10'], ['10000']],
    ['Data', [...Array(300).fill('0'), 'A', '10'], ['10000']],
    ['Data', ['0', '6'], ['110']],
    ['Data', ['0', '12'], ['1100', 'assumed-decimal']],
    ['Data[Hex]', ['0', '8000000001'], [`1${'0'.repeat(38)}1`]],
  ])('under %s, such as %j, has its base from its label or from all its values', async (label, cells, expected) => {
    expect(await levelsOf(label, ...cells)).toEqual(expected);
  });
});

test.each([
  ['a word among voltages', 'Time,A,B\n0,0.1,0.1\n1,open,5\n2,5,5\n', 'line 3: "A" is "open", not a voltage'],
  ['a bad cell in the first row', 'Time,A,B\n0,N/A,0\n1,1,0\n2,0,1\n', 'line 2: "A" is "N/A", not 0, 1 or X'],
  ['a letter past F', 'Time,Data[Hex]\n0,0\n1,G\n2,0\n', 'line 3: "Data[Hex]" is "G", not a whole number'],
  ['a letter among decimals', 'Time,Data[Dec]\n0,0\n1,1F\n2,0\n', 'line 3: "Data[Dec]" is "1F"'],
  ['too many bits', `Time,Data[Hex]\n0,${'F'.repeat(16)}\n`, 'over 53 channels'],
  ['time columns that differ', 'Time[s],A,Time[s],B\n0,0,0,0\n1,1,2,1\n3,0,4,0\n', 'line 3: each channel has a time'],
  ['a count with no increment', 'X,CH1,CH2\nSequence,Volt,Volt\n0,0.1,0.1\n1,5,5\n', '--sample-hz'],
  ['an unknown unit of time', 'Time,A,B\n0 s,0,0\n1 min,1,0\n2 s,0,0\n', 'line 3: the time is "1 min"'],
  ['volts that begin late', `Time,A,B\n${'0,0,0\n'.repeat(300)}1,5,0\n2,5,0\n`, 'add (V) to its label'],
])('%s is refused with its cause', (_, file, message) => expect(read(file)).rejects.toThrow(message));

test('an interval with a capital S, as in 0.2uS, times the rows', async () => {
  const preamble = 'Channel  :,CH1,CH2\nTime interval :,0.20000uS,0.20000uS\n\nindex,CH1_Voltage(mV),CH2_Voltage(mV)';
  const { changes } = await read(`${preamble}\n1,20.00,3300.00\n2,3300.00,3300.00\n3,3300.00,20.00\n4,20.00,20.00\n`);
  expect(changes.map(([timeNs]) => timeNs)).toEqual([200, 400, 600, 800]);
});
