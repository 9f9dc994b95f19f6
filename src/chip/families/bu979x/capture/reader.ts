import type { GlimpsedTransfer } from '../../../../bus/decoding/seen-transfer.js';
import { splitCommands } from '../../../decoding/command-bytes.js';
import { dataVerdict, FOREIGN, ramReader, type Verdict } from '../../../decoding/ram-reader.js';
import type { FamilyReader } from '../../../decoding/reader.js';
import type { ChipDefinition } from '../../../definition.js';

const isAdset = (command: number): boolean => command < 0x20;
const isIcset = (command: number): boolean => (command & 0x78) === 0x68;
const isReset = (command: number): boolean => isIcset(command) && (command & 0x02) !== 0;
const isDisplayOn = (command: number): boolean => (command & 0x68) === 0x48;
const isUndefined = (command: number): boolean => (command & 0x78) === 0x60 || (command & 0x7c) === 0x78;
const ICSET_HIGH_ADDRESS = 0x04;
const NIBBLES_PER_BYTE = 2;

function verdictOn({ segmentPins }: ChipDefinition, transfer: GlimpsedTransfer): Verdict {
  const { commands, dataBytes } = splitCommands(transfer);
  const high = (commands.findLast(isIcset) ?? 0) & ICSET_HIGH_ADDRESS ? 0x20 : 0;
  const address = high + (commands.findLast(isAdset) ?? 0);
  if (transfer.isRead || commands.length === 0 || commands.some(isUndefined) || address >= segmentPins) return FOREIGN;
  // Where the pins are an odd number, the last byte is half used.
  const bytesLeft = Math.ceil((segmentPins - address) / NIBBLES_PER_BYTE);
  return { ...dataVerdict(0, dataBytes, bytesLeft), fillsRam: address === 0 && dataBytes === bytesLeft };
}

/** On I²C the address says much. On SPI nearly any byte is a command, so it takes a start-up, or ICSET before most data. */
function areTelling({ address }: ChipDefinition, transfers: readonly GlimpsedTransfer[]): boolean {
  if (address !== '') return !transfers.some(({ isRead, answered }) => isRead && answered);
  const split = transfers.map(splitCommands);
  if (split.some(({ commands }) => commands.some(isUndefined))) return false;
  const reset = split.findIndex(({ commands }) => isReset(commands[0]));
  const startsUp = reset >= 0 && split.slice(reset).some(({ commands }) => commands.some(isDisplayOn));
  const writes = split.filter(({ dataBytes }) => dataBytes > 0).map(({ commands }) => commands);
  const addressed = writes.filter((commands) => isAdset(commands[commands.length - 1]));
  const withIcset = addressed.filter((commands) => commands.some(isIcset));
  return addressed.length > writes.length / 2 && (startsUp || withIcset.length > writes.length / 2);
}

export const reader: FamilyReader = ramReader({
  verdicts: (chip, transfers) => transfers.map((transfer) => verdictOn(chip, transfer)),
  areTelling,
});
