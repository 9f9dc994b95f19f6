import { ALL_LIT, type Polygon } from '../font.js';
import { boundsOf, centroidOf, contains, mapPolygon } from '../polygon.js';
import { type NamedContours, nameContours } from './name-contours.js';
import { MOST_MISMATCH, mismatch, reachOf, shiftOnto } from './placing.js';
import type { Drawing, Typeface } from './typeface.js';

export interface FoundCell extends NamedContours {
  readonly advance: number;
}

/** Between them these light every bar, and in a segment font nearly all are made of bars. */
export const TELLING_CHARACTERS: readonly string[] = [...'8012345679ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

/** Where fonts keep their all-lit glyph: ours, DSEG14's, and that of any 7-segment font. */
const ALL_LIT_CHARACTERS = [ALL_LIT, '~', '8'];
/** Other fonts keep it under any character that they have to spare, among the first few. */
const MOST_CHARACTERS_SEARCHED = 256;
const MOST_CELLS_TRIED = 8;
const LEAST_BARS_SEARCHED_FOR = 14;
const MOST_CONTOURS = 17;
const MOST_CORNERS = 1000;
const SAME_ADVANCE = 0.01;

export function drawingsOf(typeface: Typeface, characters: readonly string[]): Drawing[] {
  return characters.flatMap((character) => typeface.characters.get(character) ?? []).map(typeface.drawing);
}

export function isAsWide(glyph: { readonly advance: number }, cell: { readonly advance: number }): boolean {
  return Math.abs(glyph.advance - cell.advance) <= SAME_ADVANCE * cell.advance;
}

/** Every glyph that looks like a whole cell, and the cell that the digits and capitals make between them. */
export function findCells(typeface: Typeface): FoundCell[] {
  const spare = drawingsOf(typeface, [...typeface.characters.keys()].slice(0, MOST_CHARACTERS_SEARCHED));
  const candidates = [
    typeface.drawing(0),
    ...drawingsOf(typeface, ALL_LIT_CHARACTERS),
    overlaid(drawingsOf(typeface, TELLING_CHARACTERS)),
    ...spare.filter(({ contours }) => contours.length >= LEAST_BARS_SEARCHED_FOR).slice(0, MOST_CELLS_TRIED),
  ];
  return candidates.flatMap(({ advance, contours }) => {
    const named = contours.every(({ length }) => length <= 2 * MOST_CORNERS) && nameContours(contours);
    if (!named || !(advance > 0)) return [];
    const cell = { ...named, advance };
    return { ...cell, segments: new Map([...pointOf(typeface, cell), ...cell.segments]) };
  });
}

/** The cell of a font that has no all-lit glyph, pieced together from its other glyphs. */
function overlaid(drawings: readonly Drawing[]): Drawing {
  const contours: Polygon[] = [];
  for (const drawing of drawings) {
    const placed = isAsWide(drawing, drawings[0]) ? drawing.contours : linedUp(drawing.contours, contours);
    for (const contour of placed) {
      if (contours.length > MOST_CONTOURS) break;
      const centroid = centroidOf(contour);
      if (!contours.some((known) => contains(known, centroid))) contours.push(contour);
    }
  }
  return { advance: drawings[0]?.advance ?? 0, contours };
}

/** Moves a narrow glyph to where most of its contours are known ones. Where no one place is best, it is left out. */
function linedUp(contours: readonly Polygon[], known: readonly Polygon[]): Polygon[] {
  if (contours.length > MOST_CONTOURS) return [];
  const { top, bottom } = boundsOf(known);
  const tolerance = (MOST_MISMATCH / 2) * (bottom - top);
  const targets = known.map((contour) => reachOf(contour));
  const shifts = contours
    .map((contour) => reachOf(contour))
    .flatMap((shape) =>
      targets.flatMap((target) => {
        const shift = shiftOnto(shape, target);
        return mismatch(shape, shift, target) <= tolerance ? shift : [];
      }),
    );
  const votes = shifts.map((shift) => shifts.filter((other) => Math.abs(other - shift) <= tolerance).length);
  const most = Math.max(...votes);
  const best = shifts.filter((_, at) => votes[at] === most);
  if (best.length === 0 || Math.max(...best) - Math.min(...best) > tolerance) return [];
  return contours.map((contour) => mapPolygon(contour, (x, y) => [x + best[0], y]));
}

/** The outline of the point, where the full stop is one that stands after a cell. */
function pointOf(typeface: Typeface, cell: FoundCell): [name: 'dp', outline: Polygon][] {
  const [stop] = drawingsOf(typeface, ['.']);
  if (stop?.contours.length !== 1 || stop.contours[0].length > 2 * MOST_CORNERS) return [];
  // With no advance, it is drawn back from the start of the next cell.
  const outline = mapPolygon(stop.contours[0], (x, y) => [stop.advance === 0 ? x + cell.advance : x, y]);
  const centroid = centroidOf(outline);
  const isClear = ![...cell.segments.values()].some((bar) => contains(bar, centroid));
  return isClear && centroid[0] > cell.advance / 2 ? [['dp', outline]] : [];
}
