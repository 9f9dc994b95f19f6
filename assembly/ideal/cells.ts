/** Columns to a vector. SEG levels lie in tiles this wide, a vector per phase, so that a tile's levels are contiguous. */
export const TILE_COLUMNS: i32 = 16;

/** A simulation's buffers, drive mode and conditions. src/core/cells.ts writes the fields in this order. */
@unmanaged
export class Cells {
  /** `bits`, `rms`, `dc` and `darkness` have a row of `stride` cells for each COM. */
  bits: usize;
  rms: usize;
  dc: usize;
  darkness: usize;
  /** A byte per column: 0 to scan, 1 for SEG low or 2 for all low. */
  drive: usize;
  levels: usize;
  /** A byte per tile that says whether its part of `dc` may hold anything but zeros. */
  tilesWithDc: usize;
  /** A float for each level, in units of `unitVolts`. */
  ladder: usize;
  /** For the use of volts.ts, which describes it. */
  voltsTables: usize;
  stride: i32;
  duty: i32;
  bias: i32;
  /** The phases in which the first slot is driven high and low, and how many phases later the next slot is. */
  firstHigh: i32;
  firstLow: i32;
  slotPhases: i32;
  unitVolts: f32;
  thresholdVolts: f32;
  saturationVolts: f32;
  /** The part of a gap in darkness that one step leaves. */
  riseLeft: f32;
  decayLeft: f32;

  highPhase(slot: i32): i32 {
    return this.firstHigh + slot * this.slotPhases;
  }

  lowPhase(slot: i32): i32 {
    return this.firstLow + slot * this.slotPhases;
  }

  /** The address of one phase of the tile that starts at `column`. */
  levelsAt(column: i32, phase: i32): usize {
    return this.levels + <usize>(column * 2 * this.duty + phase * TILE_COLUMNS);
  }
}
