import { describe, expect, test } from 'vitest';
import {
  bitBanged,
  CCB_PINS,
  codesOf,
  delayMs,
  keyRead,
  output,
  RADIO,
  ran,
  sendsFor,
  store,
  twi,
  USUAL_PINS,
  write,
} from '../../test/support/uno-programs.js';

describe('the report', () => {
  test('gives the time and the length of pulses that are too short', async () => {
    const uno = await ran([delayMs(5), bitBanged(await sendsFor('87.9', RADIO), CCB_PINS, { pause: '' })], RADIO);
    // sbi and cbi take two cycles each.
    expect(uno.report().problems).toMatchObject([{ code: 'timing', message: expect.stringContaining('only 125 ns') }]);
    expect(uno.report().problems[0].timesS[0]).toBeCloseTo(0.005, 4);
  });

  test('gives the time of a refresh over 30 ms, however often it is asked', async () => {
    const [{ transfers }] = await sendsFor('87.9', RADIO);
    const slowly = transfers.map((one) => [delayMs(16), bitBanged([{ chipIndex: 0, transfers: [one] }], CCB_PINS)]);
    const uno = await ran(slowly, RADIO, 0.06);
    expect(uno.report().problems).toMatchObject([
      { code: 'slow-refresh', count: 1, timesS: [expect.closeTo(0.016, 3)] },
    ]);
    expect(uno.report()).toEqual(uno.report());
  });

  test('says which pins moved when the chip hears nothing', async () => {
    const uno = await ran(bitBanged(await sendsFor('87.9', RADIO), { ce: 10, cl: 14, di: 8 }), RADIO);
    // Three transfers of 64 clocks.
    expect(uno.report().problems[0].message).toMatch(
      /10 \(6 edges\) and A0 \(384 edges\); try the pins ce=10,cl=A0,di=8$/,
    );
    expect((await ran([], RADIO)).report().problems).toMatchObject([
      {
        code: 'silent',
        message: 'the LC75853 heard nothing, with CE on pin 2, CL on pin 3 and DI on pin 4: no pin moved',
      },
    ]);
  });

  const SPOKEN = {
    lc75857: [{ ce: 2, cl: 3, di: 4 }, 'CCB on ce=2,cl=3,di=4, so choose its panel, or a chip such as the LC758'],
    ht1621: [
      { cs: 2, wr: 3, data: 4 },
      "Holtek's bus on cs=2,wr=3,data=4, so choose its panel, or a chip such as the HT1621",
    ],
    bu9795a: [{ csb: 2, scl: 3, sd: 4 }, 'SPI on csb=2,scl=3,sd=4, so choose its panel, or a chip such as the BU9'],
    pcf8576: [undefined, 'I²C on scl=A5,sda=A4, so choose its panel, or a chip such as the PCF85'],
  };
  const CHIPS = Object.keys(SPOKEN);

  test.each(CHIPS.flatMap((meant) => CHIPS.map((chip) => [meant, chip])))(
    'names the bus of a program for the %s if that is not the bus of the %s',
    async (meant, chip) => {
      const [pins, advice] = SPOKEN[meant];
      const sends = await sendsFor('12.34', { panel: 'seg7x4', chip: meant });
      const code = pins ? bitBanged(sends, pins) : [store(0xb8, 72), sends[0].transfers.map(twi.transfer)];
      const pullUps = pins ? [] : [write(18, true), write(19, true)];
      const uno = await ran([pullUps, delayMs(1), code], { panel: 'seg7x4', chip });
      const messages = uno.report().problems.map(({ message }) => message);
      if (meant === chip) expect(messages).toEqual([]);
      else expect(messages[0]).toContain(advice);
    },
  );

  test("takes whole bytes for Holtek's bus when that is the chip's", async () => {
    const sends = await sendsFor('12.34', { panel: 'seg7x4', chip: 'bu9795a' });
    const uno = await ran(bitBanged(sends, { csb: 10, scl: 13, sd: 11 }), { panel: 'seg7x4', chip: 'ht1621' });
    expect(uno.report().problems[0].message).toMatch(/try the pins cs=10,wr=13,data=11$/);
  });

  test('finds the pins of a bus beside a lamp that blinks more often than the select line', async () => {
    const blinking = Array.from({ length: 10 }, () => [write(13, true), write(13, false)]);
    const uno = await ran([blinking, bitBanged(await sendsFor('87.9', RADIO), { ce: 10, cl: 14, di: 8 })], RADIO);
    expect(uno.report().problems[0].message).toMatch(/try the pins ce=10,cl=A0,di=8$/);
  });

  test('says so when the program makes a port of a pin that the glass is on', async () => {
    const options = { panel: 'seg7x4', chip: 'lc75853' };
    const uno = await ran(bitBanged(await sendsFor('1', { ...options, ports: [true, false] }), CCB_PINS), options);
    expect(uno.report().warnings).toEqual([
      { code: 'pin-taken', message: expect.stringContaining('makes S1/P1 a port, where seg7x4 has segments') },
    ]);
  });

  test('asks for the panel when the default one shows no glyphs, and for the duty when that differs', async () => {
    const code = bitBanged(await sendsFor('87.9', RADIO), CCB_PINS);
    const warningsOn = async (options) => (await ran(code, options)).report().warnings.map((warning) => warning.code);
    expect(await warningsOn({ chip: 'lc75853' })).toEqual(['unreadable']);
    const third = { panel: 'seg7x4', chip: 'lc75886' };
    const uno = await ran(bitBanged(await sendsFor('1', { ...third, duty: 3 }), CCB_PINS), third);
    expect(uno.report().warnings.at(-1).message).toMatch(/selects 1\/3 duty.* choose the duty 3/);
  });

  test('tells of an output that fights the chip', async () => {
    const uno = await ran([bitBanged(await sendsFor('87.9', RADIO), CCB_PINS), write(5, 1), output(5)], RADIO);
    uno.press(1);
    uno.run(0.05);
    expect(uno.report().problems).toMatchObject([{ message: expect.stringContaining('pin 5 drives DO high') }]);
  });

  test('tells of a key read on three wires that lacks the start command', async () => {
    const options = { panel: 'seg7x4', chip: 'lc75886' };
    const pins = { ...USUAL_PINS, do: 4 };
    const uno = await ran(
      [bitBanged(await sendsFor('1', options), CCB_PINS), keyRead(pins)],
      { ...options, pins },
      0.005,
    );
    uno.press(3);
    uno.run(0.1);
    expect(codesOf(uno)).toContain('bus-collision');
  });
});
