import { bitAt, packedBits, setBit } from '../../../base/bits.js';
import { type BitField, NO_ADDRESS, type Transfer } from '../../../bus/transfer.js';
import { type CommandLayout, commandOf } from '../../ram/commands.js';
import { ramRows } from '../../ram/memory.js';
import { describeColumns } from '../../ram/spans.js';

/** The three bits that begin a frame. */
export const MODE = { command: 0b100, write: 0b101, read: 0b110 } as const;
export const MODE_BITS = 3;
export const ADDRESS_BITS = 6;
export const NIBBLE_BITS = 4;
export const CODE_BITS = 8;
/** A code, and one bit that is ignored. */
export const COMMAND_BITS: number = CODE_BITS + 1;

/** A frame of `bitCount` bits that begins with a mode and one number, both highest bit first. */
export function frameOf(mode: number, value: number, valueBits: number, bitCount: number): Transfer {
  const data = packedBits(bitCount);
  const head = (mode << valueBits) | value;
  const headBits = MODE_BITS + valueBits;
  for (let bit = 0; bit < headBits; bit++) setBit(data, bit, (head >> (headBits - 1 - bit)) & 1);
  return { bus: 'holtek', address: NO_ADDRESS, data, bitCount };
}

/** Some of a frame's bits as a number, with the first of them highest. */
export function numberAt({ data }: Transfer, offset: number, length: number): number {
  let value = 0;
  for (let bit = 0; bit < length; bit++) value = (value << 1) | bitAt(data, offset + bit);
  return value;
}

export function frameFields(layout: CommandLayout, frame: Transfer): BitField[] {
  const mode = frame.bitCount < MODE_BITS ? undefined : numberAt(frame, 0, MODE_BITS);
  if (mode === MODE.command) return commandFields(layout, frame);
  const dataOffset = MODE_BITS + ADDRESS_BITS;
  if ((mode !== MODE.write && mode !== MODE.read) || frame.bitCount < dataOffset) return [];
  const address = numberAt(frame, MODE_BITS, ADDRESS_BITS);
  const nibbles = Math.floor((frame.bitCount - dataOffset) / NIBBLE_BITS);
  const columnOf = (nibble: number): number => Math.floor((nibble * NIBBLE_BITS) / ramRows(layout.chip));
  const name = describeColumns(layout.chip, columnOf(address), columnOf(address + nibbles - 1));
  const fields: BitField[] = [
    { kind: 'control', name: mode === MODE.write ? 'WRITE' : 'READ', offset: 0, length: MODE_BITS },
    { kind: 'dd', name: 'address', offset: MODE_BITS, length: ADDRESS_BITS, value: String(address) },
  ];
  if (nibbles > 0) fields.push({ kind: 'display', name, offset: dataOffset, length: nibbles * NIBBLE_BITS });
  return fields;
}

function commandFields(layout: CommandLayout, frame: Transfer): BitField[] {
  const fields: BitField[] = [{ kind: 'fixed', name: 'COMMAND', offset: 0, length: MODE_BITS }];
  for (let offset = MODE_BITS; offset + COMMAND_BITS <= frame.bitCount; offset += COMMAND_BITS) {
    const name = commandOf(layout, numberAt(frame, offset, CODE_BITS))?.name ?? 'unknown';
    fields.push({ kind: 'control', name, offset, length: COMMAND_BITS });
  }
  return fields;
}
