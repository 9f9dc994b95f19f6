import { checkCallback } from '../../base/checks.js';
import { type CheckedCase, checkLoadCase, type LoadCase } from './load-case.js';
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

/** Up to this many cells, the memory of one solution is held for the next. Above it, only until it is collected. */
const MOST_HELD_CELLS = 65_536;

let kept: Pick<WeakRef<Network>, 'deref'> | undefined;

/** The first cell with a mark and an RMS. */
function findCell(on: LoadCase['on'], rms: LoadResult['rms'], mark: string, volts: number): LoadedCell | null {
  for (let com = 0; com < rms.length; com++) {
    for (let seg = rms[com].indexOf(volts); seg >= 0; seg = rms[com].indexOf(volts, seg + 1)) {
      if (on[com][seg] === mark) return { com, seg, rms: volts };
    }
  }
  return null;
}

function networkFor(circuit: CheckedCase): Network {
  const last = kept?.deref();
  const network = last?.fits(circuit) ? last : new Network(circuit);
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
  const { rms, leastLit, mostUnlit, mostDc } = network.finishCells();
  const result = {
    rms,
    weakestLit: findCell(circuit.on, rms, '1', leastLit),
    strongestUnlit: findCell(circuit.on, rms, '0', mostUnlit),
    mostDc,
    supplyAmps: restingAmps(circuit) + circuit.vlcd * glassSiemens,
  };
  const traces = pins && trace(network, pins);
  kept = circuit.duty * circuit.columns <= MOST_HELD_CELLS ? { deref: () => network } : new WeakRef(network);
  return traces ? { ...result, traces } : result;
}
