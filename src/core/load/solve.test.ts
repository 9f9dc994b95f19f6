import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadCases, SMALL_CASE, worstError } from '../../../test/support/load-cases.js';
import { exactLoad } from '../../../test/support/load-oracle.js';
import { LEAST_CELLS_FOR_MOMENTS } from './memory.js';
import { solveLoad } from './solve.js';

const errorOf = (load) => worstError(solveLoad(load).rms, exactLoad(load).rms, 1e-3 * load.vlcd);
const failure = (code, text) => expect.objectContaining({ code, message: expect.stringContaining(text) });

describe('solveLoad', () => {
  it.each([1e-7, 1e-4, 3e-3, 0.1, 1, 30, 1000])('matches the formula for one RC cell of %d half frames', (ratio) => {
    const farads = (ratio * 0.005) / 54e3;
    const load = { ...SMALL_CASE, duty: 1, bias: 1, strayFarads: 0, on: ['1'], cellFarads: farads };
    const peak = Math.tanh(1 / (2 * ratio));
    const { rms, supplyAmps } = solveLoad(load);
    expect(rms[0][0] / (5 * Math.sqrt(1 - 2 * ratio * peak))).toBeCloseTo(1, 3);
    expect((supplyAmps - 5 / 33e3) / (4 * farads * 5 * peak * 100)).toBeCloseTo(1, 2);
  });

  // Duty, bias, and the published off and on RMS as fractions of VLCD.
  it.each([
    [1, 1, 0, 1],
    [2, 2, 0.354, 0.791],
    [3, 3, 0.333, 0.638],
    [4, 2, 0.433, 0.661],
    [6, 3, 0.333, 0.509],
  ])('gives the ideal result at duty %d, bias %d when the load is negligible', (duty, bias, off, on) => {
    const loads = [
      { cellFarads: 0, strayFarads: 0, tapFarads: 0 },
      { cellFarads: 1e-18, strayFarads: 1e-18, tapFarads: 10e-6 },
      { cellFarads: 1e-9, comOhms: 0, segOhms: 0, ladderOhms: 1e-6 },
    ];
    for (const load of loads) {
      const { rms } = solveLoad({ ...SMALL_CASE, ...load, duty, bias, vlcd: 1, on: Array(duty).fill('01') });
      expect(rms.map((row) => [...row])).toEqual(Array(duty).fill([expect.closeTo(off, 3), expect.closeTo(on, 3)]));
    }
  });

  it('agrees with an exact modal solution on random circuits, from stiff to slower than a frame', () => {
    const ranges = { mostDuty: 6, mostColumns: 4, ohms: [0, 7], cellFarads: [-14, -7], tapFarads: [-12, -4] };
    fc.assert(
      fc.property(loadCases(ranges), (load) => {
        const { rms, supplyAmps } = solveLoad(load);
        const exact = exactLoad(load);
        expect(worstError(rms, exact.rms, 1e-3 * load.vlcd)).toBeLessThan(1e-3);
        expect(supplyAmps / exact.supplyAmps).toBeCloseTo(1, 2);
      }),
      { numRuns: 120 },
    );
  });

  it('settles tap capacitors that would take thousands of frames, in a few passes', () => {
    const load = { ...SMALL_CASE, bias: 5, ladderOhms: 1e6, tapFarads: 47e-6 };
    const passes = [];
    solveLoad(load, { onProgress: (count) => passes.push(count) });
    expect(errorOf(load)).toBeLessThan(2e-4);
    expect(passes.at(-1)).toBe(passes.length);
    expect(passes.length).toBeLessThan(15);
  });

  it('measures the spikes that are all an unlit static cell gets', () => {
    const load = { ...SMALL_CASE, duty: 1, bias: 1, on: ['01'], cellFarads: [[1e-12, 3e-12]] };
    const exact = exactLoad(load).rms;
    expect(exact[0][0]).toBeLessThan(0.1);
    expect(worstError(solveLoad(load).rms, exact)).toBeLessThan(5e-4);
  });

  it('solves the highest duty and bias', () => {
    const on = Array.from({ length: 32 }, (_, com) => String(Number(com % 3 === 0)));
    expect(errorOf({ ...SMALL_CASE, duty: 32, bias: 8, inversion: 'frame', on, cellFarads: 2e-11 })).toBeLessThan(5e-4);
  });

  it('gives 500 copies of a glass the same RMS from a drive 500 times as strong', () => {
    const one = { ...SMALL_CASE, strayFarads: 0 };
    const copied = (row) => Array(500).fill(row).flat();
    const many = solveLoad({
      ...one,
      ...{ ladderOhms: 33e3 / 500, comOhms: 9e3 / 500, tapFarads: 500 * 100e-12 },
      on: one.on.map((row) => row.repeat(500)),
      cellFarads: one.cellFarads.map(copied),
    });
    expect(worstError(many.rms, exactLoad(one).rms.map(copied))).toBeLessThan(5e-4);
  });

  it('agrees with the exact solution on glass large enough to be solved by moments', () => {
    const ranges = { mostDuty: 9, mostColumns: 3, ohms: [2, 6], cellFarads: [-12, -8], tapFarads: [-12, -5] };
    const agrees = fc.property(loadCases(ranges), (drawn) => {
      const one = { ...drawn, strayFarads: 0 };
      const copies = Math.ceil(LEAST_CELLS_FOR_MOMENTS / (one.duty * one.on[0].length));
      const copied = (row) => new Float64Array(copies * row.length).map((_, seg) => row[seg % row.length]);
      const { rms, supplyAmps } = solveLoad({
        ...one,
        ...{ ladderOhms: one.ladderOhms / copies, comOhms: one.comOhms / copies, tapFarads: copies * one.tapFarads },
        on: one.on.map((row) => row.repeat(copies)),
        cellFarads: one.cellFarads.map(copied),
      });
      const exact = exactLoad(one);
      const ends = (row) => row.slice(-one.on[0].length);
      expect(worstError(rms, exact.rms, 1e-3 * one.vlcd)).toBeLessThan(1e-3);
      expect(worstError(rms.map(ends), exact.rms, 1e-3 * one.vlcd)).toBeLessThan(1e-3);
      expect(supplyAmps / copies / exact.supplyAmps).toBeCloseTo(1, 2);
    });
    fc.assert(agrees, { seed: 75857, numRuns: 8 });
  });

  it('traces the pins of such glass', () => {
    const one = { ...SMALL_CASE, strayFarads: 0, cellFarads: 5e-10 };
    const copies = Math.ceil(LEAST_CELLS_FOR_MOMENTS / 20);
    const stiffer = { ladderOhms: 33e3 / copies, comOhms: 9e3 / copies, tapFarads: copies * 100e-12 };
    const many = { ...one, ...stiffer, on: one.on.map((row) => row.repeat(copies)) };
    const { timesS, seg } = solveLoad(many, { traces: { seg: [5 * copies - 1] } }).traces;
    const { voltsAt } = exactLoad(one);
    const errors = Array.from(timesS, (time, index) => Math.abs(seg[0][index] - voltsAt(8, time)));
    expect(Math.max(...errors)).toBeLessThan(0.002);
  });

  it('names the weakest lit and the strongest unlit segment, and passes over places with no segment', () => {
    const load = { ...SMALL_CASE, on: ['1-110', '01100', '00-01', '11100'] };
    const cellFarads = load.cellFarads.map((row, com) =>
      row.map((value, seg) => (load.on[com][seg] === '-' ? 0 : value)),
    );
    const cells = exactLoad({ ...load, cellFarads })
      .rms.flatMap((row, com) => row.map((rms, seg) => ({ com, seg, rms })))
      .sort((a, b) => a.rms - b.rms);
    const near = (cell) => ({ ...cell, rms: expect.closeTo(cell.rms, 3) });
    expect(solveLoad(load)).toMatchObject({
      weakestLit: near(cells.find(({ com, seg }) => load.on[com][seg] === '1')),
      strongestUnlit: near(cells.findLast(({ com, seg }) => load.on[com][seg] === '0')),
    });
    expect(solveLoad({ ...load, on: Array(4).fill('1111-') }).strongestUnlit).toBeNull();
    expect(solveLoad({ ...load, on: Array(4).fill('0000-') }).weakestLit).toBeNull();
  });

  it.each([
    { inversion: 'line' },
    { inversion: 'frame' },
    { inversion: 'line', lowFirst: true },
    { inversion: 'frame', lowFirst: true },
  ])('traces the pins through a frame with %j', (mode) => {
    const load = { ...SMALL_CASE, ...mode };
    const { timesS, com, seg } = solveLoad(load, { traces: { com: [2], seg: [4, 1] } }).traces;
    const { voltsAt } = exactLoad(load);
    expect([timesS[0], timesS.at(-1)]).toEqual([0, expect.closeTo(0.01, 12)]);
    expect(timesS.every((time, index) => index === 0 || time > timesS[index - 1])).toBe(true);
    for (const [node, volts] of [
      [2, com[0]],
      [8, seg[0]],
      [5, seg[1]],
    ]) {
      const errors = Array.from(timesS, (time, index) => Math.abs(volts[index] - voltsAt(node, time)));
      expect(Math.max(...errors)).toBeLessThan(0.002);
    }
  });

  it('is not affected by earlier calls, or by one made from onProgress', () => {
    const first = solveLoad(SMALL_CASE);
    const other = { ...SMALL_CASE, inversion: 'frame', tapFarads: 1e-6, cellFarads: 1e-8 };
    solveLoad(other, { traces: { com: [0] } });
    expect(solveLoad(SMALL_CASE, { onProgress: () => solveLoad(other) })).toEqual(first);
  });

  it('says so where rounding hides the steady state, and works afterwards', () => {
    expect(() => solveLoad({ ...SMALL_CASE, ladderOhms: 1e12, tapFarads: 1 })).toThrow(
      failure('no-convergence', 'settle'),
    );
    const barelyMoving = {
      ...SMALL_CASE,
      ladderOhms: 5e11,
      comOhms: 1e-3,
      tapFarads: 0,
      strayFarads: 0,
      cellFarads: 5e-8,
    };
    expect(() => solveLoad(barelyMoving)).toThrow(failure('no-convergence', 'no periodic steady state'));
    expect(errorOf(SMALL_CASE)).toBeLessThan(5e-4);
  });

  it.each([
    [{ on: ['1'] }, 'on must list 4 texts'],
    [{ on: ['1', '10', '1', '1'] }, 'on[1] must have 1 character'],
    [{ on: ['10', '1x', '10', '10'] }, 'SEG2 is "x"'],
    [{ cellFarads: [[1e-9]] }, 'cellFarads must be one value, or 4 lists'],
    [{ cellFarads: Array(4).fill([0, 0, Number.NaN, 0, 0]) }, 'cellFarads[0][2]'],
    [{ ladderOhms: 0 }, 'ladderOhms'],
    [{ frameHz: undefined }, 'frameHz'],
    [{ bias: 1 }, 'static bias'],
  ])('refuses %j', (change, text) => {
    expect(() => solveLoad({ ...SMALL_CASE, ...change })).toThrow(failure('invalid-argument', text));
  });

  it('refuses too many segments, and pins that the glass lacks', () => {
    const on = Array(4).fill('0'.repeat(262_145));
    expect(() => solveLoad({ ...SMALL_CASE, on, cellFarads: 0 })).toThrow(failure('over-limit', '1,048,576'));
    expect(() => solveLoad(SMALL_CASE, { traces: { seg: [5] } })).toThrow(failure('invalid-argument', 'from 0 to 4'));
  });
});
