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
  // V8 makes one instruction of this shuffle, and two of `extend_high`.
  const upper = v128.shuffle<u16>(squares, i16x8.splat(0), 4, 12, 5, 13, 6, 14, 7, 15);
  v128.store(at, f32x4.mul(f32x4.sqrt(f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(squares))), scale));
  v128.store(at, f32x4.mul(f32x4.sqrt(f32x4.convert_i32x4_s(upper)), scale), 16);
}

/** A cell's squares are its column's, and the `extra` that its COM's own slot adds to them. */
function storeRms(at: usize, leftSquares: v128, rightSquares: v128, extra: v128, scale: v128): void {
  storeRoots(at, i16x8.add(leftSquares, i16x8.extend_low_i8x16_s(extra)), scale);
  storeRoots(at + 32, i16x8.add(rightSquares, i16x8.extend_high_i8x16_s(extra)), scale);
}

/** Looks a slot's two phases up, each in its own table, and adds them. */
function slotSquares(inHigh: v128, inLow: v128, high: v128, low: v128): v128 {
  return i8x16.add(i8x16.swizzle(inHigh, high), i8x16.swizzle(inLow, low));
}

function storeMeans(at: usize, sums: v128, scale: v128): void {
  v128.store(at, f32x4.mul(f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(sums)), scale));
  v128.store(at, f32x4.mul(f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_s(sums)), scale), 16);
}

/** A COM has the same mean whichever slot is its own, so a column's cells share their DC. Returns whether any has some. */
function storeDc(cells: Cells, column: i32, leftSum: v128, rightSum: v128): bool {
  const allLow = i8x16.eq(lowestLevel(v128.load(cells.drive + column)), i8x16.splat(ALL_LOW));
  const left = v128.andnot(leftSum, i16x8.extend_low_i8x16_s(allLow));
  const right = v128.andnot(rightSum, i16x8.extend_high_i8x16_s(allLow));
  const phases = 2 * cells.duty;
  const scale = f32x4.splat(cells.unitVolts / <f32>phases);
  for (let com = 0; com < cells.duty; com++) {
    const at = cells.dc + 4 * (com * cells.stride + column);
    storeMeans(at, left, scale);
    storeMeans(at + 32, right, scale);
  }
  return v128.any_true(v128.or(left, right));
}

/**
 * Does what `scan` over all phases and then `integrate` do, where each level is `unitVolts` above the last.
 * A tile's square roots are taken while the next tile is scanned, because the two use different parts of the processor.
 * Most tiles never have DC, and writing their zeros again would be a third of the memory traffic, hence `tilesWithDc`.
 */
export function runFrame(cells: Cells, from: i32, to: i32): void {
  const firstBits = cells.bits;
  const drives = cells.drive;
  const rms = cells.rms;
  const stride = cells.stride;
  const bias = cells.bias;
  const phases = 2 * cells.duty;
  const rmsScale = f32x4.splat(cells.unitVolts / sqrt(<f32>phases));
  const idleHigh = squaresFrom(comHighLevel(false, bias));
  const idleLow = squaresFrom(bias - comHighLevel(false, bias));
  const extraHigh = i8x16.sub(squaresFrom(comHighLevel(true, bias)), idleHigh);
  const extraLow = i8x16.sub(squaresFrom(bias - comHighLevel(true, bias)), idleLow);
  const comSum = i16x8.splat(<i16>(cells.duty * bias));
  const toNextSlot = TILE_COLUMNS * cells.slotPhases;
  const toLow = TILE_COLUMNS * (cells.firstLow - cells.firstHigh);
  const tileBytes = TILE_COLUMNS * phases;
  const bitsEnd = firstBits + cells.duty * stride;
  let tile = cells.levelsAt(from, cells.firstHigh);
  let hasDc = cells.tilesWithDc + from / TILE_COLUMNS;
  // The first tile stands in for its own forerunner, to save a branch. Those roots are written over in the next turn.
  let lastColumn = from;
  let toLastTile = 0;
  let lastLeftSquares = i16x8.splat(0);
  let lastRightSquares = i16x8.splat(0);
  let column = from;
  do {
    const drive = v128.load(drives + column);
    const lowest = lowestLevel(drive);
    const highest = highestLevel(drive, bias);
    const swing = unlitSwing(drive, bias);

    // Scan, and integrate each column against the waveform that all COMs have outside their own slot.
    let leftSquares = i16x8.splat(0);
    let rightSquares = i16x8.splat(0);
    let leftSum = comSum;
    let rightSum = comSum;
    let phase = tile;
    let bits = firstBits + column;
    let lastRms = rms + 4 * lastColumn;
    do {
      const groupEnd = min(bits + SLOTS_PER_BYTE * stride, bitsEnd);
      let squares = i8x16.splat(0);
      let sum = i8x16.splat(0);
      do {
        const last = phase - toLastTile;
        const extra = slotSquares(extraHigh, extraLow, v128.load(last), v128.load(last + toLow));
        inline.always(storeRms(lastRms, lastLeftSquares, lastRightSquares, extra, rmsScale));

        const shift = unlitShift(bits, swing);
        const high = i8x16.add(lowest, shift);
        const low = i8x16.sub(highest, shift);
        v128.store(phase, high);
        v128.store(phase + toLow, low);
        squares = i8x16.add(squares, slotSquares(idleHigh, idleLow, high, low));
        sum = i8x16.add(sum, i8x16.add(high, low));
        phase += toNextSlot;
        bits += stride;
        lastRms += 4 * stride;
      } while (bits < groupEnd);
      leftSquares = i16x8.add(leftSquares, i16x8.extend_low_i8x16_u(squares));
      rightSquares = i16x8.add(rightSquares, i16x8.extend_high_i8x16_u(squares));
      leftSum = i16x8.sub(leftSum, i16x8.extend_low_i8x16_u(sum));
      rightSum = i16x8.sub(rightSum, i16x8.extend_high_i8x16_u(sum));
    } while (bits < bitsEnd);

    if (<i32>v128.any_true(v128.or(leftSum, rightSum)) | load<u8>(hasDc)) {
      store<bool>(hasDc, inline.always(storeDc(cells, column, leftSum, rightSum)));
    }
    lastColumn = column;
    toLastTile = tileBytes;
    lastLeftSquares = leftSquares;
    lastRightSquares = rightSquares;
    hasDc++;
    tile += tileBytes;
    column += TILE_COLUMNS;
  } while (column < to);

  for (let com = 0; com < cells.duty; com++) {
    const last = tile - tileBytes + com * toNextSlot;
    const extra = slotSquares(extraHigh, extraLow, v128.load(last), v128.load(last + toLow));
    const lastRms = rms + 4 * (com * stride + lastColumn);
    inline.always(storeRms(lastRms, lastLeftSquares, lastRightSquares, extra, rmsScale));
  }
}
