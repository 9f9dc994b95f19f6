import type { Signal } from '../../core/signal.js';

/** The stretch of time across the screen. A frame starts at 0. */
export interface TimeWindow {
  readonly startS: number;
  readonly spanS: number;
}

/** All that may change during a scope's life. */
export interface ScopeSettings<Source> {
  /** What the named signals are read from. */
  readonly source: Source | null;
  /**
   * From the top down: ready-made signals, or names that follow the source. The names are `COM1`, `S12`, `COM1-S12`,
   * `D45`, `P1`, `CE`, `CL`, `DI` and `DO`, or whatever the chip calls its pins, with `2:` in front for the second
   * chip. `null` lets the scope choose.
   */
  readonly signals: readonly (string | Signal)[] | null;
  /** A stopped scope holds its traces and its time. It starts running if it has a source. */
  readonly running: boolean;
  /** The signals' seconds per real second. The default is 1; at 0.01 the beam can be followed through a frame. */
  readonly speed: number;
  /** Holds the picture still on the start of a frame, as it does by default. Without it the window rolls with time. */
  readonly trigger: boolean;
  /** `null` fits the window to the signals. */
  readonly window: TimeWindow | null;
  /** The times of the two cursors, or `null` for none. */
  readonly cursors: readonly [number, number] | null;
  /** Where the beam is. While the scope is stopped, a click or a drag moves it. */
  readonly timeS: number;
  /** Whether the wheel zooms, as it does by default. If not it scrolls the page, and zooms only with Ctrl or ⌘. */
  readonly wheelZoom: boolean;
}

/** A scope's first settings, and its callback. */
export interface ScopeOptions<Source> extends Partial<Omit<ScopeSettings<Source>, 'source'>> {
  /** Hears the user pan, zoom, stop, step, or move a cursor or the beam. `configure` and passing time do not call it. */
  readonly onChange?: (settings: ScopeSettings<Source>) => void;
}
