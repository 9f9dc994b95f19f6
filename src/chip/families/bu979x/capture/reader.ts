import type { GlimpsedTransfer } from '../../../../bus/decoding/seen-transfer.js';
import { CommandBytes, suitNoOtherDevice } from '../../../decoding/command-bytes.js';
import { type ReaderMaker, ramReader, type Verdict } from '../../../decoding/ram-reader.js';
import { PAGE_COLUMNS } from '../../../ram/byte-frames.js';
import type { CommandLayout } from '../../../ram/commands.js';

const COLUMNS_PER_BYTE = 2;

function verdictOn(layout: CommandLayout, transfer: GlimpsedTransfer): Verdict {
  const bytes = new CommandBytes(layout, transfer);
  return bytes.verdict((bytes.operand('m') ?? 0) * PAGE_COLUMNS + (bytes.operand('p') ?? 0), COLUMNS_PER_BYTE);
}

/** On SPI nearly any byte is a command. So it takes a reset and then display-on, or ICSET and ADSET before most data. */
function areTelling(layout: CommandLayout, transfers: readonly GlimpsedTransfer[]): boolean {
  if (layout.chip.address !== '') return suitNoOtherDevice(transfers);
  const all = transfers.map((transfer) => new CommandBytes(layout, transfer));
  if (!all.every(({ isValid }) => isValid)) return false;
  const reset = all.findIndex((bytes) => bytes.operand('r') === 1 && bytes.dataBytes === 0);
  const startsUp = reset >= 0 && all.slice(reset).some(({ control }) => control.E === 1);
  const writes = all.filter(({ dataBytes }) => dataBytes > 0);
  const withAdset = writes.filter((bytes) => bytes.operand('p') !== undefined);
  const withIcset = withAdset.filter((bytes) => bytes.operand('r') !== undefined);
  return (startsUp ? withAdset : withIcset).length > writes.length / 2;
}

export const readerOf: ReaderMaker<CommandLayout> = ramReader({
  verdicts: (layout, transfers) => transfers.map((transfer) => verdictOn(layout, transfer)),
  areTelling,
});
