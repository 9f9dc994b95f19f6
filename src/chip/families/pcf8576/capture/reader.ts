import { CommandBytes, suitNoOtherDevice } from '../../../decoding/command-bytes.js';
import { type ReaderMaker, ramReader } from '../../../decoding/ram-reader.js';
import type { CommandLayout } from '../../../ram/commands.js';
import { columnsPerByte } from '../filling.js';

export const readerOf: ReaderMaker<CommandLayout> = ramReader({
  verdicts(layout, transfers) {
    let { duty } = layout;
    return transfers.map((transfer) => {
      const bytes = new CommandBytes(layout, transfer);
      const { control } = bytes;
      const selected = layout.chip.modes.find(({ select = {} }) =>
        Object.entries(select).every(([name, bit]) => control[name] === bit),
      );
      duty = selected?.duty ?? duty;
      return bytes.verdict(bytes.operand('p') ?? 0, columnsPerByte(duty));
    });
  },
  areTelling: (_layout, transfers) => suitNoOtherDevice(transfers),
});
