import { type Drive, driveOf } from './drives.js';
import type { Goal } from './goal.js';
import type { CheckedCase, LoadCase } from './load-case.js';
import { restingAmps } from './origin.js';
import { demandingPatterns } from './patterns.js';
import { type Readability, readabilityOf } from './readability.js';
import { solveLoad } from './solve.js';

/** A way to drive the glass. Its figures are the worst over all the patterns that were tried. */
export interface LoadChoice extends Drive, Readability {
  readonly supplyAmps: number;
  /** The largest DC on any segment, in volts. */
  readonly mostDc: number;
}

/**
 * What leaves the advice with no choice: the VLCD, a duty and bias that fall short even with no load, or the part of
 * the circuit that costs most contrast. DC comes from the ladder.
 */
export type LoadLimit = 'vlcd' | 'mode' | 'com-pins' | 'seg-pins' | 'ladder';

/** Tries drives against the demanding patterns, and stops as soon as a drive is out of the running. */
export class Trials {
  readonly patterns: (readonly string[])[];
  readonly goal: Goal;
  private readonly circuit: CheckedCase;
  private readonly onProgress?: (solved: number) => void;
  private solved = 0;

  constructor(circuit: CheckedCase, goal: Goal, onProgress?: (solved: number) => void) {
    this.circuit = circuit;
    this.goal = goal;
    this.onProgress = onProgress;
    this.patterns = demandingPatterns(circuit);
  }

  /** The drive's worst figures, or `undefined` once they fail `hopeful`. More patterns can only make them worse. */
  private run(drive: Drive, hopeful: (worst: LoadChoice) => boolean): LoadChoice | undefined {
    let worst: LoadChoice | undefined;
    for (const [index, pattern] of this.patterns.entries()) {
      const { weakestLit, strongestUnlit, supplyAmps, mostDc } = solveLoad({ ...this.circuit, ...drive, on: pattern });
      this.onProgress?.(++this.solved);
      const on = Math.min(worst?.on ?? Infinity, weakestLit?.rms ?? Infinity);
      const off = Math.max(worst?.off ?? 0, strongestUnlit?.rms ?? 0);
      worst = {
        ...drive,
        ...readabilityOf({ on: on === Infinity ? null : on, off }, drive.vlcd, this.goal.glass),
        supplyAmps: Math.max(worst?.supplyAmps ?? 0, supplyAmps),
        mostDc: Math.max(worst?.mostDc ?? 0, mostDc),
      };
      if (hopeful(worst)) continue;
      // The pattern that sank this drive is the likeliest to sink the next.
      this.patterns.unshift(...this.patterns.splice(index, 1));
      return undefined;
    }
    return worst;
  }

  /** The drive's worst figures over every pattern. */
  measure(drive: Drive): LoadChoice {
    return this.run(drive, () => true) as LoadChoice;
  }

  /** The drive that meets the goal with the least current. `drives` run from the stiffest ladder to the weakest. */
  leanest(drives: readonly Drive[]): LoadChoice | undefined {
    let best: LoadChoice | undefined;
    for (const drive of drives.toReversed()) {
      const mostAmps = best?.supplyAmps ?? Infinity;
      if (restingAmps({ ...this.circuit, ...drive }) > mostAmps) continue;
      best = this.run(drive, (worst) => this.goal.unmetBy(worst).length === 0 && worst.supplyAmps <= mostAmps) ?? best;
    }
    return best;
  }

  /** The drive with the most room for the goal at any VLCD, or that misses it by least. */
  closest(drives: readonly Drive[]): LoadChoice {
    let best = this.measure(drives[0]);
    for (const drive of drives.slice(1))
      best = this.run(drive, (worst) => this.goal.slackOf(worst) > this.goal.slackOf(best)) ?? best;
    return best;
  }

  /** The resistance whose removal would win back most contrast. */
  costliest(drive: Drive): LoadLimit {
    const removals: [LoadLimit, Partial<LoadCase>][] = [
      ['com-pins', { comOhms: 0 }],
      ['seg-pins', { segOhms: 0 }],
      ['ladder', { ladderOhms: Math.min(drive.ladderOhms, 1) }],
    ];
    const ratios = removals.map(([, change]) => this.measure({ ...driveOf(drive), ...change }).ratio ?? Infinity);
    return removals[ratios.indexOf(Math.max(...ratios))][0];
  }
}
