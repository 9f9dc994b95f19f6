import type { PinNames } from '../../base/pin-names.js';
import type { Simulation } from '../../core/simulation.js';
import type { Panel } from '../../panel/panel.js';

/** The part of a preview that the glass view reads. */
export interface GlassPreview {
  readonly panel: Panel;
  readonly darkness: Float32Array;
  readonly simulation: Simulation;
  readonly revision: number;
  readonly pinNames?: PinNames;
  advance(seconds: number): boolean;
  settle(): unknown;
  rms(): Float32Array;
  connectionOf(segment: number): { chipIndex: number; d: number; seg: number; com: number; column: number };
}

/** A `Display` or a `Playback`. */
export interface GlassSource {
  readonly preview: GlassPreview;
}

/** A segment under the pointer. `d`, `seg` and `com` count from 1, whatever the chip's pins are called. */
export interface SegmentInfo {
  /** Its place among the panel's segments, from 0. */
  readonly segment: number;
  /** `cell 3, segment a` or `symbol BAT`. */
  readonly name: string;
  readonly chipIndex: number;
  readonly d: number;
  readonly seg: number;
  readonly com: number;
  readonly lit: boolean;
  /** In volts. */
  readonly rms: number;
  /** The names of its COM, its SEG and their difference, for the scope's `signals`. */
  readonly signals: readonly string[];
}

/** The part of the panel that is in sight. */
export interface GlassCamera {
  /** 1 fits the whole panel. */
  readonly zoom: number;
  /** The point in the middle of the view, as parts of the panel's width and height. */
  readonly x: number;
  readonly y: number;
}

/** All that may change during a glass view's life. */
export interface GlassSettings {
  readonly source: GlassSource;
  /** Colours each segment by its RMS, with a scale in volts. */
  readonly heatMap: boolean;
  /** Each segment's RMS in volts, in place of the source's own: for what the loaded solver found. */
  readonly rms: ArrayLike<number> | null;
  /** The segment that is marked. */
  readonly selected: number | null;
  /** The glass's seconds per real second. The default is 1. */
  readonly speed: number;
  readonly camera: GlassCamera;
  /** Whether the wheel zooms, as it does by default. If not it scrolls the page, and zooms only with Ctrl or ⌘. */
  readonly wheelZoom: boolean;
}

/** A glass view's first settings, and its callbacks. */
export interface GlassOptions extends Partial<Omit<GlassSettings, 'source'>> {
  /** Hears the pointer reach a segment, or leave them all. */
  readonly onHover?: (segment: SegmentInfo | null) => void;
  /** Hears the user choose a segment, or the clear glass between them. */
  readonly onSelect?: (segment: SegmentInfo | null) => void;
  /** Hears the user pan, zoom or select. `configure` does not call it. */
  readonly onChange?: (settings: GlassSettings) => void;
}
