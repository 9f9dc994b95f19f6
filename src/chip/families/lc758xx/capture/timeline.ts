import { bitAt, numbersOfBits } from '../../../../base/bits.js';
import { fraction } from '../../../../base/quantity.js';
import { LONGEST_REFRESH_NS } from '../../../../bus/ccb/limits.js';
import type { Report } from '../../../../bus/decoding/reader.js';
import { type SeenTransfer, secondsOf } from '../../../../bus/decoding/seen-transfer.js';
import { type BitField, sameTransfer } from '../../../../bus/transfer.js';
import { readSettings, type Settings } from '../../../control/settings.js';
import type { CaptureState, Timeline, TimelineContext } from '../../../decoding/reader.js';
import type { ChipDefinition, ControlBits } from '../../../definition.js';
import { fieldsAsSent, findPart } from '../codec.js';
import { Latch } from '../latch.js';
import type { FrameLayout, TransferLayout } from '../layout.js';

const SLOW = { code: 'slow-refresh', message: 'a refresh takes over 30 ms, so the glass shows it half done' };

/** A refresh that has begun. */
interface Refresh {
  readonly startNs: number;
  /** Then its first transfer is truly the first, whatever its DD. */
  readonly afterSilence: boolean;
  readonly parts: TransferLayout[];
  last: SeenTransfer;
}

/** Turns one chip's writes into what it held after each refresh. */
export class RefreshTimeline implements Timeline {
  readonly states: CaptureState[] = [];
  private readonly latch: Latch;
  private open: Refresh | undefined;
  /** How many of a refresh's transfers have come in order, and since when. Silence does not end this count. */
  private inOrder = 0;
  private orderStartNs = 0;
  private meaning: { control: ControlBits; settings: Settings } | undefined;
  private shown: Uint8Array | undefined;
  private refreshes = 0;
  private beganMidway = false;
  private lastPart: TransferLayout | undefined;
  private readonly givenDuty: number | undefined;
  private readonly report: Report;
  /** The start of the capture, and then the end of the last write. */
  private silentSinceNs: number;

  constructor(chip: ChipDefinition, { duty, report, startNs }: TimelineContext) {
    this.latch = new Latch(chip, duty);
    this.givenDuty = duty;
    this.report = report;
    this.silentSinceNs = startNs;
  }

  private get layout(): FrameLayout {
    return this.latch.layout;
  }

  write(seen: SeenTransfer): void {
    if (this.open && this.beginsAnother(this.open, seen)) this.endRefresh(this.open);
    const { part, problem, controlChanged } = this.latch.accept(seen);
    if (problem) this.report(problem, seen.startNs);
    if (controlChanged) this.meaning = undefined;
    const afterSilence = seen.startNs - this.silentSinceNs > LONGEST_REFRESH_NS;
    this.silentSinceNs = seen.endNs;
    this.lastPart = part;
    if (!part) return;
    const { transfers } = this.layout;
    const index = transfers.indexOf(part);
    if (index === 0) this.orderStartNs = seen.startNs;
    this.inOrder = index === 0 || index === this.inOrder ? index + 1 : 0;
    if (this.inOrder === transfers.length && seen.endNs - this.orderStartNs > LONGEST_REFRESH_NS)
      this.report(SLOW, this.orderStartNs);
    this.open ??= { startNs: seen.startNs, afterSilence, parts: [], last: seen };
    this.open.last = seen;
    if (!this.open.parts.includes(part)) this.open.parts.push(part);
    // Some controllers send the control bits last, or all in reverse.
    const reordered = this.open.afterSilence && this.open.parts[0].dd !== transfers[0].dd;
    const whole = this.open.parts.length === transfers.length;
    if (reordered && whole && seen.endNs - this.open.startNs > LONGEST_REFRESH_NS) this.report(SLOW, this.open.startNs);
    if (whole || (!reordered && index === transfers.length - 1)) this.endRefresh(this.open);
  }

  fieldsOf(seen: SeenTransfer): readonly BitField[] {
    return this.lastPart ? fieldsAsSent(this.lastPart, seen) : [];
  }

  finish(endNs: number): boolean {
    const { open, latch, states, givenDuty } = this;
    if (open) this.endRefresh(open);
    const { mode, transfers } = this.layout;
    // One short refresh might have been cut off, but several are the controller's habit.
    const keepsItShort = mode.shortRefresh && latch.controlComplete && !latch.complete && this.refreshes > 1;
    if (states.length > 0 && !latch.complete && !keepsItShort) {
      const message = 'the capture holds no whole refresh; the bits that it never sends are taken as 0';
      this.report({ code: 'partial-refresh', message });
    }
    if (states.length > 0 && givenDuty !== undefined && states.every(({ duty }) => duty !== givenDuty)) {
      const message = `the transfers select ${fraction(this.layout.duty)} duty, not ${fraction(givenDuty)}`;
      this.report({ code: 'other-duty', message });
    }
    if (!open || mode.partialRefresh || keepsItShort || open.parts.includes(transfers[transfers.length - 1]))
      return false;
    return endNs - open.last.endNs < LONGEST_REFRESH_NS;
  }

  /** A controller that leaves out the last DD may never fall silent, so a DD that comes round again also counts. */
  private beginsAnother({ parts, last }: Refresh, seen: SeenTransfer): boolean {
    if (seen.startNs - last.endNs > LONGEST_REFRESH_NS) return true;
    const part = findPart(this.layout, seen);
    return part !== undefined && parts.includes(part) && !sameTransfer(last, seen);
  }

  private endRefresh({ startNs, parts }: Refresh): void {
    const { latch, states } = this;
    const { duty, controlNames, transfers } = latch.layout;
    this.open = undefined;
    this.meaning ??= { control: latch.controlBits(), settings: readSettings(latch.layout, latch.control) };
    const { control, settings } = this.meaning;
    if (parts.some(({ carriesControl }) => carriesControl) && latch.controlComplete)
      for (const problem of settings.problems) this.report(problem, startNs);

    // The tail of a refresh that began before the capture is no state of its own, if the next only fills it in.
    this.refreshes++;
    if (this.refreshes === 1) this.beganMidway = !latch.complete && parts[0].dd !== transfers[0].dd;
    if (this.refreshes === 2 && this.beganMidway && states[0].on.every((d) => bitAt(latch.display, d - 1)))
      states.pop();

    const last = states.at(-1);
    const same =
      last?.duty === duty &&
      this.shown?.every((bit, index) => bit === latch.display[index]) &&
      (last.control === control || controlNames.every((name) => last.control[name] === control[name]));
    if (same) return;
    this.shown = latch.display.slice();
    const { sleep, segmentsOff } = settings;
    // The copy has no spare room, which counts when there are many states.
    const on = numbersOfBits(latch.display).slice();
    states.push({ timeS: secondsOf(startNs), duty, on, control, sleep, segmentsOff, text: null });
  }
}
