import { addIdeal, Circuit, MOST_HUB_BYTES, RAIL } from './circuit';
import { drain, stepColumns } from './columns';
import { Stage } from './hub';
import { beginMoments, drainByMoments, notePull, replayBlock } from './moments';
import { add, BLOCK_BYTES, combine, get, LANE_BYTES, set } from './vectors';

/** The right-hand side of the hub's system, and its solution. */
const CHARGES: usize = memory.data(MOST_HUB_BYTES, 16);
const SOLUTION: usize = memory.data(MOST_HUB_BYTES, 16);

/** Puts every node at its ideal voltage for a slot's high phase. */
export function rest(circuit: Circuit, slot: i32): void {
  addIdeal(circuit, circuit.state, circuit.nodeFarads, 0, slot, 1);
}

/**
 * Writes `order` terms after the state. Each is (M - shift) times the one before, starting from the state's distance
 * to the ideal levels. A `drive` of 0 turns the supply off, which leaves the linear part of the map. A stage that
 * works by moments writes only the hub's terms, and leaves the rest to `termsOf`.
 */
export function expand(circuit: Circuit, stage: Stage, slot: i32, drive: f64): void {
  const segBytes = circuit.segBytes;
  let term = circuit.scratch;
  addIdeal(circuit, term, circuit.state, 1, slot, -drive);
  let tapCharge: f64 = 0;
  if (stage.moments) beginMoments(circuit, stage, slot);
  else tapCharge = drain(circuit, stage.follows, slot, term, CHARGES);
  for (let step = 0; step < circuit.order; step++) {
    const next = circuit.row(circuit.state, step + 1);
    const shift = get(circuit.shifts, step);
    if (stage.moments) tapCharge = drainByMoments(circuit, stage, slot, step, CHARGES);
    stepHub(circuit, stage, slot, next + segBytes, term + segBytes, shift, tapCharge);
    if (stage.moments) notePull(circuit, step, SOLUTION);
    else tapCharge = stepColumns(circuit, stage.follows, slot, next, term, shift, SOLUTION, CHARGES);
    term = next;
  }
}

/** Where a block of columns has its state, with its terms after it. They last until the next call. */
export function termsOf(circuit: Circuit, stage: Stage, slot: i32, block: usize): usize {
  if (!stage.moments) return circuit.state + block;
  const terms = circuit.row(circuit.state, 1);
  replayBlock(circuit, stage, slot, block, terms);
  return terms;
}

/** Steps the COMs and taps, and leaves in SOLUTION what the columns need: the COMs' pull and the taps' new values. */
function stepHub(
  circuit: Circuit,
  stage: Stage,
  slot: i32,
  next: usize,
  term: usize,
  shift: f64,
  tapCharge: f64,
): void {
  const duty = circuit.duty;
  const hubNodes = circuit.hubNodes;
  const comFarads = stage.comFarads;
  let idleComs: f64 = 0;
  for (let com = 0; com < duty; com++) {
    const volts = get(term, com);
    set(CHARGES, com, -get(CHARGES, com) - comFarads * volts);
    if (com != slot) idleComs += volts;
  }
  for (let tap = duty; tap < hubNodes; tap++) set(CHARGES, tap, circuit.tapFarads * get(term, tap));
  if (circuit.comTap != RAIL) add(CHARGES, circuit.comTap, comFarads * idleComs);
  if (circuit.segTap != RAIL) add(CHARGES, circuit.segTap, tapCharge);

  combine(SOLUTION, stage.inverse(circuit, slot), circuit.hubBytes, CHARGES, hubNodes, circuit.hubBytes);

  const perFarad = 1 / stage.segFarads;
  for (let com = 0; com < duty; com++) {
    const change = get(SOLUTION, com);
    set(next, com, change + (1 - shift) * get(term, com));
    set(SOLUTION, com, change * perFarad);
  }
  for (let tap = duty; tap < hubNodes; tap++) set(next, tap, get(SOLUTION, tap) - shift * get(term, tap));
}

/** Moves the state to the end of the interval that was expanded. */
export function advance(circuit: Circuit, stage: Stage, slot: i32): void {
  const state = circuit.state;
  const count = circuit.order + 1;
  const replayedBytes = stage.moments ? circuit.segBytes : 0;
  for (let block: usize = 0; block < replayedBytes; block += BLOCK_BYTES) {
    combine(
      state + block,
      termsOf(circuit, stage, slot, block),
      circuit.stride,
      circuit.endWeights,
      count,
      BLOCK_BYTES,
    );
  }
  const rest = state + replayedBytes;
  combine(rest, rest, circuit.stride, circuit.endWeights, count, circuit.segBytes + circuit.hubBytes - replayedBytes);
}

/** Turns a vector upside down: every voltage changes sign, and the taps swap ends. */
export function mirror(circuit: Circuit, vector: usize): void {
  const hub = vector + circuit.segBytes;
  for (let lane = vector, end = hub + circuit.hubBytes; lane < end; lane += LANE_BYTES) {
    v128.store(lane, f64x2.neg(v128.load(lane)));
  }
  for (let low = circuit.duty, high = circuit.hubNodes - 1; low < high; low++, high--) {
    const volts = get(hub, low);
    set(hub, low, get(hub, high));
    set(hub, high, volts);
  }
}
