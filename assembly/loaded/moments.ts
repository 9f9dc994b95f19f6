// A step couples every column to the hub, so each of an interval's steps is a sweep over the whole glass. Once that
// outgrows the cache, it is quicker to find all of the hub's steps first, and then each block's terms in one visit.
//
// With f its `follows`, a SEG's next term is (1 - f - shift) times this one, plus f times the hub's pull on it. So a term
// is the first one times a polynomial in f, plus each earlier pull times another. Let P(n) be the product of the first n
// factors (1 - f - shift). A vector's moment n is the charge that the vector times P(n) passes to the hub. One sweep
// gives the first term's moments. Those of the pulls depend only on the circuit, and are found once.

import { Circuit, MOST_DUTY, MOST_HUB_BYTES, MOST_ORDER, RAIL } from './circuit';
import { Stage } from './hub';
import {
  add,
  addProducts,
  BLOCK_BYTES,
  combine,
  get,
  LANE_BYTES,
  mulAdd,
  multiply,
  set,
  stepped,
  storeBlock,
  takeSum,
} from './vectors';

// A moment, like a pull, has a value for each COM and then one for the tap of the unlit SEGs.
const PARTIAL_SUMS: usize = memory.data(MOST_ORDER * (MOST_DUTY + 1) * <i32>LANE_BYTES, 16);
const FIRST_MOMENTS: usize = memory.data(MOST_ORDER * MOST_HUB_BYTES, 16);
/** The hub's pull in each step. All circuits share it, so no other may run between `expand` and the end of the interval. */
const PULLS: usize = memory.data(MOST_ORDER * MOST_HUB_BYTES, 16);
/** What the pulls so far have added to the latest term, as the weight of each P(n). */
const FORCED: usize = memory.data(MOST_ORDER * MOST_HUB_BYTES, 16);
const FROM_COMS: usize = memory.data(MOST_HUB_BYTES, 16);

/** A stage's moments come in three kinds: of each COM's pull, of the tap's in each slot, and of what the tap feels. */
const COM_PULL = 0;
const TAP_PULL = 1;
const TAP_LOAD = 2;
const KINDS = 3;

function rowAt(table: usize, index: i32): usize {
  return table + <usize>(index * MOST_HUB_BYTES);
}

function momentAt(circuit: Circuit, stage: Stage, power: i32, kind: i32, index: i32): usize {
  return stage.moments + <usize>((power * KINDS + kind) * circuit.duty + index) * circuit.hubBytes;
}

/** Makes a factored stage work by moments, which it keeps in `moments`. */
export function prepareMoments(circuit: Circuit, stage: Stage, moments: usize): void {
  stage.moments = moments;
  const powerBytes = <usize>(KINDS * circuit.duty) * circuit.hubBytes;
  for (let kind = 0; kind < KINDS; kind++) {
    const table = kind == COM_PULL ? circuit.cellFarads : kind == TAP_PULL ? circuit.unlit : circuit.unlitFarads;
    for (let index = 0; index < circuit.duty; index++) {
      multiply(circuit.scratch, stage.follows, circuit.row(table, index), circuit.segBytes);
      writeMoments(circuit, stage, index, momentAt(circuit, stage, 0, kind, index), powerBytes);
    }
  }
}

/** Starts an interval whose first term is in `scratch`. */
export function beginMoments(circuit: Circuit, stage: Stage, slot: i32): void {
  writeMoments(circuit, stage, slot, FIRST_MOMENTS, MOST_HUB_BYTES);
}

/** As `drain` for the term after `steps` steps, without that term. */
export function drainByMoments(circuit: Circuit, stage: Stage, slot: i32, steps: i32, sums: usize): f64 {
  const duty = circuit.duty;
  const first = rowAt(FIRST_MOMENTS, steps);
  for (let com = 0; com < duty; com++) set(sums, com, get(first, com));
  let tapCharge = get(first, duty);
  for (let power = 0; power < steps; power++) {
    const weights = rowAt(FORCED, power);
    const tapPull = momentAt(circuit, stage, power, TAP_PULL, slot);
    const tapLoad = momentAt(circuit, stage, power, TAP_LOAD, slot);
    combine(FROM_COMS, momentAt(circuit, stage, power, COM_PULL, 0), circuit.hubBytes, weights, duty, circuit.hubBytes);
    for (let com = 0; com < duty; com++) {
      add(sums, com, get(FROM_COMS, com) + get(weights, duty) * get(tapPull, com));
      tapCharge += get(weights, com) * get(tapLoad, com);
    }
    tapCharge += get(weights, duty) * get(tapPull, duty);
  }
  return tapCharge;
}

/** Takes note of a step's pull, which `hub` holds as it does for `stepColumns`. */
export function notePull(circuit: Circuit, step: i32, hub: usize): void {
  const duty = circuit.duty;
  const pull = rowAt(PULLS, step);
  for (let com = 0; com < duty; com++) set(pull, com, get(hub, com));
  set(pull, duty, circuit.segTap == RAIL ? 0 : get(hub, circuit.segTap));
  // This step's factor turns P(n) into P(n + 1), plus P(n) times the difference of their shifts.
  for (let power = step; power >= 0; power--) {
    const weights = rowAt(FORCED, power);
    const lower = power > 0 ? rowAt(FORCED, power - 1) : pull;
    const kept = get(circuit.shifts, power) - get(circuit.shifts, step);
    for (let index = 0; index <= duty; index++) {
      set(weights, index, get(lower, index) + (power < step ? kept * get(weights, index) : 0));
    }
  }
}

/** Writes the terms of a block of columns from the noted pulls, `stride` apart, after a copy of their state. */
export function replayBlock(circuit: Circuit, stage: Stage, slot: i32, block: usize, target: usize): void {
  const stride = circuit.stride;
  const comBytes = (<usize>circuit.duty) << 3;
  const cellFarads = circuit.cellFarads + block;
  const unlit = circuit.row(circuit.unlit, slot) + block;
  const follow = stage.follows + block;
  const state = circuit.state + block;
  storeBlock(target, v128.load(state, 0), v128.load(state, 16), v128.load(state, 32), v128.load(state, 48));
  const first = circuit.scratch + block;
  let volts0 = v128.load(first, 0);
  let volts1 = v128.load(first, 16);
  let volts2 = v128.load(first, 32);
  let volts3 = v128.load(first, 48);
  let pulls = PULLS;
  let shift = circuit.shifts;
  const shiftsEnd = shift + ((<usize>circuit.order) << 3);
  do {
    const pullsEnd = pulls + comBytes;
    const tap = v128.load64_splat(pullsEnd);
    let goal0 = f64x2.mul(v128.load(unlit, 0), tap);
    let goal1 = f64x2.mul(v128.load(unlit, 16), tap);
    let goal2 = f64x2.mul(v128.load(unlit, 32), tap);
    let goal3 = f64x2.mul(v128.load(unlit, 48), tap);
    let farads = cellFarads;
    let com = pulls;
    do {
      const pull = v128.load64_splat(com);
      goal0 = mulAdd(v128.load(farads, 0), pull, goal0);
      goal1 = mulAdd(v128.load(farads, 16), pull, goal1);
      goal2 = mulAdd(v128.load(farads, 32), pull, goal2);
      goal3 = mulAdd(v128.load(farads, 48), pull, goal3);
      farads += stride;
      com += 8;
    } while (com < pullsEnd);
    const keep = f64x2.splat(1 - load<f64>(shift));
    volts0 = stepped(volts0, goal0, v128.load(follow, 0), keep);
    volts1 = stepped(volts1, goal1, v128.load(follow, 16), keep);
    volts2 = stepped(volts2, goal2, v128.load(follow, 32), keep);
    volts3 = stepped(volts3, goal3, v128.load(follow, 48), keep);
    target += stride;
    storeBlock(target, volts0, volts1, volts2, volts3);
    pulls += MOST_HUB_BYTES;
    shift += 8;
  } while (shift < shiftsEnd);
}

/** Writes the moments of the vector in `scratch`. */
function writeMoments(circuit: Circuit, stage: Stage, slot: i32, target: usize, targetStride: usize): void {
  for (let block: usize = 0; block < circuit.segBytes; block += BLOCK_BYTES) addMoments(circuit, stage, slot, block);
  let partial = PARTIAL_SUMS;
  for (let power = 0; power < circuit.order; power++) {
    for (let index = 0; index <= circuit.duty; index++, partial += LANE_BYTES) {
      set(target + <usize>power * targetStride, index, takeSum(partial));
    }
  }
}

function addMoments(circuit: Circuit, stage: Stage, slot: i32, block: usize): void {
  const stride = circuit.stride;
  const comBytes = <usize>circuit.duty * LANE_BYTES;
  const cellFarads = circuit.cellFarads + block;
  const unlitFarads = circuit.row(circuit.unlitFarads, slot) + block;
  const follow = stage.follows + block;
  const values = circuit.scratch + block;
  let move0 = f64x2.mul(v128.load(values, 0), v128.load(follow, 0));
  let move1 = f64x2.mul(v128.load(values, 16), v128.load(follow, 16));
  let move2 = f64x2.mul(v128.load(values, 32), v128.load(follow, 32));
  let move3 = f64x2.mul(v128.load(values, 48), v128.load(follow, 48));
  let partial = PARTIAL_SUMS;
  let shift = circuit.shifts;
  const shiftsEnd = shift + ((<usize>circuit.order) << 3);
  do {
    const comsEnd = partial + comBytes;
    let farads = cellFarads;
    do {
      addProducts(partial, farads, move0, move1, move2, move3);
      farads += stride;
      partial += LANE_BYTES;
    } while (partial < comsEnd);
    addProducts(partial, unlitFarads, move0, move1, move2, move3);
    partial += LANE_BYTES;
    const keep = f64x2.splat(1 - load<f64>(shift));
    move0 = f64x2.mul(move0, f64x2.sub(keep, v128.load(follow, 0)));
    move1 = f64x2.mul(move1, f64x2.sub(keep, v128.load(follow, 16)));
    move2 = f64x2.mul(move2, f64x2.sub(keep, v128.load(follow, 32)));
    move3 = f64x2.mul(move3, f64x2.sub(keep, v128.load(follow, 48)));
    shift += 8;
  } while (shift < shiftsEnd);
}
