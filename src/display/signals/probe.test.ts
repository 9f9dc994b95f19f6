import { describe, expect, test } from 'vitest';
import { decode, Recording } from '../../../test/support/capture.js';
import { solveLoad } from '../../core/load/solve.js';
import { Display } from '../display.js';
import { captureSignals } from './bus.js';
import { fieldFinder } from './bus-fields.js';
import { loadSignals } from './load.js';
import { DisplayProbe } from './probe.js';

async function showing(text, options) {
  const display = new Display(options);
  await display.show(text);
  const probe = new DisplayProbe(display);
  return { display, read: (...names) => probe.read(names.length > 0 ? names : null).signals };
}

function levelAt({ waveform: { times, values } }, timeS) {
  return values[Array.from(times).findLastIndex((time) => time <= timeS)];
}

describe("a display's signals", () => {
  test('are by default the commons, and a lit and an unlit segment of one pin, which then stay', async () => {
    const { display, read } = await showing('1');
    const names = ['COM1', 'COM2', 'COM3', 'COM4', 'S1', 'COM2-S1', 'COM1-S1'];
    expect(read().map(({ name }) => name)).toEqual(names);
    expect(
      read()
        .slice(-2)
        .map(({ notes }) => notes),
    ).toEqual([
      ['D2, lit', '2.89 V RMS', '0 V DC'],
      ['D1, unlit', '1.67 V RMS', '0 V DC'],
    ]);
    await display.show('  L');
    expect(read().map(({ name }) => name)).toEqual(names);
  });

  test('are the same objects until they change', async () => {
    const { display, read } = await showing('1');
    const names = ['S1', 'DI', 'DO', 'P1'];
    const before = read(...names);
    const same = () => read(...names).map((signal, index) => signal === before[index]);
    expect(same()).toEqual([true, true, true, true]);
    await display.show('7');
    expect(same()).toEqual([false, false, true, true]);
  });

  test("give a second chip's own D number, and a difference that is its COM minus its SEG", async () => {
    const { read } = await showing('8'.repeat(20), { panel: 'seg14x20' });
    const [com, seg, cell] = read('2:com3', '2:SEG5', '2:COM3-S5');
    expect([cell.name, cell.notes[0]]).toEqual(['2:COM3-S5', expect.stringMatching(/^D19, /)]);
    expect(cell.waveform.values).toEqual(com.waveform.values.map((volts, phase) => volts - seg.waveform.values[phase]));
  });

  test("show a port's pulses", async () => {
    const { read } = await showing('', { chip: 'lc75890', ports: [true, { pwm: 1 }], pwm: { widths: [0.25] } });
    const [steady, pulsed, unused] = read('P1', 'P2', 'P3');
    expect([steady.notes, pulsed.notes[1], unused.notes]).toEqual([['high'], '25 % high', ['not a port']]);
    expect(pulsed.waveform.times[1] / pulsed.waveform.periodSeconds).toBeCloseTo(0.25);
  });

  test.each([
    ['COM5', {}, 'the glass has 4 commons'],
    ['S99', {}, 'run from S1 to S42'],
    ['S39', {}, 'that pin is a common'],
    ['D165', {}, 'run from D1 to D164'],
    ['D0', {}, 'run from D1 to D164'],
    ['2:S1', {}, 'the display has 1 chip'],
    ['P9', {}, 'has the ports P1, P2, P3, P4'],
    ['CE', { chip: null }, 'the display has no chip'],
    ['VDD', {}, 'write COM1'],
  ])('do not include %s', async (name, options, reason) => {
    const { read } = await showing('', options);
    expect(() => read(name)).toThrow(reason);
  });
});

describe('the fields of the bus', () => {
  const chip = 'lc75853';
  const allFields = (di, endS, most) => di.fieldsIn(0, endS, most);

  test("follow the LC75853's datasheet, and lie under their own bits", async () => {
    const { read } = await showing('', { chip });
    const [cl, di] = read('CL', 'DI');
    const fields = allFields(di, 0.01, 100_000);
    expect(fields.slice(0, 12).map(({ labels }) => labels[0].replace(/=[01]$/, ''))).toEqual(
      'address 42,D1..D42,0000,S0,S1,K0,K1,P0,P1,SC,DR,DD=00'.split(','),
    );
    const rises = Array.from(cl.waveform.times).filter((_, step) => cl.waveform.values[step] === 1);
    const bitsOf = ({ startS, endS }) =>
      rises
        .filter((time) => time > startS && time < endS)
        .map((time) => levelAt(di, time))
        .join('');
    expect(bitsOf(fields[0])).toBe('01000010');
    expect(bitsOf(fields[1])).toHaveLength(42);
    expect(fields.filter(({ kind }) => kind === 'dd').map(bitsOf)).toEqual(['00', '01', '10']);
  });

  test('grow coarser as the window widens, and stay few in a long capture', async () => {
    const { display } = await showing('HI', { chip });
    const recording = new Recording();
    for (let refresh = 0; refresh < 30; refresh++) recording.wait(1e7).send(display.transfers[0]);
    const capture = await decode(recording.wait(1e7), { keepEdges: true });
    const di = captureSignals(capture).find(({ name }) => name === 'DI');
    const { startS, endS } = capture.edges.transfers[3];
    const labelsIn = (most) => di.fieldsIn(startS, endS, most).map(({ labels }) => labels[0]);
    expect(labelsIn(100)).toEqual(['address 42', 'D1..D42', '0000', 'control', 'DD=00']);
    expect(labelsIn(1000)).toContain('SC=0');
    expect(allFields(di, capture.endS, 20).length).toBeLessThanOrEqual(21);
    expect(() => captureSignals({ ...capture, edges: undefined })).toThrow('keepEdges');
  });
});

test("a loaded cell's trace has the RMS that the solver found", () => {
  const pins = { com: [0], seg: [1, 2] };
  const drive = { duty: 4, bias: 3, vlcd: 5, frameHz: 100, on: ['1011', '0110', '0010', '1110'] };
  const parts = {
    ladderOhms: 1e5,
    tapFarads: 1e-10,
    comOhms: 9e3,
    segOhms: 45e3,
    strayFarads: 1e-11,
    cellFarads: 2e-9,
  };
  const { traces, rms } = solveLoad({ ...drive, ...parts }, { traces: pins });
  const signals = loadSignals(traces, pins);
  expect(signals.map(({ name }) => name)).toEqual(['COM1', 'SEG2', 'SEG3', 'COM1-SEG2', 'COM1-SEG3']);
  for (const { levels, waveform } of signals)
    expect(waveform.values.filter((volts) => volts < levels[0] - 0.2 || volts > levels.at(-1) + 0.2)).toHaveLength(0);
  for (const [index, { notes, waveform }] of signals.slice(3).entries()) {
    const { times, values, periodSeconds } = waveform;
    const squares = values.reduce(
      (sum, volts, step) => sum + volts ** 2 * ((times[step + 1] ?? periodSeconds) - times[step]),
      0,
    );
    expect(Math.sqrt(squares / periodSeconds)).toBeCloseTo(rms[0][pins.seg[index]], 2);
    expect(Math.abs(Number.parseFloat(notes[0]) - rms[0][pins.seg[index]])).toBeLessThan(0.011);
  }
  expect(() => loadSignals(traces, { com: [0] })).toThrow('the pins that were traced');
});

describe('the signals of other chips', () => {
  test('have the D numbers of the LC75823, which count down from COM3', async () => {
    const { read } = await showing('', { chip: 'lc75823' });
    expect(read('COM3-S1', 'COM1-S2').map(({ notes }) => notes[0])).toEqual(['D1, unlit', 'D6, unlit']);
  });

  test.each([
    // The datasheets' tables of display data. At 1/4 duty the LC75857's S39 is COM4, so D153 is on S40.
    [{ chip: 'lc75857' }, ['d1', 'D7', 'D153', 'D164'], ['COM1-S1', 'COM3-S2', 'COM1-S40', 'COM4-S42']],
    [{ chip: 'lc75823' }, ['D1', 'D6'], ['COM3-S1', 'COM1-S2']],
    [{ chip: 'pcf8576' }, ['D2'], ['BP1-S0']],
    [{ chip: 'lc75857', panel: 'seg14x16' }, ['2:D5'], ['2:COM1-S2']],
  ])('can be asked for by D number, with %j', async (options, asked, names) => {
    const { read } = await showing('', options);
    expect(read(...asked).map(({ name }) => name)).toEqual(names);
  });

  test("go by the maker's names and numbers", async () => {
    const { read } = await showing('1', { chip: 'pcf8576' });
    expect(read().map(({ name }) => name)).toEqual(['BP0', 'BP1', 'BP2', 'BP3', 'S0', 'BP1-S0', 'BP0-S0']);
    expect(read('com1-seg0')[0]).toMatchObject({ name: 'BP1-S0', notes: ['D2, lit', '2.89 V RMS', '0 V DC'] });
    expect(() => read('S40')).toThrow('from S0 to S39');
    expect(() => read('BP4')).toThrow('4 commons');
    expect(() => read('CE')).toThrow('write BP0, S12, BP0-S12, D45, SCL or SDA');
  });

  test.each([
    ['ht1621', ['CS', 'WR', 'DATA'], 'COMMAND 100, SYS EN 000000010'],
    ['bu9795a', ['CSB', 'SCL', 'SD'], 'ICSET 11101010, DISCTL 10100010'],
    ['bu9796a', ['SCL', 'SDA'], 'address 3E, ACK, ICSET 11101010, ACK'],
  ])('of the %s include its bus, with the commands named', async (chip, lines, start) => {
    const { display, read } = await showing('1', { chip });
    expect(display.chips[0].busPins).toEqual(lines);
    const fields = read(...lines)
      .at(-1)
      .fieldsIn(0, 0.01, 100_000);
    expect(
      fields
        .map(({ labels }) => labels[0])
        .join(', ')
        .slice(0, start.length),
    ).toBe(start);
  });

  test('say where a byte was not acknowledged', () => {
    const clocks = Array.from({ length: 17 }, (_, clock) => clock + 1).filter((clock) => clock !== 9);
    const bitTimesS = Float64Array.from(clocks);
    const transfer = { bus: 'i2c', address: 0x38, data: Uint8Array.of(0), bitCount: 8, bitTimesS };
    const find = fieldFinder([{ ...transfer, kind: 'write', startS: 0, endS: 19, fields: [] }], {
      times: [0, 17.5],
      values: [0, 1],
    });
    expect(find(0, 20, 1000).map(({ labels }) => labels[0])).toEqual(['address 38', 'ACK', '00', 'NACK']);
  });
});
