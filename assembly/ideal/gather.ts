// Darkness from rows of cells to a panel's own order of segments.
import { Cells } from './cells';

/** Segments whose bits follow one another. `bit` counts from the first column that is being gathered. */
@unmanaged
class Run {
  bit: i32;
  segment: i32;
  length: i32;
}

/** Turns the four rows from `com` on into columns. Where the rows run out, what is written spills into the next column. */
function transposeRows(cells: Cells, from: i32, to: i32, com: i32, byBit: usize): void {
  const columnBytes = 4 * cells.duty;
  const rowBytes = 4 * cells.stride;
  const rowsBelow = cells.duty - 1 - com;
  const second = rowBytes * min(1, rowsBelow);
  const third = rowBytes * min(2, rowsBelow);
  const fourth = rowBytes * min(3, rowsBelow);
  let at = cells.darkness + com * rowBytes + 4 * from;
  const end = at + 4 * (to - from);
  let out = byBit + 4 * com;
  do {
    const a = v128.load(at);
    const b = v128.load(at + second);
    const c = v128.load(at + third);
    const d = v128.load(at + fourth);
    const upperLeft = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
    const lowerLeft = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
    const upperRight = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
    const lowerRight = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
    v128.store(out, v128.shuffle<f64>(upperLeft, lowerLeft, 0, 2));
    v128.store(out + columnBytes, v128.shuffle<f64>(upperLeft, lowerLeft, 1, 3));
    v128.store(out + 2 * columnBytes, v128.shuffle<f64>(upperRight, lowerRight, 0, 2));
    v128.store(out + 3 * columnBytes, v128.shuffle<f64>(upperRight, lowerRight, 1, 3));
    out += 4 * columnBytes;
    at += 16;
  } while (at < end);
}

/** Below this many floats, a loop is quicker than the call that `memory.copy` makes. */
const SHORT_RUN: i32 = 16;

/** Writes the darkness of some runs, all in the columns `from` up to `to`. `scratch` holds those cells and 3 floats more. */
export function gather(cells: Cells, from: i32, to: i32, scratch: usize, runs: usize, runCount: i32, out: usize): void {
  let byBit = cells.darkness + 4 * from;
  if (cells.duty > 1) {
    byBit = scratch;
    // The last rows go first, so that the others overwrite their spill.
    for (let com = (cells.duty - 1) & ~3; com >= 0; com -= 4) transposeRows(cells, from, to, com, byBit);
  }
  for (let index = 0; index < runCount; index++) {
    const run = changetype<Run>(runs + index * offsetof<Run>());
    const source = byBit + 4 * run.bit;
    const target = out + 4 * run.segment;
    if (run.length >= SHORT_RUN) memory.copy(target, source, 4 * run.length);
    else for (let at = 0; at < 4 * run.length; at += 4) store<f32>(target + at, load<f32>(source + at));
  }
}
