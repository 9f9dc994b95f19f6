// SEG nodes touch only the hub, so they drop out of a backward Euler step and leave a small dense system: the Schur
// complement. Its unknowns are each COM's change and each tap's new value. Conductances are multiplied by the length
// of the step, which makes them farads.

import { Circuit, MOST_HUB_BYTES, RAIL } from './circuit';
import { drain } from './columns';
import { add, get, LANE_BYTES, mulAdd, set } from './vectors';

const SUMS: usize = memory.data(MOST_HUB_BYTES, 16);

/** What `factor` prepares for steps of one length. */
@unmanaged
export class Stage {
  comFarads: f64;
  segFarads: f64;
  /** For each SEG, the part of the way to its tap that it goes in one step. */
  follows: usize;
  /** For each slot, the inverse of the hub's matrix. */
  inverses: usize;
  /** 0, unless the stage works by moments. */
  moments: usize;

  inverse(circuit: Circuit, slot: i32): usize {
    return this.inverses + <usize>(slot * circuit.hubNodes) * circuit.hubBytes;
  }
}

/** Prepares a stage, given the step length over the resistance of a COM pin, a SEG pin and a ladder resistor. */
export function factor(
  circuit: Circuit,
  stage: Stage,
  comFarads: f64,
  segFarads: f64,
  ladderFarads: f64,
  follows: usize,
  inverses: usize,
): void {
  stage.comFarads = comFarads;
  stage.segFarads = segFarads;
  stage.follows = follows;
  stage.inverses = inverses;
  stage.moments = 0;
  const pin = f64x2.splat(segFarads);
  let offset: usize = 0;
  do {
    v128.store(follows + offset, f64x2.div(pin, f64x2.add(v128.load(circuit.nodeFarads + offset), pin)));
    offset += LANE_BYTES;
  } while (offset < circuit.segBytes);
  writeFixedPart(circuit, stage, inverses, ladderFarads);
  // Slot 0 comes last, because the others copy the fixed part from its place.
  for (let slot = circuit.duty - 1; slot >= 0; slot--) {
    const matrix = stage.inverse(circuit, slot);
    memory.copy(matrix, inverses, <usize>circuit.hubNodes * circuit.hubBytes);
    addSwitches(circuit, stage, matrix, slot);
    invert(matrix, circuit.hubNodes, circuit.hubBytes);
  }
}

function rowOf(circuit: Circuit, matrix: usize, node: i32): usize {
  return matrix + <usize>node * circuit.hubBytes;
}

function couple(circuit: Circuit, matrix: usize, a: i32, b: i32, farads: f64): void {
  add(rowOf(circuit, matrix, a), b, -farads);
  add(rowOf(circuit, matrix, b), a, -farads);
}

/** The glass and the ladder, which are the same in every phase. */
function writeFixedPart(circuit: Circuit, stage: Stage, matrix: usize, ladderFarads: f64): void {
  const hubFarads = circuit.nodeFarads + circuit.segBytes;
  memory.fill(matrix, 0, <usize>circuit.hubNodes * circuit.hubBytes);
  for (let com = 0; com < circuit.duty; com++) {
    const row = rowOf(circuit, matrix, com);
    drain(circuit, stage.follows, 0, circuit.row(circuit.cellFarads, com), SUMS);
    for (let other = 0; other < circuit.duty; other++) set(row, other, -get(SUMS, other) / stage.segFarads);
    add(row, com, get(hubFarads, com) + stage.comFarads);
  }
  for (let tap = circuit.duty; tap < circuit.hubNodes; tap++) {
    set(rowOf(circuit, matrix, tap), tap, circuit.tapFarads + 2 * ladderFarads);
    if (tap > circuit.duty) couple(circuit, matrix, tap, tap - 1, ladderFarads);
  }
}

function addSwitches(circuit: Circuit, stage: Stage, matrix: usize, slot: i32): void {
  const segTap = circuit.segTap;
  const comTap = circuit.comTap;
  if (segTap != RAIL) {
    add(
      rowOf(circuit, matrix, segTap),
      segTap,
      drain(circuit, stage.follows, slot, circuit.row(circuit.unlit, slot), SUMS),
    );
    for (let com = 0; com < circuit.duty; com++) couple(circuit, matrix, com, segTap, get(SUMS, com));
  }
  for (let com = 0; com < circuit.duty; com++) {
    if (com == slot) continue;
    add(rowOf(circuit, matrix, comTap), comTap, stage.comFarads);
    couple(circuit, matrix, com, comTap, stage.comFarads);
  }
}

/** Gauss-Jordan elimination in place. The matrix is positive definite, so it needs no pivoting. */
function invert(matrix: usize, size: i32, rowBytes: usize): void {
  const usedBytes = <usize>size * 8;
  for (let pivot = 0; pivot < size; pivot++) {
    const pivotRow = matrix + <usize>pivot * rowBytes;
    const scale = 1 / get(pivotRow, pivot);
    for (let index = 0; index < size; index++) {
      if (index == pivot) continue;
      const row = matrix + <usize>index * rowBytes;
      const multiple = -get(row, pivot) * scale;
      for (let offset: usize = 0; offset < usedBytes; offset += LANE_BYTES) {
        v128.store(row + offset, mulAdd(v128.load(pivotRow + offset), f64x2.splat(multiple), v128.load(row + offset)));
      }
      set(row, pivot, multiple);
    }
    for (let column = 0; column < size; column++) set(pivotRow, column, get(pivotRow, column) * scale);
    set(pivotRow, pivot, scale);
  }
}
