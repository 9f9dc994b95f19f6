import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from '../../src/benchmark/timing.js';
import type { LoadCase } from '../../src/core/load/load-case.js';
import { loadToSpice, type SpiceRun } from '../../src/render/load/spice.js';

export type Cells = readonly ArrayLike<number>[];

export interface NgspiceResult {
  readonly rms: number[][];
  /** ngspice's own figure, which leaves out its start, the parsing of the deck and the RMS measurements. */
  readonly analysisSeconds: number;
  /** Matrix solutions: a measure of work that a busy machine does not change. */
  readonly iterations: number;
}

export const TOLERANCE = 0.002;

const STEPS_PER_PHASE = [2, 4, 8, 12, 16, 20, 24, 32, 48, 64, 96, 128];
const EDGES = [1e-4, 1e-3, 3e-3];
const METHODS = ['trap', 'gear'];
const MOST_FRAMES = 8;

export function hasNgspice(): boolean {
  return spawnSync('ngspice', ['--version']).status === 0;
}

/** Runs segwave's deck of a case: the careful one that users get, unless `run` says otherwise. */
export function runNgspice(loadCase: LoadCase, run?: SpiceRun): NgspiceResult {
  const folder = mkdtempSync(join(tmpdir(), 'segwave-'));
  try {
    const deck = join(folder, 'case.cir');
    writeFileSync(deck, loadToSpice(loadCase, 'benchmark', run).replace('\nquit\n', '\nrusage all\nquit\n'));
    const { stdout } = spawnSync('ngspice', ['-b', deck], { encoding: 'utf8' });
    const figure = (name: string): number => Number(new RegExp(`^${name}\\b.*?= *(\\S+)`, 'm').exec(stdout)?.[1]);
    return {
      rms: loadCase.on.map((row, com) => Array.from(row, (_, seg) => figure(`rms_com${com + 1}_seg${seg + 1}`))),
      analysisSeconds: figure('Total analysis time'),
      iterations: figure('Total iterations'),
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The largest relative error of any cell, or NaN if one is missing. */
export function worstError(found: Cells, expected: Cells): number {
  const errors = expected.map((row, com) => Array.from(row, (volts, seg) => Math.abs(found[com][seg] / volts - 1)));
  return Math.max(...errors.flat());
}

/**
 * The run that gets ngspice within the tolerance with least work. It takes the fewest frames that can do so, and for
 * each method and switching edge the coarsest step that does, with ngspice's default tolerances.
 */
export function cheapestRun(loadCase: LoadCase, expected: Cells): { run: SpiceRun; error: number; tried: number } {
  let tried = 0;
  const attempt = (run: SpiceRun): { run: SpiceRun; error: number; iterations: number } => {
    const { rms, iterations } = runNgspice(loadCase, run);
    tried++;
    return { run, error: worstError(rms, expected), iterations };
  };
  const finest = { step: 1 / Math.max(...STEPS_PER_PHASE), edge: EDGES[0], options: `method=${METHODS[0]}` };
  let best = attempt({ ...finest, frames: 1 });
  while (!(best.error <= TOLERANCE)) {
    if (best.run.frames === MOST_FRAMES)
      throw new Error(`ngspice is still ${best.error} out after ${MOST_FRAMES} frames`);
    best = attempt({ ...finest, frames: best.run.frames + 1 });
  }
  for (const method of METHODS) {
    for (const edge of EDGES) {
      for (const steps of STEPS_PER_PHASE) {
        const next = attempt({ frames: best.run.frames, step: 1 / steps, edge, options: `method=${method}` });
        if (next.error <= TOLERANCE && next.iterations < best.iterations) best = next;
        if (next.error <= TOLERANCE || next.iterations > 1.2 * best.iterations) break;
      }
    }
  }
  return { run: best.run, error: best.error, tried };
}

/** ngspice's time and ours, taken in turns so that a busy machine slows both alike. */
export function race(loadCase: LoadCase, run: SpiceRun, timeOurs: () => number): { theirs: number; ours: number } {
  const rounds = Array.from({ length: 9 }, () => [runNgspice(loadCase, run).analysisSeconds, timeOurs()]);
  return { theirs: median(rounds.map(([theirs]) => theirs)), ours: median(rounds.map(([, ours]) => ours)) };
}
