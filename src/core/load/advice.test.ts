import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SMALL_CASE } from '../../../test/support/load-cases.js';
import { adviseLoad } from './advice.js';
import { checkLoadCase } from './load-case.js';
import { demandingPatterns } from './patterns.js';
import { solveLoad } from './solve.js';

const WIDE_CASE = { ...SMALL_CASE, on: SMALL_CASE.on.map((row) => row.repeat(6)), cellFarads: 2.5e-10 };

/** The extremes over some patterns, with no short cuts. */
function worstOver(patterns, load) {
  const results = patterns.map((on) => solveLoad({ ...load, on }));
  return {
    on: Math.min(...results.map(({ weakestLit }) => weakestLit?.rms ?? Infinity)),
    off: Math.max(...results.map(({ strongestUnlit }) => strongestUnlit?.rms ?? 0)),
    supplyAmps: Math.max(...results.map(({ supplyAmps }) => supplyAmps)),
    mostDc: Math.max(...results.map(({ mostDc }) => mostDc)),
  };
}

describe('adviseLoad', () => {
  it.each([0, undefined])('finds the same choice as trying everything, with a margin of %s', (margin) => {
    const lists = { ladderOhms: [1000, 2200, 10e3, 68e3], tapFarads: [0, 220e-9], frameHz: [50, 200] };
    const patterns = demandingPatterns(checkLoadCase(WIDE_CASE));
    const all = lists.ladderOhms
      .flatMap((ladderOhms) => lists.tapFarads.map((tapFarads) => ({ ladderOhms, tapFarads })))
      .flatMap((drive) => lists.frameHz.map((frameHz) => ({ ...drive, frameHz })))
      .map((drive) => ({ ...drive, ...worstOver(patterns, { ...WIDE_CASE, ...drive }) }))
      .sort((a, b) => a.supplyAmps - b.supplyAmps);
    const stray = margin ?? 0.02;
    const leanest = all.find(
      ({ on, off, mostDc }) => on * (1 - stray) >= 2.7 && off * (1 + stray) <= 1.8 && mostDc <= 0.05,
    );
    expect(leanest).not.toBe(all[0]);
    const { choice, limit, stiffer } = adviseLoad(WIDE_CASE, { ...lists, margin });
    expect({ choice, limit }).toMatchObject({ choice: leanest, limit: null });
    expect(choice.vlcdRange).toEqual([expect.closeTo((5 * 2.7) / leanest.on), expect.closeTo((5 * 1.8) / leanest.off)]);
    expect(stiffer.at(-1).ratio).toBeGreaterThan(choice.ratio);
  });

  it('gives a choice that holds at both ends of the margin, or says what the nearest lacks', () => {
    const sizes = fc.integer({ min: 50, max: 900 }).map((picofarads) => picofarads * 1e-12);
    const lists = { ladderOhms: [1000, 10e3, 68e3], tapFarads: [0, 1e-6], frameHz: [50] };
    const outcomes = new Set();
    const holds = fc.property(sizes, fc.constantFrom(0, 0.02, 0.04, 0.06), (cellFarads, margin) => {
      const load = { ...SMALL_CASE, cellFarads };
      const { choice, nearest, unmet } = adviseLoad(load, { ...lists, margin });
      const { vlcd, ladderOhms, tapFarads, frameHz } = choice ?? nearest;
      const patterns = demandingPatterns(checkLoadCase(load));
      const at = (part) => worstOver(patterns, { ...load, vlcd: vlcd * part, ladderOhms, tapFarads, frameHz });
      const meets = at(1 - margin).on >= 2.7 && at(1 + margin).off <= 1.8 && at(1).mostDc <= 0.05;
      expect(unmet.length === 0).toBe(meets);
      if (choice) expect({ meets, vlcd }).toEqual({ meets: true, vlcd: 5 });
      outcomes.add(meets);
    });
    fc.assert(holds, { seed: 75857, numRuns: 10 });
    expect(outcomes.size).toBe(2);
  });

  it('passes over a readable drive that leaves too much DC, and says so if there is no other', () => {
    const glass = { thresholdVolts: 2.1, saturationVolts: 2.4 };
    const lists = { glass, ladderOhms: [10e3], frameHz: [100], vlcdLimits: [5, 5] };
    const bare = adviseLoad(WIDE_CASE, { ...lists, tapFarads: [0] });
    expect(bare).toMatchObject({ choice: null, limit: 'ladder', unmet: ['dc'], nearest: { readable: true } });
    expect(bare.warnings).toMatchObject([{ code: 'dc', message: expect.stringContaining('the nearest choice') }]);
    expect(adviseLoad(WIDE_CASE, { ...lists, tapFarads: [0, 1e-6] })).toMatchObject({
      choice: { tapFarads: 1e-6 },
      warnings: [],
    });
  });

  it('blames the mode for a margin that glass with no load would lack', () => {
    // With no load the range is 4.68 V to 5.40 V, or ± 7.2 %.
    const limitAt = (margin) => adviseLoad(SMALL_CASE, { tapFarads: [0], frameHz: [64], margin }).limit;
    expect([0.07, 0.075].map((margin) => limitAt(margin) === 'mode')).toEqual([false, true]);
  });

  it('comes within 2 % of the worst of all the patterns that a small glass can show', () => {
    const cellFarads = SMALL_CASE.cellFarads.slice(0, 3).map((row) => row.slice(0, 3));
    const load = { ...SMALL_CASE, duty: 3, on: Array(3).fill('000'), cellFarads };
    const every = Array.from({ length: 512 }, (_, bits) => bits.toString(2).padStart(9, '0').match(/.../g));
    const [tried, worst] = [demandingPatterns(checkLoadCase(load)), every].map((patterns) => worstOver(patterns, load));
    expect(tried.on / worst.on).toBeLessThan(1.02);
    expect(tried.off / worst.off).toBeGreaterThan(0.98);
  });

  it('never lights a place with no segment', () => {
    const patterns = demandingPatterns(checkLoadCase({ ...SMALL_CASE, on: Array(4).fill('1-0-0') }));
    expect(new Set(patterns.flat().map((row) => row.replace(/[01]/g, 'x')))).toEqual(new Set(['x-x-x']));
  });

  it('proposes another VLCD where that is all that is wrong, within the limits', () => {
    const { choice, limit, nearest } = adviseLoad(WIDE_CASE, { glass: 'tn-3v' });
    expect({ choice, limit, nearest }).toMatchObject({ choice: null, limit: 'vlcd', nearest: { readable: true } });
    const { vlcd, ladderOhms, tapFarads, frameHz } = nearest;
    const { weakestLit, strongestUnlit } = solveLoad({ ...WIDE_CASE, vlcd, ladderOhms, tapFarads, frameHz });
    expect(weakestLit.rms).toBeGreaterThan(1.62);
    expect(strongestUnlit.rms).toBeLessThan(1.08);
    expect(adviseLoad(WIDE_CASE, { glass: 'tn-3v', vlcdLimits: [4.5, 6] })).toMatchObject({
      limit: 'vlcd',
      nearest: { readable: false, vlcd: 5 },
    });
  });

  it.each([
    ['com-pins', { comOhms: 300e3, segOhms: 100 }, {}],
    ['seg-pins', { comOhms: 100, segOhms: 2e6 }, {}],
    ['ladder', { comOhms: 100, segOhms: 100 }, { ladderOhms: [1e6] }],
    ['mode', {}, { glass: { thresholdVolts: 1, saturationVolts: 2 } }],
  ])('says that no choice works when the limit is %s', (limit, change, options) => {
    const advice = adviseLoad({ ...WIDE_CASE, ...change }, { tapFarads: [0], frameHz: [64], ...options });
    expect(advice).toMatchObject({ choice: null, limit, nearest: { readable: false, vlcdRange: null } });
  });

  it('does not choose a frame rate that flickers', () => {
    expect(adviseLoad({ ...SMALL_CASE, frameHz: 10, cellFarads: 1e-11 }).choice.frameHz).toBeGreaterThanOrEqual(30);
  });

  it('refuses lists that make no sense', () => {
    expect(() => adviseLoad(SMALL_CASE, { ladderOhms: [] })).toThrow('at least one number');
    expect(() => adviseLoad(SMALL_CASE, { tapFarads: [-1] })).toThrow('tapFarads must be');
    expect(() => adviseLoad(SMALL_CASE, { vlcdLimits: [5, 3] })).toThrow('upper VLCD limit');
    expect(() => adviseLoad(SMALL_CASE, { margin: 2 })).toThrow('the margin must be');
    expect(() => adviseLoad({ ...SMALL_CASE, origin: 'LC75857' })).toThrow('as panelLoad gives it');
  });
});
