import type { Display, Playback } from 'segwave';
import type { Signal } from 'segwave/scope';
import type { Uno } from 'segwave/uno';
import type { State } from '../state/state.js';
import type { Firmware } from './firmware.js';
import type { LoadedGlass } from './loaded-glass.js';

/** What the page shows at one moment. */
export interface Scene {
  readonly state: State;
  readonly display: Display;
  /** The firmware or the capture that is open, or else the display. */
  readonly source: Display | Playback | Uno;
  readonly firmware: Firmware | undefined;
  readonly playback: Playback | undefined;
  /** Whether the capture's time is running. */
  readonly playing: boolean;
  /** The segment on the scope. */
  readonly probed: number;
  /** The capture's bus lines. */
  readonly captured: readonly Signal[];
  /** Present while the load is solved. */
  readonly loaded: LoadedGlass | undefined;
}
