// RMS and DC in floating point, for any level voltages and for waveforms that change in mid-frame.
import { Cells, TILE_COLUMNS } from './cells';
import { comHighLevel } from './levels';

/** The voltages of four SEG levels, each in the low byte of its lane. Nine floats take three swizzles. */
function voltsOf(levels: v128, table: usize): v128 {
  const index = i32x4.add(i32x4.mul(levels, i32x4.splat(0x04040404)), i32x4.splat(0x03020100));
  const first = i8x16.swizzle(v128.load(table), index);
  const second = i8x16.swizzle(v128.load(table, 16), i8x16.sub(index, i8x16.splat(16)));
  const third = i8x16.swizzle(v128.load(table, 32), i8x16.sub(index, i8x16.splat(32)));
  return v128.or(v128.or(first, second), third);
}

function fourLevels(at: usize): v128 {
  return i32x4.extend_low_i16x8_s(i16x8.extend_low_i8x16_s(v128.load32_zero(at)));
}

/** What four cells see in one phase: COM minus SEG, or nothing where the level is the negative ALL_LOW. */
function across(comVolts: v128, segVolts: v128, segLevels: v128): v128 {
  return v128.andnot(f32x4.sub(comVolts, segVolts), i32x4.shr_s(segLevels, 31));
}

function sumOfSquares(a: v128, b: v128): v128 {
  return f32x4.add(f32x4.mul(a, a), f32x4.mul(b, b));
}

/** Integrates COM minus SEG over the frame. */
export function integrate(cells: Cells, from: i32, to: i32): void {
  const rms = cells.rms;
  const dc = cells.dc;
  const stride = cells.stride;
  const duty = cells.duty;
  const bias = cells.bias;
  const table = cells.ladder;
  const unitVolts = cells.unitVolts;
  memory.fill(cells.tilesWithDc + from / TILE_COLUMNS, 1, (to - from) / TILE_COLUMNS);
  const phases = 2 * duty;
  const rmsScale = f32x4.splat(unitVolts / sqrt(<f32>phases));
  const dcScale = f32x4.splat(unitVolts / <f32>phases);
  const idle = comHighLevel(false, bias);
  const selected = comHighLevel(true, bias);
  for (let column = from; column < to; column += 4) {
    const lane = column & (TILE_COLUMNS - 1);
    // Outside its own slot every COM has the same waveform, so the column is integrated against that once.
    // Until those sums are known, the outputs hold what each cell's own slot adds to them.
    let idleSquares = f32x4.splat(0);
    let idleSum = f32x4.splat(0);
    let slot = 0;
    do {
      const high = fourLevels(cells.levelsAt(column - lane, cells.highPhase(slot)) + lane);
      const low = fourLevels(cells.levelsAt(column - lane, cells.lowPhase(slot)) + lane);
      const highVolts = voltsOf(high, table);
      const lowVolts = voltsOf(low, table);
      const idleHigh = across(v128.load32_splat(table + 4 * idle), highVolts, high);
      const idleLow = across(v128.load32_splat(table + 4 * (bias - idle)), lowVolts, low);
      const ownHigh = across(v128.load32_splat(table + 4 * selected), highVolts, high);
      const ownLow = across(v128.load32_splat(table + 4 * (bias - selected)), lowVolts, low);
      const squares = sumOfSquares(idleHigh, idleLow);
      const sum = f32x4.add(idleHigh, idleLow);
      idleSquares = f32x4.add(idleSquares, squares);
      idleSum = f32x4.add(idleSum, sum);
      const cell = 4 * (slot * stride + column);
      v128.store(rms + cell, f32x4.sub(sumOfSquares(ownHigh, ownLow), squares));
      v128.store(dc + cell, f32x4.sub(f32x4.add(ownHigh, ownLow), sum));
    } while (++slot < duty);
    for (let com = 0; com < duty; com++) {
      const cell = 4 * (com * stride + column);
      v128.store(rms + cell, f32x4.mul(f32x4.sqrt(f32x4.add(idleSquares, v128.load(rms + cell))), rmsScale));
      v128.store(dc + cell, f32x4.mul(f32x4.add(idleSum, v128.load(dc + cell)), dcScale));
    }
  }
}
