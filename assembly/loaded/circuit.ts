import { combine, dot, get, LANE_BYTES, mulAdd, set } from './vectors';

export const MOST_DUTY: i32 = 32;
export const MOST_ORDER: i32 = 16;

/** In place of a hub node: the level is 0 V or VLCD, which nothing can move. */
export const RAIL: i32 = -1;

/** Bytes for a value per hub node, at the highest duty and bias. */
export const MOST_HUB_BYTES: i32 = 320;

/**
 * A vector holds a value per node: the SEG columns, then the hub, which is the COMs and after them the inner taps.
 * A table of cells has a row per COM. Vectors and rows alike lie `stride` bytes apart.
 */
@unmanaged
export class Circuit {
  duty: i32;
  bias: i32;
  hubNodes: i32;
  segBytes: usize;
  hubBytes: usize;
  stride: usize;
  /** The level of the COMs that are not selected and that of the unlit SEGs, and the hub node of each. */
  comLevel: i32;
  segLevel: i32;
  comTap: i32;
  segTap: i32;
  tapFarads: f64;
  cellFarads: usize;
  /** A table of 1 for an unlit cell and 0 for a lit one. */
  unlit: usize;
  /** That table times all the capacitance at the cell's SEG. */
  unlitFarads: usize;
  /** The vector of all the capacitance at each electrode. */
  nodeFarads: usize;
  /** The vector of node voltages, followed by the terms of its expansion. */
  state: usize;
  /** A vector for the kernels' own use. During an interval it holds the first term. */
  scratch: usize;
  /** For each slot, the vector of the charges that the ideal voltages would leave. */
  idealCharges: usize;
  /** What `measure` adds to: two tables of cells, and a vector. */
  meanSquares: usize;
  lastSquares: usize;
  means: usize;
  /** The expansion in use. Its tables are described in src/core/load/expansion.ts. */
  order: i32;
  shifts: usize;
  endWeights: usize;
  orthonormal: usize;

  row(table: usize, index: i32): usize {
    return table + <usize>index * this.stride;
  }

  tapAt(level: i32): i32 {
    return level > 0 && level < this.bias ? this.duty + level - 1 : RAIL;
  }

  voltsAt(level: i32): f64 {
    return <f64>level / <f64>this.bias - 0.5;
  }
}

/** Fills in what stays the same for all circuits of one shape. */
export function describe(
  circuit: Circuit,
  duty: i32,
  bias: i32,
  comLevel: i32,
  segLevel: i32,
  segBytes: usize,
  hubBytes: usize,
  stride: usize,
  cellFarads: usize,
  unlit: usize,
  unlitFarads: usize,
  nodeFarads: usize,
  state: usize,
  scratch: usize,
  idealCharges: usize,
): void {
  circuit.duty = duty;
  circuit.bias = bias;
  circuit.hubNodes = duty + bias - 1;
  circuit.segBytes = segBytes;
  circuit.hubBytes = hubBytes;
  circuit.stride = stride;
  circuit.comLevel = comLevel;
  circuit.segLevel = segLevel;
  circuit.comTap = circuit.tapAt(comLevel);
  circuit.segTap = circuit.tapAt(segLevel);
  circuit.cellFarads = cellFarads;
  circuit.unlit = unlit;
  circuit.unlitFarads = unlitFarads;
  circuit.nodeFarads = nodeFarads;
  circuit.state = state;
  circuit.scratch = scratch;
  circuit.idealCharges = idealCharges;
}

export function placeResults(circuit: Circuit, meanSquares: usize, lastSquares: usize, means: usize): void {
  circuit.meanSquares = meanSquares;
  circuit.lastSquares = lastSquares;
  circuit.means = means;
}

export function useExpansion(circuit: Circuit, order: i32, shifts: usize, endWeights: usize, orthonormal: usize): void {
  circuit.order = order;
  circuit.shifts = shifts;
  circuit.endWeights = endWeights;
  circuit.orthonormal = orthonormal;
}

/** Writes the vector `source` times `keep`, plus the ideal voltages of a slot's high phase times `drive`. */
export function addIdeal(circuit: Circuit, target: usize, source: usize, keep: f64, slot: i32, drive: f64): void {
  const segBytes = circuit.segBytes;
  const unlit = circuit.row(circuit.unlit, slot);
  const litVolts = f64x2.splat(drive * circuit.voltsAt(0));
  const unlitRise = f64x2.splat(drive * (circuit.voltsAt(circuit.segLevel) - circuit.voltsAt(0)));
  const kept = f64x2.splat(keep);
  let offset: usize = 0;
  do {
    const ideal = mulAdd(v128.load(unlit + offset), unlitRise, litVolts);
    v128.store(target + offset, mulAdd(v128.load(source + offset), kept, ideal));
    offset += LANE_BYTES;
  } while (offset < segBytes);
  for (let node = 0; node < circuit.hubNodes; node++) {
    const level = node == slot ? circuit.bias : node < circuit.duty ? circuit.comLevel : node - circuit.duty + 1;
    set(target + segBytes, node, keep * get(source + segBytes, node) + drive * circuit.voltsAt(level));
  }
}

/** Writes the charge on each node when the nodes are at `volts`. */
export function charge(circuit: Circuit, target: usize, volts: usize): void {
  const segBytes = circuit.segBytes;
  const nodeFarads = circuit.nodeFarads;
  combine(target, circuit.cellFarads, circuit.stride, volts + segBytes, circuit.duty, segBytes);
  for (let node = 0; node < circuit.hubNodes; node++) {
    set(target + segBytes, node, node < circuit.duty ? dot(circuit.row(circuit.cellFarads, node), volts, segBytes) : 0);
  }
  const end = segBytes + circuit.hubBytes;
  let offset: usize = 0;
  do {
    const own = f64x2.mul(v128.load(nodeFarads + offset), v128.load(volts + offset));
    v128.store(target + offset, f64x2.sub(own, v128.load(target + offset)));
    offset += LANE_BYTES;
  } while (offset < end);
}
