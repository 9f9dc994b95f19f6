import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decode, toVcd } from '../../test/support/capture.js';
import { Analyser, holtek, i2c, spi, TABLES } from '../../test/support/other-buses.js';
import { SegwaveError } from '../base/errors.js';
import { allChips, resolveChip } from '../chip/built-in.js';
import { Display } from '../display/display.js';
import { Playback } from '../display/playback/playback.js';
import { captureSignals } from '../display/signals/bus.js';
import { busToVcd } from '../vcd/bus-to-vcd.js';
import { liveDecoder } from './live.js';

const RAM_CHIPS = allChips.filter(({ bus }) => bus !== undefined);
const PAUSE_NS = 50e6;
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const lastOn = ({ states }) => states.at(-1).on;
const on = (transfers, options = {}) => new Analyser(transfers[0].bus, options).send(...transfers);

// The bytes below are from the datasheets' tables of commands.
const HT1621_START = ['100 00101001 0', '100 00000001 0', '100 00000011 0'].map(holtek);
const PCF_START = i2c(0x38, 'C8 60');
const ROHM_START = 'EA C8';

test.each(RAM_CHIPS)('what segwave sends a $name is found, named and read back', async (chip) => {
  const display = new Display({ chip, panel: 'seg7x4' });
  await display.show('12.34');
  const file = busToVcd([{ chipIndex: 0, transfers: display.transfers[0] }]);
  const capture = await decode(file, { panel: 'seg7x4', keepEdges: true });
  expect(capture).toMatchObject({ bus: chip.bus, warnings: [] });
  expect(capture.fits).toContain(chip.name);
  expect(capture.states.at(-1)).toMatchObject({ text: '12.34', on: display.chips[0].on });
  const playback = new Playback(capture, 'seg7x4');
  playback.seek(capture.endS);
  expect(playback.read().text).toBe('12.34');
  const fields = captureSignals(capture).at(-1).fieldsIn(0, capture.endS, 1e5);
  expect(fields.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['control', 'display']));
});

describe('states', () => {
  const write = (nibble) => holtek(`101 000001 ${nibble}`);

  test('a pause parts two states, and a digit that is cleared on the way is none', async () => {
    const analyser = on([...HT1621_START, write('1000')])
      .wait(PAUSE_NS)
      .send(write('0000'), write('0100'));
    const { states } = await decode(analyser.wait(PAUSE_NS).send(write('0100')).vcd());
    expect(states.map((state) => state.on)).toEqual([[5], [6]]);
    expect(states[1].timeS).toBeGreaterThan(PAUSE_NS / 1e9);
  });

  test('firmware that refreshes without a pause gives each value that it shows', async () => {
    const analyser = on(HT1621_START);
    for (const nibble of ['1000', '0100', '0010']) analyser.send(...Array(20).fill(write(nibble)));
    expect((await decode(analyser.vcd())).states.map((state) => state.on)).toEqual([[5], [6], [7]]);
  });

  test.each([
    ['HT1621', [holtek('101 000001 1000 0001')], {}, [5, 12]],
    ['HT1621', [holtek('101 000001 1000 0100')], { duty: 2 }, [3, 6]],
    ['PCF8576', [i2c(0x38, '01 81')], {}, [5, 12]],
    ['PCF8576', [i2c(0x39, '01 81')], { duty: 1 }, [2, 9]],
    ['BU9792', [i2c(0x3e, 'E8 01 81')], { chip: 'bu9792' }, [5, 12]],
    ['BU9795A', [spi('E8 01 81')], {}, [5, 12]],
    ['BU9795A', [spi('01 81')], { chip: 'bu9795a' }, [5, 12]],
  ])(
    'a capture of an %s that begins after the set-up reads, and says what it assumed',
    async (name, transfers, options, bits) => {
      const capture = await decode(on(transfers).vcd(), options);
      expect(capture).toMatchObject({ chip: { name }, states: [{ on: bits, sleep: false, segmentsOff: false }] });
      expect(capture.warnings).toMatchObject([
        { code: 'assumed-setup', message: expect.stringContaining('assumed to be on') },
      ]);
    },
  );

  test('a simulation begins at power-on, so nothing is assumed', async () => {
    const decoder = await liveDecoder(resolveChip('ht1621'), { select: 0, clock: 1, data: 2 });
    for (const [timeNs, ...levels] of on([write('1000')]).table().rows) decoder.sample(timeNs, Uint8Array.from(levels));
    const capture = decoder.finish({ endNs: 1e9, truncated: false });
    expect(capture.states).toMatchObject([{ on: [5], sleep: true }]);
    expect(codes(capture)).not.toContain('assumed-setup');
  });
});

describe('an HT1621 is told from an HT1622', () => {
  const write = (address, nibbles) => holtek(`101 ${address.toString(2).padStart(6, '0')} ${nibbles}`);
  const oneByOne = (nibble) => Array.from({ length: 64 }, (_, address) => write(address, nibble));
  const atThirdDuty = ['100 00100101 0', '100 00000001 0', '100 00000011 0'].map(holtek);

  test.each([
    ['clears 64 addresses at once', [write(0, '0000'.repeat(64))]],
    ['lights and clears them one by one', [...oneByOne('1111'), ...oneByOne('0000')]],
  ])('by its bias command, though its firmware %s', async (_, clearing) => {
    const capture = await decode(on([...atThirdDuty, ...clearing, write(1, '1000')]).vcd());
    expect([capture.fits, capture.duty, lastOn(capture), codes(capture)]).toEqual([['HT1621'], 3, [4], []]);
  });

  test.each([
    ['no bias command comes', [...HT1621_START.slice(1), ...oneByOne('0000')]],
    ['there are data past address 31', [...HT1621_START, write(40, '1000'), write(41, '0100')]],
  ])('and is not named where %s', async (_, frames) => {
    expect((await decode(on(frames).vcd())).fits).toEqual(['HT1622']);
  });
});

describe('on I²C', () => {
  const sensor = [i2c(0x70, '78 66'), i2c(0x70, '63 3C 41', { isRead: true, acknowledged: 3 })];

  test('other devices are counted, and their speed is their own affair', async () => {
    const analyser = on([PCF_START, i2c(0x38, '00 80')]);
    analyser.halfNs = 400;
    const capture = await decode(analyser.send(...sensor, ...sensor).vcd({ D0: 'SDA', D1: 'SCL' }));
    expect(capture).toMatchObject({ i2cAddress: 0x38, writes: 2, others: 4, states: [{ on: [1] }], warnings: [] });
  });

  test.each([
    ['a sensor that is read', [i2c(0x38, '02 33 00'), i2c(0x38, '02 33 00'), i2c(0x38, '1C 80', { isRead: true })]],
    ['a port expander', ['08', '0C', '18', '1C'].map((byte) => i2c(0x38, byte))],
    ['a character display', ['80 38', '80 39', '80 0C', '40 48 69'].map((hex) => i2c(0x3e, hex))],
    ['a character display, a byte at a time', ['00 38', '00 0C', '40 48', '40 69'].map((hex) => i2c(0x3e, hex))],
    ['a scan for devices', [0x38, 0x39, 0x3e].map((address) => i2c(address, ''))],
    ['one write in 23', [i2c(0x38, '02 E3'), ...Array(11).fill(sensor).flat()]],
  ])("%s at a display's address is no display", async (_, transfers) => {
    expect(await decode(on(transfers).vcd())).toMatchObject({ bus: 'i2c', chip: null, fits: [], states: [] });
  });

  test("at 3EH a command that one maker lacks names the other's chips, and without one both are named", async () => {
    const fitsOf = async (...hexes) => await decode(on(hexes.map((hex) => i2c(0x3e, hex))).vcd());
    expect((await fitsOf(ROHM_START, '00 12')).fits).toEqual(['BU9796A', 'BU9792']);
    expect((await fitsOf('C8 60', '00 12')).fits).toEqual(['PCF8566']);
    const both = await fitsOf('48', '00 12');
    expect(both.fits.toSorted()).toEqual(['BU9792', 'BU9796A', 'PCF8566']);
    expect(codes(both)).toContain('ambiguous-chip');
  });

  test('cascaded chips all show, and data that nobody acknowledges add none', async () => {
    const display = new Display({ chip: 'pcf8576', panel: 'seg14x24' });
    await display.show('THREE CHIPS IN A CASCADE');
    const file = busToVcd(display.transfers.map((transfers, chipIndex) => ({ chipIndex, transfers })));
    const capture = await decode(file, { panel: 'seg14x24' });
    expect(capture).toMatchObject({ subaddresses: [0, 1, 2], warnings: [] });
    expect(capture.states.at(-1).text).toBe('THREE CHIPS IN A CASCADE');
    const playback = new Playback(capture, 'seg14x24');
    playback.seek(capture.endS);
    expect(playback.read().text).toBe('THREE CHIPS IN A CASCADE');

    const pastTheEnd = (acknowledged) => on([PCF_START, i2c(0x38, '26 01 80', { acknowledged })]).vcd();
    expect(lastOn(await decode(pastTheEnd(Infinity)))).toEqual([160, 161]);
    expect(await decode(pastTheEnd(3))).toMatchObject({ subaddresses: [0], states: [{ on: [160] }] });
    expect(lastOn(await decode(pastTheEnd(Infinity), { subaddress: 1 }))).toEqual([1]);
  });

  test('of two addresses one is read, and the other is named', async () => {
    const file = on([PCF_START, i2c(0x38, '00 80'), i2c(0x38, '00 80'), i2c(0x39, 'C8 60'), i2c(0x39, '00 40')]).vcd();
    const first = await decode(file);
    expect([lastOn(first), codes(first)]).toEqual([[1], ['other-addresses']]);
    expect(await decode(file, { i2cAddress: 0x39 })).toMatchObject({ states: [{ on: [2] }], warnings: [] });
    await expect(decode(file, { chip: 'pcf8576', i2cAddress: 0x70 })).rejects.toThrow('choose 0x38 or 0x39');
    await expect(decode(file, { chip: 'pcf8576', channels: { ce: 0 } })).rejects.toThrow('I²C has no line like CE');
  });

  test('a transfer that is not acknowledged is left out, unless none is', async () => {
    const refused = (hex) => i2c(0x38, hex, { acknowledged: 0 });
    const some = await decode(on([PCF_START, i2c(0x38, '00 80'), refused('00 40')]).vcd());
    expect([lastOn(some), codes(some)]).toEqual([[1], ['no-acknowledge']]);
    const all = await decode(on([refused('C8 60'), refused('00 40')]).vcd());
    expect([lastOn(all), codes(all)]).toEqual([[2], ['no-acknowledge']]);
  });
});

test('on SPI, bytes that anything might send name no chip, but the one that would take them is told', async () => {
  const capture = await decode(on(['03 00 10 00', '05 FF', '02 00 10 AA'].map(spi)).vcd());
  expect(capture).toMatchObject({
    bus: 'spi',
    chip: null,
    warnings: [{ message: expect.stringContaining('BU9795A') }],
  });
});

describe('timing', () => {
  const timing = async (transfers, halfNs, chip = undefined) => {
    const { warnings } = await decode(on(transfers, { halfNs }).vcd(), { chip });
    return warnings.flatMap(({ code, message }) => (code === 'timing' ? message : [])).join();
  };
  const frames = [...HT1621_START.slice(1), holtek('101 000000 1000')];
  const bytes = [PCF_START, i2c(0x38, '00 80')];

  test("WR is held to the chip's shortest and longest pulses", async () => {
    expect(await timing(frames, 4000)).toBe('');
    expect(await timing(frames, 500)).toContain('for only 500 ns');
    expect(await timing(frames, 300_000, 'ht1621')).toBe('');
    expect(await timing(frames, 300_000, 'ht1622')).toContain('the maximum is 125 µs');
  });

  test.each([
    [3400, []],
    [2000, ['low-supply-timing']],
    [1000, ['timing']],
  ])('pulses of WR of %i ns, where 5 V takes 1670 and 3 V takes 3340, give %j', async (halfNs, expected) => {
    const file = on([...HT1621_START, holtek('101 000000 1000')], { halfNs }).vcd();
    expect([...new Set(codes(await decode(file, { sampleHz: 100e6 })))]).toEqual(expected);
  });

  test('times that are rounded until edges meet are no fault of the clock', async () => {
    const { names, rows } = on(bytes, { halfNs: 5000 }).table();
    const lines = rows.map(([ns, ...levels]) => [(0.01 + ns / 1e9).toExponential(3), ...levels]);
    const capture = await decode([['Time', ...names], ...lines].join('\n'));
    expect([lastOn(capture), codes(capture)]).toEqual([[1], []]);
  });

  test('400 kHz is a fault for the PCF8576, and so names the faster part', async () => {
    expect(await timing(bytes, 1300, 'pcf8576')).toContain('SCL');
    expect(await decode(on(bytes, { halfNs: 1300 }).vcd())).toMatchObject({ chip: { name: 'PCF8576D' }, warnings: [] });
  });
});

describe.each([
  ['i2c', (hex) => i2c(0x3e, hex)],
  ['spi', spi],
])('a table of %s', (bus, transfer) => {
  test.each(Object.entries(TABLES[bus]))('reads as %s', async (_, write) => {
    const capture = await decode(write([ROHM_START, 'E8 00 80 00 00', 'E8 00 40 00 01'].map(transfer)));
    expect(capture.states.map((state) => state.on)).toEqual([[], [1], [2, 24]]);
  });
});

test.each([
  ['holtek', [...HT1621_START, holtek('101 000001 1000 0001')]],
  ['i2c', [PCF_START, i2c(0x38, 'E1 26 12 34 56'), i2c(0x3e, 'EA C8 00 12')]],
  ['spi', [spi(ROHM_START), spi('EC 01 12 34 56')]],
])('%s with glitches and gaps is decoded or refused, and nothing else', async (_, transfers) => {
  const { names, rows } = on([...transfers, ...transfers]).table();
  const glitch = fc.tuple(fc.nat(rows.length - 1), fc.nat(names.length - 1), fc.constantFrom(0, 1, 0, 1, 'x'));
  await fc.assert(
    fc.asyncProperty(fc.array(glitch, { maxLength: 12 }), async (glitches) => {
      const damaged = rows.map((row) => [...row]);
      for (const [row, channel, level] of glitches) damaged[row][channel + 1] = level;
      const outcome = await decode(toVcd({ names, rows: damaged }), { keepEdges: true, panel: 'seg7x4' }).catch(
        (error) => error,
      );
      if (outcome instanceof Error) return void expect(outcome).toBeInstanceOf(SegwaveError);
      const times = [outcome.startS, ...outcome.states.map(({ timeS }) => timeS), outcome.endS];
      expect(times).toEqual(times.toSorted((a, b) => a - b));
      for (const signal of captureSignals(outcome)) signal.fieldsIn?.(0, outcome.endS, 1e4);
      if (outcome.chip) new Playback(outcome, 'seg7x4').seek(outcome.endS);
    }),
    { numRuns: 40 },
  );
});
