import { sameBits } from '../../../base/bits.js';
import type { Transfer } from '../../../bus/transfer.js';
import type { Setup } from '../../control/setup.js';
import type { Encoder } from '../../family.js';
import { blankFrame, encodeDisplay } from './codec.js';
import type { FrameLayout, TransferLayout } from './layout.js';

/** Writes display bits into one refresh, whose control bits stay as they are. */
export class FrameEncoder implements Encoder {
  private readonly layout: FrameLayout;
  private readonly parts: readonly TransferLayout[];
  private readonly transfers: readonly Transfer[];

  /** Where the datasheet allows it, transfers that hold only D numbers above `usedBits` are left out. */
  constructor({ layout, control, settings }: Setup<FrameLayout>, usedBits = Infinity) {
    const mayLeaveOut = layout.mode.partialRefresh || layout.mode.shortRefresh;
    const neededBits = Math.max(1, usedBits, settings.ports.length * layout.duty);
    const isNeeded = ({ carriesControl, displayRuns }: TransferLayout): boolean =>
      !mayLeaveOut || carriesControl || displayRuns.some(({ firstBit }) => firstBit < neededBits);
    this.layout = layout;
    this.parts = layout.transfers.filter(isNeeded);
    this.transfers = blankFrame(layout, control).filter((_, index) => isNeeded(layout.transfers[index]));
  }

  refresh(bits: Uint8Array, chipIndex: number): readonly Transfer[] {
    const { parts, transfers } = this;
    const start = chipIndex * this.layout.displayBits;
    for (let index = 0; index < parts.length; index++) encodeDisplay(parts[index], bits, start, transfers[index]);
    return transfers;
  }

  changes(before: Uint8Array, bits: Uint8Array, chipIndex: number): readonly Transfer[] {
    const transfers = this.refresh(bits, chipIndex);
    if (!this.layout.mode.partialRefresh) return transfers;
    const start = chipIndex * this.layout.displayBits;
    const { parts } = this;
    let count = 0;
    for (let index = 0; index < parts.length; index++) if (differs(parts[index], before, bits, start)) count++;
    if (count === parts.length) return transfers;
    return transfers.filter((_, index) => differs(parts[index], before, bits, start));
  }
}

function differs({ displayRuns }: TransferLayout, before: Uint8Array, bits: Uint8Array, start: number): boolean {
  for (const { firstBit, length } of displayRuns) if (!sameBits(before, bits, start + firstBit, length)) return true;
  return false;
}
