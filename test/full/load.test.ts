import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkLoadCase } from '../../src/core/load/load-case.js';
import { solveLoad } from '../../src/core/load/solve.js';
import { slowestFrames } from '../../src/core/load/time-constant.js';
import { loadToSpice } from '../../src/render/load/spice.js';
import { scratchFile, segwaveJson } from '../support/cli.js';
import { loadCases, SMALL_CASE, worstError } from '../support/load-cases.js';
import { exactLoad } from '../support/load-oracle.js';
import { runDeck } from '../support/ngspice.js';

const ngspice = (load) => runDeck(scratchFile('case.cir', loadToSpice(load)));

describe('ngspice', () => {
  it('agrees within 0.2 % on random circuits', () => {
    const ranges = { mostDuty: 8, mostColumns: 10, ohms: [2.5, 5.5], cellFarads: [-11, -8], tapFarads: [-11, -7] };
    const quickToSettle = loadCases(ranges).filter((load) => slowestFrames(checkLoadCase(load)) < 1.5);
    fc.assert(
      fc.property(quickToSettle, (load) => {
        expect(worstError(ngspice(load), solveLoad(load).rms, 1e-3 * load.vlcd)).toBeLessThan(2e-3);
      }),
      { numRuns: 40 },
    );
  });

  it.each([
    ['tap capacitors of 4.7 µF', { tapFarads: 4.7e-6 }],
    ['1/16 duty', { duty: 16, bias: 5, on: Array(4).fill(SMALL_CASE.on).flat(), cellFarads: 1e-10 }],
    [
      'no stray or tap capacitance, and gaps',
      { strayFarads: 0, tapFarads: 0, on: ['1-110', '01100', '00-01', '11100'] },
    ],
    ['pins of no resistance', { comOhms: 0, segOhms: 0 }],
    ['no capacitance at all', { strayFarads: 0, tapFarads: 0, cellFarads: 0 }],
  ])('agrees on a circuit with %s', (_, change) => {
    const load = { ...SMALL_CASE, ...change };
    expect(worstError(ngspice(load), solveLoad(load).rms)).toBeLessThan(1e-3);
  });

  it.each(['line', 'frame'])('finds the same largest DC with %s inversion', (inversion) => {
    const load = { ...SMALL_CASE, inversion };
    const deck = loadToSpice(load).replaceAll(' rms cell', ' avg cell');
    const largest = Math.max(...runDeck(scratchFile('dc.cir', deck)).flat().map(Math.abs));
    expect(largest > 0.05).toBe(inversion === 'line');
    expect(solveLoad(load).mostDc).toBeCloseTo(largest, 3);
  });

  it('agrees on a panel', async () => {
    const deck = scratchFile('panel.cir');
    const { rms } = await segwaveJson('load', '--panel', 'toyota-86120-08010', '--width', '300mm', '-o', deck);
    expect(worstError(runDeck(deck), rms)).toBeLessThan(1e-3);
  });
});

describe('the largest panel', () => {
  it('is solved as accurately as a small one', () => {
    const copies = 65_536;
    const one = {
      ...SMALL_CASE,
      ...{ strayFarads: 0, tapFarads: 1e-6 },
      on: SMALL_CASE.on.map((row) => row.slice(0, 4)),
      cellFarads: SMALL_CASE.cellFarads.map((row) => row.slice(0, 4)),
    };
    const { rms } = solveLoad({
      ...one,
      ...{ ladderOhms: one.ladderOhms / copies, comOhms: one.comOhms / copies, tapFarads: one.tapFarads * copies },
      on: one.on.map((row) => row.repeat(copies)),
      cellFarads: one.cellFarads.map((row) => new Float64Array(4 * copies).map((_, seg) => row[seg % 4])),
    });
    const errors = exactLoad(one).rms.map((row, com) =>
      rms[com].reduce((worst, volts, seg) => Math.max(worst, Math.abs(volts / row[seg % 4] - 1)), 0),
    );
    expect(rms.length * rms[0].length).toBe(1_048_576);
    expect(Math.max(...errors)).toBeLessThan(5e-4);
  });
});
