import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatTransfer } from '../../src/bus/format.js';
import { busToVcd } from '../../src/vcd/bus-to-vcd.js';
import { decode } from '../support/capture.js';
import { scratchFile } from '../support/cli.js';
import { holtek, i2c, spi } from '../support/other-buses.js';
import { runProgram } from '../support/outside.js';

const hexes = fc
  .sample(fc.uint8Array({ minLength: 1, maxLength: 24 }), 12)
  .map((bytes) => Buffer.from(bytes).toString('hex'));

/** What sigrok and segwave each read from our VCD of these transfers. */
async function readBoth(transfers, timing, decoder, annotations) {
  const vcd = busToVcd([{ chipIndex: 0, transfers }], timing);
  const output = runProgram('sigrok-cli', [
    '-I',
    'vcd',
    '-i',
    scratchFile('bus.vcd', vcd),
    '-P',
    decoder,
    '-A',
    annotations,
  ]);
  const { edges } = await decode(vcd, { keepEdges: true });
  expect(edges.transfers.map(formatTransfer)).toEqual(transfers.map(formatTransfer));
  return output
    .trim()
    .split('\n')
    .map((line) => line.replace(/^\S+ /, ''));
}

test.each([100e3, 400e3])(
  "sigrok's I²C decoder reads our VCD at %d Hz to the same bytes, all acknowledged",
  async (busHz) => {
    const transfers = hexes.map((hex, index) => i2c([0x38, 0x3e][index % 2], hex));
    const lines = await readBoth(
      transfers,
      { busHz },
      'i2c:scl=SCL:sda=SDA',
      'i2c=start:stop:ack:nack:address-write:data-write',
    );
    expect(lines.filter((line) => line !== 'Write')).toEqual(
      transfers
        .map(formatTransfer)
        .flatMap(({ address, data }) => [
          ...['Start', `Address write: ${address}`, 'ACK'],
          ...data.split(' ').flatMap((byte) => [`Data write: ${byte}`, 'ACK']),
          'Stop',
        ]),
    );
  },
);

test.each([
  ['low', 'cpol=0:cpha=0'],
  ['high', 'cpol=1:cpha=1'],
])("sigrok's SPI decoder reads our VCD to the same bytes, with the clock resting %s", async (clockRest, mode) => {
  const transfers = hexes.map(spi);
  const lines = await readBoth(transfers, { clockRest }, `spi:clk=SCL:mosi=SD:cs=CSB:${mode}`, 'spi=mosi-transfer');
  expect(lines).toEqual(transfers.map((transfer) => formatTransfer(transfer).data));
});

test("sigrok's SPI decoder, a bit at a time, reads our VCD of Holtek's bus to the same frames", async () => {
  const frames = ['100001010010', '1010001101011', '10111111100001111'];
  const decoder = 'spi:clk=WR:mosi=DATA:cs=CS:cpol=1:cpha=1:wordsize=1';
  const lines = await readBoth(frames.map(holtek), {}, decoder, 'spi=mosi-transfer');
  expect(lines.map((line) => line.split(' ').map(Number).join(''))).toEqual(frames);
});
