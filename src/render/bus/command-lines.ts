import { printable } from '../../base/printable.js';
import { msbFirst, wireBits } from '../../bus/format.js';
import { busOf } from '../../bus/list.js';
import { type BitField, hexByte, NO_ADDRESS, type Transfer } from '../../bus/transfer.js';
import { type Ink, paint, type TerminalStyle } from '../formats/terminal.js';
import { wrap } from '../glass/window.js';
import { INKS, kindOfByte, labelOf } from './terminal.js';

export interface NamedTransfer {
  readonly transfer: Transfer;
  readonly fields: readonly BitField[];
}

interface Word {
  readonly text: string;
  readonly ink?: Ink;
}

const NIBBLE_BITS = 4;
const ADDRESS_WIDTH = 4;
const GUTTER = 3;
/** Even where there is room, a row of bits or bytes is no wider, so that the names stay in sight of it. */
const WIDEST_WIRE = 47;
const NARROWEST_WIRE = 20;

/**
 * The transfers of a chip that takes commands: what goes on the wire, and beside it what that means. A frame that is not
 * whole bytes is written as bits, unless it is wanted `forSpiPort`.
 */
export function commandLines(transfers: readonly NamedTransfer[], forSpiPort: boolean, style: TerminalStyle): string[] {
  const rows = transfers.map(({ transfer, fields }) => {
    const { bitFrames } = busOf(transfer);
    return {
      address: transfer.address === NO_ADDRESS ? '' : hexByte(transfer.address),
      wire: bitFrames && !forSpiPort ? bitWords(transfer, fields) : byteWords(msbFirst(transfer), fields),
      // The bits that fill the last byte must stay off the wire, where they would be one more nibble.
      names: nameWords(fields, bitFrames && forSpiPort ? `${transfer.bitCount} bits` : undefined),
    };
  });
  const margin = rows.some(({ address }) => address) ? ADDRESS_WIDTH : 0;
  const columns = style.columns - margin;
  const room = Math.max(NARROWEST_WIRE, columns - GUTTER - widest(rows.map(({ names }) => names)));
  const wires = rows.map(({ wire }) => inLines(wire, Math.min(WIDEST_WIRE, room)));
  const namesAt = widest(wires.flat()) + GUTTER;
  const written = (words: readonly Word[]): string =>
    words.map(({ text, ink }) => (ink ? paint(style, ink, text) : text)).join(' ');
  return rows.flatMap(({ address, names }, row) => {
    const meanings = inLines(names, columns - namesAt);
    return Array.from({ length: Math.max(wires[row].length, meanings.length) }, (_, line) => {
      const lead = line === 0 && address ? paint(style, 'bold', address.padEnd(margin)) : ' '.repeat(margin);
      const wire = wires[row][line] ?? [];
      return (lead + written(wire) + ' '.repeat(namesAt - widthOf(wire)) + written(meanings[line] ?? [])).trimEnd();
    });
  });
}

function inLines(words: readonly Word[], width: number): Word[][] {
  return wrap(words, ({ text }) => text.length + 1, Math.min(width, Number.MAX_SAFE_INTEGER) + 1);
}

function widest(lines: readonly Word[][]): number {
  return Math.max(...lines.map(widthOf));
}

function widthOf(words: readonly Word[]): number {
  return words.map(({ text }) => text).join(' ').length;
}

function bitWords(transfer: Transfer, fields: readonly BitField[]): Word[] {
  if (fields.length === 0) return [{ text: wireBits(transfer) }];
  return fields.flatMap(({ kind, offset, length }) => {
    const step = kind === 'display' ? NIBBLE_BITS : length;
    return Array.from({ length: length / step }, (_, word) => ({
      text: wireBits(transfer, offset + word * step, step),
      ink: INKS[kind],
    }));
  });
}

function byteWords({ data }: Transfer, fields: readonly BitField[]): Word[] {
  return Array.from(data, (byte, index) => {
    const kind = kindOfByte(fields, index);
    return { text: hexByte(byte), ink: kind && INKS[kind] };
  });
}

function nameWords(fields: readonly BitField[], remark: string | undefined): Word[] {
  const words: Word[] = fields.flatMap((field) =>
    field.kind === 'fixed' ? [] : { text: printable(labelOf(field)), ink: INKS[field.kind] },
  );
  if (remark) words.push({ text: remark });
  return words.map((word, index) => (index < words.length - 1 ? { ...word, text: `${word.text},` } : word));
}
