// A whole frame on an even ladder, from bits to levels to RMS and DC, in one pass over the tiles. Voltages are then
// whole numbers of steps, so they are squared in 8-bit lanes and summed in 16-bit lanes, exactly.
import { Cells, TILE_COLUMNS } from './cells';
import { ALL_LOW, comHighLevel, highestLevel, lowestLevel, unlitShift, unlitSwing } from './levels';

/** A slot adds at most 1 + 7² to a sum of squares, so this many fit in a byte before it must be widened. */
const SLOTS_PER_BYTE: i32 = 4;

/** A swizzle table: the square of COM minus SEG, for each SEG level. */
function squaresFrom(comLevel: i32): v128 {
  const com = i16x8.splat(<i16>comLevel);
  const lower = i16x8.sub(com, i16x8(0, 1, 2, 3, 4, 5, 6, 7));
  const upper = i16x8.sub(com, i16x8(8, 9, 10, 11, 12, 13, 14, 15));
  return i8x16.narrow_i16x8_s(i16x8.mul(lower, lower), i16x8.mul(upper, upper));
}

function storeRoots(at: usize, squares: v128, scale: v128): void {
  v128.store(at, f32x4.mul(f32x4.sqrt(f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(squares))), scale));
  v128.store(at, f32x4.mul(f32x4.sqrt(f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_u(squares))), scale), 16);
}

function storeMeans(at: usize, sums: v128, scale: v128): void {
  v128.store(at, f32x4.mul(f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(sums)), scale));
  v128.store(at, f32x4.mul(f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_s(sums)), scale), 16);
}

function storeDc(at: usize, leftSum: v128, rightSum: v128, volts: f32, stride: i32, duty: i32): void {
  const scale = f32x4.splat(volts);
  for (let com = 0; com < duty; com++) {
    storeMeans(at + 4 * com * stride, leftSum, scale);
    storeMeans(at + 4 * com * stride + 32, rightSum, scale);
  }
}

/**
 * Does what `scan` over all phases and then `integrate` do, where each level is `stepVolts` above the last.
 * Most tiles never have DC, and writing their zeros again would be a third of the memory traffic, so `tilesWithDc` has a
 * byte for each tile that says whether its part of `dc` may hold anything else.
 */
export function runFrame(glass: Cells, from: i32, to: i32): void {
  const bits = glass.bits;
  const drive = glass.drive;
  const rms = glass.rms;
  const dc = glass.dc;
  const stride = glass.stride;
  const duty = glass.duty;
  const bias = glass.bias;
  const stepVolts = glass.unitVolts;
  let tilesWithDc = glass.tilesWithDc + from / TILE_COLUMNS;
  const phases = 2 * duty;
  const rmsScale = f32x4.splat(stepVolts / sqrt(<f32>phases));
  const idleHigh = squaresFrom(comHighLevel(false, bias));
  const idleLow = squaresFrom(bias - comHighLevel(false, bias));
  const extraHigh = i8x16.sub(squaresFrom(comHighLevel(true, bias)), idleHigh);
  const extraLow = i8x16.sub(squaresFrom(bias - comHighLevel(true, bias)), idleLow);
  const comSum = i16x8.splat(<i16>(duty * bias));
  const toNextSlot = TILE_COLUMNS * glass.slotPhases;
  const toLow = TILE_COLUMNS * (glass.firstLow - glass.firstHigh);
  const bitsEnd = bits + duty * stride;
  const rowsEnd: usize = 4 * duty * stride;
  let column = from;
  do {
    const flags = v128.load(drive + column);
    const lowest = lowestLevel(flags);
    const highest = highestLevel(flags, bias);
    const swing = unlitSwing(flags, bias);

    // Scan, and integrate each column against the waveform that all COMs have outside their own slot.
    let leftSquares = i16x8.splat(0);
    let rightSquares = i16x8.splat(0);
    let leftSum = comSum;
    let rightSum = comSum;
    let phase = glass.levelsAt(column, glass.firstHigh);
    let cells = bits + column;
    do {
      const groupEnd = min(cells + SLOTS_PER_BYTE * stride, bitsEnd);
      let squares = i8x16.splat(0);
      let sum = i8x16.splat(0);
      do {
        const shift = unlitShift(cells, swing);
        const high = i8x16.add(lowest, shift);
        const low = i8x16.sub(highest, shift);
        v128.store(phase, high);
        v128.store(phase + toLow, low);
        squares = i8x16.add(squares, i8x16.add(i8x16.swizzle(idleHigh, high), i8x16.swizzle(idleLow, low)));
        sum = i8x16.add(sum, i8x16.add(high, low));
        phase += toNextSlot;
        cells += stride;
      } while (cells < groupEnd);
      leftSquares = i16x8.add(leftSquares, i16x8.extend_low_i8x16_u(squares));
      rightSquares = i16x8.add(rightSquares, i16x8.extend_high_i8x16_u(squares));
      leftSum = i16x8.sub(leftSum, i16x8.extend_low_i8x16_u(sum));
      rightSum = i16x8.sub(rightSum, i16x8.extend_high_i8x16_u(sum));
    } while (cells < bitsEnd);

    // A COM has the same mean whichever slot is its own, so the column's cells share their DC.
    if (<i32>v128.any_true(v128.or(leftSum, rightSum)) | load<u8>(tilesWithDc)) {
      const allLow = i8x16.eq(lowestLevel(v128.load(drive + column)), i8x16.splat(ALL_LOW));
      leftSum = v128.andnot(leftSum, i16x8.extend_low_i8x16_s(allLow));
      rightSum = v128.andnot(rightSum, i16x8.extend_high_i8x16_s(allLow));
      storeDc(dc + 4 * column, leftSum, rightSum, stepVolts / <f32>phases, stride, duty);
      store<bool>(tilesWithDc, v128.any_true(v128.or(leftSum, rightSum)));
    }
    tilesWithDc++;

    // Each cell's squares are the column's, and what its COM's own slot adds to them.
    phase = glass.levelsAt(column, glass.firstHigh);
    let row: usize = 4 * column;
    do {
      const inHigh = i8x16.swizzle(extraHigh, v128.load(phase));
      const extra = i8x16.add(inHigh, i8x16.swizzle(extraLow, v128.load(phase + toLow)));
      storeRoots(rms + row, i16x8.add(leftSquares, i16x8.extend_low_i8x16_s(extra)), rmsScale);
      storeRoots(rms + row + 32, i16x8.add(rightSquares, i16x8.extend_high_i8x16_s(extra)), rmsScale);
      phase += toNextSlot;
      row += 4 * stride;
    } while (row < rowsEnd);
    column += TILE_COLUMNS;
  } while (column < to);
}
