import { NS_PER_SECOND } from '../base/clock.js';
import type { CaptureState } from '../capture/types.js';
import { UPDATE_GAP_NS } from '../chip/decoding/look-ahead.js';
import type { ChipDefinition } from '../chip/definition.js';
import { layoutFor } from '../chip/families/list.js';

/** The states of one chip or cascade, and its place among the panel's chips. */
export interface Part {
  readonly chipIndex: number;
  readonly states: readonly CaptureState[];
}

/** The states of a whole panel. Chips that are written one after the other change in one state. */
export function joinStates(chip: ChipDefinition, parts: readonly Part[]): readonly CaptureState[] {
  if (parts.length === 1) return parts[0].states;
  const changes = parts
    .flatMap(({ states }, part) => states.map((state) => ({ part, state })))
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
