// The expected bytes are from the command descriptions and start sequences of Rohm's BU9795A and BU9796A datasheets.
import { Display, formatTransfer, ManualClock, VirtualChip } from 'segwave';
import { expect, test } from 'vitest';
import { hexTransfer } from '../../../../test/support/chips.js';

const codesOf = ({ problems }) => problems.map(({ code }) => code);

function chipAfter(name, writes, options = {}) {
  const chip = new VirtualChip(name, { seed: 0, ...options });
  for (const hex of writes) chip.write(hexTransfer(0x3e, hex));
  return chip;
}

test("a nibble's first bit is COM0, and a byte can straddle the wrap", () => {
  expect(chipAfter('bu9796', ['EA C8 01 81']).on).toEqual([5, 12]);
  expect(chipAfter('bu9795afv', ['EA C8 EC 02 18']).on).toEqual([1, 140]);
  expect(chipAfter('bu9792', ['EA C8 EC 03 18']).on).toEqual([1, 144]);
});

test('ICSET gives the top bit to the next ADSET only, and the BU9796A has none', () => {
  expect(chipAfter('bu9795a', ['EA 02', '6C 80']).on).toEqual([9]);
  expect(chipAfter('bu9796a', ['EA EC 02 80']).on).toEqual([9]);
});

test('an address out of range gives 0, and the reset keeps the RAM and switches the display off', () => {
  const chip = chipAfter('bu9796a', ['EA C8 14 80']);
  expect([chip.lit, codesOf(chip)]).toEqual([[1], ['bad-address']]);
  chip.write(hexTransfer(0x3e, 'EA'));
  expect(chip).toMatchObject({ on: [1], state: 'sleep' });
});

test('showing with no reset is reported', () => {
  expect(codesOf(chipAfter('bu9792', ['C8 00 FF']))).toEqual(['not-set-up']);
});

test('on SPI, four bits are stored and fewer are dropped', () => {
  const chip = chipAfter('bu9795a', ['EA']);
  chip.write({ ...hexTransfer(-1, '00 FF FF'), bitCount: 22 });
  expect([chip.on.length, codesOf(chip)]).toEqual([12, ['wrong-length']]);
});

test('all on lights every segment, and all off wins', () => {
  expect(chipAfter('bu9796a', ['EA C8 FE']).lit).toHaveLength(80);
  expect(chipAfter('bu9796a', ['EA C8 FF 00 FF']).lit).toEqual([]);
});

test.each([
  ['A2', 80],
  ['AA', 71],
  ['B2', 63],
  ['BA', 53],
  ['A6', 40],
])('after DISCTL %s a DC-balanced cycle comes at %i Hz', (command, hz) => {
  expect(chipAfter('bu9796a', [`EA ${command}`]).frameHz).toBeCloseTo(hz, 0);
});

test("BLKCTL 01 is the slowest blink, the reverse of NXP's", () => {
  const clock = new ManualClock();
  const chip = chipAfter('bu9796a', ['EA C8 F1 00 80'], { clock });
  const seen = [0.9, 0.2, 0.8, 0.2].map((seconds) => {
    clock.advance(seconds * 1e9);
    return chip.lit.length;
  });
  expect(seen).toEqual([1, 0, 0, 1]);
});

test('the driver resets, sets up, fills the RAM and then switches on; frame inversion reaches the waveforms', async () => {
  const display = new Display({ panel: 'seg7x2', chip: 'bu9796a', inversion: 'frame', blink: { pins: [], hz: 2 } });
  await display.show('1');
  expect(display.transfers[0].map((transfer) => formatTransfer(transfer).data)).toEqual([
    'EA A6 E8 F3 7C',
    `00 60${' 00'.repeat(9)}`,
    '48',
  ]);
  expect(display.preview.simulation.comLevels(0, 0).join('')).toBe('02223111');
  expect(() => new Display({ panel: 'seg7x2', chip: 'bu9796a', blink: { pins: [1] } })).toThrow('only its whole glass');
});

test('a refresh sends no reset, which would blank the glass, and a dip in the supply does', async () => {
  const sent = [];
  const write = (transfers) => void sent.push(transfers[0].data[0]);
  const display = new Display({ panel: 'seg7x2', chip: 'bu9796a', transport: { buses: ['i2c'], write } });
  await display.show('1');
  await display.refresh();
  expect(sent).toEqual([0xea, 0xa2]);
  const virtual = new Display({ panel: 'seg7x2', chip: 'bu9796a' });
  await virtual.show('1');
  await virtual.holdReset(true);
  await virtual.holdReset(false);
  expect([virtual.read().text, virtual.chips[0].problems]).toEqual(['1', []]);
});
