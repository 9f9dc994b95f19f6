import type { GlimpsedTransfer } from '../../../../bus/decoding/seen-transfer.js';
import { splitCommands } from '../../../decoding/command-bytes.js';
import { dataVerdict, FOREIGN, ramReader, type Verdict } from '../../../decoding/ram-reader.js';
import type { FamilyReader } from '../../../decoding/reader.js';
import type { ChipDefinition } from '../../../definition.js';

const isPointer = (command: number): boolean => command < 0x40;
const isMode = (command: number): boolean => command >= 0x40 && command < 0x60;
const isUndefined = (command: number): boolean => (command >= 0x68 && command < 0x70) || command >= 0x7c;
/** By the mode's last two bits, which choose 1/4, static, 1/2 and 1/3 duty. */
const COLUMNS_PER_BYTE = [2, 8, 4, 3];

function verdicts({ segmentPins }: ChipDefinition, transfers: readonly GlimpsedTransfer[]): Verdict[] {
  let [columnsPerByte] = COLUMNS_PER_BYTE;
  return transfers.map((transfer) => {
    const { commands, dataBytes } = splitCommands(transfer);
    const pointer = commands.findLast(isPointer) ?? 0;
    if (transfer.isRead || commands.some(isUndefined) || pointer >= segmentPins) return FOREIGN;
    const mode = commands.findLast(isMode);
    if (mode !== undefined) columnsPerByte = COLUMNS_PER_BYTE[mode & 3];
    // At 1/3 duty the last byte need not fit whole.
    const bytesLeft = Math.ceil((segmentPins - pointer) / columnsPerByte);
    return { ...dataVerdict(0, dataBytes, bytesLeft), fillsRam: pointer === 0 && dataBytes === bytesLeft };
  });
}

/** The address says much. But other devices there have registers, which look like pointers, and those devices are read. */
function areTelling(_chip: ChipDefinition, transfers: readonly GlimpsedTransfer[]): boolean {
  return !transfers.some(({ isRead, answered }) => isRead && answered);
}

export const reader: FamilyReader = ramReader({ verdicts, areTelling });
