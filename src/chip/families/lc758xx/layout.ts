import { setBit } from '../../../base/bits.js';
import { SegwaveError } from '../../../base/errors.js';
import { printable, quote } from '../../../base/printable.js';
import { fraction } from '../../../base/quantity.js';
import type { BitField } from '../../../bus/transfer.js';
import { bitNames, parseRun, wordsOf } from '../../control/table.js';
import type { ChipDefinition, ModeDefinition, TransferDefinition } from '../../definition.js';
import { atDuty, type Layout, layoutCache, pinLayout } from '../../layout.js';

export type LayoutField = BitField &
  (
    | { readonly kind: 'display'; readonly firstBit: number }
    | { readonly kind: 'control' }
    | { readonly kind: 'fixed' | 'dd'; readonly value: string }
    // A bit that the chip ignores. It is sent as 0.
    | { readonly kind: 'fixed' }
  );

export interface TransferLayout {
  readonly dd: string;
  readonly bitCount: number;
  readonly fields: readonly LayoutField[];
  readonly carriesControl: boolean;
  /** The display fields alone, and the other fields as bytes, because a wall of chips sends thousands of transfers a frame. */
  readonly displayRuns: readonly { readonly offset: number; readonly length: number; readonly firstBit: number }[];
  readonly displayMask: Uint8Array;
  readonly controlMask: Uint8Array;
  /** The fixed bits and DD. */
  readonly constantMask: Uint8Array;
  readonly constantBytes: Uint8Array;
}

/** One chip at one duty, with every bit in its place. */
export interface FrameLayout extends Layout {
  readonly address: number;
  /** In the order in which they are sent. */
  readonly transfers: readonly TransferLayout[];
}

const LONGEST_TRANSFER_BITS = 4096;

/** A chip's layouts, highest duty first. */
export const frameLayoutsOf: (chip: ChipDefinition) => readonly FrameLayout[] = layoutCache(compileMode);

/** The layout for a duty, by default the chip's highest. */
export function frameLayoutFor(chip: ChipDefinition, duty?: number): FrameLayout {
  return atDuty(frameLayoutsOf(chip), duty);
}

function compileMode(chip: ChipDefinition, mode: ModeDefinition): FrameLayout {
  const refuse = (problem: string, place = ''): never => {
    throw new SegwaveError(
      'invalid-argument',
      `the ${printable(chip.name)} at ${fraction(mode.duty)} duty${place}: ${problem}`,
    );
  };
  const geometry = pinLayout(chip, mode);
  const { pins, displayBits } = geometry;
  const transfers = mode.transfers.map((transfer, index) =>
    compileTransfer(transfer, (problem) => refuse(problem, `, transfer ${index + 1}`)),
  );
  if (transfers.length === 0) refuse('it needs at least one transfer');
  if (mode.shortTransfers && transfers.length > 1) refuse('shortTransfers needs a refresh of one transfer');
  const fields = transfers.flatMap((transfer) => transfer.fields);

  const timesSent = new Uint16Array(displayBits);
  for (const field of fields) {
    if (field.kind !== 'display') continue;
    if (field.firstBit + field.length > displayBits)
      refuse(`${field.name} runs past D${displayBits}, the last bit of ${pins.length} SEG pins`);
    for (let bit = 0; bit < field.length; bit++) timesSent[field.firstBit + bit]++;
  }
  const misfit = timesSent.findIndex((times) => times !== 1);
  if (misfit >= 0) refuse(`D${misfit + 1} is ${timesSent[misfit] === 0 ? 'in no transfer' : 'sent twice'}`);

  const controlNames = fields.filter(({ kind }) => kind === 'control').map(({ name }) => name);
  const seen = new Set<string>();
  for (const name of controlNames) {
    if (seen.has(name)) refuse(`${name} is sent twice`);
    seen.add(name);
  }

  transfers.forEach(({ dd, bitCount }, index) => {
    const twin = transfers.findIndex(
      (other) => other.bitCount === bitCount && (other.dd.endsWith(dd) || dd.endsWith(other.dd)),
    );
    if (twin < index) refuse(`DD does not tell transfers ${twin + 1} and ${index + 1} apart`);
  });
  return { ...geometry, address: Number.parseInt(chip.address, 16), controlNames, transfers };
}

function compileTransfer({ bits, dd }: TransferDefinition, refuse: (problem: string) => never): TransferLayout {
  const fields: LayoutField[] = [];
  let offset = 0;
  const add = (field: LayoutField): void => {
    offset += field.length;
    if (offset > LONGEST_TRANSFER_BITS) refuse(`it is longer than ${LONGEST_TRANSFER_BITS} bits`);
    if (field.length > 0) fields.push(field);
  };
  for (const word of wordsOf(bits)) {
    // `0x3` is the older spelling of `0×3`.
    const repeat = /^([01])[X×*](\d{1,4})$/.exec(word);
    const run = parseRun(/^D\d+$/.test(word) ? `${word}..${word}` : word);
    if (word === '*') {
      add({ kind: 'fixed', name: word, offset, length: 1 });
    } else if (repeat || /^[01]+$/.test(word)) {
      const value = repeat ? repeat[1].repeat(Number(repeat[2])) : word;
      add({ kind: 'fixed', name: word.replace(/[X*]/, '×'), offset, length: value.length, value });
    } else if (run?.stem === 'D') {
      if (run.first < 1 || run.last < run.first) refuse(`${word} must count upwards, from D1 or above`);
      add({ kind: 'display', name: word, offset, length: run.last - run.first + 1, firstBit: run.first - 1 });
    } else if (run || /^[A-Z][A-Z\d]{0,15}$/.test(word)) {
      for (const name of bitNames(word)) add({ kind: 'control', name, offset, length: 1 });
    } else {
      refuse(
        `cannot read ${quote(word)}; write display bits as D1..D42, zeros as 0×3 or 0*3, and control bits as SC or FC0..FC2`,
      );
    }
  }
  add({ kind: 'dd', name: 'DD', offset, length: dd.length, value: dd });
  if (offset % 8 !== 0) refuse(`with DD it adds up to ${offset} bits, which is not a whole number of bytes`);
  const bytesOf = (bitOf: (field: LayoutField, bit: number) => boolean): Uint8Array => {
    const bytes = new Uint8Array(offset / 8);
    for (const field of fields)
      for (let bit = 0; bit < field.length; bit++) setBit(bytes, field.offset + bit, Number(bitOf(field, bit)));
    return bytes;
  };
  return {
    dd,
    bitCount: offset,
    fields,
    carriesControl: fields.some(({ kind }) => kind === 'control'),
    displayRuns: fields.filter((field) => field.kind === 'display'),
    displayMask: bytesOf(({ kind }) => kind === 'display'),
    controlMask: bytesOf(({ kind }) => kind === 'control'),
    constantMask: bytesOf((field) => 'value' in field),
    constantBytes: bytesOf((field, bit) => field.value?.[bit] === '1'),
  };
}
