import { SegwaveError } from '../../base/errors.js';
import { addRemainingDrift } from './drift.js';
import { expansionOf, MOST_ORDER } from './expansion.js';
import { gmres } from './gmres.js';
import { MOST_INTERVALS } from './memory.js';
import type { Network, Scheme } from './network.js';
import { slowestFrames } from './time-constant.js';

/** Each interval ends this many times later than the one before. */
const GROWTH = 32;
const QUICK_ORDER = 10;
/** The most that the unresolved part of a cell's voltage may be, over its RMS. The error is then under about 0.05 %. */
const MOST_ROUGHNESS = 0.4;
/**
 * An RMS below this part of VLCD is the small difference of large swings. It needs the finer expansion, and as what is
 * unresolved in those swings can cancel by chance, it must look smooth in two schemes running.
 */
const SMALL_RMS = 0.05;
/** How near to periodic every node must be, as a part of the smallest cell's RMS. */
const CLOSURE = 4e-4;
/** Added to that, as a part of VLCD: the rounding that time constants of a million frames leave. */
const CLOSURE_FLOOR = 2e-7;
/** An RMS below this part of VLCD need be no smoother than one this large. */
const LEAST_RMS = 1e-7;
/** Once GMRES is at work, a wider margin costs little. */
const KRYLOV_AIM = CLOSURE / 20;
const NEAR_MISS = CLOSURE * 20;
const MOST_ROUNDS = 12;
/** With a longer time constant than this many frames, a node's move in a period is lost in rounding. */
const MOST_FRAMES = 1e8;
const MOST_KRYLOV_STEPS = 50;

let quickScheme: Scheme | undefined;

/** A scheme whose first interval is so short that there are `count` in all. */
export function gradedScheme(order: number, count: number): Scheme {
  const end = (interval: number): number => (interval < 0 ? 0 : GROWTH ** (interval + 1 - count));
  const intervals: number[] = [];
  for (let interval = 0; interval < count; interval++) intervals.push(end(interval) - end(interval - 1));
  return { expansion: expansionOf(order), intervals };
}

function refuse(problem: string): never {
  throw new SegwaveError(
    'no-convergence',
    `the load solver ${problem}; check the units of the resistances and capacitances, whose time constants lie too far from the frame time`,
  );
}

/** A state that cannot move would pass for a steady one. */
function checkNotFrozen({ circuit, comFarads }: Network): void {
  const { bias, columns, comOhms, segOhms, ladderOhms, tapFarads, strayFarads, frameHz } = circuit;
  const allFarads = comFarads + columns * strayFarads + bias * tapFarads;
  const mayBeSlow = (comOhms + segOhms + bias * ladderOhms) * allFarads * frameHz > MOST_FRAMES;
  if (mayBeSlow && slowestFrames(circuit) > MOST_FRAMES) refuse('cannot settle a circuit that takes over 10⁸ frames');
}

/** The smallest RMS of any cell, and the largest ratio of what a cell's expansion left unresolved to its RMS. */
function judge(network: Network): { leastRms: number; roughness: number } {
  const { leastSquare, mostLastPart } = network.judgeCells(LEAST_RMS * LEAST_RMS);
  return { leastRms: Math.sqrt(leastSquare), roughness: Math.sqrt(mostLastPart) * network.scheme.expansion.lastScale };
}

/** Writes to `views.change` the way to the periodic state, given one period's move, and returns its largest part. */
function estimateDistance(network: Network, from: Float64Array, to: Float64Array): number {
  const { change } = network.views;
  for (let node = 0; node < change.length; node++) change[node] = to[node] - from[node];
  addRemainingDrift(network);
  let most = 0;
  for (let node = 0; node < change.length; node++) most = Math.max(most, Math.abs(change[node]));
  return most;
}

/**
 * Brings a loaded network to its periodic steady state, and leaves each cell's mean square in its table. Returns the
 * glass's current per volt. It accepts only a measured period that both ends where it began and is resolved in every
 * cell. Otherwise it solves for the periodic state, or refines the scheme, and measures again.
 */
export function settle(network: Network, onPeriod?: () => void): number {
  const { state } = network;
  const { start, change } = network.views;
  const undrivenLoss = (vector: Float64Array): Float64Array => {
    state.set(vector);
    network.runPeriod(0);
    onPeriod?.();
    estimateDistance(network, state, vector);
    return change.slice();
  };

  checkNotFrozen(network);
  quickScheme ??= gradedScheme(QUICK_ORDER, 1);
  network.prepare(quickScheme);
  // Most glass forgets its start within a frame.
  for (let phases = 0; phases < 2 * network.duty; phases += network.periodPhases) network.runPeriod(1);
  let smoothBefore = false;
  for (let rounds = 0; rounds < MOST_ROUNDS; ) {
    start.set(state);
    const glassSiemens = network.measurePeriod();
    onPeriod?.();
    const { leastRms, roughness } = judge(network);
    const smooth = roughness <= MOST_ROUGHNESS;
    if (!smooth || (leastRms < SMALL_RMS && !smoothBefore)) {
      const count = network.scheme.intervals.length;
      if (count === MOST_INTERVALS) refuse('cannot follow the fastest edges to its accuracy');
      network.prepare(gradedScheme(MOST_ORDER, count + 1));
      smoothBefore = smooth;
      continue;
    }
    const distance = estimateDistance(network, start, state);
    if (distance <= CLOSURE * leastRms + CLOSURE_FLOOR) return glassSiemens;
    // A near miss is most often the tail of a quick decay, which one more period puts right.
    if (rounds++ === 0 && distance <= NEAR_MISS * leastRms) continue;
    gmres(undrivenLoss, change.slice(), start, (KRYLOV_AIM * leastRms) / distance, MOST_KRYLOV_STEPS);
    state.set(start);
  }
  return refuse('found no periodic steady state');
}
