import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EVERY_MODE, PUBLISHED_RMS, plainColumn } from '../../test/support/ideal-reference.js';
import { rmsFractions } from './mode.js';
import { ColumnDrive, Simulation } from './simulation.js';

function cellsOf(simulation, name, seg) {
  return Array.from({ length: simulation.mode.duty }, (_, com) => simulation[name][com * simulation.stride + seg]);
}

function load(simulation, columns) {
  for (const [seg, { bits, drive = 0 }] of columns.entries()) {
    simulation.drive[seg] = drive;
    for (let com = 0; com < simulation.mode.duty; com++)
      simulation.bits[com * simulation.stride + seg] = bits[com] ?? 0;
  }
  return simulation;
}

function ran(options, columns) {
  const simulation = load(new Simulation({ ...options, columns: columns.length }), columns);
  simulation.run();
  return simulation;
}

function expectColumn(simulation, seg, dataAt, levelVolts = simulation.levelVolts) {
  const { seg: levels, cells } = plainColumn(simulation.mode, levelVolts, dataAt);
  expect(simulation.segLevels(seg)).toEqual(levels);
  const com = seg % cells.length;
  expect(simulation.comLevels(com, seg)).toEqual(cells[com].com);
  for (const name of ['rms', 'dc']) {
    const errors = cellsOf(simulation, name, seg).map((volts, index) => Math.abs(volts - cells[index][name]));
    expect(Math.max(...errors), `${name} of SEG ${seg}`).toBeLessThan(2e-5);
  }
}

const anyMode = fc
  .tuple(
    fc.oneof(fc.constantFrom(...EVERY_MODE), fc.constantFrom(...EVERY_MODE.filter(({ duty }) => duty < 3))),
    fc.boolean(),
  )
  .map(([mode, lowFirst]) => ({ ...mode, lowFirst }));
const anyColumn = fc.record({
  bits: fc.array(fc.constantFrom(0, 0, 0, 1, 128, 255), { minLength: 32, maxLength: 32 }),
  drive: fc.constantFrom(0, 0, 0, 1, 2),
});
const anyVolts = fc.array(
  fc.integer({ min: -2000, max: 9000 }).map((millivolts) => millivolts / 1000),
  { minLength: 9, maxLength: 9 },
);
const someOf = (item) => fc.array(item, { minLength: 1, maxLength: 50, size: 'max' });

test.each(PUBLISHED_RMS)('1/%i duty with 1/%i bias gives the published RMS', (duty, bias, off, on) => {
  const { rms } = ran({ duty, bias, vlcd: 1 }, [{ bits: [] }, { bits: [1] }]);
  expect(rms[0]).toBeCloseTo(off, 3);
  expect(rms[1]).toBeCloseTo(on, 3);
});

test.each([
  [2, ['20111111', '11201111', '11111120'], ['20202020', '02202020', '20020220', '02020202']],
  [3, ['30121212', '12301212', '12121230'], ['21212121', '03212121', '21030321', '03030303']],
])('1/4 duty with 1/%i bias gives the levels drawn in the LC75854 datasheet', (bias, coms, segs) => {
  const simulation = ran(
    { duty: 4, bias },
    [[], [1], [0, 1, 1], [1, 1, 1, 1]].map((bits) => ({ bits })),
  );
  expect([0, 1, 3].map((com) => simulation.comLevels(com).join(''))).toEqual(coms);
  expect([0, 1, 2, 3].map((seg) => simulation.segLevels(seg).join(''))).toEqual(segs);
});

test('frame inversion drives every slot high, then every slot low', () => {
  const simulation = ran({ duty: 4, bias: 3, inversion: 'frame' }, [{ bits: [0, 1, 1] }]);
  expect(simulation.comLevels(1).join('')).toBe('13112022');
  expect(simulation.segLevels(0).join('')).toBe('20021331');
});

test.each([
  ['line', '21032121', '12303012'],
  ['frame', '20221311', '13312002'],
])('with %s inversion, lowFirst drives each slot low before it drives it high', (inversion, com, seg) => {
  const simulation = ran({ duty: 4, bias: 3, inversion, lowFirst: true }, [{ bits: [0, 1, 1] }]);
  expect([simulation.comLevels(1).join(''), simulation.segLevels(0).join('')]).toEqual([com, seg]);
});

test('every mode has exactly no DC, and the RMS of the closed form, by either kernel', () => {
  for (const mode of EVERY_MODE) {
    const simulation = ran({ ...mode, vlcd: 3.3 }, [{ bits: [1, 0, 1] }, { bits: [0, 1] }]);
    const { on, off } = rmsFractions(mode.duty, mode.bias);
    expect(simulation.rms[0]).toBeCloseTo(3.3 * on, 5);
    expect(simulation.rms[1]).toBeCloseTo(3.3 * off, 5);
    const fused = simulation.rms.slice();
    expect(simulation.dc.some((volts) => volts !== 0)).toBe(false);
    simulation.integrate();
    expect(simulation.dc.some((volts) => volts !== 0)).toBe(false);
    expect(simulation.rms.every((volts, cell) => volts === fused[cell])).toBe(true);
  }
});

test('any mode, size, data and drive agree with the plain reference on an even ladder', () => {
  fc.assert(
    fc.property(anyMode, someOf(anyColumn), fc.integer({ min: 1, max: 15 }), (mode, columns, vlcd) => {
      const simulation = ran({ ...mode, vlcd }, columns);
      const levelVolts = Array.from({ length: mode.bias + 1 }, (_, level) => (vlcd * level) / mode.bias);
      for (const [seg, column] of columns.entries()) expectColumn(simulation, seg, () => column, levelVolts);
    }),
  );
});

test('so do any level voltages, with data and drive that change at any phase', () => {
  fc.assert(
    fc.property(anyMode, someOf(fc.tuple(anyColumn, anyColumn)), anyVolts, fc.nat(), (mode, columns, volts, when) => {
      const levelVolts = volts.slice(0, mode.bias + 1);
      const change = when % (2 * mode.duty + 1);
      const simulation = ran(
        { ...mode, levelVolts },
        columns.map(([before]) => before),
      );
      load(
        simulation,
        columns.map(([, after]) => after),
      ).scan(change, 2 * mode.duty);
      simulation.integrate();
      for (const [seg, [before, after]] of columns.entries())
        expectColumn(simulation, seg, (phase) => (phase < change ? before : after), levelVolts);
    }),
  );
});

test('the largest sums fit their lanes', () => {
  const columns = [0, 1, 2].flatMap((drive) => [0, 1].map((bit) => ({ bits: Array(32).fill(bit), drive })));
  const simulation = ran({ duty: 32, bias: 8 }, columns);
  for (const [seg, column] of columns.entries()) expectColumn(simulation, seg, () => column);
});

test('a wide panel is right on both sides of the seams between its tiles', () => {
  const columns = Array.from({ length: 8200 }, (_, seg) => ({
    bits: [seg & 1, seg & 2, seg % 7],
    drive: seg % 5 === 0 ? seg % 3 : 0,
  }));
  const simulation = ran({ duty: 3 }, columns);
  for (const seam of [8, 4096, 8192])
    for (let seg = seam - 8; seg < seam + 8; seg++) expectColumn(simulation, seg, () => columns[seg]);
});

test('DC goes back to zero with its cause, whichever that was', () => {
  const simulation = new Simulation({ duty: 4, columns: 40 });
  const causes = [
    () => {
      simulation.drive[20] = ColumnDrive.segLow;
      simulation.run();
      simulation.drive[20] = ColumnDrive.scanning;
    },
    () => {
      simulation.bits[35] = 1;
      simulation.scan(0, 1);
      simulation.integrate();
    },
  ];
  for (const cause of causes) {
    cause();
    expect(simulation.dc.some((volts) => volts !== 0)).toBe(true);
    simulation.run();
    expect(simulation.dc.every((volts) => volts === 0)).toBe(true);
  }
});

test('an uneven ladder puts DC on the cells', () => {
  // Unlit at 1/2 duty, a cell sees 5 - 3, 0 - 1, 1 - 3 and 3 - 1 volts.
  const { rms, dc } = ran({ duty: 2, bias: 3, levelVolts: [0, 1, 3, 5] }, [{ bits: [] }]);
  expect(rms[0]).toBeCloseTo(Math.sqrt(13 / 4), 6);
  expect(dc[0]).toBeCloseTo(1 / 4, 6);
});

test('a SEG held low gets half of VLCD as DC, and a sleeping column gets nothing, whatever their bits', () => {
  const drives = [ColumnDrive.segLow, ColumnDrive.allLow, ColumnDrive.scanning];
  const simulation = ran(
    { duty: 4, bias: 3, vlcd: 3 },
    drives.map((drive) => ({ bits: [1], drive })),
  );
  expect([...simulation.dc.subarray(0, 3)]).toEqual([1.5, 0, 0]);
  expect(simulation.rms[0]).toBeCloseTo(Math.sqrt((9 + 3 * (1 + 4)) / 8), 6);
  expect(cellsOf(simulation, 'rms', 1)).toEqual([0, 0, 0, 0]);
  expect([0, 1, 2].map((seg) => simulation.comLevels(0, seg).join(''))).toEqual(['30121212', '00000000', '30121212']);
});

test('a bit that changes between the two phases of its slot leaves DC for that frame', () => {
  const simulation = ran({ duty: 1, vlcd: 4 }, [{ bits: [1] }]);
  simulation.bits[0] = 0;
  simulation.scan(1, 2);
  simulation.integrate();
  expect(simulation.dc[0]).toBe(2);
  expect(simulation.rms[0]).toBeCloseTo(Math.sqrt(8), 6);
});

test('configure changes only what it is given, and nothing if any of it is bad', () => {
  const simulation = ran({ duty: 1, levelVolts: [1, 4], glass: 'tn-3v' }, [{ bits: [1] }]);
  simulation.configure({ temperatureC: 0 });
  expect([simulation.vlcd, simulation.glass.thresholdVolts, simulation.temperatureC]).toEqual([3, 1.08, 0]);
  simulation.configure({ vlcd: 2 });
  expect(() => simulation.configure({ vlcd: 9, glass: 'mud' })).toThrow(/unknown glass/);
  expect([simulation.levelVolts, simulation.temperatureC]).toEqual([[0, 2], 0]);
  expect(simulation.rms[0]).toBeCloseTo(2, 6);
});

test.each([
  [undefined, 'invalid-argument', /duty must be a whole number from 1 to 32, not undefined/],
  [{ duty: 4 }, 'invalid-argument', /columns/],
  [{ duty: 4, columns: 0 }, 'invalid-argument', /columns/],
  [{ duty: 4, columns: 2.5 }, 'invalid-argument', /columns/],
  [{ duty: 4, columns: 4_194_305 }, 'over-limit', /16,777,216 segments; use at most 4,194,304 columns/],
  [{ duty: 4, columns: 1, vlcd: 0 }, 'invalid-argument', /VLCD/],
  [{ duty: 4, columns: 1, vlcd: '5' }, 'invalid-argument', /VLCD/],
  [{ duty: 4, columns: 1, levelVolts: [0, 5] }, 'invalid-argument', /4 voltages/],
  [{ duty: 1, columns: 1, levelVolts: [0, NaN] }, 'invalid-argument', /levelVolts\[1\]/],
  [{ duty: 1, columns: 1, temperatureC: 400 }, 'invalid-argument', /temperature/],
])('%j is refused', (options, code, message) => {
  expect(() => new Simulation(options)).toThrow(
    expect.objectContaining({ code, message: expect.stringMatching(message) }),
  );
});

test('pins, phases and times that do not exist are refused', () => {
  const simulation = new Simulation({ duty: 4, columns: 3 });
  expect(() => simulation.comLevels(4)).toThrow(/com must be a whole number from 0 to 3/);
  expect(() => simulation.segLevels(3)).toThrow(/seg must be a whole number from 0 to 2/);
  expect(() => simulation.scan(3, 9)).toThrow(/toPhase/);
  expect(() => simulation.advance(-1)).toThrow(/seconds/);
});

test('the largest simulation is right to its last cell, in under 32 bytes a segment', () => {
  const simulation = new Simulation({ duty: 4, columns: 4_194_304, vlcd: 1 });
  const last = 3 * simulation.stride + simulation.columns - 1;
  simulation.bits[last] = 1;
  simulation.run();
  expect(simulation.rms[last - 1]).toBeCloseTo(0.333, 3);
  expect(simulation.rms[last]).toBeCloseTo(0.577, 3);
  expect(simulation.rms.buffer.byteLength / 16_777_216).toBeLessThan(32);
});
