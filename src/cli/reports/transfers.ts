import type { Command } from 'commander';
import { SegwaveError, type Warning } from '../../base/errors.js';
import { pickName } from '../../base/names.js';
import { printable } from '../../base/printable.js';
import { formatQuantity } from '../../base/quantity.js';
import { formatTransfer, msbFirst } from '../../bus/format.js';
import type { Transfer } from '../../bus/transfer.js';
import { fieldsOf } from '../../chip/families/list.js';
import type { Layout } from '../../chip/layout.js';
import { commandLines } from '../../render/bus/command-lines.js';
import { transferToTerminal } from '../../render/bus/terminal.js';
import { writeBusVcd } from '../../render/bus/vcd.js';
import type { TerminalStyle } from '../../render/formats/terminal.js';
import type { FileContent } from '../files.js';
import { quantity } from '../flags/values.js';

export interface WireFlags {
  msbFirst?: boolean;
  busHz?: number;
  clockRest?: 'low' | 'high';
  prefix?: string;
}

/** The flags that shape how transfers are printed and written. */
export function addWireFlags(command: Command): Command {
  return command
    .option('--msb-first', 'give the bytes for an SPI port that sends the highest bit first')
    .option('--prefix <name>', 'how the names in a .h file begin (default: segwave)')
    .option('--bus-hz <rate>', 'the rate of the clock in a .vcd file (default: 100kHz)', quantity('--bus-hz', 'Hz'))
    .option('--clock-rest <level>', 'where the clock rests in a .vcd file: low or high', (text) =>
      pickName('--clock-rest', text, ['low', 'high']),
    );
}

export function transfersJson(transfers: readonly Transfer[], flags: WireFlags): object[] {
  return transfers.map((transfer) => {
    const onWire = formatTransfer(transfer);
    const { address, data } = flags.msbFirst ? formatTransfer(msbFirst(transfer)) : onWire;
    return { ...onWire, address: address || undefined, data };
  });
}

export function transferLines(
  layout: Layout,
  transfers: readonly Transfer[],
  flags: WireFlags,
  style: TerminalStyle,
): string[] {
  if (layout.chip.commands) {
    const named = transfers.map((transfer) => ({ transfer, fields: fieldsOf(layout, transfer) }));
    return commandLines(named, flags.msbFirst ?? false, style);
  }
  return transfers.map((transfer) =>
    transferToTerminal(flags.msbFirst ? msbFirst(transfer) : transfer, fieldsOf(layout, transfer), style),
  );
}

/** The wire is the same whichever way its bytes are written, so `--msb-first` has no say here. */
export function refreshesVcd(
  { chip }: Layout,
  refreshes: readonly (readonly Transfer[])[],
  flags: WireFlags,
  warnings: readonly Warning[],
): FileContent {
  const { fastestHz = Infinity } = chip.timing ?? {};
  if ((flags.busHz ?? 0) > fastestHz) {
    const problem = `--bus-hz is too fast for the ${chip.name}, which takes at most ${formatQuantity(fastestHz, 'Hz')}`;
    throw new SegwaveError('invalid-argument', printable(problem));
  }
  const sends = refreshes.map((transfers, chipIndex) => ({ chipIndex, transfers }));
  const remarks = warnings.map(({ message }) => message);
  return (write) => writeBusVcd(sends, { busHz: flags.busHz, clockRest: flags.clockRest, remarks }, write);
}
