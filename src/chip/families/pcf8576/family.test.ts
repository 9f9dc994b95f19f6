// The expected bytes and places are from the command tables and the RAM filling tables of NXP's PCF8576D datasheet.
import { Display, Driver, formatTransfer, ManualClock, VirtualChip, virtualTransport } from 'segwave';
import { expect, test } from 'vitest';
import { hexTransfer, pinTransport } from '../../../../test/support/chips.js';

const at38 = (hex) => ({ bus: 'i2c', ...hexTransfer(0x38, hex) });
const codesOf = ({ problems }) => problems.map(({ code }) => code);

function chipAfter(options, ...writes) {
  const chip = new VirtualChip('pcf8576d', { seed: 0, ...options });
  for (const hex of writes) chip.write(at38(hex));
  return chip;
}

test('it starts at 1/4 duty and 1/3 bias with its display off, at 77 Hz', () => {
  expect(chipAfter({})).toMatchObject({ duty: 4, bias: 3, state: 'sleep' });
  expect(chipAfter({}).frameHz).toBeCloseTo(77, 0);
});

test.each([
  ['C9', 1, [3, 10, 11]],
  ['CA', 2, [5, 12, 13]],
  ['CB', 3, [7, 14, 16]],
  ['C8', 4, [9, 16, 17]],
])('after mode-set %s, at duty %i, 81H 80H from column 2 set D%j', (mode, duty, on) => {
  expect(chipAfter({}, `${mode} 02 81 80`)).toMatchObject({ duty, on, state: 'running', problems: [] });
});

test('at 1/3 duty a byte leaves the last row of its third column, until a write from that column', () => {
  expect(chipAfter({}, 'CB 00 FF FF').on).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 12, 13, 14, 15, 16, 17]);
  expect(chipAfter({}, 'CB 02 E0', '00 00').on).toEqual([9]);
});

test('data run on into the next chip of a cascade, even within a byte', () => {
  const chips = [0, 1].map((subaddress) => new VirtualChip('pcf8576', { seed: 0, subaddress, cascaded: true }));
  virtualTransport(chips).write([at38('C8 E0 27 81 80')], 0);
  expect(chips.map(({ on, problems }) => [on, problems])).toEqual([
    [[157], []],
    [[4, 5], []],
  ]);
});

test('a lone chip is deaf after a write to its end, until it is selected again', () => {
  const chip = chipAfter({}, 'C8 26 01');
  expect(chip.problems).toEqual([]);
  expect(() => virtualTransport([chip]).write([at38('00 80')], 0)).toThrow('does not acknowledge the data');
  expect([chip.on, codesOf(chip)]).toEqual([[160], ['deaf-chip']]);
  chip.write(at38('E0 00 80'));
  expect(chip.on).toEqual([1, 160]);
});

test.each([
  [{ subaddress: 1 }, ['C8 00 FF'], ['deaf-chip']],
  [{}, ['00 FF', '4A'], ['not-set-up']],
  [{}, ['C8 28 FF'], ['bad-address']],
  [{}, ['EA 7C'], ['unknown-command', 'unknown-command']],
])('with %j, %j is reported as %j', (options, writes, codes) => {
  expect(codesOf(chipAfter(options, ...writes))).toEqual(codes);
});

test('the banks are apart at 1/2 duty, and blinking can swap them', () => {
  const clock = new ManualClock();
  const chip = chipAfter({ clock, clockHz: 1536 }, 'CA 00 80', 'FA 00 40');
  expect(chip.lit).toEqual([1]);
  chip.write(at38('79'));
  expect(chip.lit).toEqual([2]);
  chip.write(at38('75'));
  clock.advance(0.3e9);
  expect(chip.lit).toEqual([1]);
});

test.each([
  ['71', 2],
  ['72', 1],
  ['73', 0.5],
])('blink-select %s blinks at %d Hz', (command, hz) => {
  const clock = new ManualClock();
  const chip = chipAfter({ clock, clockHz: 1536 }, 'C8 00 80', command);
  const seen = [0.45, 0.1, 0.4, 0.1].map((periods) => {
    clock.advance((periods / hz) * 1e9);
    return chip.lit.length;
  });
  expect(seen).toEqual([1, 0, 0, 1]);
});

test('the driver fills the RAM before it enables the display, and selects the chip in every write', async () => {
  const sent = [];
  const write = (transfers) =>
    void sent.push(...transfers.map(formatTransfer).map(({ address, data }) => `${address}: ${data}`));
  const driver = new Driver({
    chip: 'pcf85176',
    i2cAddress: 0x39,
    subaddress: 2,
    transport: { buses: ['i2c'], write },
  });
  await driver.write([1]);
  expect(sent.splice(0)).toEqual(['39: C0 F8 70', `39: E2 00 80${' 00'.repeat(19)}`, '39: 48']);
  await driver.write([1, 160]);
  expect(sent).toEqual(['39: E2 26 01']);
});

test('through the pins, a wrong address goes unacknowledged, and 400 kHz is too fast for the older chip', () => {
  const clock = new ManualClock();
  const chip = new VirtualChip('pcf8576c', { clock, i2cAddress: 0x39 });
  expect(() => pinTransport([chip], clock, 1250).write([at38('48')], 0)).toThrow('no acknowledge from I²C address 38H');
  expect([chip.state, codesOf(chip)]).toEqual(['sleep', ['timing']]);
});

test('a panel takes subaddresses and then the second address, and no more', async () => {
  const display = new Display({ panel: 'seg14x100', chip: 'pcf8576' });
  await display.show('A'.repeat(100));
  expect(display.read().text).toBe('A'.repeat(100));
  expect(display.transfers.map(([{ address }]) => address)).toEqual([...Array(8).fill(0x38), 0x39, 0x39]);
  expect(() => new Display({ panel: 'seg14x200', chip: 'pcf8576' })).toThrow('has addresses for only 16');
  expect(() => new Display({ chip: 'pcf8576', i2cAddress: 0x70 })).toThrow('choose 0x38 or 0x39');
});
