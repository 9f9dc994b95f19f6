import type { GlimpsedTransfer } from '../../bus/decoding/seen-transfer.js';
import { ANOTHER_FOLLOWS } from '../ram/byte-frames.js';
import { type Command, type CommandLayout, commandOf, operandOf } from '../ram/commands.js';
import { FOREIGN, type Verdict } from './ram-reader.js';

/** One of NXP's or Rohm's transfers, taken apart. */
export class CommandBytes {
  readonly dataBytes: number;
  private readonly sent: { readonly command: Command | undefined; readonly code: number }[] = [];

  constructor(
    private readonly layout: CommandLayout,
    private readonly transfer: GlimpsedTransfer,
  ) {
    const byteCount = Math.floor(transfer.bitCount / 8);
    for (const byte of transfer.data.subarray(0, byteCount)) {
      const code = byte & ~ANOTHER_FOLLOWS;
      this.sent.push({ command: commandOf(layout, code), code });
      if (code === byte) break;
    }
    this.dataBytes = byteCount - this.sent.length;
  }

  /** Whether it is a write, of nothing but this chip's commands. */
  get isValid(): boolean {
    return !this.transfer.isRead && this.sent.length > 0 && this.sent.every(({ command }) => command);
  }

  /** The control bits that it sets. */
  get control(): Record<string, number> {
    return Object.fromEntries(
      this.sent.flatMap(
        ({ command, code }) => command?.controlPlaces.map(([name, place]) => [name, (code >> place) & 1]) ?? [],
      ),
    );
  }

  /** The last value that it gives an operand. */
  operand(letter: string): number | undefined {
    return this.sent.flatMap(({ command, code }) => (command && operandOf(command, letter, code)) ?? []).at(-1);
  }

  /** The verdict, if its data start at `column`. The last byte of the RAM need not fit whole. */
  verdict(column: number, columnsPerByte: number): Verdict {
    const bytesLeft = Math.ceil((this.layout.pins.length - column) / columnsPerByte);
    if (!this.isValid || bytesLeft <= 0) return FOREIGN;
    const { dataBytes } = this;
    return {
      fit: dataBytes > bytesLeft ? 'odd' : 'plain',
      hasData: dataBytes > 0,
      fillsRam: column === 0 && dataBytes === bytesLeft,
    };
  }
}

/** On I²C the address says much. But other devices there have registers, which look like pointers, and those are read. */
export function suitNoOtherDevice(transfers: readonly GlimpsedTransfer[]): boolean {
  return !transfers.some(({ isRead, answered }) => isRead && answered) && !areForCharacterDisplay(transfers);
}

/**
 * The ST7032 and its like answer at 3EH too. Each of their transfers begins with a control byte of two bits, which is
 * 40H before text. To a segment driver that would be "display off", and then data with no pointer.
 */
function areForCharacterDisplay(transfers: readonly GlimpsedTransfer[]): boolean {
  return (
    transfers.every(({ data }) => (data[0] & 0x3f) === 0) &&
    transfers.some(({ data, bitCount }) => data[0] === 0x40 && bitCount > 8)
  );
}
