import { bitString, copyBits, packedBits } from '../../../base/bits.js';
import type { Warning } from '../../../base/errors.js';
import { listChoices } from '../../../base/names.js';
import { copyBytes, type Transfer } from '../../../bus/transfer.js';
import type { ChipDefinition, ControlBits } from '../../definition.js';
import {
  agreesWithDuty,
  decodeControl,
  decodeDisplay,
  describeWrongFixedBits,
  encodeDisplay,
  findPart,
  isShortTransfer,
  lengthened,
  sameControl,
  selectsDuty,
} from './codec.js';
import { type FrameLayout, frameLayoutFor, frameLayoutsOf, type TransferLayout } from './layout.js';
import { SteadyFrame } from './steady-frame.js';

/** What became of a transfer. */
export interface Latched {
  /** Its place in the refresh. A transfer without one changed nothing that shows. */
  readonly part?: TransferLayout;
  readonly controlChanged: boolean;
  /** `wrong-length`, `unknown-dd` or `fixed-bits`. */
  readonly problem?: Warning;
}

/**
 * A chip's display and control latches. They keep each DD's bits as they came, and the duty decides what those
 * mean: the LC75890 hears of its duty only after the display data.
 */
export class Latch {
  layout: FrameLayout;
  /** Packed, by D number. */
  display: Uint8Array;
  readonly control: Record<string, 0 | 1> = {};
  private readonly layouts: readonly FrameLayout[];
  private readonly received = new Map<string, Transfer>();
  private dutyKnown: boolean;
  private steady: SteadyFrame;

  /** Every bit starts as 0, at `duty` until a transfer selects another. */
  constructor(chip: ChipDefinition, duty?: number) {
    this.layouts = frameLayoutsOf(chip);
    this.layout = frameLayoutFor(chip, duty);
    this.dutyKnown = duty !== undefined;
    this.display = packedBits(this.layout.displayBits);
    this.steady = SteadyFrame.empty(this.layout);
    for (const name of this.layout.controlNames) this.control[name] = this.layout.mode.select?.[name] ?? 0;
  }

  /** Whether every transfer of a refresh has come at least once. */
  get complete(): boolean {
    return this.layout.transfers.every(({ dd }) => this.received.has(dd));
  }

  /** Whether every control bit has been sent at least once. */
  get controlComplete(): boolean {
    return this.layout.transfers.every(({ dd, carriesControl }) => !carriesControl || this.received.has(dd));
  }

  /** A copy of the control bits, in wire order. */
  controlBits(): ControlBits {
    return Object.fromEntries(this.layout.controlNames.map((name) => [name, this.control[name] ?? 0]));
  }

  /** Latches a transfer if it differs from the last in its place only in display bits. Returns whether it did. */
  acceptIfSteady(transfer: Transfer): boolean {
    const part = this.steady.placeOf(transfer);
    if (part) decodeDisplay(part, transfer, this.display);
    return part !== undefined;
  }

  /** Latches a transfer that came to the chip's own address. */
  accept(sent: Transfer): Latched {
    const transfer = isShortTransfer(this.layout, sent) ? lengthened(this.layout, sent, this.display) : sent;
    const own = findPart(this.layout, transfer);
    const before = own && this.received.get(own.dd);
    const controlStays = own && before?.bitCount === own.bitCount && sameControl(own, before, transfer);
    const part = own && (controlStays || agreesWithDuty(this.layout, own, transfer)) ? own : this.switchDuty(transfer);
    if (!part) return this.setAside(transfer);
    this.keep(part, transfer);
    this.steady = this.steady.with(part, transfer);
    decodeDisplay(part, transfer, this.display);
    if (!controlStays) decodeControl(part, transfer, this.control);
    this.dutyKnown ||= selectsDuty(this.layout, part);
    const message = this.dutyKnown || !this.fitsAnyDuty(transfer) ? describeWrongFixedBits(part, transfer) : undefined;
    const controlChanged = part !== own || (part.carriesControl && !controlStays);
    return { part, controlChanged, problem: message ? { code: 'fixed-bits', message } : undefined };
  }

  /** The bytes are copied, because the caller may reuse its buffer. */
  private keep({ dd }: TransferLayout, { address, data, bitCount }: Transfer): void {
    const kept = this.received.get(dd);
    if (kept?.bitCount === bitCount) for (let index = 0; index < data.length; index++) kept.data[index] = data[index];
    else this.received.set(dd, { address, data: copyBytes(data), bitCount });
  }

  /** Steady transfers went to `display` alone, so what was kept of them has to catch up before it is read again. */
  private leaveSteady(next: FrameLayout): void {
    for (const part of this.layout.transfers) {
      const kept = this.received.get(part.dd);
      if (kept && this.steady.knows(part)) encodeDisplay(part, this.display, 0, kept);
    }
    this.steady = SteadyFrame.empty(next);
  }

  private fitsAnyDuty(transfer: Transfer): boolean {
    return this.layouts.some((layout) => {
      const part = findPart(layout, transfer);
      return part && !describeWrongFixedBits(part, transfer);
    });
  }

  private switchDuty(transfer: Transfer): TransferLayout | undefined {
    for (const layout of this.layouts) {
      const part = findPart(layout, transfer);
      if (!part || !selectsDuty(layout, part) || !agreesWithDuty(layout, part, transfer)) continue;
      this.leaveSteady(layout);
      const display = packedBits(layout.displayBits);
      copyBits(this.display, 0, display, 0, Math.min(layout.displayBits, this.layout.displayBits));
      this.layout = layout;
      this.display = display;
      for (const earlier of this.received.values()) {
        const place = findPart(layout, earlier);
        if (!place) continue;
        decodeDisplay(place, earlier, this.display);
        decodeControl(place, earlier, this.control);
      }
      return part;
    }
    return undefined;
  }

  /** A transfer that belongs to another duty waits for it, and is at fault only once the duty has been set. */
  private setAside(transfer: Transfer): Latched {
    for (const layout of this.layouts) {
      const part = layout === this.layout ? undefined : findPart(layout, transfer);
      if (!part) continue;
      this.leaveSteady(this.layout);
      this.keep(part, transfer);
      return { controlChanged: false, problem: this.dutyKnown ? misfit([this.layout], transfer) : undefined };
    }
    return { controlChanged: false, problem: misfit(this.layouts, transfer) };
  }
}

function misfit(layouts: readonly FrameLayout[], { data, bitCount }: Transfer): Warning {
  const { name } = layouts[0].chip;
  const parts = layouts.flatMap(({ transfers }) => transfers);
  const sameLength = parts.filter((part) => part.bitCount === bitCount);
  if (sameLength.length === 0) {
    const lengths = listChoices([...new Set(parts.map((part) => part.bitCount))]);
    return { code: 'wrong-length', message: `a transfer of ${bitCount} bits, where the ${name} takes ${lengths}` };
  }
  const width = sameLength[0].dd.length;
  const known = listChoices([...new Set(sameLength.map(({ dd }) => dd))]);
  return {
    code: 'unknown-dd',
    message: `a transfer with DD ${bitString(data, bitCount - width, width)}, where the ${name} takes ${known}`,
  };
}
