import { type ManualClock, NS_PER_SECOND } from '../base/clock.js';
import type { Display } from './display.js';

/**
 * The darkness for a picture that cannot move. Blinking segments get their mean over a blink, as in a long exposure.
 * `clock` is the display's, and ends in the lit half of the next blink.
 */
export function stillDarkness({ preview, chips }: Display, clock: ManualClock): Float32Array {
  const darkness = preview.settle().slice();
  const { settings, clockHz } = chips[0]?.snapshot() ?? {};
  if (!settings?.blink?.pins.length) return darkness;
  const periodNs = (settings.blink.periodTicks / clockHz) * NS_PER_SECOND;
  clock.advance(0.75 * periodNs);
  const otherHalf = preview.settle().slice();
  clock.advance(0.5 * periodNs);
  return darkness.map((value, segment) => (value + otherHalf[segment]) / 2);
}
