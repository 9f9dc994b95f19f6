// RMS and DC in floating point, for any level voltages and for waveforms that change in mid-frame.
// In a slot, a SEG has one of three levels in the high phase and one of four in the low. What each of those twelve pairs
// adds to the sums is worked out once for a ladder, and swizzles look it up for a whole tile at a time.
import { Cells, TILE_COLUMNS } from './cells';
import { ALL_LOW, comHighLevel, unlitHighLevel } from './levels';

// The parts of `cells.voltsTables`. A table of floats is four vectors, one for each of their bytes.
/** Tables of what a slot adds while a COM is idle, and of how much more it adds where the slot is the COM's own. */
const IDLE_SQUARES: i32 = 0;
const IDLE_SUM: i32 = 64;
const EXTRA_SQUARES: i32 = 128;
const EXTRA_SUM: i32 = 192;
/** A code for each level. The codes of a slot's phases add up to the number of its pair. ALL_LOW's is 0. */
const HIGH_CODES: i32 = 256;
const LOW_CODES: i32 = 272;
/** The 16 floats of a tile's running totals. */
const TOTAL_SQUARES: i32 = 288;
const TOTAL_SUM: i32 = 352;

const HIGH_LEVELS: i32 = 3;
const LOW_LEVELS: i32 = 4;

/** ALL_LOW, then the level of a lit or held SEG, then that of an unlit one. */
function highLevel(index: i32, bias: i32): i32 {
  if (index == 0) return ALL_LOW;
  return index == 1 ? 0 : unlitHighLevel(bias);
}

/** The mirror images of those, then the level of a held SEG. */
function lowLevel(index: i32, bias: i32): i32 {
  if (index == 0) return ALL_LOW;
  return index < HIGH_LEVELS ? bias - highLevel(index, bias) : 0;
}

function across(cells: Cells, comLevel: i32, segLevel: i32): f32 {
  return segLevel == ALL_LOW ? 0 : load<f32>(cells.ladder + 4 * comLevel) - load<f32>(cells.ladder + 4 * segLevel);
}

function setEntry(table: usize, pair: i32, value: f32): void {
  for (let byte = 0; byte < 4; byte++) store<u8>(table + 16 * byte + pair, reinterpret<u32>(value) >> (8 * byte));
}

/** Call it whenever the ladder has changed. */
export function tabulateLadder(cells: Cells): void {
  const tables = cells.voltsTables;
  const bias = cells.bias;
  const idle = comHighLevel(false, bias);
  const selected = comHighLevel(true, bias);
  for (let pair = 0; pair < HIGH_LEVELS * LOW_LEVELS; pair++) {
    const lowCode = pair % LOW_LEVELS;
    const high = highLevel(pair / LOW_LEVELS, bias);
    const low = lowLevel(lowCode, bias);
    if (high != ALL_LOW) store<u8>(tables + HIGH_CODES + high, pair - lowCode);
    if (low != ALL_LOW) store<u8>(tables + LOW_CODES + low, lowCode);
    const idleHigh = across(cells, idle, high);
    const idleLow = across(cells, bias - idle, low);
    const ownHigh = across(cells, selected, high);
    const ownLow = across(cells, bias - selected, low);
    const squares = idleHigh * idleHigh + idleLow * idleLow;
    const sum = idleHigh + idleLow;
    setEntry(tables + IDLE_SQUARES, pair, squares);
    setEntry(tables + IDLE_SUM, pair, sum);
    setEntry(tables + EXTRA_SQUARES, pair, ownHigh * ownHigh + ownLow * ownLow - squares);
    setEntry(tables + EXTRA_SUM, pair, ownHigh + ownLow - sum);
  }
}

function pairsAt(tables: usize, high: usize, low: usize): v128 {
  const highCodes = i8x16.swizzle(v128.load(tables, HIGH_CODES), v128.load(high));
  return i8x16.add(highCodes, i8x16.swizzle(v128.load(tables, LOW_CODES), v128.load(low)));
}

function zipLeft(a: v128, b: v128): v128 {
  return v128.shuffle<u8>(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

function zipRight(a: v128, b: v128): v128 {
  return v128.shuffle<u8>(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

/** What becomes of a sum before it is stored. */
enum Finish {
  AsItIs,
  Scaled,
  RootScaled,
}

function finished(sum: v128, finish: Finish, scale: v128): v128 {
  if (finish == Finish.AsItIs) return sum;
  return f32x4.mul(finish == Finish.RootScaled ? f32x4.sqrt(sum) : sum, scale);
}

/** Joins the lower and upper halves of eight floats, and adds them to eight totals. */
function addHalves(lower: v128, upper: v128, totals: usize, out: usize, finish: Finish, scale: v128): void {
  const first = f32x4.add(v128.load(totals), v128.shuffle<u16>(lower, upper, 0, 8, 1, 9, 2, 10, 3, 11));
  const second = f32x4.add(v128.load(totals, 16), v128.shuffle<u16>(lower, upper, 4, 12, 5, 13, 6, 14, 7, 15));
  v128.store(out, inline.always(finished(first, finish, scale)));
  v128.store(out, inline.always(finished(second, finish, scale)), 16);
}

/** Writes to `out` a tile's totals plus what the table holds for its pairs. */
function addEntries(table: usize, pairs: v128, totals: usize, out: usize, finish: Finish, scale: v128): void {
  const byte0 = i8x16.swizzle(v128.load(table), pairs);
  const byte1 = i8x16.swizzle(v128.load(table, 16), pairs);
  const byte2 = i8x16.swizzle(v128.load(table, 32), pairs);
  const byte3 = i8x16.swizzle(v128.load(table, 48), pairs);
  addHalves(zipLeft(byte0, byte1), zipLeft(byte2, byte3), totals, out, finish, scale);
  addHalves(zipRight(byte0, byte1), zipRight(byte2, byte3), totals + 32, out + 32, finish, scale);
}

/** Integrates COM minus SEG over the frame. */
export function integrate(cells: Cells, from: i32, to: i32): void {
  const phases = 2 * cells.duty;
  const rmsScale = f32x4.splat(cells.unitVolts / sqrt(<f32>phases));
  const dcScale = f32x4.splat(cells.unitVolts / <f32>phases);
  const zeros = f32x4.splat(0);
  const tables = cells.voltsTables;
  const squares = tables + TOTAL_SQUARES;
  const sum = tables + TOTAL_SUM;
  const toNextSlot = TILE_COLUMNS * cells.slotPhases;
  const toLow = TILE_COLUMNS * (cells.firstLow - cells.firstHigh);
  const toDc = cells.dc - cells.rms;
  const rowBytes = 4 * cells.stride;
  memory.fill(cells.tilesWithDc + from / TILE_COLUMNS, 1, (to - from) / TILE_COLUMNS);
  let column = from;
  do {
    const first = cells.levelsAt(column, cells.firstHigh);
    const end = first + cells.duty * toNextSlot;
    // Outside its own slot every COM has the same waveform, so the column is integrated against that once.
    for (let at = 0; at < 64; at += 16) {
      v128.store(squares + at, zeros);
      v128.store(sum + at, zeros);
    }
    let high = first;
    do {
      const pairs = pairsAt(tables, high, high + toLow);
      inline.always(addEntries(tables + IDLE_SQUARES, pairs, squares, squares, Finish.AsItIs, zeros));
      inline.always(addEntries(tables + IDLE_SUM, pairs, sum, sum, Finish.AsItIs, zeros));
      high += toNextSlot;
    } while (high < end);
    let rms = cells.rms + 4 * column;
    high = first;
    do {
      const pairs = pairsAt(tables, high, high + toLow);
      inline.always(addEntries(tables + EXTRA_SQUARES, pairs, squares, rms, Finish.RootScaled, rmsScale));
      inline.always(addEntries(tables + EXTRA_SUM, pairs, sum, rms + toDc, Finish.Scaled, dcScale));
      rms += rowBytes;
      high += toNextSlot;
    } while (high < end);
    column += TILE_COLUMNS;
  } while (column < to);
}
