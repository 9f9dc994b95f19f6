import type { Polygon } from '../../font/font.js';
import { type Box, boundsOf, contains, cornersOf, type Point, signedArea } from '../../font/polygon.js';
import type { RegionData } from '../../panel/file/panel-data.js';
import type { Limits } from './limits.js';

interface Ring {
  readonly points: Polygon;
  readonly area: number;
  readonly box: Box;
  /** How often the path goes round a point just inside it. */
  winding: number;
  /** The region that such a point is in, if it is filled. */
  region?: Polygon[];
}

/** Sorts the closed outlines of one path into regions and their holes, by SVG's fill rule. */
export function regionsOf(outlines: readonly Polygon[], isEvenOdd: boolean, limits: Limits): RegionData[] {
  const rings = outlines
    .map((points): Ring => ({ points, area: signedArea(points), box: boundsOf([points]), winding: 0 }))
    .filter(({ area }) => area !== 0)
    .sort((a, b) => Math.abs(b.area) - Math.abs(a.area));
  const regions: Polygon[][] = [];
  for (const [index, ring] of rings.entries()) {
    limits.spend('steps in finding its holes', index);
    let parent: Ring | undefined;
    for (let at = index - 1; at >= 0 && !parent; at--) if (encloses(rings[at], ring, limits)) parent = rings[at];
    ring.winding = (parent?.winding ?? 0) + Math.sign(ring.area);
    const isFilled = isEvenOdd ? ring.winding % 2 !== 0 : ring.winding !== 0;
    if (!isFilled) {
      parent?.region?.push(ring.points);
    } else {
      ring.region = parent?.region ?? [ring.points];
      if (!parent?.region) regions.push(ring.region);
    }
  }
  return regions;
}

/** A hole may touch its outline, so most of a few corners decide. */
function encloses({ box, points }: Ring, inner: Ring, limits: Limits): boolean {
  const { left, top, right, bottom } = inner.box;
  if (left < box.left || top < box.top || right > box.right || bottom > box.bottom) return false;
  const samples = [0, 1, 2].map((third): Point => {
    const at = 2 * Math.floor((third * inner.points.length) / 6);
    return [inner.points[at], inner.points[at + 1]];
  });
  limits.spend('steps in finding its holes', samples.length * points.length);
  return samples.filter((point) => contains(points, point)).length > 1;
}

/** The same outline without corners that repeat the one before, nor a last one that repeats the first. */
export function distinctCorners(points: Polygon, isClosed: boolean): Point[] {
  const isSame = (one: Point, other?: Point): boolean => one[0] === other?.[0] && one[1] === other[1];
  const corners = cornersOf(points).filter((corner, index, all) => !isSame(corner, all[index - 1]));
  return isClosed && corners.length > 1 && isSame(corners[0], corners.at(-1)) ? corners.slice(0, -1) : corners;
}
