import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { allLayouts, pass } from '../../test/support/chips.js';
import { Display, ManualClock, VirtualChip, virtualTransport } from '../index.js';
import { parsePanel } from '../panel/file/parse.js';

const codesOf = (warnings) => warnings.map(({ code }) => code);
const panelOf = (data) => parsePanel(JSON.stringify(data), 'glass.json');

test.each(allLayouts)(
  'any pattern goes through the $name at duty $duty to the glass, over as many chips as it takes',
  async ({ name, duty }) => {
    const display = new Display({ panel: 'seg16x30', chip: name, duty, vlcd: duty === 2 ? 4 : 5 });
    await fc.assert(
      fc.asyncProperty(fc.uint8Array({ minLength: 510, maxLength: 510, max: 1 }), async (pattern) => {
        await display.showPattern(pattern);
        expect(Uint8Array.from(display.preview.settle(), Math.round)).toEqual(pattern);
      }),
      { numRuns: 5 },
    );
    expect(display.chips).toHaveLength(Math.ceil(510 / display.setup.layout.displayBits));
  },
);

test.each([
  [3, 2, Math.SQRT1_2, 0.408],
  [3, 3, 0.638, 0.333],
  [4, 2, 0.661, 0.433],
  [4, 3, 0.577, 0.333],
])('at duty %i and bias %i the glass gets the published RMS', async (duty, bias, on, off) => {
  const display = new Display({ duty });
  await display.show('HELLO');
  await display.configure({ bias });
  const rms = display.preview.extremes();
  expect(rms.on / 5).toBeCloseTo(on, 3);
  expect(rms.off / 5).toBeCloseTo(off, 3);
  expect(display.read().text).toBe('HELLO');
});

test.each([
  [{}, []],
  [{ vlcd: 4 }, ['faint']],
  [{ vlcd: 6 }, ['ghosting']],
  [{ vlcd: 2.6, glass: { thresholdVolts: 1, saturationVolts: 1.4 } }, ['vlcd-range']],
  [{ clockHz: 19_000 }, ['flicker']],
  [{ chip: 'lc75886' }, ['provisional-layout']],
])('%j warns of %j', async (options, codes) => {
  const display = new Display(options);
  await display.show('HELLO');
  expect(codesOf(display.warnings())).toEqual(codes);
});

test.each([
  ['lc75857', (display) => display.configure({ segmentsOff: true }), 5 / 3],
  ['lc75857', (display) => display.configure({ sleep: true }), 0],
  ['lc75857', (display) => display.holdReset(true), 0],
  ['lc75890', (display) => display.holdReset(true), 0],
])('on the %s, blanking %# shows on the glass, and can be undone', async (chip, blank, off) => {
  const display = new Display({ chip });
  await display.show('8888');
  await blank(display);
  expect(display.preview.extremes()).toEqual({ on: null, off: expect.closeTo(off, 4) });
  await display.configure({ segmentsOff: undefined, sleep: false });
  await display.holdReset(false);
  expect(display.read().text).toBe('8888');
});

test('the glass takes time to answer, follows a blink, and then rests', async () => {
  const clock = new ManualClock();
  const display = new Display({ chip: 'lc75890', clock, blink: { pins: [1], hz: 0.5 } });
  await display.show('8');
  const after = (seconds) => {
    clock.advance(seconds * 1e9);
    display.preview.advance(seconds);
    return display.preview.darkness[0];
  };
  const [rising, lit, blinked] = [after(0.02), after(0.9), after(1)];
  expect([rising > 0.1 && rising < 0.6, lit > 0.9, blinked < 0.1]).toEqual([true, true, true]);
  expect([display.preview.advance(5), display.preview.advance(5)].at(-1)).toBe(false);
});

test('a transport gets the bytes that the preview shows, and its keys get their names', async () => {
  const clock = new ManualClock();
  const real = new VirtualChip('lc75853', { clock });
  const display = new Display({ panel: 'toyota-86120-08010', clock, transport: virtualTransport([real]) });
  await display.show('87.9');
  expect(real.on).toEqual(display.chips[0].on);
  const events = [];
  display.onKey((event) => events.push(event));
  real.press(25);
  await pass(clock, 30);
  await display.close();
  expect(events).toEqual([{ type: 'down', key: 25, name: 'POWER', chipIndex: 0, sleep: false }]);
});

test('a refused change leaves everything as it was', async () => {
  const display = new Display();
  await display.show('HI');
  await expect(display.configure({ sleep: true, vlcd: -1 })).rejects.toThrow('VLCD');
  await expect(display.configure({ vlcd: 3, ports: [true] })).rejects.toThrow(
    'cell 1, segment a is on D1, pin S1/P1, which these settings make a port',
  );
  await expect(display.configure({ duty: 3 })).rejects.toThrow('unknown option "duty"');
  await expect(display.show('☃', { unknown: 'error' })).rejects.toMatchObject({ code: 'no-glyph' });
  await display.refresh();
  expect([display.read().text, display.preview.simulation.vlcd]).toEqual(['HI', 5]);
});

test('scrolling steps by cell, until something else is shown', async () => {
  const clock = new ManualClock();
  const display = new Display({ panel: 'seg14x4', clock });
  const scrolling = display.scroll('A.BCDEF', { stepSeconds: 0.01 });
  await pass(clock, 5);
  expect(display.read().text).toBe('A.BCD');
  await pass(clock, 10);
  expect(display.read().text).toBe('BCDE');
  await display.show('END');
  await scrolling;
  await pass(clock, 30);
  expect(display.read().text).toBe('END');
});

test('with no chip, any duty and bias will do', async () => {
  const display = new Display({ chip: null, duty: 16, bias: 5, vlcd: 1 });
  await display.show('HI');
  const { on, off } = display.preview.extremes();
  expect(on / off).toBeCloseTo(Math.sqrt(5 / 3), 5);
  expect(() => new Display({ chip: null, sleep: true })).toThrow('the setting sleep needs a chip');
});

describe('wiring', () => {
  const setBits = ({ setup: { control } }) =>
    Object.keys(control)
      .filter((name) => control[name])
      .join(' ');
  const symbolOn = (wire, options) => new Display({ panel: panelOf({ symbols: { BAT: wire } }), ...options });

  test.each([
    ['lc75857', 'S38 COM4', ''],
    ['lc75857', 'S40 COM1', 'K1'],
    ['lc75857', 161, 'K0 K1'],
    ['lc75852', 'S45 COM2', 'K0'],
    ['lc75886', 'S57 COM1', 'PC50 PC51'],
  ])('on the %s, a segment on %s sets "%s"', (chip, wire, bits) => {
    expect(setBits(symbolOn(wire, { chip }))).toBe(bits);
  });

  test('D numbers close the gap that COM4 leaves', async () => {
    const display = symbolOn('S40 COM2');
    await display.show({ symbols: ['BAT'] });
    expect([display.chips[0].on, display.preview.connectionOf(0)]).toEqual([
      [154],
      { chipIndex: 0, d: 154, seg: 40, com: 2, column: 38 },
    ]);
  });

  test.each([
    ['S39 COM1', {}, 'symbol BAT is on pin COM4/S39, which at 1/4 duty the LC75857 uses as a common'],
    ['S43 COM1', {}, 'the LC75857 has S1 to S42'],
    ['S1 COM4', { duty: 3 }, /COM4|4 commons/],
    [127, { duty: 3 }, 'symbol BAT is on D127, but at 1/3 duty the LC75857 has D1 to D126'],
    [153, { keys: 30 }, 'pin KS1/S40, which these settings make a key line'],
    [224, { chip: 'lc75886', extraPort: 'high' }, 'pin P5/S57, which these settings make a port'],
    [148, { chip: 'lc75890', externalClock: true }, 'pin S37/OSCI, which these settings make a clock input'],
  ])('a segment on %s with %j is refused', (wire, options, message) => {
    expect(() => symbolOn(wire, options)).toThrow(message);
  });

  test('two names for one bit are found out', () => {
    expect(() => new Display({ panel: panelOf({ symbols: { A: 6, B: 'S2 COM2' } }) })).toThrow(
      'symbol A and symbol B are both on D6',
    );
  });

  test('a plain panel avoids the ports, and takes key lines only to save a chip', () => {
    expect(new Display({ ports: [true, false] }).preview.connectionOf(0).seg).toBe(3);
    const shape = (options) => {
      const display = new Display({ duty: 3, ...options });
      return [display.chips.length, setBits(display)];
    };
    expect([shape({}), shape({ keys: 30 }), shape({ panel: 'seg14x9' })]).toEqual([
      [1, 'K1 DT'],
      [2, 'DT'],
      [2, 'DT'],
    ]);
  });
});
