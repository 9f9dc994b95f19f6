// What an expanded interval adds to the results. A block of columns is finished while its terms are in the cache.

import { Circuit, MOST_HUB_BYTES, MOST_ORDER } from './circuit';
import { Stage } from './hub';
import { termsOf } from './step';
import { BLOCK_BYTES, combine, LANE_BYTES, mulAdd, storeBlock, sumLanes } from './vectors';

const HUB_SERIES: usize = memory.data(MOST_ORDER * MOST_HUB_BYTES, 16);
const SEG_SERIES: usize = memory.data(MOST_ORDER * <i32>BLOCK_BYTES, 16);
const MOVES: usize = memory.data(<i32>BLOCK_BYTES, 16);

/**
 * Moves the state to the end of the interval, as `advance` does, and adds the interval's share to each cell's mean
 * square, each node's mean, and the square of each cell's last term: the part too fast for the expansion to follow.
 * Returns the energy that the supply gave the glass.
 */
export function measure(circuit: Circuit, stage: Stage, slot: i32, share: f64, meanShare: f64, lastShare: f64): f64 {
  const segBytes = circuit.segBytes;
  const hubBytes = circuit.hubBytes;
  const order = circuit.order;
  const lastRow = <usize>order * circuit.stride;
  const hubTerms = circuit.state + segBytes;
  let work: f64 = 0;
  for (let offset: usize = 0; offset < hubBytes; offset += BLOCK_BYTES) {
    writeSeries(circuit, HUB_SERIES + offset, hubBytes, hubTerms + offset);
    work += moveNodes(circuit, slot, segBytes + offset, hubTerms + offset, HUB_SERIES + offset, meanShare);
  }
  for (let block: usize = 0; block < segBytes; block += BLOCK_BYTES) {
    const terms = termsOf(circuit, stage, slot, block);
    writeSeries(circuit, SEG_SERIES, BLOCK_BYTES, terms);
    work += moveNodes(circuit, slot, block, terms, SEG_SERIES, meanShare);
    for (let com = 0; com < circuit.duty; com++) {
      const place = (<usize>com) << 3;
      addSquares(circuit.row(circuit.meanSquares, com) + block, HUB_SERIES + place, hubBytes, SEG_SERIES, order, share);
      addLastSquares(
        circuit.row(circuit.lastSquares, com) + block,
        hubTerms + lastRow + place,
        terms + lastRow,
        lastShare,
      );
    }
  }
  return work;
}

/**
 * Adds to the means of a block of nodes, and moves them on. A series begins with a constant, so the mean is its first
 * coefficient. Returns the supply's work: the charge moved times the ideal voltages, or by symmetry the other way round.
 */
function moveNodes(circuit: Circuit, slot: i32, block: usize, terms: usize, series: usize, meanShare: f64): f64 {
  combine(MOVES, terms + circuit.stride, circuit.stride, circuit.endWeights + 8, circuit.order, BLOCK_BYTES);
  const state = circuit.state + block;
  const means = circuit.means + block;
  const idealCharges = circuit.row(circuit.idealCharges, slot) + block;
  let work = f64x2.splat(0);
  let lane: usize = 0;
  do {
    const move = v128.load(MOVES + lane);
    v128.store(state + lane, f64x2.add(v128.load(state + lane), move));
    accumulate(means + lane, v128.load(series + lane), meanShare);
    work = mulAdd(move, v128.load(idealCharges + lane), work);
    lane += LANE_BYTES;
  } while (lane < BLOCK_BYTES);
  return sumLanes(work);
}

/**
 * Turns a block's terms into the coefficients of a series that is orthonormal over the interval, so that a mean square
 * is the sum of their squares. Two rows of the triangle go together, to share the loads; the order is even.
 */
function writeSeries(circuit: Circuit, target: usize, targetStride: usize, terms: usize): void {
  const stride = circuit.stride;
  const rowBytes = (<usize>circuit.order + 1) << 3;
  const termsEnd = terms + <usize>(circuit.order + 1) * stride;
  let diagonal = circuit.orthonormal;
  do {
    let upper0 = f64x2.splat(0);
    let upper1 = upper0;
    let upper2 = upper0;
    let upper3 = upper0;
    let lower0 = upper0;
    let lower1 = upper0;
    let lower2 = upper0;
    let lower3 = upper0;
    let weight = diagonal;
    let term = terms;
    do {
      const upperWeight = v128.load64_splat(weight);
      const lowerWeight = v128.load64_splat(weight + rowBytes);
      let volts = v128.load(term, 0);
      upper0 = mulAdd(volts, upperWeight, upper0);
      lower0 = mulAdd(volts, lowerWeight, lower0);
      volts = v128.load(term, 16);
      upper1 = mulAdd(volts, upperWeight, upper1);
      lower1 = mulAdd(volts, lowerWeight, lower1);
      volts = v128.load(term, 32);
      upper2 = mulAdd(volts, upperWeight, upper2);
      lower2 = mulAdd(volts, lowerWeight, lower2);
      volts = v128.load(term, 48);
      upper3 = mulAdd(volts, upperWeight, upper3);
      lower3 = mulAdd(volts, lowerWeight, lower3);
      weight += 8;
      term += stride;
    } while (term < termsEnd);
    storeBlock(target, upper0, upper1, upper2, upper3);
    storeBlock(target + targetStride, lower0, lower1, lower2, lower3);
    target += 2 * targetStride;
    diagonal += 2 * (rowBytes + 8);
    terms += 2 * stride;
  } while (terms + stride < termsEnd);
}

/** Adds to a block of cells the weighted squares of `count` differences between their COM and their SEGs. */
function addSquares(cells: usize, com: usize, comStride: usize, segs: usize, count: i32, share: f64): void {
  let sum0 = f64x2.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  const end = segs + <usize>count * BLOCK_BYTES;
  do {
    const volts = v128.load64_splat(com);
    sum0 = addSquare(f64x2.sub(v128.load(segs, 0), volts), sum0);
    sum1 = addSquare(f64x2.sub(v128.load(segs, 16), volts), sum1);
    sum2 = addSquare(f64x2.sub(v128.load(segs, 32), volts), sum2);
    sum3 = addSquare(f64x2.sub(v128.load(segs, 48), volts), sum3);
    segs += BLOCK_BYTES;
    com += comStride;
  } while (segs < end);
  accumulate(cells, sum0, share);
  accumulate(cells + LANE_BYTES, sum1, share);
  accumulate(cells + 2 * LANE_BYTES, sum2, share);
  accumulate(cells + 3 * LANE_BYTES, sum3, share);
}

function addLastSquares(cells: usize, com: usize, segs: usize, share: f64): void {
  const comVolts = v128.load64_splat(com);
  let lane: usize = 0;
  do {
    const volts = f64x2.sub(v128.load(segs + lane), comVolts);
    accumulate(cells + lane, f64x2.mul(volts, volts), share);
    lane += LANE_BYTES;
  } while (lane < BLOCK_BYTES);
}

function addSquare(value: v128, sum: v128): v128 {
  return mulAdd(value, value, sum);
}

function accumulate(lanes: usize, value: v128, share: f64): void {
  v128.store(lanes, mulAdd(value, f64x2.splat(share), v128.load(lanes)));
}
