import { readBits } from '../../../base/bits.js';
import { reverseByte, type Transfer } from '../../../bus/transfer.js';
import type { Setup } from '../../control/setup.js';
import type { Encoder } from '../../family.js';
import { byteFrame, PAGE_COLUMNS } from '../../ram/byte-frames.js';
import { type CommandLayout, encodeOperand, setupCodes } from '../../ram/commands.js';
import { changedSpans, type Span } from '../../ram/spans.js';
import { type StrapOptions, strapsOf } from '../../straps.js';

/** As many columns as go in the address, ICSET and ADSET of another transfer. */
const BRIDGED_COLUMNS = 6;

export class RohmEncoder implements Encoder {
  constructor(
    private readonly setup: Setup<CommandLayout>,
    private readonly firstStraps: StrapOptions,
  ) {}

  /** The datasheet's order: the reset, the settings, the data, and last of all the display on. */
  refresh(bits: Uint8Array, chipIndex: number, starting: boolean): readonly Transfer[] {
    const { layout, control } = this.setup;
    const { setting, waking } = setupCodes(layout, control);
    const reset = starting ? [encodeOperand(layout, { ...control, EXT: 0 }, 'r', 1) as number] : [];
    return [
      this.frame(chipIndex, [...reset, ...setting]),
      this.write(bits, chipIndex, [0, layout.pins.length]),
      this.frame(chipIndex, waking),
    ];
  }

  changes(before: Uint8Array, bits: Uint8Array, chipIndex: number): readonly Transfer[] {
    const { pins, duty, displayBits } = this.setup.layout;
    const columns = { start: chipIndex * displayBits, count: pins.length, bitsEach: duty };
    return changedSpans(before, bits, columns, BRIDGED_COLUMNS).map((span) => this.write(bits, chipIndex, span));
  }

  /** An odd number of columns takes the next one too, which after the last is the first. */
  private write(bits: Uint8Array, chipIndex: number, [from, to]: Span): Transfer {
    const { layout, control } = this.setup;
    const { pins, duty, displayBits } = layout;
    const nibbleOf = (column: number): number =>
      readBits(bits, chipIndex * displayBits + (column % pins.length) * duty, duty);
    const data: number[] = [];
    for (let column = from; column < to; column += 2)
      data.push(reverseByte(nibbleOf(column) | (nibbleOf(column + 1) << duty)));
    const page = encodeOperand(layout, control, 'm', Math.floor(from / PAGE_COLUMNS));
    const point = encodeOperand(layout, control, 'p', from % PAGE_COLUMNS) as number;
    return this.frame(chipIndex, page === undefined ? [point] : [page, point], data);
  }

  private frame(chipIndex: number, codes: readonly number[], data?: readonly number[]): Transfer {
    const { chip } = this.setup.layout;
    return byteFrame(chip, strapsOf(chip, this.firstStraps, chipIndex).address, codes, data);
  }
}
