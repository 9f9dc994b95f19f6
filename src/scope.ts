import { DisplayProbe, type SignalSource } from './display/signals/probe.js';
import { Stage } from './scope/gpu/stage.js';
import type * as Generic from './scope/oscilloscope/options.js';
import { Oscilloscope } from './scope/oscilloscope/oscilloscope.js';

export type { Signal, SignalField } from './core/signal.js';
export { captureSignals } from './display/signals/bus.js';
export { loadSignals } from './display/signals/load.js';
export type { GlassCamera, GlassOptions, GlassSettings, GlassSource, SegmentInfo } from './scope/glass/options.js';
export { GlassView } from './scope/glass/view.js';
export type { TimeWindow } from './scope/oscilloscope/options.js';
export type { SignalSource };

/** All that may change during a scope's life. */
export type ScopeSettings = Generic.ScopeSettings<SignalSource>;
/** A scope's first settings, and its callback. */
export type ScopeOptions = Generic.ScopeOptions<SignalSource>;

/** An oscilloscope on the pins of a `Display` or a `Playback`, or on ready-made signals. */
export class ScopeView extends Oscilloscope<SignalSource> {
  /** Fills `element` with a scope. Without WebGL 2 it rejects with a `SegwaveError` whose code is `unsupported`. */
  static create(element: HTMLElement, source: SignalSource | null, options: ScopeOptions = {}): Promise<ScopeView> {
    return Stage.open(element, false, (stage) => new ScopeView(stage, (of) => new DisplayProbe(of), source, options));
  }
}
