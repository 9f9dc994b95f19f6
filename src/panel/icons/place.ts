import { boundsOf, mapPolygon, rounded } from '../../font/polygon.js';
import type { Place, RegionData } from '../file/panel-data.js';
import type { Shape } from '../panel.js';
import { regionShape } from '../shapes.js';

const DRAWN_HEIGHT = 100;
const USUAL_HEIGHT = 22;

function widthOf(drawing: readonly RegionData[]): number {
  return boundsOf(drawing.map(([outline]) => outline)).right;
}

/** The size of an icon. A side that is not given keeps the drawing's proportions. */
export function iconSize(drawing: readonly RegionData[], given: Partial<Place>): { width: number; height: number } {
  const aspect = widthOf(drawing) / DRAWN_HEIGHT;
  const height = given.height ?? (given.width === undefined ? USUAL_HEIGHT : given.width / aspect);
  return { width: given.width ?? height * aspect, height };
}

/** Gives the shapes of any part of a drawing, once the whole is stretched to fill a box. */
export function placeIn(drawing: readonly RegionData[], place: Place): (part: readonly RegionData[]) => Shape[] {
  const [across, down] = [place.width / widthOf(drawing), place.height / DRAWN_HEIGHT];
  return (part) =>
    part.map((region) =>
      regionShape(
        region.map((ring) => rounded(mapPolygon(ring, (x, y) => [place.x + across * x, place.y + down * y]))),
      ),
    );
}
