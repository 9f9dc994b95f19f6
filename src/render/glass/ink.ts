import type { Polygon } from '../../font/font.js';
import { reversed, signedArea } from '../../font/polygon.js';
import type { Cell, CellFace, Panel, Shape } from '../../panel/panel.js';
import { ringsOf } from '../../panel/shapes.js';
import { type Attributes, coordinate, svgElement, svgText } from '../formats/svg.js';

/** How a segment is filled: a darkness of 0 to 1, or a CSS colour. */
export type Paint = number | string;

const INK = '#101a14';
const UNLIT_OPACITY = 0.06;
const LIT_OPACITY = 0.92;
const SHADOW_OPACITY = 0.17;
const SHADOW_OFFSET = 'translate(2 2.5)';
const FAINTEST_SHADOW = 0.2;
/** The height of a capital, as a part of the font size. */
const CAPITAL_HEIGHT = 0.73;

/** Draws electrodes. Cells that look alike share one definition, which keeps pictures of large panels small. */
export class GlassInk {
  readonly definitions: string[] = [];
  readonly #ids = new Map<CellFace, Map<string, string>>();

  /** The cells and symbols of a panel, in its own units. */
  draw(panel: Pick<Panel, 'cells' | 'symbols'>, paintOf: (segment: number) => Paint): string[] {
    return [
      ...panel.cells.map((cell) => this.#cell(cell, paintOf)),
      ...panel.symbols.flatMap(({ shapes, segment }) => painted(shapes, paintOf(segment))),
    ];
  }

  #cell({ face, x, y, scale, firstSegment }: Cell, paintOf: (segment: number) => Paint): string {
    const href = `#${this.#define(
      face,
      face.bars.map((_, bar) => paintOf(firstSegment + bar)),
    )}`;
    if (scale === 1) return svgElement('use', { href, x, y });
    return svgElement('use', { href, transform: `translate(${coordinate(x)} ${coordinate(y)}) scale(${scale})` });
  }

  #define(face: CellFace, paints: readonly Paint[]): string {
    const ids = this.#ids.get(face) ?? new Map<string, string>();
    this.#ids.set(face, ids);
    const look = paints.join();
    const known = ids.get(look);
    if (known) return known;

    const id = `cell${this.definitions.length}`;
    const layers = [...new Set(paints)].flatMap((paint) =>
      painted(
        face.bars.flatMap(({ shapes }, bar) => (paints[bar] === paint ? shapes : [])),
        paint,
      ),
    );
    this.definitions.push(svgElement('g', { id }, layers.join('')));
    ids.set(look, id);
    return id;
  }
}

/** A dark segment floats above the reflector, and casts a shadow on it. */
function painted(shapes: readonly Shape[], paint: Paint): string[] {
  if (typeof paint === 'string') return filled(shapes, { fill: paint });
  const body = filled(shapes, { fill: INK, 'fill-opacity': UNLIT_OPACITY + (LIT_OPACITY - UNLIT_OPACITY) * paint });
  if (paint < FAINTEST_SHADOW) return body;
  return [...filled(shapes, { fill: INK, 'fill-opacity': SHADOW_OPACITY * paint, transform: SHADOW_OFFSET }), ...body];
}

function filled(shapes: readonly Shape[], attributes: Attributes): string[] {
  const d = shapes.map((shape) => (shape.kind === 'polygon' ? pathData(shape) : '')).join('');
  const words = shapes.flatMap((shape) => {
    if (shape.kind !== 'text') return [];
    const { text, x, y, width, height } = shape;
    const fit = { 'font-size': height / CAPITAL_HEIGHT, textLength: width, lengthAdjust: 'spacingAndGlyphs' };
    return svgText(text, { x, y: y + height, 'font-weight': 'bold', ...fit, ...attributes });
  });
  return d === '' ? words : [svgElement('path', { d, ...attributes }), ...words];
}

/** Shapes share a path, which fills what it winds round: so outlines all run clockwise, and holes the other way. */
function pathData(shape: Shape): string {
  const wound = (ring: Polygon, isHole: boolean): Polygon => {
    const isClockwise = signedArea(ring) >= 0;
    return isClockwise === isHole ? reversed(ring) : ring;
  };
  return ringsOf(shape)
    .map(
      (ring, index) =>
        `M${wound(ring, index > 0)
          .map(coordinate)
          .join(' ')}Z`,
    )
    .join('');
}
