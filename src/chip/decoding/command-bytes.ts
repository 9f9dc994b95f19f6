import type { Transfer } from '../../bus/transfer.js';

const CONTINUES = 0x80;

/** NXP's and Rohm's framing: bit 7 of a command says that another follows. Returns the commands without it. */
export function splitCommands({ data, bitCount }: Transfer): { commands: number[]; dataBytes: number } {
  const byteCount = Math.floor(bitCount / 8);
  const last = data.subarray(0, byteCount).findIndex((byte) => (byte & CONTINUES) === 0);
  const commands = Array.from(data.subarray(0, last < 0 ? byteCount : last + 1), (byte) => byte & ~CONTINUES);
  return { commands, dataBytes: byteCount - commands.length };
}
