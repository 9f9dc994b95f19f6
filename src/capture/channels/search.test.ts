import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, gist, RADIO, Recording, radio, toLogic2, toVcd } from '../../../test/support/capture.js';
import { refreshOf } from '../../../test/support/chips.js';

const LINES = ['CE', 'CL', 'DI', 'DO'];
const chosen = ({ channels }) =>
  Object.values(channels).map((channel) => channel && `${channel.name} by ${channel.by}`);

/** Adds a free-running clock and a line of noise. */
function withStrangers(recording) {
  recording.levels = { ...recording.levels, TICK: 0, NOISE: 0 };
  recording.rows = recording.rows.map((row, at) => ({ ...row, TICK: at & 1, NOISE: Number(Math.sin(at * at) > 0) }));
  return recording;
}

test('unnamed channels are found in any order, among strangers, wherever CL rests', async () => {
  const orders = fc.shuffledSubarray([...LINES, 'TICK', 'NOISE'], { minLength: 6 });
  await fc.assert(
    fc.asyncProperty(orders, fc.constantFrom('low', 'high'), async (order, clockRest) => {
      const columns = Object.fromEntries(order.map((line, at) => [`Channel ${2 * at}`, line]));
      const capture = await decode(toLogic2(withStrangers(radio({ clockRest })).table(columns)));
      expect(gist(capture)).toEqual(RADIO);
      expect(chosen(capture)).toEqual(LINES.map((line) => `Channel ${2 * order.indexOf(line)} by behaviour`));
    }),
    { numRuns: 20 },
  );
});

test("SPI's names are understood", async () => {
  const capture = await decode(toVcd(radio().table({ MISO: 'DO', lcd_cs: 'CE', MOSI: 'DI', SCK: 'CL' })));
  expect(chosen(capture)).toEqual(['lcd_cs by name', 'SCK by name', 'MOSI by name', 'MISO by name']);
});

test("behaviour overrules DI and DO that are named from the controller's side", async () => {
  const capture = await decode(toVcd(radio().table({ CE: 'CE', CL: 'CL', DO: 'DI', DI: 'DO' })));
  expect(gist(capture)).toEqual(RADIO);
  expect(chosen(capture).slice(2)).toEqual(['DO by behaviour', 'DI by behaviour']);
});

test('without DO the reads are counted, and no stranger is taken for it', async () => {
  const capture = await decode(
    toVcd(withStrangers(radio()).table({ a: 'CE', b: 'CL', c: 'DI', d: 'TICK', e: 'NOISE' })),
  );
  expect(gist(capture)).toEqual({ ...RADIO, keys: [], warnings: ['no-do'] });
});

test('the bus and DO are found however late they wake', async () => {
  const recording = new Recording({ extra: { TICK: 0 } });
  const tick = (edges) => {
    for (let edge = 0; edge < edges; edge++) recording.set('TICK', edge & 1).wait(1000);
  };
  tick(20_000);
  recording.show('lc75853', [1, 50, 126]);
  tick(70_000);
  recording.readKeys([7, 30]).show('lc75853', [2, 3]);
  expect(gist(await decode(toVcd(recording.table({ a: 'TICK', b: 'DO', c: 'DI', d: 'CL', e: 'CE' }))))).toEqual(RADIO);
});

test('noise before the bus wakes is not taken for it', async () => {
  const noisy = { N1: 0, N2: 0, N3: 0, N4: 0, N5: 0, N6: 0 };
  const recording = new Recording({ extra: noisy });
  for (let step = 0; step < 12_000; step++) {
    // Each line changes at its own rate, so some look like clocks and some like enables.
    for (const [index, line] of Object.keys(noisy).entries())
      if (Math.abs(Math.sin(step * step + index) * 1e4) % 1 < 0.9 / 2.5 ** index)
        recording.set(line, !recording.levels[line]);
    recording.wait(1000);
  }
  recording.show('lc75853', [1, 50, 126]).readKeys([7, 30]).show('lc75853', [2, 3]);
  const columns = Object.fromEntries(Object.keys(recording.levels).map((line, at) => [`D${at}`, line]));
  expect(gist(await decode(toVcd(recording.table(columns))))).toEqual(RADIO);
});

test('of several enables the first is decoded, and the others are named', async () => {
  const second = refreshOf('lc75853', [9]);
  const recording = new Recording({ extra: { CE2: 0 } }).send(second, 'CE2').show('lc75853', [1]).send(second, 'CE2');
  const first = await decode(recording);
  expect(gist(first)).toMatchObject({ on: [[1]], warnings: ['other-enables'] });
  expect(first.warnings[0].message).toContain('CE2');
  expect(gist(await decode(recording, { channels: { ce: 'ce2' } }))).toMatchObject({ on: [[9]], warnings: [] });
});

test('a number means the one in a name, or else a place', async () => {
  const numbered = toLogic2(
    radio().table({ 'Channel 1': 'DO', 'Channel 3': 'CE', 'Channel 4': 'CL', 'Channel 7': 'DI' }),
  );
  expect(chosen(await decode(numbered, { channels: { ce: 3, di: '7' } }))).toEqual([
    'Channel 3 by option',
    'Channel 4 by behaviour',
    'Channel 7 by option',
    'Channel 1 by behaviour',
  ]);
  await expect(decode(numbered, { channels: { ce: 0 } })).rejects.toThrow(
    'there is no channel 0 for CE; choose Channel 1',
  );
  expect(gist(await decode(radio(), { channels: { ce: 0, cl: 1, di: 2, do: 3 } }))).toEqual(RADIO);
  await expect(decode(radio(), { channels: { ce: 1, cl: 'CL' } })).rejects.toThrow('CE and CL cannot both be');
});

test('DI and DO may share a wire', async () => {
  const recording = radio();
  recording.rows = recording.rows.map((row) => ({ ...row, DI: row.CE ? row.DI & row.DO : row.DI }));
  const file = toVcd(recording.table({ CE: 'CE', CL: 'CL', DATA: 'DI' }));
  expect(gist(await decode(file, { channels: { di: 'DATA', do: 'DATA' } }))).toEqual(RADIO);
  expect(gist(await decode(file, { channels: { do: 'DATA' } }))).toEqual(RADIO);
});
