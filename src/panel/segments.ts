import { printable } from '../base/printable.js';
import { signedArea } from '../font/polygon.js';
import type { CellFace, Panel, Shape } from './panel.js';
import { ringsOf } from './shapes.js';

/** The share of a word's box that its letters cover. */
const INK_SHARE = 0.4;

/** A segment as messages name it: `cell 3, segment a` or `symbol BAT`. */
export function segmentName({ cells, symbols }: Panel, segment: number): string {
  const symbol = symbols.find((candidate) => candidate.segment === segment);
  if (symbol) return `symbol ${printable(symbol.name)}`;
  const index = cells.findIndex(({ face, firstSegment }) => face.bars[segment - firstSegment] !== undefined);
  if (index < 0) return `segment ${segment}`;
  return `cell ${index + 1}, segment ${cells[index].face.bars[segment - cells[index].firstSegment].name}`;
}

function areaOf(shapes: readonly Shape[]): number {
  let total = 0;
  for (const shape of shapes) {
    const [whole, ...holes] = ringsOf(shape).map((ring) => Math.abs(signedArea(ring)));
    const inked = holes.reduce((left, hole) => left - hole, whole);
    total += Math.max(inked, 0) * (shape.kind === 'text' ? INK_SHARE : 1);
  }
  return total;
}

/** The area of each segment, in the panel's units. */
export function segmentAreas(panel: Panel): Float64Array {
  const areas = new Float64Array(panel.segmentCount);
  const areasByFace = new Map<CellFace, number[]>();
  for (const { face, scale, firstSegment } of panel.cells) {
    const barAreas = areasByFace.get(face) ?? face.bars.map(({ shapes }) => areaOf(shapes));
    areasByFace.set(face, barAreas);
    for (let bar = 0; bar < barAreas.length; bar++) areas[firstSegment + bar] = barAreas[bar] * scale * scale;
  }
  for (const { segment, shapes } of panel.symbols) areas[segment] = areaOf(shapes);
  return areas;
}
