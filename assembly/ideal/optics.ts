// RMS volts to darkness, from 0 to 1.
import { Cells } from './cells';

/** Smoothstep gives 0.1 here, and 0.9 as far short of 1. */
const TILT_AT_THRESHOLD: f32 = 0.1958001;

/** A darkness this near its target has arrived: the rest is under a quarter of an 8-bit grey step. */
const SETTLED: f32 = 1.0 / 1024;

// The crystal's tilt is linear in 1/V, which gives twisted-nematic glass its sharp onset and long tail,
// and leaves any glass clear at 0 V.
function tiltSlope(threshold: f32, saturation: f32): f32 {
  return (1 - 2 * TILT_AT_THRESHOLD) / (1 / threshold - 1 / saturation);
}

function fullTilt(threshold: f32, saturation: f32): f32 {
  return TILT_AT_THRESHOLD + tiltSlope(threshold, saturation) / threshold;
}

function darknessAt(volts: v128, full: v128, slope: v128): v128 {
  const unclamped = f32x4.sub(full, f32x4.div(slope, volts));
  const tilt = f32x4.pmin(f32x4.splat(1), f32x4.pmax(f32x4.splat(0), unclamped));
  return f32x4.mul(f32x4.mul(tilt, tilt), f32x4.sub(f32x4.splat(3), f32x4.add(tilt, tilt)));
}

/** Sets each darkness to where its RMS takes it in the end. `count` is a multiple of 4. */
export function darken(rms: usize, darkness: usize, count: i32, threshold: f32, saturation: f32): void {
  const full = f32x4.splat(fullTilt(threshold, saturation));
  const slope = f32x4.splat(tiltSlope(threshold, saturation));
  let at = 0;
  do {
    v128.store(darkness + at, darknessAt(v128.load(rms + at), full, slope));
    at += 16;
  } while (at < 4 * count);
}

/** Shrinks each gap between darkness and its target, in the columns `from` up to `to`. True if any gap remains. */
export function advance(cells: Cells, from: i32, to: i32): bool {
  const full = f32x4.splat(fullTilt(cells.thresholdVolts, cells.saturationVolts));
  const slope = f32x4.splat(tiltSlope(cells.thresholdVolts, cells.saturationVolts));
  const rise = f32x4.splat(cells.riseLeft);
  const decay = f32x4.splat(cells.decayLeft);
  const rms = cells.rms;
  const darkness = cells.darkness;
  let anyMoving = i32x4.splat(0);
  for (let com = 0; com < cells.duty; com++) {
    let at = 4 * (com * cells.stride + from);
    const end = at + 4 * (to - from);
    do {
      const target = darknessAt(v128.load(rms + at), full, slope);
      const gap = f32x4.sub(target, v128.load(darkness + at));
      const left = f32x4.mul(gap, v128.bitselect(rise, decay, f32x4.gt(gap, f32x4.splat(0))));
      const moving = f32x4.gt(f32x4.abs(left), f32x4.splat(SETTLED));
      v128.store(darkness + at, f32x4.sub(target, v128.and(left, moving)));
      anyMoving = v128.or(anyMoving, moving);
      at += 16;
    } while (at < end);
  }
  return v128.any_true(anyMoving);
}
