import { packedBits } from '../../base/bits.js';
import { checkPositive } from '../../base/checks.js';
import { SegwaveError, type Warning } from '../../base/errors.js';
import type { Transfer } from '../../bus/transfer.js';
import { CHIP_OPTION_NAMES, type ChipOptions } from '../../chip/options.js';
import type { VirtualChip } from '../../chip/virtual-chip.js';
import { checkMode } from '../../core/mode.js';
import type { Panel } from '../../panel/panel.js';
import { NO_CHIP_FRAME_HZ, wireWithoutChip } from '../no-chip.js';
import { CONDITION_NAMES, type DisplayOptions, pick } from '../options.js';
import { type FedGlass, type Feed, Preview } from '../preview.js';
import { placesByPins } from '../wiring.js';
import type { Board } from './board.js';

function refuse(what: string): never {
  throw new SegwaveError('invalid-argument', `${what} needs a chip, and this display has none`);
}

/** A panel driven straight from its bits, for duties and biases that no chip has. */
export class FreeBoard implements Board, Feed {
  readonly preview: Preview;
  readonly chips: readonly VirtualChip[] = [];
  readonly transfers: (readonly Transfer[])[] = [];
  readonly bits: Uint8Array;
  readonly places: Int32Array;
  frameHz = NO_CHIP_FRAME_HZ;
  private isSent = false;

  constructor(panel: Panel, options: DisplayOptions) {
    if (options.transport) refuse('a transport');
    if ((options.i2cAddress ?? options.subaddress) !== undefined) refuse('an address');
    const { wiring, mode } = wireWithoutChip(panel, options);
    this.bits = packedBits(wiring.chipCount * wiring.pins.length * mode.duty);
    this.places = placesByPins(wiring);
    this.preview = new Preview(panel, wiring, this, mode, pick(options, CONDITION_NAMES));
    this.prepare(pick(options, CHIP_OPTION_NAMES))();
  }

  prepare({ duty: _, bias, frameHz, bits = {}, ...others }: ChipOptions): () => void {
    for (const [name, value] of Object.entries({ ...others, ...bits }))
      if (value !== undefined) refuse(`the setting ${name}`);
    const { mode } = this.preview.simulation;
    const next = checkMode({ ...mode, bias: bias ?? mode.bias });
    const nextHz = checkPositive('the frame rate in Hz', frameHz ?? this.frameHz, 1e6);
    return () => {
      this.preview.setWaveforms(next);
      this.frameHz = nextHz;
    };
  }

  async send(): Promise<void> {
    this.isSent = true;
  }

  feed(glass: FedGlass): void {
    if (this.isSent) glass.load(this.bits);
    this.isSent = false;
  }

  async refresh(): Promise<void> {}

  async close(): Promise<void> {}

  async holdReset(): Promise<void> {
    refuse('reset');
  }

  onKey(): never {
    refuse('reading keys');
  }

  warnings(): Warning[] {
    return [];
  }
}
