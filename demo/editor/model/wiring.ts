import type { CaptureState } from 'segwave';
import { type Draft, UNWIRED, type Wire, wiresOf, withWires } from './draft.js';
import type { Pinout } from './pinout.js';

/** The share of a practice glass's bits that light something. */
const PRACTICE_USE = 0.8;

export function withWire(draft: Draft, segment: number, wire: Wire): Draft {
  return withWires(draft, wiresOf(draft).with(segment, wire));
}

/** Gives a bit to these segments, and takes it from any that had it. */
export function withBitOn(draft: Draft, pinout: Pinout, bit: number, segments: readonly number[]): Draft {
  const wires = wiresOf(draft).map((wire, segment) => {
    if (segments.includes(segment)) return pinout.wireOf(bit);
    return pinout.bitOf(wire) === bit ? UNWIRED : wire;
  });
  return withWires(draft, wires);
}

/** The first bit after `bit` that no segment has. */
export function nextFreeBit(draft: Draft, pinout: Pinout, bit: number): number {
  const taken = new Set(wiresOf(draft).map((wire) => pinout.bitOf(wire)));
  let next = bit + 1;
  while (taken.has(next)) next++;
  return next;
}

/** The bit of each segment of a practice glass: shuffled, with some bits that light nothing. Always the same. */
export function practiceBits(segmentCount: number): number[] {
  const bits = Array.from({ length: Math.ceil(segmentCount / PRACTICE_USE) }, (_, index) => index + 1);
  const scatter = (bit: number): number => Math.imul(bit * bit + segmentCount, 0x9e3779b1) >>> 0;
  return bits.sort((a, b) => scatter(a) - scatter(b)).slice(0, segmentCount);
}

type States = readonly Pick<CaptureState, 'on'>[];

/** How a state differs from the one before. Before the first, every bit is 0. */
export function changesAt(states: States, index: number): { lit: number[]; cleared: number[]; stayed: number[] } {
  const [before, now] = [states[index - 1]?.on ?? [], states[index]?.on ?? []];
  const [wasOn, isOn] = [new Set(before), new Set(now)];
  return {
    lit: now.filter((bit) => !wasOn.has(bit)),
    cleared: before.filter((bit) => !isOn.has(bit)),
    stayed: now.filter((bit) => wasOn.has(bit)),
  };
}
