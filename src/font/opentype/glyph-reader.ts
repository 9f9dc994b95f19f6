import { builtInFont } from '../built-in.js';
import type { Polygon } from '../font.js';
import { boundsOf, centroidOf } from '../polygon.js';
import { type Mask, namesOf, POINT } from '../segments.js';
import { drawingsOf, type FoundCell, isAsWide } from './find-cell.js';
import { segmentReader } from './name-contours.js';
import { glyphPlacer, mismatch, reachOf, shiftOnto } from './placing.js';
import type { Drawing, Typeface } from './typeface.js';

/** How much a dot may differ from the full stop, as a part of its size. */
const DOT_TOLERANCE = 0.2;

/** Returns a function that finds the segments of a character's glyph, or nothing if it is not made of the cell's bars. */
export function glyphReader(
  typeface: Typeface,
  cell: FoundCell,
): (character: string, glyph: Drawing) => Mask | undefined {
  const readInPlace = segmentReader(cell);
  const place = glyphPlacer(cell);
  const isDot = dotFinder(typeface);
  const usual = builtInFont(cell.kind).glyphs;

  const readBars = (character: string, contours: readonly Polygon[], inPlace: boolean): Mask | undefined => {
    const mask = inPlace || contours.length === 0 ? readInPlace(contours) : undefined;
    if (mask !== undefined) return mask;
    // Where the left and the right bars have one shape, only the character says that a 1 stands on the right.
    const [expected = 0] = usual.get(character) ?? [];
    const oddness = (fit: Mask): number => namesOf(fit ^ expected, 16).length;
    return place(contours)
      .sort((a, b) => oddness(a) - oddness(b))
      .at(0);
  };

  return (character, glyph) => {
    const { contours } = glyph;
    const inPlace = isAsWide(glyph, cell);
    if (character === '.')
      return (inPlace || contours.length > 1 ? readBars(character, contours, inPlace) : undefined) ?? POINT;
    const whole = readBars(character, contours, inPlace);
    if (whole !== undefined || contours.length < 2) return whole;
    // The dot of `!` or `?` is the point, which a proportional font's cell does not show.
    const last = contours.reduce((best, contour) => (centroidOf(contour)[0] > centroidOf(best)[0] ? contour : best));
    const bars = isDot(last)
      ? readBars(
          character,
          contours.filter((contour) => contour !== last),
          inPlace,
        )
      : undefined;
    return bars === undefined ? undefined : bars | POINT;
  };
}

/** Tells whether a contour has the shape and the height of the font's full stop. */
function dotFinder(typeface: Typeface): (contour: Polygon) => boolean {
  const [stop] = drawingsOf(typeface, ['.']);
  if (stop?.contours.length !== 1) return () => false;
  const { top, bottom } = boundsOf(stop.contours);
  const dot = reachOf(stop.contours[0]);
  return (contour) => {
    const shape = reachOf(contour);
    return mismatch(shape, shiftOnto(shape, dot), dot) <= DOT_TOLERANCE * (bottom - top);
  };
}
