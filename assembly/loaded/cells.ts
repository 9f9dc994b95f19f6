// The passes over the tables of cells that begin and end a solution.

import { addIdeal, Circuit, charge } from './circuit';
import { add, get, LANE_BYTES, multiply, set, sumLanes } from './vectors';

// The characters of a load case's `on`. The columns that fill up the last block are marked 0.
const LIT: i8 = 0x31;
const UNLIT: i8 = 0x30;
const NO_SEGMENT: i8 = 0x2d;
const PADDING: i8 = 0;

/** The marks of the two cells that lie `offset` into a table of f64, each spread over its half of a lane. */
function marksAt(marks: usize, offset: usize): v128 {
  const pair = v128.load16_splat(marks + (offset >> 3));
  return i8x16.shuffle(pair, pair, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
}

function is(marks: v128, mark: i8): v128 {
  return i8x16.eq(marks, i8x16.splat(mark));
}

function least(lanes: v128): f64 {
  return min(f64x2.extract_lane(lanes, 0), f64x2.extract_lane(lanes, 1));
}

function most(lanes: v128): f64 {
  return max(f64x2.extract_lane(lanes, 0), f64x2.extract_lane(lanes, 1));
}

function addTo(lane: usize, value: v128): void {
  v128.store(lane, f64x2.add(v128.load(lane), value));
}

/**
 * Completes a circuit whose `cellFarads` and `marks` are in place, and whose `nodeFarads` holds each node's capacitance
 * to ground. Adds to `unlitSlots` the slots in which each SEG is unlit.
 */
export function takeCells(circuit: Circuit, marks: usize, tapFarads: f64, unlitSlots: usize): void {
  circuit.tapFarads = tapFarads;
  for (let com = 0; com < circuit.duty; com++) takeRow(circuit, com, marks, unlitSlots);
  for (let slot = 0; slot < circuit.duty; slot++) {
    const unlit = circuit.row(circuit.unlit, slot);
    multiply(circuit.row(circuit.unlitFarads, slot), unlit, circuit.nodeFarads, circuit.segBytes);
    addIdeal(circuit, circuit.scratch, circuit.nodeFarads, 0, slot, 1);
    charge(circuit, circuit.row(circuit.idealCharges, slot), circuit.scratch);
  }
}

function takeRow(circuit: Circuit, com: i32, marks: usize, unlitSlots: usize): void {
  const segBytes = circuit.segBytes;
  const nodeFarads = circuit.nodeFarads;
  const row = circuit.row(0, com);
  const cells = circuit.cellFarads + row;
  const unlitRow = circuit.unlit + row;
  let comFarads = f64x2.splat(0);
  for (let offset: usize = 0; offset < segBytes; offset += LANE_BYTES) {
    const mark = marksAt(marks, row + offset);
    const isGap = is(mark, NO_SEGMENT);
    const farads = v128.andnot(v128.load(cells + offset), isGap);
    const unlit = v128.and(f64x2.splat(1), v128.or(isGap, is(mark, UNLIT)));
    v128.store(cells + offset, farads);
    v128.store(unlitRow + offset, unlit);
    addTo(unlitSlots + offset, unlit);
    addTo(nodeFarads + offset, farads);
    comFarads = f64x2.add(comFarads, farads);
  }
  add(nodeFarads + segBytes, com, sumLanes(comFarads));
}

/**
 * Writes to `results` the least of the cells' mean squares, and the most that a last term's square is of one. `floor`
 * is added to each mean square. A NaN is not passed over.
 */
export function judgeCells(circuit: Circuit, marks: usize, floor: f64, results: usize): void {
  const segBytes = circuit.segBytes;
  const meanSquares = circuit.meanSquares;
  const lastSquares = circuit.lastSquares;
  const infinity = f64x2.splat(Infinity);
  let smallest = infinity;
  let roughest = f64x2.splat(0);
  for (let com = 0; com < circuit.duty; com++) {
    for (let cell = circuit.row(0, com), end = cell + segBytes; cell < end; cell += LANE_BYTES) {
      const measured = f64x2.add(v128.load(meanSquares + cell), f64x2.splat(floor));
      const meanSquare = v128.bitselect(infinity, measured, is(marksAt(marks, cell), PADDING));
      smallest = f64x2.pmin(smallest, meanSquare);
      roughest = f64x2.max(roughest, f64x2.div(v128.load(lastSquares + cell), meanSquare));
    }
  }
  set(results, 0, least(smallest));
  set(results, 1, most(roughest));
}

/**
 * Turns `meanSquares` into RMS volts. Writes to `results` the least on a lit cell, the most on an unlit one, and the
 * largest DC on either.
 */
export function finishCells(circuit: Circuit, marks: usize, vlcd: f64, results: usize): void {
  const segBytes = circuit.segBytes;
  const means = circuit.means;
  let leastLit = f64x2.splat(Infinity);
  let mostUnlit = f64x2.splat(-Infinity);
  let mostDc = f64x2.splat(0);
  for (let com = 0; com < circuit.duty; com++) {
    const row = circuit.row(0, com);
    const cells = circuit.meanSquares + row;
    const comMean = f64x2.splat(get(means + segBytes, com));
    for (let offset: usize = 0; offset < segBytes; offset += LANE_BYTES) {
      const mark = marksAt(marks, row + offset);
      const isLit = is(mark, LIT);
      const isUnlit = is(mark, UNLIT);
      const volts = f64x2.mul(f64x2.sqrt(v128.load(cells + offset)), f64x2.splat(vlcd));
      const dc = f64x2.abs(f64x2.sub(comMean, v128.load(means + offset)));
      v128.store(cells + offset, volts);
      leastLit = f64x2.pmin(leastLit, v128.bitselect(volts, leastLit, isLit));
      mostUnlit = f64x2.pmax(mostUnlit, v128.bitselect(volts, mostUnlit, isUnlit));
      mostDc = f64x2.pmax(mostDc, v128.and(dc, v128.or(isLit, isUnlit)));
    }
  }
  set(results, 0, least(leastLit));
  set(results, 1, most(mostUnlit));
  set(results, 2, vlcd * most(mostDc));
}
