import { numbersOfBits } from '../../base/bits.js';
import { fraction } from '../../base/quantity.js';
import { type SeenTransfer, secondsOf } from '../../bus/decoding/seen-transfer.js';
import { busOf } from '../../bus/list.js';
import { type BitField, hexByte } from '../../bus/transfer.js';
import type { ChipDefinition } from '../definition.js';
import { fieldsOf } from '../families/list.js';
import type { Listeners } from './listeners.js';
import { lookAhead, UPDATE_GAP_NS } from './look-ahead.js';
import type { CaptureState, Timeline, TimelineContext } from './reader.js';

/** Firmware often clears a digit and writes it again at once. What stood for longer than this was meant to be seen. */
const SHORTEST_STATE_NS = 2e6;
/** Changes that never pause are still sampled. */
const LONGEST_UPDATE_NS = 100e6;

const DATA_REFUSED = { code: 'no-acknowledge', message: 'a byte is not acknowledged, so no chip may have taken it' };

/** What the chips hold at one moment. */
interface Held extends Omit<CaptureState, 'timeS' | 'on' | 'text'> {
  /** Each chip's packed bits. */
  readonly displays: readonly Uint8Array[];
  readonly displayBits: number;
}

/** A run of changes that makes one state. */
interface Update {
  readonly startNs: number;
  lastChangeNs: number;
}

/** The timeline of chips that take commands and have a RAM. They have no refresh, so a pause in the changes ends a state. */
export class RamTimeline implements Timeline {
  readonly states: CaptureState[] = [];
  readonly subaddresses: readonly number[] | undefined;
  private readonly listeners: Listeners;
  private readonly needsAcknowledge: boolean;
  private held: Held;
  /** What the last state holds. */
  private shown: Held | undefined;
  private update: Update | undefined;
  private changed = false;

  constructor(
    private readonly chip: ChipDefinition,
    private readonly context: TimelineContext,
  ) {
    const { listeners, isAcknowledged } = lookAhead(chip, context);
    this.listeners = listeners;
    this.needsAcknowledge = isAcknowledged;
    this.subaddresses = chip.subaddresses ? listeners.chips.map(({ straps }) => straps.subaddress) : undefined;
    this.held = this.snapshot();
    const lookAt = (): void => {
      this.changed = true;
    };
    for (const each of listeners.chips) each.watcher = { lookAt };
  }

  write(seen: SeenTransfer): void {
    const { report } = this.context;
    if (busOf(this.chip).acknowledges && !seen.answered) {
      const outcome = this.needsAcknowledge ? 'the transfer is left out' : 'the states show what one would have taken';
      const message = `no chip acknowledges the address ${hexByte(seen.address)}H; ${outcome}`;
      report({ code: 'no-acknowledge', message }, seen.startNs);
      if (this.needsAcknowledge) return;
    }
    const problems = this.listeners.write(seen);
    if (problems.length === 0 && seen.answered && seen.reply.includes(0)) problems.push(DATA_REFUSED);
    for (const problem of problems) report(problem, seen.startNs);
    // Blank data for a blank memory change nothing, but they are the first that is known of the glass.
    const isFirst = !this.update && !this.shown;
    if (!this.changed && !isFirst) return;
    this.changed = false;
    const next = this.snapshot();
    if (!isFirst && isSame(next, this.held)) return;
    if (this.update && this.beginsAnother(this.update, next, seen.startNs)) this.endUpdate(this.update);
    this.update ??= { startNs: seen.startNs, lastChangeNs: seen.endNs };
    this.update.lastChangeNs = seen.endNs;
    this.held = next;
  }

  fieldsOf(seen: SeenTransfer): readonly BitField[] {
    return fieldsOf(this.listeners.chips[0].memory.layout, seen);
  }

  finish(): boolean {
    const { update, states, held } = this;
    const { duty, report } = this.context;
    if (update) this.endUpdate(update);
    if (states.length > 0 && duty !== undefined && states.every((state) => state.duty !== duty)) {
      const message = `the transfers select ${fraction(held.duty)} duty, not ${fraction(duty)}`;
      report({ code: 'other-duty', message });
    }
    return false;
  }

  /** Firmware may refresh without a pause, so a change that would undo part of the update also ends it. */
  private beginsAnother({ startNs, lastChangeNs }: Update, next: Held, nowNs: number): boolean {
    const stoodNs = nowNs - lastChangeNs;
    if (stoodNs > UPDATE_GAP_NS) return true;
    if (next.duty !== this.held.duty) return false;
    if (stoodNs < SHORTEST_STATE_NS && nowNs - startNs < LONGEST_UPDATE_NS) return false;
    return this.held.displays.some((display, chip) =>
      display.some((byte, at) => (byte ^ (this.shown?.displays[chip][at] ?? 0)) & (byte ^ next.displays[chip][at])),
    );
  }

  private endUpdate({ startNs }: Update): void {
    const { held, shown } = this;
    this.update = undefined;
    if (shown && isSame(shown, held)) return;
    this.shown = held;
    const { duty, displays, displayBits, control, sleep, segmentsOff } = held;
    const on = displays.flatMap((display, chip) => numbersOfBits(display).map((d) => chip * displayBits + d));
    this.states.push({ timeS: secondsOf(startNs), duty, on, control, sleep, segmentsOff, text: null });
  }

  /** Every chip of a cascade takes the commands, so the first speaks for all. */
  private snapshot(): Held {
    const { chips } = this.listeners;
    const [{ duty, control, settings, memory }] = chips;
    const { sleep, segmentsOff } = settings;
    const displays = chips.map((each) => each.memory.display.slice());
    return { duty, control, sleep, segmentsOff, displays, displayBits: memory.layout.displayBits };
  }
}

function isSame(a: Held, b: Held): boolean {
  return (
    a.duty === b.duty &&
    Object.keys(a.control).every((name) => a.control[name] === b.control[name]) &&
    a.displays.every((display, chip) => display.every((byte, at) => byte === b.displays[chip][at]))
  );
}
