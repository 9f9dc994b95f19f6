import { type Glass, glassAt } from '../../core/glass.js';
import { signalNames } from '../../core/signal.js';
import { segmentName } from '../../panel/segments.js';
import type { GlassPreview, SegmentInfo } from './options.js';

/** Views of one preview take turns to move its glass, or two of them would make it twice as quick. */
const motions = new WeakMap<GlassPreview, { atMs: CSSNumberish | null; changes: number }>();

/** Lets the glass answer, once for each frame of the page. Returns a count that goes up when its darkness changes. */
export function advanceGlass(preview: GlassPreview, seconds: number): number {
  // A glass that nobody has watched has had all the time it needs.
  if (!motions.has(preview)) preview.settle();
  const motion = motions.get(preview) ?? { atMs: null, changes: 0 };
  motions.set(preview, motion);
  const nowMs = document.timeline.currentTime;
  if (motion.atMs === nowMs) return motion.changes;
  if (seconds > 0) motion.atMs = nowMs;
  if (preview.advance(seconds)) motion.changes++;
  return motion.changes;
}

/** The glass at its present temperature. */
export function glassOf({ simulation }: GlassPreview): Glass {
  return glassAt(simulation.glass, simulation.temperatureC);
}

export function describeSegment(
  preview: GlassPreview,
  segment: number,
  givenRms: ArrayLike<number> | null,
): SegmentInfo {
  const { column, ...pins } = preview.connectionOf(segment);
  const { bits, rms, stride } = preview.simulation;
  const cell = (pins.com - 1) * stride + column;
  return {
    segment,
    name: segmentName(preview.panel, segment),
    ...pins,
    lit: bits[cell] !== 0,
    rms: givenRms?.[segment] ?? rms[cell],
    signals: signalNames(preview, pins),
  };
}
