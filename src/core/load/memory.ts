import { MOST_ORDER } from './expansion.js';
import { loadedCore } from './kernels.js';
import type { InnerLevels } from './levels.js';
import type { CheckedCase } from './load-case.js';

export const MOST_INTERVALS = 12;
export const STAGE_BYTES = 32;
export const BYTES: number = Float64Array.BYTES_PER_ELEMENT;

const BLOCK_LENGTH = 8;
const CIRCUIT_BYTES = 192;
const MOMENT_KINDS = 3;
/** From this many cells up, a sweep for every step would outgrow the second-level cache. */
export const LEAST_CELLS_FOR_MOMENTS = 32_768;

/** Lengths, in values. */
interface Shape {
  readonly firstCom: number;
  readonly hubLength: number;
  readonly stride: number;
  /** Of one stage's inverses. */
  readonly inverseLength: number;
  /** Of one stage's moments, or 0 for glass that is too small to gain by them. */
  readonly momentLength: number;
}

function roundUp(count: number, multiple: number): number {
  return Math.ceil(count / multiple) * multiple;
}

function shapeOf({ duty, bias, columns }: CheckedCase): Shape {
  const firstCom = roundUp(columns, BLOCK_LENGTH);
  const hubLength = roundUp(duty + bias - 1, BLOCK_LENGTH);
  return {
    firstCom,
    hubLength,
    // An odd number of cache lines keeps the rows from competing for the same places in the cache.
    stride: (firstCom + hubLength) | BLOCK_LENGTH,
    inverseLength: duty * (duty + bias - 1) * hubLength,
    momentLength: duty * columns >= LEAST_CELLS_FOR_MOMENTS ? MOST_ORDER * MOMENT_KINDS * duty * hubLength : 0,
  };
}

const allocate = (duty: number, { stride, inverseLength, momentLength }: Shape) =>
  loadedCore.allocate({
    circuit: [Uint8Array, CIRCUIT_BYTES],
    stages: [Uint8Array, MOST_INTERVALS * STAGE_BYTES],
    shifts: [Float64Array, MOST_ORDER + 1],
    endWeights: [Float64Array, MOST_ORDER + 1],
    orthonormal: [Float64Array, MOST_ORDER * (MOST_ORDER + 1)],
    results: [Float64Array, 3],
    marks: [Uint8Array, duty * stride],
    cellFarads: [Float64Array, duty * stride],
    unlit: [Float64Array, duty * stride],
    unlitFarads: [Float64Array, duty * stride],
    idealCharges: [Float64Array, duty * stride],
    meanSquares: [Float64Array, duty * stride],
    lastSquares: [Float64Array, duty * stride],
    means: [Float64Array, stride],
    nodeFarads: [Float64Array, stride],
    scratch: [Float64Array, stride],
    unlitSlots: [Float64Array, stride],
    start: [Float64Array, stride],
    change: [Float64Array, stride],
    charges: [Float64Array, stride],
    terms: [Float64Array, (MOST_ORDER + 2) * stride],
    follows: [Float64Array, MOST_INTERVALS * stride],
    inverses: [Float64Array, MOST_INTERVALS * inverseLength],
    moments: [Float64Array, MOST_INTERVALS * momentLength],
  });

export type Memory = Shape & ReturnType<typeof allocate>;

/** Memory for circuits of one shape, with the kernels told where everything is. */
export function memoryFor(circuit: CheckedCase, levels: InnerLevels): Memory {
  const { duty, bias } = circuit;
  const shape = shapeOf(circuit);
  const { kernels, views, at } = allocate(duty, shape);
  kernels.describe(
    at.circuit,
    duty,
    bias,
    levels.idleCom,
    levels.unlitSeg,
    shape.firstCom * BYTES,
    shape.hubLength * BYTES,
    shape.stride * BYTES,
    at.cellFarads,
    at.unlit,
    at.unlitFarads,
    at.nodeFarads,
    at.terms,
    at.scratch,
    at.idealCharges,
  );
  kernels.placeResults(at.circuit, at.meanSquares, at.lastSquares, at.means);
  // V8 looks up the properties of these copies faster than those of the originals.
  return { ...shape, kernels: { ...kernels }, views: { ...views }, at: { ...at } };
}
