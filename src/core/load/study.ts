import { checkCallback, checkObject, checkShape } from '../../base/checks.js';
import type { Warning } from '../../base/errors.js';
import { type Contrast, contrast, type GlassOptions } from '../contrast.js';
import { type CheckedCase, checkLoadCase, type LoadCase } from './load-case.js';
import { restingAmps } from './origin.js';
import { type Readability, readabilityOf, warmGlass } from './readability.js';
import { type LoadedCell, solveLoad } from './solve.js';
import { loadWarnings } from './warnings.js';

/** One or more circuits that are driven alike, solved and judged as one glass with their columns side by side. */
export interface LoadStudy extends Readability {
  /** The first circuit, for the drive that they share. */
  readonly circuit: CheckedCase;
  /** A character per cell, as in a load case's `on`. */
  readonly marks: readonly string[];
  readonly rms: readonly Float64Array[];
  readonly weakestLit: LoadedCell | null;
  readonly strongestUnlit: LoadedCell | null;
  /** The largest DC on any segment, in volts. */
  readonly mostDc: number;
  /** Of all the circuits together. */
  readonly supplyAmps: number;
  /** The part of that which would be drawn with no glass. */
  readonly ladderAmps: number;
  /** The same drive and glass with no load. */
  readonly ideal: Contrast;
  /** Ghosting, faint segments, DC, flicker, and a circuit that cannot be built on its chip. */
  readonly warnings: readonly Warning[];
}

/**
 * Solves a panel's circuits, one for each chip, and judges them as one glass. `onProgress` gets the index of the circuit
 * in hand, and the passes made over it.
 */
export function studyLoad(
  cases: readonly LoadCase[],
  options: GlassOptions & { readonly onProgress?: (index: number, passes: number) => void } = {},
): LoadStudy {
  checkShape('the cases', cases, Array.isArray(cases), 'a list of load cases');
  checkObject('the options', options);
  checkCallback('onProgress', options.onProgress);
  const circuit = checkLoadCase(cases[0]);
  const { duty, bias, inversion, vlcd, columns } = circuit;
  const ideal = contrast({ duty, bias, inversion, vlcd, glass: options.glass, temperatureC: options.temperatureC });
  const rms = circuit.on.map(() => new Float64Array(cases.length * columns));
  const lit: LoadedCell[] = [];
  const unlit: LoadedCell[] = [];
  let supplyAmps = 0;
  let mostDc = 0;
  for (const [index, loadCase] of cases.entries()) {
    const result = solveLoad(loadCase, { onProgress: (passes) => options.onProgress?.(index, passes) });
    const placed = (cell: LoadedCell): LoadedCell => ({ ...cell, seg: index * columns + cell.seg });
    for (const [com, row] of result.rms.entries()) rms[com].set(row, index * columns);
    if (result.weakestLit) lit.push(placed(result.weakestLit));
    if (result.strongestUnlit) unlit.push(placed(result.strongestUnlit));
    supplyAmps += result.supplyAmps;
    mostDc = Math.max(mostDc, result.mostDc);
  }
  const [weakestLit = null] = lit.sort((a, b) => a.rms - b.rms);
  const [strongestUnlit = null] = unlit.sort((a, b) => b.rms - a.rms);
  const extremes = { on: weakestLit?.rms ?? null, off: strongestUnlit?.rms ?? null };
  const readability = readabilityOf(extremes, vlcd, warmGlass(options));
  return {
    ...readability,
    warnings: loadWarnings({ ...readability, mostDc }, circuit, options),
    ...{ circuit, rms, weakestLit, strongestUnlit, mostDc, supplyAmps, ideal },
    marks: rms.map((_, com) => cases.map(({ on }) => on[com]).join('')),
    ladderAmps: cases.length * restingAmps(circuit),
  };
}
