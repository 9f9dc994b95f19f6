// Display bits to level waveforms. A level is a byte.
import { Cells, TILE_COLUMNS } from './cells';

/** In place of a SEG level: the pin and the COMs that face it are all low. A swizzle turns this index into 0. */
export const ALL_LOW: i8 = -128;

/** A COM's level in a high phase. In the low phase, every pin mirrors its level: `bias` minus this. */
export function comHighLevel(selected: bool, bias: i32): i32 {
  return selected ? bias : 1;
}

/** An unlit SEG's level in a high phase. */
export function unlitHighLevel(bias: i32): i32 {
  return min(bias, 2);
}

function whereScanning(drive: v128, level: i32): v128 {
  return v128.and(i8x16.eq(drive, i8x16.splat(0)), i8x16.splat(<i8>level));
}

/** A lit SEG's level in a high phase. */
export function lowestLevel(drive: v128): v128 {
  const notAllLow = i8x16.eq(i8x16.min_u(drive, i8x16.splat(1)), drive);
  return v128.andnot(i8x16.splat(ALL_LOW), notAllLow);
}

/** A lit SEG's level in a low phase. */
export function highestLevel(drive: v128, bias: i32): v128 {
  return v128.or(lowestLevel(drive), whereScanning(drive, bias));
}

/** How many levels an unlit SEG stays inside a lit one. */
export function unlitSwing(drive: v128, bias: i32): v128 {
  return whereScanning(drive, unlitHighLevel(bias));
}

/** `swing` for each of 16 cells that is unlit, and 0 for each that is lit. */
export function unlitShift(bits: usize, swing: v128): v128 {
  return v128.and(i8x16.eq(v128.load(bits), i8x16.splat(0)), swing);
}

/** Writes the SEG levels of phases `fromPhase` up to `toPhase`, in the columns `from` up to `to`. */
export function scan(cells: Cells, from: i32, to: i32, fromPhase: i32, toPhase: i32): void {
  const bias = cells.bias;
  const stride = cells.stride;
  const slotPhases = cells.slotPhases;
  const firstHigh = cells.firstHigh;
  const toLow = cells.firstLow - firstHigh;
  const bitsEnd = cells.bits + cells.duty * stride;
  let column = from;
  do {
    const drive = v128.load(cells.drive + column);
    const lowest = lowestLevel(drive);
    const highest = highestLevel(drive, bias);
    const swing = unlitSwing(drive, bias);
    const tile = cells.levelsAt(column, 0);
    let bits = cells.bits + column;
    let high = firstHigh;
    do {
      const shift = unlitShift(bits, swing);
      const low = high + toLow;
      if (high >= fromPhase && high < toPhase) v128.store(tile + TILE_COLUMNS * high, i8x16.add(lowest, shift));
      if (low >= fromPhase && low < toPhase) v128.store(tile + TILE_COLUMNS * low, i8x16.sub(highest, shift));
      high += slotPhases;
      bits += stride;
    } while (bits < bitsEnd);
    column += TILE_COLUMNS;
  } while (column < to);
}

function storedLevel(cells: Cells, seg: i32, phase: i32): i8 {
  const lane = seg % TILE_COLUMNS;
  return load<i8>(cells.levelsAt(seg - lane, phase) + lane);
}

/** Writes one SEG pin's level in each phase to `out`. */
export function segWaveform(cells: Cells, seg: i32, out: usize): void {
  for (let phase = 0; phase < 2 * cells.duty; phase++)
    store<i8>(out + phase, max<i32>(storedLevel(cells, seg, phase), 0));
}

/** Writes to `out` the level in each phase of a COM, where it faces column `seg`. */
export function comWaveform(cells: Cells, com: i32, seg: i32, out: usize): void {
  for (let slot = 0; slot < cells.duty; slot++) {
    const level = comHighLevel(slot == com, cells.bias);
    store<i8>(out + cells.highPhase(slot), level);
    store<i8>(out + cells.lowPhase(slot), cells.bias - level);
  }
  for (let phase = 0; phase < 2 * cells.duty; phase++) {
    if (storedLevel(cells, seg, phase) == ALL_LOW) store<i8>(out + phase, 0);
  }
}
