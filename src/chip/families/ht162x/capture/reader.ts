import { bitString } from '../../../../base/bits.js';
import type { Transfer } from '../../../../bus/transfer.js';
import { FOREIGN, type ReaderMaker, ramReader, type Verdict } from '../../../decoding/ram-reader.js';
import { type CommandLayout, choosesDuty, commandOf } from '../../../ram/commands.js';
import { ramRows } from '../../../ram/memory.js';
import { ADDRESS_BITS, CODE_BITS, COMMAND_BITS, MODE, MODE_BITS, NIBBLE_BITS, numberAt } from '../frames.js';

const HEAD_BITS = MODE_BITS + ADDRESS_BITS;
/** Firmware in the field starts here, and counts on reaching 0 next. */
const LAST_ADDRESS = 2 ** ADDRESS_BITS - 1;

function modeOf(frame: Transfer): number {
  return numberAt(frame, 0, MODE_BITS);
}

function codesOf(frame: Transfer): number[] {
  const bits = Math.min(frame.bitCount, 8 * frame.data.length) - MODE_BITS;
  const length = modeOf(frame) === MODE.command ? Math.floor(bits / COMMAND_BITS) : 0;
  return Array.from({ length }, (_, index) => numberAt(frame, MODE_BITS + index * COMMAND_BITS, CODE_BITS));
}

/** Whether a write's nibbles are all blank or all lit. */
function isFill({ data, bitCount }: Transfer, nibbles: number): boolean {
  const length = Math.min(nibbles * NIBBLE_BITS, Math.min(bitCount, 8 * data.length) - HEAD_BITS);
  return /^(0*|1*)$/.test(bitString(data, HEAD_BITS, length));
}

/**
 * Much firmware for the HT1621 clears, or lights, all 64 addresses. Where it also chooses the duty, that says nothing
 * of the RAM's size.
 */
function verdicts(layout: CommandLayout, frames: readonly Transfer[]): Verdict[] {
  const forgivesFills = frames.flatMap(codesOf).some((code) => choosesDuty(layout, commandOf(layout, code)));
  return frames.map((frame) => verdictOn(layout, frame, forgivesFills));
}

function verdictOn(layout: CommandLayout, frame: Transfer, forgivesFills: boolean): Verdict {
  const mode = modeOf(frame);
  const codes = codesOf(frame);
  if (codes.length > 0) return { fit: codes.every((code) => commandOf(layout, code)) ? 'plain' : 'odd' };
  if (frame.bitCount < HEAD_BITS || (mode !== MODE.write && mode !== MODE.read)) return FOREIGN;
  if (mode === MODE.read) return { fit: 'plain' };
  const address = numberAt(frame, MODE_BITS, ADDRESS_BITS);
  const nibbles = Math.floor((frame.bitCount - HEAD_BITS) / NIBBLE_BITS);
  const size = (layout.pins.length * ramRows(layout.chip)) / NIBBLE_BITS;
  const end = (address === LAST_ADDRESS ? -1 : address) + nibbles;
  const isOdd = end > size && !(forgivesFills && isFill(frame, nibbles));
  return { fit: isOdd ? 'odd' : 'plain', hasData: nibbles > 0, fillsRam: nibbles === size };
}

function hasExactLength(frame: Transfer): boolean {
  const [head, word] = modeOf(frame) === MODE.command ? [MODE_BITS, COMMAND_BITS] : [HEAD_BITS, NIBBLE_BITS];
  return (frame.bitCount - head) % word === 0;
}

/** Frames of just the right lengths, which are not whole bytes; or if they are padded to bytes, SYS EN and LCD ON. */
function areTelling(layout: CommandLayout, frames: readonly Transfer[]): boolean {
  const sent = frames.flatMap(codesOf).map((code) => commandOf(layout, code)?.name);
  return (
    frames.filter(hasExactLength).length > frames.length / 2 || (sent.includes('SYS EN') && sent.includes('LCD ON'))
  );
}

export const readerOf: ReaderMaker<CommandLayout> = ramReader({ verdicts, areTelling });
