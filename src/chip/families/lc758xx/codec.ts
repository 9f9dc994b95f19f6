import { bitAt, bitString, copyBits, setBit } from '../../../base/bits.js';
import type { BitField, Transfer } from '../../../bus/transfer.js';
import type { ControlBits } from '../../definition.js';
import type { FrameLayout, TransferLayout } from './layout.js';

/** A refresh with every display bit at 0. */
export function blankFrame(layout: FrameLayout, control: ControlBits): Transfer[] {
  return layout.transfers.map(({ fields, bitCount, constantBytes }) => {
    const data = constantBytes.slice();
    for (const { kind, offset, name } of fields) if (kind === 'control') setBit(data, offset, control[name]);
    return { address: layout.address, data, bitCount };
  });
}

/** The place in a layout that a transfer's length and DD give it. */
export function findPart(layout: FrameLayout, { data, bitCount }: Transfer): TransferLayout | undefined {
  const last = (bitCount >> 3) - 1;
  for (const part of layout.transfers) {
    if (part.bitCount === bitCount && (data[last] ^ part.constantBytes[last]) >> (8 - part.dd.length) === 0)
      return part;
  }
  return undefined;
}

/** Whether a transfer leaves out leading display bits, on a chip that allows it. */
export function isShortTransfer({ mode, transfers }: FrameLayout, { bitCount }: Transfer): boolean {
  if (!mode.shortTransfers) return false;
  const [first] = transfers[0].fields;
  const missing = transfers[0].bitCount - bitCount;
  return missing > 0 && first.kind === 'display' && missing <= first.length;
}

/** A short transfer at its full length. The bits that it left out are taken from `display`. */
export function lengthened({ transfers: [part] }: FrameLayout, short: Transfer, display: Uint8Array): Transfer {
  const missing = part.bitCount - short.bitCount;
  const { firstBit } = part.displayRuns[0];
  const data = new Uint8Array(part.bitCount / 8);
  for (let bit = 0; bit < part.bitCount; bit++)
    setBit(data, bit, bit < missing ? bitAt(display, firstBit + bit) : bitAt(short.data, bit - missing));
  return { address: short.address, data, bitCount: part.bitCount };
}

/** The fields of a transfer that was latched at `part`, where a short one has them. */
export function fieldsAsSent(part: TransferLayout, { bitCount }: Pick<Transfer, 'bitCount'>): readonly BitField[] {
  const missing = part.bitCount - bitCount;
  if (missing === 0) return part.fields;
  const { firstBit, length } = part.displayRuns[0];
  const name = `D${firstBit + missing + 1}..D${firstBit + length}`;
  const rest = part.fields.slice(1).map((field) => ({ ...field, offset: field.offset - missing }));
  return missing < length ? [{ kind: 'display', name, offset: 0, length: length - missing }, ...rest] : rest;
}

/** Puts in a transfer its part of the display bits that begin at `start`. */
export function encodeDisplay(
  { displayRuns }: TransferLayout,
  display: Uint8Array,
  start: number,
  { data }: Transfer,
): void {
  for (const { offset, length, firstBit } of displayRuns) copyBits(display, start + firstBit, data, offset, length);
}

export function decodeDisplay({ displayRuns }: TransferLayout, { data }: Transfer, display: Uint8Array): void {
  for (const { offset, length, firstBit } of displayRuns) copyBits(data, offset, display, firstBit, length);
}

export function decodeControl({ fields }: TransferLayout, { data }: Transfer, control: Record<string, 0 | 1>): void {
  for (const { kind, offset, name } of fields) if (kind === 'control') control[name] = bitAt(data, offset);
}

/** Whether two transfers for the same place have the same control bits. */
export function sameControl({ controlMask }: TransferLayout, a: Transfer, b: Transfer): boolean {
  return agreeUnder(controlMask, a.data, b.data);
}

/** Says which fixed bits of a transfer are wrong, if any are. */
export function describeWrongFixedBits(part: TransferLayout, { data }: Transfer): string | undefined {
  if (agreeUnder(part.constantMask, data, part.constantBytes)) return undefined;
  for (const field of part.fields) {
    const { offset, length, name } = field;
    const found = bitString(data, offset, length);
    if (field.kind !== 'fixed' || !('value' in field) || found === field.value) continue;
    const place = length > 1 ? `bits ${offset + 1} to ${offset + length}` : `bit ${offset + 1}`;
    return `${place} of the transfer with DD ${part.dd} must be ${name}, not ${found}`;
  }
  return undefined;
}

/** Whether a transfer leaves room for its layout's duty: it carries none of the selecting bits, or the right ones. */
export function agreesWithDuty(
  { mode: { select } }: FrameLayout,
  { fields }: TransferLayout,
  { data }: Transfer,
): boolean {
  return fields.every(({ name, offset }) => select?.[name] === undefined || select[name] === bitAt(data, offset));
}

/** Whether a transfer is one that sets the duty. Where no control bit does so, every DD does. */
export function selectsDuty({ mode: { select } }: FrameLayout, { fields }: TransferLayout): boolean {
  return !select || fields.some(({ name }) => select[name] !== undefined);
}

function agreeUnder(mask: Uint8Array, a: Uint8Array, b: Uint8Array): boolean {
  for (let index = 0; index < mask.length; index++) if ((a[index] ^ b[index]) & mask[index]) return false;
  return true;
}
