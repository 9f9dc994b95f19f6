/** How a row turns values into canvas pixels. */
export interface BeamScale {
  readonly zeroY: number;
  readonly pixelsPerUnit: number;
  /** In whole pixels. */
  readonly thickness: number;
}

/** The numbers for each pixel column, both in a decimated trace and in a beam's shape. */
const NUMBERS = 4;
/** Far off any canvas, and well within 32 bits. */
const FARTHEST_Y = 1e6;

/** Kept from call to call. Whole numbers are compared in half the time that floats take. */
let kept = { tops: new Int32Array(0), bottoms: new Int32Array(0) };

/** The beam's top and bottom in every column, and in `thickness` more. */
function outline(decimated: Float32Array, width: number, { zeroY, pixelsPerUnit, thickness }: BeamScale): typeof kept {
  const length = width + 2 * thickness;
  if (kept.tops.length < length) kept = { tops: new Int32Array(length), bottoms: new Int32Array(length) };
  const { tops, bottoms } = kept;
  const topAtZero = zeroY - 0.5 * thickness + 0.5;
  for (let column = 0; column < length; column++) {
    const at = NUMBERS * Math.max(0, Math.min(column - (thickness >> 1), width - 1));
    tops[column] = onCanvas(topAtZero - decimated[at + 2] * pixelsPerUnit);
    bottoms[column] = onCanvas(topAtZero - decimated[at + 1] * pixelsPerUnit + thickness);
  }
  // The beam covers as many columns as it is thick, so an upright edge is as wide as a level line.
  for (let covered = 1; covered < thickness; covered++) {
    for (let column = 0; column < length - 1; column++) {
      tops[column] = Math.min(tops[column], tops[column + 1]);
      bottoms[column] = Math.max(bottoms[column], bottoms[column + 1]);
    }
  }
  return kept;
}

function onCanvas(y: number): number {
  return Math.abs(y) < FARTHEST_Y ? y : Math.sign(y) * FARTHEST_Y;
}

/**
 * Turns a decimated trace into the beam's shape, also four numbers for each pixel column: its top and bottom, then the top
 * and bottom of its dim band. Edges that are too close to tell apart make that band, as on a phosphor; elsewhere both of
 * its numbers are the beam's bottom. Returns how often the top or the bottom changes.
 */
export function shapeBeam(decimated: Float32Array, scale: BeamScale, shape: Float32Array): number {
  const { thickness } = scale;
  const width = Math.floor(decimated.length / NUMBERS);
  const { tops, bottoms } = outline(decimated, width, scale);
  let changes = 0;
  for (let column = 0, at = 0; column < width; column++, at += NUMBERS) {
    const top = tops[column];
    const bottom = bottoms[column];
    const dimTop = Math.max(top, tops[column + thickness]) + thickness;
    const dimBottom = Math.min(bottom, bottoms[column + thickness]) - thickness;
    shape[at] = top;
    shape[at + 1] = bottom;
    shape[at + 2] = dimTop < dimBottom ? dimTop : bottom;
    shape[at + 3] = dimTop < dimBottom ? dimBottom : bottom;
    if (top !== tops[column + 1] || bottom !== bottoms[column + 1]) changes++;
  }
  return changes;
}

/** Whether a column of a beam's shape differs from the one before it. */
export function startsRun(shape: Float32Array, column: number): boolean {
  const at = NUMBERS * column;
  const before = at - NUMBERS;
  return (
    column === 0 ||
    shape[at] !== shape[before] ||
    shape[at + 1] !== shape[before + 1] ||
    shape[at + 2] !== shape[before + 2] ||
    shape[at + 3] !== shape[before + 3]
  );
}
