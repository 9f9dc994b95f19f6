// The two sweeps over the SEG columns that make up a step: what the SEGs pass to the hub, and how they then follow it.

import { Circuit, MOST_DUTY, RAIL } from './circuit';
import { addProducts, BLOCK_BYTES, get, LANE_BYTES, mulAdd, set, stepped, takeSum } from './vectors';

/** A lane of partial sums for the tap and then for each COM. `takeSums` leaves them at zero. */
const TAP_SUM: usize = memory.data((MOST_DUTY + 1) * <i32>LANE_BYTES, 16);
const COM_SUMS: usize = TAP_SUM + LANE_BYTES;

/** So many columns' cells stay in the second-level cache from one sweep to the other, even at the highest duty. */
const CHUNK_BYTES: usize = 8192;

/**
 * Writes to `sums` the charge that SEGs at `values` pass to each COM in a step, and returns what they pass to the tap
 * of the unlit SEGs.
 */
export function drain(circuit: Circuit, follows: usize, slot: i32, values: usize, sums: usize): f64 {
  addCharges(circuit, follows, slot, values, 0, circuit.segBytes);
  return takeSums(circuit, sums);
}

/**
 * Writes to `next` the SEGs after a step from `term`, less `shift` times `term`, and drains them for the step after.
 * `hub` holds each COM's pull and each tap's voltage.
 */
export function stepColumns(
  circuit: Circuit,
  follows: usize,
  slot: i32,
  next: usize,
  term: usize,
  shift: f64,
  hub: usize,
  sums: usize,
): f64 {
  for (let from: usize = 0; from < circuit.segBytes; from += CHUNK_BYTES) {
    const to = min(from + CHUNK_BYTES, circuit.segBytes);
    followHub(circuit, follows, slot, next, term, shift, hub, from, to);
    addCharges(circuit, follows, slot, next, from, to);
  }
  return takeSums(circuit, sums);
}

function takeSums(circuit: Circuit, sums: usize): f64 {
  for (let com = 0; com < circuit.duty; com++) set(sums, com, takeSum(COM_SUMS + <usize>com * LANE_BYTES));
  return takeSum(TAP_SUM);
}

function addCharges(circuit: Circuit, follows: usize, slot: i32, values: usize, offset: usize, end: usize): void {
  const stride = circuit.stride;
  const cellFarads = circuit.cellFarads;
  const unlitFarads = circuit.row(circuit.unlitFarads, slot);
  const partialsEnd = COM_SUMS + <usize>circuit.duty * LANE_BYTES;
  do {
    const value = values + offset;
    const follow = follows + offset;
    const move0 = f64x2.mul(v128.load(value, 0), v128.load(follow, 0));
    const move1 = f64x2.mul(v128.load(value, 16), v128.load(follow, 16));
    const move2 = f64x2.mul(v128.load(value, 32), v128.load(follow, 32));
    const move3 = f64x2.mul(v128.load(value, 48), v128.load(follow, 48));
    addProducts(TAP_SUM, unlitFarads + offset, move0, move1, move2, move3);
    let farads = cellFarads + offset;
    let partial = COM_SUMS;
    do {
      addProducts(partial, farads, move0, move1, move2, move3);
      farads += stride;
      partial += LANE_BYTES;
    } while (partial < partialsEnd);
    offset += BLOCK_BYTES;
  } while (offset < end);
}

function followHub(
  circuit: Circuit,
  follows: usize,
  slot: i32,
  next: usize,
  term: usize,
  shift: f64,
  hub: usize,
  offset: usize,
  end: usize,
): void {
  const stride = circuit.stride;
  const cellFarads = circuit.cellFarads;
  const unlitRow = circuit.row(circuit.unlit, slot);
  const pullsEnd = hub + <usize>circuit.duty * 8;
  const tap = f64x2.splat(circuit.segTap == RAIL ? 0 : get(hub, circuit.segTap));
  const keep = f64x2.splat(1 - shift);
  do {
    const unlit = unlitRow + offset;
    let goal0 = f64x2.mul(v128.load(unlit, 0), tap);
    let goal1 = f64x2.mul(v128.load(unlit, 16), tap);
    let goal2 = f64x2.mul(v128.load(unlit, 32), tap);
    let goal3 = f64x2.mul(v128.load(unlit, 48), tap);
    let farads = cellFarads + offset;
    let com = hub;
    do {
      const pull = v128.load64_splat(com);
      goal0 = mulAdd(v128.load(farads, 0), pull, goal0);
      goal1 = mulAdd(v128.load(farads, 16), pull, goal1);
      goal2 = mulAdd(v128.load(farads, 32), pull, goal2);
      goal3 = mulAdd(v128.load(farads, 48), pull, goal3);
      farads += stride;
      com += 8;
    } while (com < pullsEnd);
    const volts = term + offset;
    const follow = follows + offset;
    const target = next + offset;
    v128.store(target, stepped(v128.load(volts, 0), goal0, v128.load(follow, 0), keep), 0);
    v128.store(target, stepped(v128.load(volts, 16), goal1, v128.load(follow, 16), keep), 16);
    v128.store(target, stepped(v128.load(volts, 32), goal2, v128.load(follow, 32), keep), 32);
    v128.store(target, stepped(v128.load(volts, 48), goal3, v128.load(follow, 48), keep), 48);
    offset += BLOCK_BYTES;
  } while (offset < end);
}
