import { checkCallback } from '../../base/checks.js';
import { type CheckedCase, checkLoadCase, LIT, type LoadCase, NO_SEGMENT, UNLIT } from './load-case.js';
import { Network } from './network.js';
import { restingAmps } from './origin.js';
import { settle } from './steady-state.js';
import { checkPins, type LoadTraces, type TracedPins, trace } from './traces.js';

/** What a solution gives besides RMS. */
export interface SolveLoadOptions {
  /** Pins whose settling voltage is wanted. */
  readonly traces?: TracedPins;
  /** Called as the work goes on, with the number of passes over the drive's period so far. */
  readonly onProgress?: (passes: number) => void;
}

/** One cell, with `com` and `seg` counted from 0, and its RMS volts. */
export interface LoadedCell {
  readonly com: number;
  readonly seg: number;
  readonly rms: number;
}

/** A loaded panel in its periodic steady state. Every voltage is in proportion to VLCD. */
export interface LoadResult {
  /** Each cell's RMS volts, as `[com][seg]`. */
  readonly rms: readonly Float64Array[];
  /** `null` if no segment is lit. */
  readonly weakestLit: LoadedCell | null;
  /** `null` if every segment is lit. */
  readonly strongestUnlit: LoadedCell | null;
  /** The largest DC on any segment, in volts. Line inversion leaves some, because the taps sag unevenly. */
  readonly mostDc: number;
  /** The mean current from VLCD: what flows down the ladder, and what charges the glass. */
  readonly supplyAmps: number;
  /** Present if they were asked for. */
  readonly traces?: LoadTraces;
}

/** Up to this many cells, the memory of one solution is kept for the next. */
const MOST_KEPT_CELLS = 65_536;

let kept: Network | undefined;

function readCells(network: Network): Pick<LoadResult, 'rms' | 'weakestLit' | 'strongestUnlit' | 'mostDc'> {
  const { duty, columns, stride, firstCom } = network;
  const { on, vlcd } = network.circuit;
  const { meanSquares, means } = network.views;
  const cells = new Float64Array(duty * columns);
  const rms: Float64Array[] = [];
  let weakest = -1;
  let strongest = -1;
  let leastLit = Infinity;
  let mostUnlit = -Infinity;
  let mostDc = 0;
  for (let com = 0, cell = 0; com < duty; com++) {
    for (let seg = 0; seg < columns; seg++, cell++) {
      const volts = vlcd * Math.sqrt(meanSquares[com * stride + seg]);
      const mark = on[com].charCodeAt(seg);
      const dc = vlcd * Math.abs(means[firstCom + com] - means[seg]);
      cells[cell] = volts;
      if (dc > mostDc && mark !== NO_SEGMENT) mostDc = dc;
      if (volts < leastLit && mark === LIT) {
        leastLit = volts;
        weakest = cell;
      }
      if (volts > mostUnlit && mark === UNLIT) {
        mostUnlit = volts;
        strongest = cell;
      }
    }
    rms.push(cells.subarray(cell - columns, cell));
  }
  const cellAt = (cell: number): LoadedCell | null =>
    cell < 0 ? null : { com: Math.floor(cell / columns), seg: cell % columns, rms: cells[cell] };
  return { rms, weakestLit: cellAt(weakest), strongestUnlit: cellAt(strongest), mostDc };
}

function networkFor(circuit: CheckedCase): Network {
  const network = kept?.fits(circuit) ? kept : new Network(circuit);
  // Until it is handed back, so that neither a failure nor a call from `onProgress` can spoil it.
  kept = undefined;
  network.load(circuit);
  return network;
}

/**
 * Solves a loaded panel for each cell's RMS in the periodic steady state, to well within 0.2 %. Throws
 * `no-convergence` where it cannot show that it has.
 */
export function solveLoad(loadCase: LoadCase, options?: SolveLoadOptions): LoadResult {
  checkCallback('onProgress', options?.onProgress);
  const circuit = checkLoadCase(loadCase);
  const pins = options?.traces && checkPins(options.traces, circuit);
  const onProgress = options?.onProgress;
  const network = networkFor(circuit);
  let passes = 0;
  const glassSiemens = settle(network, onProgress && (() => onProgress(++passes)));
  const { rms, weakestLit, strongestUnlit, mostDc } = readCells(network);
  const result = {
    rms,
    weakestLit,
    strongestUnlit,
    mostDc,
    supplyAmps: restingAmps(circuit) + circuit.vlcd * glassSiemens,
  };
  const traces = pins && trace(network, pins);
  if (circuit.duty * circuit.columns <= MOST_KEPT_CELLS) kept = network;
  return traces ? { ...result, traces } : result;
}
