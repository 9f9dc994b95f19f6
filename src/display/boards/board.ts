import { SegwaveError, type Warning } from '../../base/errors.js';
import type { Transfer } from '../../bus/transfer.js';
import type { Setup } from '../../chip/control/setup.js';
import type { ChipOptions } from '../../chip/options.js';
import type { VirtualChip } from '../../chip/virtual-chip.js';
import type { Driver } from '../../driver/driver.js';
import type { KeyEvent } from '../../driver/key-reader.js';
import type { Preview } from '../preview.js';

/** What stands between a pattern and the glass: chips, or nothing. */
export interface Board {
  readonly preview: Preview;
  readonly chips: readonly VirtualChip[];
  readonly setup?: Setup;
  /** That of the virtual chips. */
  readonly simulated?: Driver;
  readonly transfers: (readonly Transfer[])[];
  /** Every display bit of every chip, packed, which the display writes before it calls `send`. */
  readonly bits: Uint8Array;
  /** Each segment's place among those. */
  readonly places: Int32Array;
  /** A `replaceable` frame gives way to a newer one while it waits for the link. By default `skipStale` decides. */
  send(replaceable?: boolean): Promise<void>;
  /** Checks new options, and returns the step that puts them in force for the next `send`. */
  prepare(changes: ChipOptions): () => void;
  refresh(): Promise<void>;
  holdReset(held: boolean): Promise<void>;
  onKey(onKey: (event: KeyEvent) => void, onError?: (error: unknown) => void): () => void;
  warnings(): Warning[];
  close(): Promise<void>;
}

/** The chip's set-up, for an output that is made of transfers. */
export function requireSetup({ setup }: Pick<Board, 'setup'>): Setup {
  if (setup) return setup;
  throw new SegwaveError('invalid-argument', 'there are no transfers to write without a chip; choose one');
}
