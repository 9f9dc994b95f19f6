import { bitAt, readBits } from '../../../base/bits.js';
import { reverseByte, type Transfer } from '../../../bus/transfer.js';
import type { Setup } from '../../control/setup.js';
import type { ControlBits } from '../../definition.js';
import type { Encoder } from '../../family.js';
import { byteFrame } from '../../ram/byte-frames.js';
import { type CommandLayout, encodeOperand, setupCodes } from '../../ram/commands.js';
import { changedSpans, type Span } from '../../ram/spans.js';
import { type StrapOptions, type Straps, strapsOf } from '../../straps.js';
import { columnsPerByte, ROWS } from './filling.js';

/** The address, device-select and the pointer. */
const HEAD_BYTES = 3;

/** One chip of a cascade, and its display bits. */
interface Target extends Straps {
  readonly bits: Uint8Array;
  readonly start: number;
}

/**
 * Every write selects its chip, since one that has been written to its end is deaf until it is selected again. No byte
 * runs over the end of the RAM, where it would spoil the next chip's first columns, or else go unacknowledged.
 */
export class NxpEncoder implements Encoder {
  private readonly layout: CommandLayout;
  private readonly control: ControlBits;

  constructor(
    { layout, control }: Setup<CommandLayout>,
    private readonly firstStraps: StrapOptions,
  ) {
    this.layout = layout;
    // The data go to the bank that is shown.
    this.control = control.O && !control.I ? { ...control, I: 1 } : control;
  }

  /** Every chip at an address obeys mode-set, so only the first of them starts with its display off. */
  refresh(bits: Uint8Array, chipIndex: number, starting: boolean): readonly Transfer[] {
    const { layout } = this;
    const target = this.targetOf(bits, chipIndex);
    const startsDark = starting && (chipIndex === 0 || target.subaddress === 0);
    const meanwhile: ControlBits = startsDark ? { ...this.control, E: 0 } : this.control;
    const { setting, waking } = setupCodes(layout, meanwhile);
    const writes = this.writes(target, [0, layout.pins.length], meanwhile);
    if (layout.duty === 3) writes.push(...this.writeLastBit(target, meanwhile));
    const switchOn = startsDark && this.control.E ? [this.modeSet(target, this.control)] : [];
    return [byteFrame(layout.chip, target.address, [...waking, ...setting]), ...writes, ...switchOn];
  }

  changes(before: Uint8Array, bits: Uint8Array, chipIndex: number): readonly Transfer[] {
    const { duty, pins, displayBits } = this.layout;
    const target = this.targetOf(bits, chipIndex);
    const columns = { start: target.start, count: pins.length, bitsEach: duty };
    const bridged = duty === 3 ? 0 : HEAD_BYTES * columnsPerByte(duty);
    const writes = changedSpans(before, bits, columns, bridged).flatMap((span) =>
      this.writes(target, span, this.control),
    );
    const last = target.start + displayBits - 1;
    if (duty === 3 && bitAt(before, last) !== bitAt(bits, last))
      writes.push(...this.writeLastBit(target, this.control));
    return writes;
  }

  private targetOf(bits: Uint8Array, chipIndex: number): Target {
    const { chip, displayBits } = this.layout;
    return { ...strapsOf(chip, this.firstStraps, chipIndex), bits, start: chipIndex * displayBits };
  }

  private writes(target: Target, [from, to]: Span, control: ControlBits): Transfer[] {
    const { duty, pins } = this.layout;
    const step = columnsPerByte(duty);
    const byteAt = (column: number): number => reverseByte(readBits(target.bits, target.start + column * duty, 8));
    const write = (column: number, count: number): Transfer => {
      const data = Array.from({ length: count }, (_, index) => byteAt(column + index * step));
      return this.pointedWrite(target, column, data, control);
    };
    if (duty === 3) {
      // A byte fills only two columns whole, so each needs a pointer of its own.
      const columns = Array.from({ length: Math.ceil((to - from) / 2) }, (_, index) => from + 2 * index);
      return [...new Set(columns.map((column) => Math.min(column, pins.length - step)))].map((column) =>
        write(column, 1),
      );
    }
    const count = Math.min(Math.ceil((to - from) / step), Math.floor(pins.length / step));
    const first = Math.min(from, pins.length - count * step);
    const rest = first + count * step < to ? [write(pins.length - step, 1)] : [];
    return [write(first, count), ...rest];
  }

  /** At 1/3 duty no byte that stays within the RAM reaches the last row of the last column. One at 1/4 duty does. */
  private writeLastBit(target: Target, control: ControlBits): Transfer[] {
    const column = this.layout.pins.length - 2;
    const [first, second] = [column, column + 1].map((each) => readBits(target.bits, target.start + 3 * each, 3));
    const { waking } = setupCodes(this.layout, { ...control, M1: 0, M0: 0 });
    const data = [reverseByte(first | (second << ROWS))];
    return [this.pointedWrite(target, column, data, control, waking), this.modeSet(target, control)];
  }

  private pointedWrite(
    target: Target,
    column: number,
    data: number[],
    control: ControlBits,
    lead: number[] = [],
  ): Transfer {
    const { layout } = this;
    const select = encodeOperand(layout, control, 'a', target.subaddress) as number;
    const point = encodeOperand(layout, control, 'p', column) as number;
    return byteFrame(layout.chip, target.address, [...lead, select, point], data);
  }

  private modeSet({ address }: Target, control: ControlBits): Transfer {
    return byteFrame(this.layout.chip, address, setupCodes(this.layout, control).waking);
  }
}
