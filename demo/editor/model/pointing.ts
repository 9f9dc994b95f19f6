import type { DecodedCapture } from 'segwave';
import { UNWIRED, wiresOf } from './draft.js';
import { readWire } from './pinout.js';
import type { Session } from './session.js';
import { changesAt, nextFreeBit, withBitOn, withWire } from './wiring.js';

/** Where the wires come from. */
export type Source = 'typing' | 'lighting' | 'capture' | 'table';

/** Wiring by pointing: a bit is in hand, and goes to the segment that is picked. */
export class Pointing {
  source: Source = 'typing';
  /** The bit that is lit on real or practice glass. */
  litBit = 1;
  capture: DecodedCapture | undefined;
  stateIndex = 0;
  /** The bit of the capture that the user has taken up. */
  takenBit: number | undefined;
  private chosen = 0;
  /** The segments that have been given the bit in hand so far. */
  private gathered: { bit: number; segments: number[] } | undefined;

  constructor(private readonly session: Session) {}

  /** The segment that typing and the keys act on. */
  get segment(): number {
    return Math.max(0, Math.min(this.chosen, this.session.layout.segments.length - 1));
  }

  get inHand(): number | undefined {
    return this.source === 'lighting' ? this.litBit : this.source === 'capture' ? this.takenBit : undefined;
  }

  step(by: number): void {
    const count = Math.max(1, this.session.layout.segments.length);
    this.chosen = (this.segment + by + count) % count;
  }

  /** With `more`, the bit stays in hand, as other segments lit with this one. */
  pick(segment: number, more = false): void {
    const { draft, pinout } = this.session;
    const bit = this.inHand;
    this.chosen = segment;
    if (bit === undefined) return;
    const segments = [...(this.gathered?.bit === bit ? this.gathered.segments : []), segment];
    this.gathered = more ? { bit, segments } : undefined;
    this.session.commit(withBitOn(draft, pinout, bit, segments));
    if (more) return;
    if (this.source === 'lighting') this.lightNext();
    else this.takenBit = undefined;
  }

  /** Goes on to the next bit that no segment has, unless the chip has none left. */
  lightNext(): void {
    const { draft, pinout } = this.session;
    const next = nextFreeBit(draft, pinout, this.litBit);
    if (pinout.chipOf(next) === pinout.chipOf(this.litBit)) this.litBit = next;
  }

  /** The bit of a typed wire. */
  bitNamed(text: string): number {
    const { pinout } = this.session;
    const wire = readWire(text);
    const bit = pinout.bitOf(wire);
    if (bit === undefined) throw new Error(pinout.lacks(wire || 'such bit'));
    return bit;
  }

  /** Gives the chosen segment a typed wire, or none. */
  type(text: string): void {
    if (readWire(text) !== UNWIRED) this.bitNamed(text);
    this.session.commit(withWire(this.session.draft, this.segment, readWire(text)));
  }

  /** The names of the segments that have a bit. */
  ownersOf(bit: number): string[] {
    const { draft, layout, pinout } = this.session;
    return wiresOf(draft).flatMap((wire, segment) => (pinout.bitOf(wire) === bit ? layout.segments[segment].name : []));
  }

  get changes(): ReturnType<typeof changesAt> {
    return changesAt(this.capture?.states ?? [], this.stateIndex);
  }

  /** Starts at the first state that lights anything. */
  open(capture: DecodedCapture | undefined): void {
    this.capture = capture;
    this.takenBit = undefined;
    this.stateIndex = Math.max(0, capture?.states.findIndex(({ on }) => on.length > 0) ?? 0);
  }
}
