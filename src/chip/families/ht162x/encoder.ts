import { copyBits } from '../../../base/bits.js';
import type { Transfer } from '../../../bus/transfer.js';
import type { Setup } from '../../control/setup.js';
import type { Encoder } from '../../family.js';
import { type CommandLayout, setupCodes } from '../../ram/commands.js';
import { type Addresses, changedSpans, type Span } from '../../ram/spans.js';
import { ADDRESS_BITS, CODE_BITS, COMMAND_BITS, frameOf, MODE, MODE_BITS, NIBBLE_BITS } from './frames.js';

const HEAD_BITS = MODE_BITS + ADDRESS_BITS;
const BRIDGED_NIBBLES = Math.floor(HEAD_BITS / NIBBLE_BITS);

export class HoltekEncoder implements Encoder {
  private readonly layout: CommandLayout;
  private readonly beforeData: readonly Transfer[];
  private readonly afterData: readonly Transfer[];

  /** The oscillator starts first and the LCD last, once the RAM is free of junk. For sleep, they stop in reverse. */
  constructor({ layout, control, settings }: Setup<CommandLayout>) {
    const { setting, waking } = setupCodes(layout, control);
    const framesOf = (codes: readonly number[]): Transfer[] =>
      codes.map((code) => frameOf(MODE.command, code, CODE_BITS, MODE_BITS + COMMAND_BITS));
    this.layout = layout;
    this.beforeData = framesOf(settings.sleep ? setting : [...waking.slice(0, -1), ...setting]);
    this.afterData = framesOf(settings.sleep ? waking.toReversed() : waking.slice(-1));
  }

  refresh(bits: Uint8Array, chipIndex: number): readonly Transfer[] {
    const nibbles = this.nibblesOf(chipIndex);
    return [...this.beforeData, writeFrame(bits, nibbles, [0, nibbles.count]), ...this.afterData];
  }

  changes(before: Uint8Array, bits: Uint8Array, chipIndex: number): readonly Transfer[] {
    const nibbles = this.nibblesOf(chipIndex);
    return changedSpans(before, bits, nibbles, BRIDGED_NIBBLES).map((span) => writeFrame(bits, nibbles, span));
  }

  /** Below 1/4 duty a nibble has bits to spare, and above it a column takes two. */
  private nibblesOf(chipIndex: number): Addresses {
    const { displayBits, duty } = this.layout;
    const bitsEach = Math.min(duty, NIBBLE_BITS);
    return { start: chipIndex * displayBits, count: displayBits / bitsEach, bitsEach };
  }
}

function writeFrame(bits: Uint8Array, { start, bitsEach }: Addresses, [from, to]: Span): Transfer {
  const frame = frameOf(MODE.write, from, ADDRESS_BITS, HEAD_BITS + (to - from) * NIBBLE_BITS);
  // Full nibbles follow one another, so they go as one run.
  const step = bitsEach === NIBBLE_BITS ? to - from : 1;
  for (let address = from; address < to; address += step)
    copyBits(bits, start + address * bitsEach, frame.data, HEAD_BITS + (address - from) * NIBBLE_BITS, step * bitsEach);
  return frame;
}
