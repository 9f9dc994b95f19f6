import { firstDifference, packedBits, setBit } from '../base/bits.js';
import type { Transfer } from '../bus/transfer.js';
import type { Setup } from '../chip/control/setup.js';
import { familyOf } from '../chip/families/list.js';
import type { Encoder, EncoderOptions } from '../chip/family.js';

/** What the chips are to hold after one call. */
export interface Frame {
  readonly setup: Setup;
  readonly encoder: Encoder;
  /** The packed display bits of all the chips, end to end, with the ports' levels in their places. */
  readonly bits: Uint8Array;
}

/** Takes frames, and gives their buffers out again once they have been sent and replaced. */
export class FrameMaker {
  private spare: Uint8Array | undefined;
  private last: Pick<Frame, 'setup' | 'encoder'> | undefined;

  constructor(
    private readonly chipCount: number,
    private readonly options: EncoderOptions,
  ) {}

  take(setup: Setup, displayBits: Uint8Array): Frame {
    const { layout, portLevels } = setup;
    if (this.last?.setup !== setup) this.last = { setup, encoder: familyOf(layout.chip).encoder(setup, this.options) };
    const bits = this.spare ?? packedBits(this.chipCount * layout.displayBits);
    this.spare = undefined;
    bits.set(displayBits);
    for (const [port, high] of portLevels.entries()) {
      for (let chipIndex = 0; chipIndex < this.chipCount; chipIndex++)
        setBit(bits, chipIndex * layout.displayBits + port * layout.duty, Number(high));
    }
    return { setup, encoder: this.last.encoder, bits };
  }

  recycle({ bits }: Frame): void {
    this.spare = bits;
  }
}

export function sameControl({ setup: a }: Frame, { setup: b }: Frame): boolean {
  return a === b || a.layout.controlNames.every((name) => a.control[name] === b.control[name]);
}

/** The first chip from `chipIndex` on whose display bits differ between two frames, or Infinity. */
export function nextChangedChip(before: Frame, after: Frame, chipIndex: number): number {
  const { displayBits } = after.setup.layout;
  return Math.floor(firstDifference(before.bits, after.bits, chipIndex * displayBits) / displayBits);
}

export function transfersFor(
  { encoder, bits }: Frame,
  chipIndex: number,
  before: Frame | undefined,
  starting: boolean,
): readonly Transfer[] {
  return before ? encoder.changes(before.bits, bits, chipIndex) : encoder.refresh(bits, chipIndex, starting);
}
