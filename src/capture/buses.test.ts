import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, gist, Recording, toVcd } from '../../test/support/capture.js';
import { at42, hexTransfer, refreshOf } from '../../test/support/chips.js';
import { Analyser, holtek, i2c, spi } from '../../test/support/other-buses.js';
import { formatTransfer, wireBits } from '../bus/format.js';
import { resolveChip } from '../chip/built-in.js';
import { captureSignals } from '../display/signals/bus.js';
import { liveDecoder } from './live.js';

const hex = fc.uint8Array({ minLength: 1, maxLength: 12 }).map((bytes) => Buffer.from(bytes).toString('hex'));
const nibbles = fc.array(fc.constantFrom('0000', '1011', '0110', '1111'), { minLength: 1, maxLength: 9 });
const TRANSFERS = {
  holtek: nibbles.map((data) => holtek(`101 000110 ${data.join('')}`)),
  i2c: fc.tuple(fc.integer({ min: 0x48, max: 0x77 }), hex).map(([address, bytes]) => i2c(address, bytes)),
  spi: hex.map((bytes) => spi(`61${bytes}`)),
};
const transfersIn = ({ edges }) => edges.transfers.map(formatTransfer);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

test.each(Object.keys(TRANSFERS))('%s is found on unnamed channels in any order, and gives its bits', async (bus) => {
  const { levels, bus: definition } = new Analyser(bus);
  const lines = [...Object.keys(levels), 'TICK', 'IDLE'];
  await fc.assert(
    fc.asyncProperty(
      fc.array(TRANSFERS[bus], { minLength: 2, maxLength: 6 }),
      fc.shuffledSubarray(lines, { minLength: lines.length }),
      fc.constantFrom(...definition.clockRests),
      async (transfers, order, clockRest) => {
        const analyser = new Analyser(bus, { clockRest }).send(...transfers);
        analyser.rows = analyser.rows.map((row) => ({ ...row, TICK: Math.floor(row.timeNs / 1e6) & 1, IDLE: 1 }));
        const columns = Object.fromEntries(order.map((line, at) => [`D${at}`, line]));
        const capture = await decode(analyser.vcd(columns), { keepEdges: true });
        expect(capture.bus).toBe(bus);
        expect(transfersIn(capture)).toEqual(transfers.map(formatTransfer));
      },
    ),
    { numRuns: 12 },
  );
});

test.each([
  ['holtek', holtek('101 000110 1011'), 'CS WR DATA', '1010001101011'],
  ['i2c', i2c(0x50, 'A5 0F', { isRead: true }), 'SCL SDA', '101000011010010100001111'],
  ['spi', spi('61 A5'), 'CSB SCL SD', '0110000110100101'],
])("on %s the kept edges give each bit's time, and the signals their own names", async (bus, transfer, names, bits) => {
  const capture = await decode(new Analyser(bus).send(transfer).vcd(), { keepEdges: true });
  const { lines, transfers } = capture.edges;
  const levelAt = (timeS) => lines.di.values[lines.di.times.findLastIndex((time) => time <= timeS)];
  expect(Array.from(transfers[0].bitTimesS, levelAt).join('')).toBe(bits);
  expect(bits.endsWith(wireBits(transfers[0]))).toBe(true);
  const signals = captureSignals(capture);
  expect(signals.map(({ name }) => name).join(' ')).toBe(names);
  expect(signals.at(-1).fieldsIn(0, capture.endS, 1000).at(-1).endS).toBeGreaterThan(transfers[0].bitTimesS.at(-1));
});

test('a repeated start parts two I²C transfers, and a line that floats is high', async () => {
  const analyser = new Analyser('i2c').send(i2c(0x50, '00'));
  // In place of the stop, SDA rises while SCL is low.
  analyser.rows.pop();
  analyser.set('clock', false).set('data', true).wait().set('clock', true).wait();
  const file = analyser.send(i2c(0x50, '12 34', { isRead: true, acknowledged: 2 })).vcd();
  const capture = await decode(file.replace(/^1(?=[!"]$)/gm, 'z'), { keepEdges: true });
  expect(capture.edges.transfers.map((one) => `${one.kind} ${formatTransfer(one).data}`)).toEqual([
    'write 00',
    'read 12 34',
  ]);
});

test.each([
  ['holtek', holtek('101 000110 1011 0110')],
  ['i2c', i2c(0x50, 'A5 5A')],
  ['spi', spi('61 A5 5A')],
])('a capture of %s that begins or ends within a transfer leaves it out, and says so', async (bus, transfer) => {
  const { names, rows } = new Analyser(bus).send(transfer, transfer, transfer).table();
  for (const part of [rows.slice(12), rows.slice(0, -12)]) {
    const capture = await decode(toVcd({ names, rows: part }), { keepEdges: true });
    expect(transfersIn(capture)).toEqual([transfer, transfer].map(formatTransfer));
    expect(codes(capture)).toContain('cut-off');
  }
});

test('the channel options go by role on every bus, and I²C has no select line', async () => {
  const file = new Analyser('i2c').send(i2c(0x50, 'A5')).vcd({ a: 'SDA', b: 'SCL' });
  const { channels } = await decode(file, { channels: { cl: 'b' } });
  expect(channels).toMatchObject({ cl: { name: 'b', by: 'option' }, di: { name: 'a', by: 'behaviour' } });
  await expect(decode(file, { chip: 'lc75853' })).rejects.toThrow('2 digital channels, where CE, CL and DI take three');
});

test('one transfer in 23 names no chip, but one whole refresh among as many does', async () => {
  const others = Array(22).fill(hexTransfer(0x28, '12 34 56'));
  const lone = new Recording().send(others).send(at42('00 00 00 00 00 00 00'));
  expect(await decode(lone)).toMatchObject({ chip: null, fits: [], states: [] });
  expect(gist(await decode(lone, { chip: 'lc75852' })).on).toEqual([[]]);
  expect((await decode(new Recording().send(others).show('lc75852', [3]))).fits).toEqual(['LC75852']);
});

test('a live decoder takes samples on known channels, and times them exactly', async () => {
  const decoder = await liveDecoder(resolveChip('lc75853'), { select: 0, clock: 1, data: 2 });
  const { rows } = new Recording({ halfNs: 150 }).send(refreshOf('lc75853', [1, 126])).table();
  for (const [timeNs, ...levels] of rows) decoder.sample(timeNs, Uint8Array.from(levels));
  const capture = decoder.finish({ endNs: 1e9, truncated: false });
  expect(gist(capture)).toMatchObject({ writes: 3, on: [[1, 126]], warnings: ['timing'] });
  expect(capture.warnings[0].message).toContain('for only 150 ns');
});
