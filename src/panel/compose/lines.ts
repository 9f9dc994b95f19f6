import { isObject } from '../../base/kinds.js';
import { type CellKind, POINT } from '../../font/segments.js';
import type { Line } from '../../text/place.js';
import { turnFace } from '../../text/speller.js';
import { type FontOptions, Typeface } from '../../text/typeface.js';
import type { CellFace, Field, Panel } from '../panel.js';
import { signOf } from '../sign.js';

/** A field as its viewer sees it. */
export interface FieldLine extends Line {
  /** The index of the panel's cell at each position. */
  readonly cells: readonly number[];
  /** The segment that a leading minus lights in place of a cell. */
  readonly sign?: number;
}

/** The electrodes of a panel, arranged for setting text. It is worked out once for each panel. */
interface Arrangement {
  readonly kinds: readonly CellKind[];
  readonly upright: Map<Field, FieldLine>;
  readonly turned: Map<Field, FieldLine>;
}

const arrangements = new WeakMap<Panel, Arrangement>();

function arrangementOf(panel: Panel): Arrangement {
  let arrangement = arrangements.get(panel);
  if (arrangement === undefined) {
    const kinds = new Set<CellKind>();
    for (const { face } of panel.cells) kinds.add(face.kind);
    arrangement = { kinds: [...kinds], upright: new Map(), turned: new Map() };
    arrangements.set(panel, arrangement);
  }
  return arrangement;
}

/** The kinds of cell that a panel has. */
export function kindsOf(panel: Panel): readonly CellKind[] {
  return arrangementOf(panel).kinds;
}

/** The caller's font and glyphs, over the panel's own. */
export function typefaceFor(panel: Panel, options: FontOptions): Typeface {
  const { font, glyphs = {} } = options;
  // Glyphs that are no plain object are left for the typeface to refuse.
  const merges = panel.glyphs && font === undefined && isObject(glyphs) && !(Symbol.iterator in glyphs);
  return new Typeface(merges ? { glyphs: { ...panel.glyphs, ...glyphs } } : options, kindsOf(panel));
}

export function lineOf(panel: Panel, field: Field, upsideDown = false): FieldLine {
  const lines = arrangementOf(panel)[upsideDown ? 'turned' : 'upright'];
  const line = lines.get(field) ?? (upsideDown ? turn(lineOf(panel, field)) : uprightLine(panel, field));
  lines.set(field, line);
  return line;
}

function uprightLine(panel: Panel, field: Field): FieldLine {
  const { cells } = field;
  const { length } = cells;
  const faces = new Map<CellFace, { index: number; pointBar: number }>();
  const faceIndexes = new Int32Array(length);
  const firstSegments = new Int32Array(length);
  const marks = new Map<string, Int32Array>();
  const segmentsOf = (character: string): Int32Array => {
    const segments = marks.get(character) ?? new Int32Array(length).fill(-1);
    marks.set(character, segments);
    return segments;
  };
  for (let position = 0; position < length; position++) {
    const { face, firstSegment } = panel.cells[cells[position]];
    const known = faces.get(face) ?? { index: faces.size, pointBar: face.bars.findIndex(({ mask }) => mask === POINT) };
    faces.set(face, known);
    faceIndexes[position] = known.index;
    firstSegments[position] = firstSegment;
    if (known.pointBar >= 0) segmentsOf('.')[position] = firstSegment + known.pointBar;
  }
  let positions: Map<number, number> | undefined;
  for (const { mark, segment } of panel.symbols) {
    if (mark === undefined) continue;
    positions ??= new Map(cells.map((cell, position) => [cell, position]));
    const position = positions.get(mark.afterCell);
    if (position !== undefined) segmentsOf(mark.character)[position] = segment;
  }
  return { length, cells, faces: [...faces.keys()], faceIndexes, firstSegments, marks, sign: signOf(panel, field) };
}

/** Upside down, what stood after a cell stands before it: each cell borrows the point of its neighbour. */
function turn(line: FieldLine): FieldLine {
  const shifted = (segments: Int32Array): Int32Array => segments.toReversed().copyWithin(0, 1).fill(-1, -1);
  return {
    length: line.length,
    cells: line.cells.toReversed(),
    faces: line.faces.map(turnFace),
    faceIndexes: line.faceIndexes.toReversed(),
    firstSegments: line.firstSegments.toReversed(),
    marks: new Map(Array.from(line.marks, ([character, segments]) => [character, shifted(segments)])),
  };
}
