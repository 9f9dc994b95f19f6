import { NS_PER_SECOND } from '../base/clock.js';
import type { CaptureState } from '../capture/types.js';
import { UPDATE_GAP_NS } from '../chip/decoding/look-ahead.js';
import type { ChipDefinition } from '../chip/definition.js';
import { layoutFor } from '../chip/families/list.js';

/** The states of one chip or cascade, and its place among the panel's chips. */
export interface Part {
  readonly chipIndex: number;
  readonly chipCount: number;
  readonly states: readonly CaptureState[];
}

/** A decoder cannot know how long a cascade is, so it also shows what went to chips that are not there. */
function statesOfChipsThere(chip: ChipDefinition, { states, chipCount }: Part): readonly CaptureState[] {
  const lastD = ({ duty }: CaptureState): number => chipCount * layoutFor(chip, duty).displayBits;
  if (states.every((state) => (state.on.at(-1) ?? 0) <= lastD(state))) return states;
  const trimmed = states.map((state) => ({ ...state, on: state.on.filter((d) => d <= lastD(state)) }));
  const contents = trimmed.map(({ on, control }) => JSON.stringify([on, control]));
  return trimmed.filter((_, index) => contents[index] !== contents[index - 1]);
}

/** The states of a whole panel. Chips that are written one after the other change in one state. */
export function joinStates(chip: ChipDefinition, parts: readonly Part[]): readonly CaptureState[] {
  const ofParts = parts.map((part) => statesOfChipsThere(chip, part));
  if (parts.length === 1) return ofParts[0];
  const changes = ofParts
    .flatMap((states, part) => states.map((state) => ({ part, state })))
    .sort((a, b) => a.state.timeS - b.state.timeS);
  const held: (CaptureState | undefined)[] = parts.map(() => undefined);
  const joined: CaptureState[] = [];
  const changed = new Set<number>();
  let lastS = -Infinity;
  for (const { part, state } of changes) {
    const continues = !changed.has(part) && (state.timeS - lastS) * NS_PER_SECOND < UPDATE_GAP_NS;
    if (!continues) changed.clear();
    changed.add(part);
    held[part] = state;
    lastS = state.timeS;
    const { timeS } = (continues && joined.pop()) || state;
    const leader = held.find(Boolean) ?? state;
    const { displayBits } = layoutFor(chip, leader.duty);
    const on = held.flatMap((each, index) => each?.on.map((d) => d + parts[index].chipIndex * displayBits) ?? []);
    joined.push({ ...leader, timeS, on });
  }
  return joined;
}
