import type { Polygon } from '../../font/font.js';
import { type Point, signedArea } from '../../font/polygon.js';
import type { RegionData } from '../../panel/file/panel-data.js';
import { distinctCorners } from './fill.js';
import type { Run } from './outlines.js';

/** Below this, a mitre would be over SVG's usual limit of four widths, and the corner is cut off. */
const SHARPEST_MITRE = 2 / 4 ** 2;
const CAP_SIDES = 24;

/** The ink of a line that is drawn with a pen and not filled. Its corners are mitred. */
export function strokeOf({ points, isClosed }: Run, width: number, cap: string): RegionData[] {
  const corners = distinctCorners(points, isClosed);
  if (corners.length < 2 || !(width > 0)) return [];
  const [there, back] = [corners, corners.toReversed()].map((way) => edgeOf(way, width / 2, isClosed, cap));
  if (!isClosed) return [[[...there, ...back]]];
  return [[there, back].sort((a, b) => Math.abs(signedArea(b)) - Math.abs(signedArea(a)))];
}

function direction([fromX, fromY]: Point, [toX, toY]: Point): Point {
  const length = Math.hypot(toX - fromX, toY - fromY);
  return [(toX - fromX) / length, (toY - fromY) / length];
}

/** The left edge of a line, and then the cap on its end. */
function edgeOf(corners: readonly Point[], reach: number, isClosed: boolean, cap: string): Polygon {
  const last = corners.length - 1;
  return corners.flatMap((corner, index) => {
    const [x, y] = corner;
    const arriving = direction(corners[index > 0 ? index - 1 : last], corner);
    const leaving = direction(corner, corners[index < last ? index + 1 : 0]);
    const [inX, inY] = index > 0 || isClosed ? arriving : leaving;
    const [outX, outY] = index < last || isClosed ? leaving : arriving;
    if (index === last && !isClosed)
      return capOf(cap).flatMap(([left, ahead]) => [
        x + reach * (left * inY + ahead * inX),
        y + reach * (ahead * inY - left * inX),
      ]);
    const closeness = 1 + inX * outX + inY * outY;
    if (closeness < SHARPEST_MITRE) return [x + reach * inY, y - reach * inX, x + reach * outY, y - reach * outX];
    return [x + (reach * (inY + outY)) / closeness, y - (reach * (inX + outX)) / closeness];
  });
}

/** Its corners, to the left of a line's end and ahead of it, in half widths. */
function capOf(cap: string): Point[] {
  if (cap === 'square')
    return [
      [1, 1],
      [-1, 1],
    ];
  if (cap !== 'round') return [[1, 0]];
  const angles = Array.from({ length: CAP_SIDES }, (_, side) => (Math.PI * side) / CAP_SIDES);
  return angles.map((angle) => [Math.cos(angle), Math.sin(angle)]);
}
