import { clamp } from '../../base/clamp.js';
import type { Polygon } from '../../font/font.js';
import { centroidOf, cornersOf, signedArea } from '../../font/polygon.js';
import type { Panel, Shape } from '../../panel/panel.js';
import { outlineOf, placedOutline } from '../../panel/shapes.js';
import { coordinate, MONOSPACE, svgElement, svgText } from '../formats/svg.js';

// In the panel's units, for a cell of full size.
const FONT_SIZE = 4.2;
const SMALLEST_FONT_SIZE = 2.4;
// As parts of the font size.
const CHARACTER_WIDTH = 0.6;
const LINE_HEIGHT = 1.02;
const BASELINE_DROP = 0.36;
/** A shape this many times longer than it is thick has its label run along it. */
const ELONGATED = 1.5;

/** The labels of a panel's segments, in its own units. Each stroke of a tie has one, and so has each symbol. */
export function segmentLabels(panel: Panel, labelOf: (segment: number) => string): string {
  const labels: string[] = [];
  for (const cell of panel.cells) {
    for (const [bar, { shapes }] of cell.face.bars.entries()) {
      for (const shape of shapes)
        labels.push(label(labelOf(cell.firstSegment + bar), placedOutline(shape, cell), cell.scale));
    }
  }
  for (const { shapes, segment } of panel.symbols) {
    if (shapes.length > 0) labels.push(label(labelOf(segment), outlineOf(largest(shapes)), 1));
  }
  return svgElement('g', { 'font-family': MONOSPACE, 'font-weight': 'bold', 'text-anchor': 'middle' }, labels);
}

function largest(shapes: readonly Shape[]): Shape {
  const area = (shape: Shape): number => Math.abs(signedArea(outlineOf(shape)));
  return shapes.reduce((best, shape) => (area(shape) > area(best) ? shape : best));
}

function label(text: string, outline: Polygon, scale: number): string {
  if (text === '') return '';
  const { degrees, length } = axisOf(outline);
  const fullSize = Math.max(SMALLEST_FONT_SIZE, FONT_SIZE * Math.min(1, scale));
  const fitsOneLine = text.length * CHARACTER_WIDTH * fullSize < 0.9 * length;
  const lines = text.includes('\n') || fitsOneLine ? text.split('\n') : halves(text);
  const columns = Math.max(...lines.map((line) => line.length));
  const size = clamp((0.9 * length) / (columns * CHARACTER_WIDTH), 0.8 * fullSize, fullSize);

  const width = (columns * CHARACTER_WIDTH + 0.4) * size;
  const height = (lines.length * LINE_HEIGHT + 0.1) * size;
  const plate = svgElement('rect', { x: -width / 2, y: -height / 2, width, height, rx: 1, fill: '#fbfdf6' });
  const words = lines.map((line, index) =>
    svgText(line, { y: ((index - (lines.length - 1) / 2) * LINE_HEIGHT + BASELINE_DROP) * size }),
  );
  const transform = `translate(${centroidOf(outline).map(coordinate).join(' ')}) rotate(${Math.round(degrees)})`;
  return svgElement('g', { transform, 'font-size': size }, plate + words.join(''));
}

/** Text broken at the space nearest its middle. */
function halves(text: string): string[] {
  const offCentre = (at: number): number => Math.abs(at - (text.length - 1) / 2);
  const [at] = Array.from(text.matchAll(/ /g), ({ index }) => index).sort((a, b) => offCentre(a) - offCentre(b));
  return at === undefined ? [text] : [text.slice(0, at), text.slice(at + 1)];
}

/** The direction in which a shape's corners spread the most, and its length that way. */
function axisOf(outline: Polygon): { degrees: number; length: number } {
  const [centreX, centreY] = centroidOf(outline);
  const offsets = cornersOf(outline).map(([x, y]) => [x - centreX, y - centreY]);
  const extent = (angle: number): number => {
    const along = offsets.map(([x, y]) => x * Math.cos(angle) + y * Math.sin(angle));
    return along.reduce((a, b) => Math.max(a, b)) - along.reduce((a, b) => Math.min(a, b));
  };
  const skew = offsets.reduce((sum, [x, y]) => sum + 2 * x * y, 0);
  const stretch = offsets.reduce((sum, [x, y]) => sum + x * x - y * y, 0);
  const angle = Math.atan2(skew, stretch) / 2;
  const isLevel = Math.abs(angle) < Math.PI / 6 || extent(angle) < ELONGATED * extent(angle + Math.PI / 2);
  return isLevel ? { degrees: 0, length: extent(0) } : { degrees: (angle * 180) / Math.PI, length: extent(angle) };
}
