import type { Contrast, GlassOptions } from '../contrast.js';
import { type Glass, glassAt, resolveGlass } from '../glass.js';

/** The extremes of a loaded panel in RMS volts. Each is `null` where there is no such segment. */
export interface Extremes {
  /** The weakest lit segment. */
  readonly on: number | null;
  /** The strongest unlit segment. */
  readonly off: number | null;
}

/** The contrast that is left on a loaded panel. */
export interface Readability extends Extremes {
  /** `on / off`, or `null` if either is missing or `off` is 0. */
  readonly ratio: number | null;
  /** Where every lit segment saturates and no unlit one passes the threshold, or `null` if no VLCD does both. */
  readonly vlcdRange: Contrast['vlcdRange'];
  /** Whether that holds at the VLCD in use. */
  readonly readable: boolean;
}

/** The glass's voltages at its temperature. */
export function warmGlass({ glass, temperatureC }: GlassOptions): Glass {
  return glassAt(resolveGlass(glass), temperatureC);
}

/** Judges the extremes found at `vlcd`. The circuit is linear, so they give the answer for every VLCD. */
export function readabilityOf({ on, off }: Extremes, vlcd: number, glass: Glass): Readability {
  const least = on === null ? 0 : (vlcd * glass.saturationVolts) / on;
  const most = off ? (vlcd * glass.thresholdVolts) / off : Infinity;
  return {
    on,
    off,
    ratio: on !== null && off ? on / off : null,
    vlcdRange: least <= most ? [least, most] : null,
    readable: least <= vlcd && vlcd <= most,
  };
}
