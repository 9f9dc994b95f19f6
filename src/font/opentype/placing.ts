import type { Polygon } from '../font.js';
import { boundsOf, cornersOf } from '../polygon.js';
import { type Mask, maskOf, type SegmentName } from '../segments.js';
import type { NamedContours } from './name-contours.js';

/** How far a shape reaches in each of {@link DIRECTIONS}. It tells shapes apart whatever corners they are traced through. */
export type Reach = readonly number[];

/** The first points right, and the one halfway along left. */
const DIRECTIONS = Array.from({ length: 16 }, (_, step) => [
  Math.cos((step * Math.PI) / 8),
  Math.sin((step * Math.PI) / 8),
]);
const LEFT = DIRECTIONS.length / 2;

/** Bars in line, which a glyph may draw as one contour. */
const PAIRS: readonly (readonly SegmentName[])[] = [
  ['a1', 'a2'],
  ['g1', 'g2'],
  ['d1', 'd2'],
  ['f', 'e'],
  ['i', 'l'],
  ['b', 'c'],
  ['h', 'm'],
  ['j', 'k'],
];

// As parts of the cell's height.
/** A contour further than this from a bar's outline is not that bar. */
export const MOST_MISMATCH = 0.07;
/** A font may draw the bars of a narrow glyph, such as X, closer together by this much. */
const MOST_DISPLACEMENT = 0.14;
/** Two places fit alike if they differ by no more than a font's rounding. */
const ALIKE = 0.003;

export function reachOf(...polygons: Polygon[]): Reach {
  const corners = polygons.flatMap(cornersOf);
  return DIRECTIONS.map(([dx, dy]) => corners.reduce((most, [x, y]) => Math.max(most, x * dx + y * dy), -Infinity));
}

/** How far to the right `shape` must move to be centred on `target`. */
export function shiftOnto(shape: Reach, target: Reach): number {
  return (target[0] - target[LEFT] - (shape[0] - shape[LEFT])) / 2;
}

/** The most by which the outlines differ, once `shape` has moved right by `shift`. */
export function mismatch(shape: Reach, shift: number, target: Reach): number {
  return DIRECTIONS.reduce((most, [dx], at) => Math.max(most, Math.abs(shape[at] + shift * dx - target[at])), 0);
}

/**
 * Returns a function that slides a glyph across the cell, and gives the segments under it wherever it fits best.
 * A proportional font moves each glyph to the left of its own box, so only the shapes say which bars it has.
 */
export function glyphPlacer({ segments }: NamedContours): (contours: readonly Polygon[]) => Mask[] {
  const { top, bottom } = boundsOf([...segments.values()]);
  const height = bottom - top;
  const pieces = [...Array.from(segments.keys(), (name) => [name]), ...PAIRS]
    .filter((names) => names.every((name) => segments.has(name)))
    .map((names) => ({ mask: maskOf(names), reach: reachOf(...names.map((name) => segments.get(name) ?? [])) }));

  const isLike = (shape: Reach, piece: Reach): boolean =>
    mismatch(shape, shiftOnto(shape, piece), piece) <= MOST_MISMATCH * height;

  const fitAt = (shapes: readonly Reach[], shift: number): { mask: Mask; error: number }[] => {
    let mask = 0;
    let error = 0;
    for (const shape of shapes) {
      const errors = pieces.map(({ reach }) =>
        isLike(shape, reach) ? mismatch(shape, shift, reach) / height : Infinity,
      );
      const least = Math.min(...errors);
      const piece = pieces[errors.indexOf(least)];
      if (!(least <= MOST_DISPLACEMENT) || mask & piece.mask) return [];
      mask |= piece.mask;
      error += least / shapes.length;
    }
    return [{ mask, error }];
  };

  return (contours) => {
    if (contours.length === 0 || contours.length > segments.size) return [];
    const shapes = contours.map((contour) => reachOf(contour));
    const fits = pieces.flatMap(({ reach }) =>
      isLike(shapes[0], reach) ? fitAt(shapes, shiftOnto(shapes[0], reach)) : [],
    );
    const least = Math.min(...fits.map(({ error }) => error));
    return fits.filter(({ error }) => error <= least + ALIKE).map(({ mask }) => mask);
  };
}
