import type { Polygon } from '../../font/font.js';
import type { Point } from '../../font/polygon.js';
import type { Panel, Shape } from '../../panel/panel.js';
import { covers, faceBox, outlineOf, placedOutline } from '../../panel/shapes.js';

/** The point itself, then a ring round it, in parts of the reach. */
const PROBES: readonly Point[] = [
  [0, 0],
  ...[0.5, 1].flatMap((reach) =>
    [0, 1, 2, 3, 4, 5, 6, 7].map(
      (turn): Point => [reach * Math.cos((turn * Math.PI) / 4), reach * Math.sin((turn * Math.PI) / 4)],
    ),
  ),
];

/** A segment's outlines in the panel's units. */
export function outlinesOf({ cells, symbols }: Panel, segment: number): Polygon[] {
  const cell = cells.find(
    ({ face, firstSegment }) => segment >= firstSegment && segment < firstSegment + face.bars.length,
  );
  if (!cell) return symbols.find((symbol) => symbol.segment === segment)?.shapes.map(outlineOf) ?? [];
  return cell.face.bars[segment - cell.firstSegment].shapes.map((shape) => placedOutline(shape, cell));
}

/** The segment at a point of the panel, or else one within `reach` of it. */
export function segmentAt({ cells, symbols }: Panel, [x, y]: Point, reach: number): number | null {
  const near = cells.filter((cell) => {
    const { left, top, right, bottom } = faceBox(cell.face);
    const [across, down, slack] = [(x - cell.x) / cell.scale, (y - cell.y) / cell.scale, reach / cell.scale];
    return across >= left - slack && across <= right + slack && down >= top - slack && down <= bottom + slack;
  });
  const isOn = (shapes: readonly Shape[], point: Point): boolean => shapes.some((shape) => covers(shape, point));
  for (const [offsetX, offsetY] of PROBES) {
    const point: Point = [x + reach * offsetX, y + reach * offsetY];
    for (const { face, firstSegment, scale, ...origin } of near) {
      const bar = face.bars.findIndex(({ shapes }) =>
        isOn(shapes, [(point[0] - origin.x) / scale, (point[1] - origin.y) / scale]),
      );
      if (bar >= 0) return firstSegment + bar;
    }
    const symbol = symbols.find(({ shapes }) => isOn(shapes, point));
    if (symbol) return symbol.segment;
  }
  return null;
}
