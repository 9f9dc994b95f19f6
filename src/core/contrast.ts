import { checkNumber, checkObject, checkShape } from '../base/checks.js';
import type { Warning } from '../base/errors.js';
import { isFunction, isNumber } from '../base/kinds.js';
import { formatQuantity } from '../base/quantity.js';
import {
  checkVlcd,
  DEFAULT_VLCD,
  type Glass,
  type GlassChoice,
  glassAt,
  ROOM_TEMPERATURE_C,
  resolveGlass,
} from './glass.js';
import { type IdealKernels, idealCore } from './kernels.js';
import { bestBias, checkMode, type DriveMode, type DriveModeOptions, rmsFractions } from './mode.js';
import type { Workspace } from './wasm.js';

/** A glass and its temperature. The defaults are `tn-5v` and 25 °C. */
export interface GlassOptions {
  readonly glass?: GlassChoice;
  readonly temperatureC?: number;
}

/** A drive mode, a supply and a glass. */
export interface ContrastOptions extends DriveModeOptions, GlassOptions {
  /** The default is 5 V. */
  readonly vlcd?: number;
}

/** What a drive mode can do for a glass. */
export interface Contrast {
  readonly mode: DriveMode;
  readonly vlcd: number;
  readonly glass: Glass;
  readonly temperatureC: number;
  /** RMS volts on a lit segment. */
  readonly on: number;
  /** RMS volts on an unlit segment. */
  readonly off: number;
  /** `on / off`, or `null` for static drive, where `off` is 0. */
  readonly ratio: number | null;
  /** The Alt-Pleshko limit: the ratio that no bias can beat at this duty. `null` for static drive. */
  readonly ratioLimit: number | null;
  /** The bias with the highest ratio at this duty. */
  readonly bestBias: number;
  /**
   * Where lit segments reach saturation and unlit ones stay under the threshold, or `null` if no VLCD does both.
   * Static drive never ghosts, so its range ends at `Infinity`.
   */
  readonly vlcdRange: readonly [min: number, max: number] | null;
}

/** What was found on a panel, in volts. */
export interface GlassReading extends GlassOptions {
  /** RMS of the weakest lit segment, or `null` if none is lit. */
  readonly on: number | null;
  /** RMS of the strongest unlit segment, or `null` if all are lit. */
  readonly off: number | null;
  /** The largest DC on any segment. */
  readonly dc?: number;
  readonly frameHz?: number;
}

export const MOST_DC_VOLTS = 0.05;
export const LEAST_FRAME_HZ = 30;

// biome-ignore format: a table
const COMMON_MODES = [[1, 1], [2, 2], [2, 3], [3, 2], [3, 3], [4, 2], [4, 3], [6, 3], [8, 4], [16, 5], [32, 7]];

// RMS comes from single-precision kernels, and the very ends of the usable range must not warn.
const ROUNDING = 1e-6;
const CURVE_BATCH = 256;

/** On and off RMS of a drive mode with an even ladder, and the VLCD range in which it suits a glass. */
export function contrast(options: ContrastOptions): Contrast {
  const mode = checkMode(options);
  const vlcd = checkVlcd(options.vlcd ?? DEFAULT_VLCD);
  const glass = resolveGlass(options.glass);
  const { temperatureC = ROOM_TEMPERATURE_C } = options;
  const { thresholdVolts, saturationVolts } = glassAt(glass, temperatureC);
  const { on, off } = rmsFractions(mode.duty, mode.bias);
  const range = [saturationVolts / on, thresholdVolts / off] as const;
  const root = Math.sqrt(mode.duty);
  return {
    mode,
    vlcd,
    glass,
    temperatureC,
    on: on * vlcd,
    off: off * vlcd,
    ratio: mode.duty === 1 ? null : on / off,
    ratioLimit: mode.duty === 1 ? null : Math.sqrt((root + 1) / (root - 1)),
    bestBias: bestBias(mode.duty),
    vlcdRange: range[0] <= range[1] ? range : null,
  };
}

/** The contrast of the modes that driver chips commonly offer. */
export function commonContrasts(options: Omit<ContrastOptions, keyof DriveModeOptions>): Contrast[] {
  return COMMON_MODES.map(([duty, bias]) => contrast({ ...options, duty, bias }));
}

/** What would look wrong on the glass, or harm it, and what to do about it. */
export function glassWarnings({ on, off, dc = 0, frameHz, glass, temperatureC }: GlassReading): Warning[] {
  const { thresholdVolts, saturationVolts } = glassAt(resolveGlass(glass), temperatureC);
  const volts = (value: number): string => formatQuantity(value, 'V');
  const change = (from: number, to: number): string => `${Math.ceil(Math.abs(to / from - 1) * 100 - 1e-4)} %`;
  const noVlcdFits = on !== null && off !== null && on * thresholdVolts < off * saturationVolts * (1 - ROUNDING);
  const otherCure = 'no VLCD suits both lit and unlit segments, so use a better bias, fewer commons or a steeper glass';
  const warnings: Warning[] = [];
  if (off !== null && off > thresholdVolts * (1 + ROUNDING)) {
    const cure = noVlcdFits ? otherCure : `lower VLCD by ${change(off, thresholdVolts)}`;
    const message = `ghosting: unlit segments get ${volts(off)} RMS, above the glass's threshold of ${volts(thresholdVolts)}; ${cure}`;
    warnings.push({ code: 'ghosting', message });
  }
  if (on !== null && on < saturationVolts * (1 - ROUNDING)) {
    let cure = noVlcdFits ? otherCure : `raise VLCD by ${change(on, saturationVolts)}`;
    if (on === 0) cure = 'check that their pins are driven';
    const message = `faint: lit segments get ${volts(on)} RMS, below the glass's saturation of ${volts(saturationVolts)}; ${cure}`;
    warnings.push({ code: 'faint', message });
  }
  if (Math.abs(dc) > MOST_DC_VOLTS) {
    const message = `DC: a segment gets ${volts(Math.abs(dc))}, and more than ${volts(MOST_DC_VOLTS)} wears the glass out; even out the bias levels, and hold no SEG pin low while the COMs scan`;
    warnings.push({ code: 'dc', message });
  }
  if (frameHz !== undefined && frameHz < LEAST_FRAME_HZ) {
    const message = `flicker: the frame rate is ${formatQuantity(frameHz, 'Hz')}; raise it to at least ${LEAST_FRAME_HZ} Hz`;
    warnings.push({ code: 'flicker', message });
  }
  return warnings;
}

let curve: Workspace<IdealKernels, { values: [Float32ArrayConstructor, number] }> | undefined;

/** The settled darkness, from 0 to 1, at each RMS voltage: the very curve that simulations use. */
export function darknessCurve(rmsVolts: ArrayLike<number>, options: GlassOptions = {}): Float32Array {
  checkShape('the RMS volts', rmsVolts, isNumber(rmsVolts?.length) && !isFunction(rmsVolts), 'a list of numbers');
  checkObject('the options', options);
  const drifted = glassAt(resolveGlass(options.glass), options.temperatureC);
  const checked = Float32Array.from(rmsVolts, (volts) => Math.abs(checkNumber('RMS volts', volts, 0, Infinity)));
  return settledDarkness(checked, drifted);
}

/** As {@link darknessCurve}, with no checks, for a glass that is already at its temperature. */
export function settledDarkness(rmsVolts: ArrayLike<number>, { thresholdVolts, saturationVolts }: Glass): Float32Array {
  const darkness = new Float32Array(rmsVolts);
  curve ??= idealCore.allocate({ values: [Float32Array, CURVE_BATCH] });
  const { kernels, views, at } = curve;
  for (let start = 0; start < darkness.length; start += CURVE_BATCH) {
    const batch = darkness.subarray(start, start + CURVE_BATCH);
    views.values.set(batch);
    kernels.darken(at.values, at.values, CURVE_BATCH, thresholdVolts, saturationVolts);
    batch.set(views.values.subarray(0, batch.length));
  }
  return darkness;
}
