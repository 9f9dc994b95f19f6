// The expected frames are from the command summaries and RAM maps of Holtek's datasheets.
import { Display, Driver, formatTransfer, ManualClock, VirtualChip } from 'segwave';
import { expect, test } from 'vitest';
import { busPins, holtekFrame, pinTransport } from '../../../../test/support/chips.js';

const SET_UP = ['100 00000001 0', '100 00101001 0', '100 00000011 0'];
const codesOf = ({ problems }) => problems.map(({ code }) => code);

function chipAfter(name, ...frames) {
  const chip = new VirtualChip(name, { seed: 0 });
  for (const frame of frames) chip.write(holtekFrame(frame));
  return chip;
}

test('the driver starts an HT1621 with its LCD off, and then sends only the nibbles that change', async () => {
  const sent = [];
  const write = (transfers) => void sent.push(...transfers.map((transfer) => formatTransfer(transfer).bits));
  const driver = new Driver({ chip: 'ht1621', transport: { buses: ['holtek'], write } });
  await driver.write([1, 128]);
  const ram = `101000000 1000 ${'0000'.repeat(30)} 0001`;
  const bare = (frames) => frames.map((frame) => frame.replaceAll(' ', ''));
  expect(sent.splice(0)).toEqual(bare([SET_UP[0], '100 00011000 0', SET_UP[1], ram, SET_UP[2]]));
  await driver.write([1, 22, 128]);
  expect(sent.splice(0)).toEqual(bare(['101 000101 0100']));
  await driver.configure({ sleep: true });
  expect(sent.slice(-2)).toEqual(bare(['100 00000010 0', '100 00000000 0']));
});

test('it shows only with both the oscillator and the LCD on, and takes several commands in a frame', () => {
  expect(chipAfter('ht1621').state).toBe('sleep');
  expect(chipAfter('ht1621', SET_UP[0]).state).toBe('sleep');
  expect(chipAfter('ht1621', SET_UP[2]).state).toBe('sleep');
  expect(chipAfter('tm1621', '100 000000011 001010011 000000110')).toMatchObject({ state: 'running', problems: [] });
});

test.each([
  ['0010 00 0 0', 2, 2, 128, [3, 4]],
  ['0010 01 0 1', 3, 3, 256 / 3, [4, 5]],
  ['0010 10 1 1', 4, 3, 64, [5, 6, 8]],
])('BIAS & COM %s gives duty %i and bias %i, and Dk stays on COMk', (code, duty, bias, frameHz, on) => {
  const chip = chipAfter('ht1621', '101 000001 1101', `100 ${code} 0`);
  expect(chip).toMatchObject({ duty, bias, on });
  expect(chip.frameHz).toBeCloseTo(frameHz);
});

test('the address wraps, so that a write from 3FH reaches 0 next', () => {
  expect(chipAfter('ht1621', '101 111111 0001 1000').on).toEqual([1, 128]);
});

test('on the HT1622, address 2n is SEGn on COM0 to COM3, and 2n + 1 on COM4 to COM7', () => {
  expect(chipAfter('ht1622', '101 000010 1000 0001')).toMatchObject({ duty: 8, bias: 4, frameHz: 64, on: [9, 16] });
});

test.each([
  ['ht1621', ['', '101 000000 1111 000'], []],
  ['ht1621', ['101 000000 11'], ['wrong-length']],
  ['ht1621', ['111 000000'], ['unknown-command']],
  ['ht1621', ['100 00101101 0'], ['undefined-code']],
  ['ht1621', [SET_UP[0], SET_UP[2], '101 000000 1000'], ['not-set-up']],
  ['ht1621', [SET_UP[0], SET_UP[2], SET_UP[1], '101 000000 1000'], []],
  ['ht1622', [SET_UP[1]], ['unknown-command']],
])('the %s, given %j, reports %j', (name, frames, codes) => {
  expect(codesOf(chipAfter(name, ...frames))).toEqual(codes);
});

test('RD reads the RAM back, and in a write reads each nibble before it is replaced', () => {
  const chip = chipAfter('ht1621', '101 000011 1011 0110');
  const pins = busPins([chip], new ManualClock());
  const frame = (steps) => {
    let read = '';
    pins.set('select', false);
    for (const step of steps.replaceAll(' ', '')) {
      const line = step === 'R' ? 'readClock' : 'clock';
      pins.set(line, false);
      pins.set('data', step !== '0');
      pins.set(line, true);
      if (step === 'R') read += Number(pins.get('data'));
    }
    pins.set('select', true);
    return read;
  };
  expect(frame('110 000011 RRRR RRRR')).toBe('10110110');
  expect(frame('101 000011 RRRR 0001 RRRR 1000')).toBe('10110110');
  expect(frame('110 000011 RRRR RRRR')).toBe('00011000');
});

test.each([
  ['ht1621', 1670, []],
  ['ht1621', 1000, ['WR is too fast: the HT1621 takes pulses of at least 1.67 µs']],
  ['ht1621', 200e3, []],
  ['ht1622', 200e3, ['WR is too slow: the HT1622 takes pulses of at most 125 µs']],
])('the %s, with WR pulses of %i ns, reports %j', (name, pulseNs, messages) => {
  const clock = new ManualClock();
  const chip = new VirtualChip(name, { clock });
  pinTransport([chip], clock, pulseNs).write([holtekFrame(SET_UP[0])], 0);
  expect(chip.problems.map(({ message }) => message)).toEqual(messages);
});

test("a slot's low phase comes first, and a frame's fields are named", async () => {
  const display = new Display({ panel: 'seg7x2', chip: 'ht1621' });
  await display.show('8');
  expect(display.preview.simulation.comLevels(0, 0).join('')).toBe('03212121');
  const names = display.transfers[0].map((frame) => display.fieldsOf(frame).at(-1).name);
  expect(names).toEqual(['SYS EN', 'RC 256K', 'BIAS & COM', 'SEG0..SEG31', 'LCD ON']);
});

test.each([
  [undefined, 2000, []],
  [5, 2000, []],
  [3.3, 2000, ['timing']],
  [3.3, 3340, []],
])('on a supply of %s V, pulses of %i ns give %j', (vdd, pulseNs, expected) => {
  const clock = new ManualClock();
  const chip = new VirtualChip('ht1621', { clock, vdd });
  for (const high of [true, false, true, false, true]) {
    chip.setPin('WR', high);
    clock.advance(pulseNs);
  }
  expect(codesOf(chip)).toEqual(expected);
});
