import { decodeCapture, msbFirst } from 'segwave';
import { loadFirmware } from 'segwave/uno';
import { describe, expect, test } from 'vitest';
import {
  bitBanged,
  CCB_PINS,
  codesOf,
  delayMs,
  output,
  PAUSE,
  RADIO,
  radioProgram,
  ran,
  sendsFor,
  skipIfLow,
  spiByte,
  store,
  twi,
  write,
} from '../../test/support/uno-programs.js';

const textsOf = (uno) => uno.report().states.map(({ text }) => text);

describe('a program that moves its pins', () => {
  test.each([
    ['lc75857', { ce: 8, cl: 14, di: 0 }],
    ['lc75890', CCB_PINS],
    ['ht1621', { cs: 13, wr: 12, data: 7 }],
    ['bu9795', { csb: 10, scl: 9, sd: 17 }],
  ])('shows its text on the %s', async (chip, pins) => {
    const options = { panel: 'seg7x4', chip };
    const uno = await ran([delayMs(1), bitBanged(await sendsFor('12.34', options), pins)], { ...options, pins });
    expect([uno.read().text, textsOf(uno), codesOf(uno)]).toEqual(['12.34', ['12.34'], []]);
  });

  test.each([
    [undefined, { scl: 19, sda: 18 }],
    ['scl=3,sda=A0', { scl: 3, sda: 14 }],
  ])('reaches an I²C chip by pulling its lines low, with the pins %s', async (pins, used) => {
    const options = { panel: 'seg7x4', chip: 'pcf8576' };
    const code = bitBanged(await sendsFor('12.34', options), used, { openDrain: true });
    const uno = await ran([delayMs(1), code], { ...options, pins });
    expect([uno.read().text, textsOf(uno), codesOf(uno)]).toEqual(['12.34', ['12.34'], []]);
  });

  test('serves two chips, whose refreshes make one state', async () => {
    const options = { panel: 'seg14x8', chip: 'lc75852' };
    const pins = { ...CCB_PINS, ce: [2, 7] };
    const uno = await ran(bitBanged(await sendsFor('TWO CHIP', options), pins), options);
    expect([uno.pins, uno.read().text, textsOf(uno)]).toEqual([
      'ce=2+7,cl=3,di=4,do=5,res=6',
      'TWO CHIP',
      ['TWO CHIP'],
    ]);
  });

  test("reads the HT1621's RAM back with RD", async () => {
    const [cs, wr, data, rd] = [2, 3, 4, 5];
    const bits = (text) => [...text].map((bit) => [write(wr, 0), write(data, +bit), PAUSE, write(wr, 1), PAUSE]);
    const readBit = [
      write(rd, 0),
      PAUSE,
      'ldi r16, 48',
      skipIfLow(data),
      'ldi r16, 49; rcall print',
      write(rd, 1),
      PAUSE,
    ];
    const code = [
      [cs, wr, data, rd].map((pin) => [write(pin, 1), output(pin)]),
      [write(cs, 0), bits('1010000111101'), write(cs, 1), PAUSE],
      [write(cs, 0), bits('110000011'), output(data, false), Array(4).fill(readBit), write(cs, 1)],
    ];
    const uno = await ran(code, { panel: 'seg7x4', chip: 'ht1621', pins: { cs, wr, data, rd } });
    expect(uno.serial).toBe('1101');
    expect(codesOf(uno)).not.toContain('contention');
  });

  test('reads a key on DO, by its name', async () => {
    const uno = await ran(await radioProgram(), RADIO);
    expect([uno.read().text, uno.serial]).toEqual(['87.9', '']);
    uno.press('power');
    uno.run(0.08);
    // With CL resting low, a dummy bit comes before KD1.
    expect(uno.serial).toBe(`${'0'.repeat(25)}1000000`);
    const { keys, problems } = uno.report();
    expect([keys.map(({ names }) => names), problems, textsOf(uno)]).toEqual([[['POWER']], [], ['87.9', '101.5']]);
  });

  test('holds the chip in reset with RES, which is high while nothing drives it', async () => {
    const options = { panel: 'seg7x4', chip: 'lc75886' };
    const uno = await ran([bitBanged(await sendsFor('1', options), CCB_PINS), delayMs(20), output(6)], options, 0.015);
    expect(uno.read().text).toBe('1');
    uno.run(0.015);
    expect(uno.read().text).toBe('');
    expect(uno.report().problems).toMatchObject([{ message: expect.stringContaining('pin 6 holds RES low') }]);
  });
});

describe('the SPI port', () => {
  const setUp = (control) => [output(10), store(0x4c, control), output(11), output(13), PAUSE];
  const overCcb = ({ address, data }) => [spiByte(address), write(10, 1), [...data].map(spiByte), write(10, 0)];
  const ccb = { ...RADIO, pins: { ce: 10, cl: 13, di: 11, do: 12 } };

  test.each([
    ['mode 0, lowest bit first', 0x71, (transfer) => transfer],
    ['mode 3, highest bit first', 0x5d, msbFirst],
  ])('drives CCB in %s', async (_, control, order) => {
    const [{ transfers }] = await sendsFor('87.9', RADIO);
    const uno = await ran([setUp(control), transfers.map(order).map(overCcb)], ccb);
    expect([uno.read().text, codesOf(uno)]).toEqual(['87.9', []]);
  });

  test('reads keys on MISO', async () => {
    const [{ transfers }] = await sendsFor('87.9', RADIO);
    const readByte = [spiByte(0), 'lds r16, 0x4e; rcall print'];
    const read = [
      'idle:',
      skipIfLow(12),
      'rjmp idle',
      spiByte(0x43),
      write(10, 1),
      Array(4).fill(readByte),
      write(10, 0),
    ];
    const uno = await ran([setUp(0x7d), transfers.map(overCcb), read], ccb, 0.002);
    uno.press(25);
    uno.run(0.06);
    // With CL resting high, KD1 is the first bit.
    expect([uno.serial, codesOf(uno)]).toEqual(['\0\0\0\x01', []]);
  });

  test("drives Rohm's bus, and is too fast for it at 4 MHz", async () => {
    const options = { panel: 'seg7x4', chip: 'bu9795' };
    const [{ transfers }] = await sendsFor('12.34', options);
    const frames = transfers.map(({ data }) => [write(10, 0), [...data].map(spiByte), write(10, 1), PAUSE]);
    const at = (control) =>
      ran([write(10, 1), setUp(control), delayMs(1), frames], { ...options, pins: 'csb=10,scl=13,sd=11' });
    const [slow, fast] = [await at(0x51), await at(0x50)];
    expect([slow.read().text, codesOf(slow)]).toEqual(['12.34', []]);
    expect(fast.report().problems.at(-1).message).toContain('SCL runs at 4 MHz; the maximum is 2.5 MHz');
  });
});

describe('the I²C port', () => {
  const options = { panel: 'seg7x4', chip: 'pcf85176' };
  const sending = async (bitRate, straps = {}) => {
    const [{ transfers }] = await sendsFor('12.34', { ...options, ...straps });
    return [delayMs(1), store(0xb8, bitRate), transfers.map(twi.transfer)];
  };

  test.each([
    [72, 10e-6],
    [12, 2.5e-6],
  ])("is acknowledged, and clocks at the datasheet's rate with TWBR = %i", async (bitRate, periodS) => {
    const uno = await ran(await sending(bitRate), options);
    expect([uno.read().text, codesOf(uno)]).toEqual(['12.34', []]);
    expect([...Buffer.from(uno.serial)].slice(0, 4)).toEqual([0x08, 0x18, 0x28, 0x28]);
    const [{ bitTimesS }] = (await uno.latestBurst()).edges.transfers;
    for (let bit = 1; bit < 8; bit++) expect(bitTimesS[bit] - bitTimesS[bit - 1]).toBeCloseTo(periodS, 9);
  });

  test('gets no acknowledge at another address, and the report names both', async () => {
    const uno = await ran(await sending(72, { i2cAddress: 0x39 }), options);
    expect([...Buffer.from(uno.serial)].slice(0, 4)).toEqual([0x08, 0x20, 0x30, 0x30]);
    expect(uno.report().problems[0].message).toContain('its address is 38H, and the transfers go to 39H');
  });

  test('fills a cascade', async () => {
    const wide = { panel: 'seg14x12', chip: 'pcf8576' };
    const transfers = (await sendsFor('HELLO WORLDS', wide)).flatMap((send) => send.transfers);
    const uno = await ran([delayMs(1), store(0xb8, 72), transfers.map(twi.transfer)], wide);
    expect([uno.chips.length, uno.read().text, textsOf(uno).at(-1)]).toEqual([2, 'HELLO WORLDS', 'HELLO WORLDS']);
  });
});

test('the VCD decodes to the same states and keys', async () => {
  const uno = await loadFirmware(await radioProgram(), { ...RADIO, keepEdges: true });
  uno.press(25);
  uno.run(0.08);
  const { states, keys, warnings } = await decodeCapture(Buffer.from(uno.toVcd()), RADIO);
  expect([states.map(({ text }) => text), keys.map((read) => read.keys), warnings]).toEqual([
    ['87.9', '101.5'],
    [[25]],
    [],
  ]);
});

test('the latest burst leaves out what came before a long pause', async () => {
  const refresh = async (text) => bitBanged(await sendsFor(text, RADIO), CCB_PINS);
  const uno = await ran([await refresh('1'), delayMs(40), await refresh('2')], RADIO, 0.05);
  const { edges, startS } = await uno.latestBurst();
  expect([edges.transfers.length, startS > 0.04]).toEqual([3, true]);
});
