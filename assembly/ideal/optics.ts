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

/** Floats from 0 up compare as their bits do, and a processor has more units for whole numbers. */
function clampedTilt(full: v128, slopeOverVolts: v128): v128 {
  return i32x4.min_s(i32x4.max_s(f32x4.sub(full, slopeOverVolts), i32x4.splat(0)), f32x4.splat(1));
}

function smoothstep(tilt: v128): v128 {
  return f32x4.mul(f32x4.mul(tilt, tilt), f32x4.sub(f32x4.splat(3), f32x4.add(tilt, tilt)));
}

/** Sets each darkness to where its RMS takes it in the end. `count` is a multiple of 4. */
export function darken(rms: usize, darkness: usize, count: i32, threshold: f32, saturation: f32): void {
  const full = f32x4.splat(fullTilt(threshold, saturation));
  const slope = f32x4.splat(tiltSlope(threshold, saturation));
  let at = 0;
  do {
    v128.store(darkness + at, smoothstep(clampedTilt(full, f32x4.div(slope, v128.load(rms + at)))));
    at += 16;
  } while (at < 4 * count);
}

/** A gap above 0 takes the rise's part, and one below 0 the decay's. If the rise is the quicker, that is the lesser. */
function gapLeft(gap: v128, rise: v128, decay: v128, riseIsQuicker: bool): v128 {
  const rising = f32x4.mul(gap, rise);
  const decaying = f32x4.mul(gap, decay);
  return riseIsQuicker ? f32x4.pmin(rising, decaying) : f32x4.pmax(rising, decaying);
}

/**
 * From volts to darkness is one long chain of steps, longer than a processor looks ahead. So each turn of the loop
 * takes four vectors a part of the way each, and reads three past the end.
 */
function advanceRows(cells: Cells, from: i32, to: i32, riseIsQuicker: bool): bool {
  const full = f32x4.splat(fullTilt(cells.thresholdVolts, cells.saturationVolts));
  const slope = f32x4.splat(tiltSlope(cells.thresholdVolts, cells.saturationVolts));
  const rise = f32x4.splat(cells.riseLeft);
  const decay = f32x4.splat(cells.decayLeft);
  // V8 would make the mask of `f32x4.abs` again for each vector.
  const magnitude = i32x4.splat(i32.MAX_VALUE);
  let anyMoving = i32x4.splat(0);
  let com = 0;
  do {
    let rms = cells.rms + 4 * (com * cells.stride + from);
    let darkness = cells.darkness + 4 * (com * cells.stride + from);
    const end = darkness + 4 * (to - from);
    let target = smoothstep(clampedTilt(full, f32x4.div(slope, v128.load(rms))));
    let tilt = clampedTilt(full, f32x4.div(slope, v128.load(rms, 16)));
    let slopeOverVolts = f32x4.div(slope, v128.load(rms, 32));
    do {
      const left = inline.always(gapLeft(f32x4.sub(target, v128.load(darkness)), rise, decay, riseIsQuicker));
      const moving = i32x4.gt_s(v128.and(left, magnitude), f32x4.splat(SETTLED));
      v128.store(darkness, f32x4.sub(target, v128.and(left, moving)));
      anyMoving = v128.or(anyMoving, moving);
      target = smoothstep(tilt);
      tilt = clampedTilt(full, slopeOverVolts);
      slopeOverVolts = f32x4.div(slope, v128.load(rms, 48));
      rms += 16;
      darkness += 16;
    } while (darkness < end);
  } while (++com < cells.duty);
  return v128.any_true(anyMoving);
}

/** Shrinks each gap between darkness and its target, in the columns `from` up to `to`. True if any gap remains. */
export function advance(cells: Cells, from: i32, to: i32): bool {
  if (cells.riseLeft <= cells.decayLeft) return inline.always(advanceRows(cells, from, to, true));
  return inline.always(advanceRows(cells, from, to, false));
}
