import { svg } from '../../ui/dom.js';
import { type Box, boxOfShapes } from '../model/boxes.js';
import type { Shape } from '../model/draft.js';

/** The height of a capital letter, as a part of the font's size. */
const CAPITAL_HEIGHT = 0.73;

export function shapeElement(shape: Shape): SVGElement {
  if (shape.kind === 'polygon')
    return svg('path', { d: [shape.points, ...(shape.holes ?? [])].map((ring) => `M${ring.join(' ')}Z`).join('') });
  const { text, x, y, width, height } = shape;
  const fit = { 'font-size': height / CAPITAL_HEIGHT, textLength: width, lengthAdjust: 'spacingAndGlyphs' };
  return svg('text', { x, y: y + height, ...fit }, text);
}

export function rect({ x, y, width, height }: Box, attributes: Readonly<Record<string, string>>): SVGElement {
  return svg('rect', { x, y, width, height, ...attributes });
}

export function viewBoxOf({ x, y, width, height }: Box): string {
  return `${x} ${y} ${width} ${height}`;
}

/** A small picture of some shapes. */
export function thumbnail(shapes: readonly Shape[]): SVGElement {
  return svg('svg', { viewBox: viewBoxOf(boxOfShapes(shapes)), 'aria-hidden': 'true' }, ...shapes.map(shapeElement));
}

/** Where a pointer is, in the picture's units. */
export function pointerIn(picture: SVGSVGElement, { clientX, clientY }: MouseEvent): readonly [number, number] {
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(picture.getScreenCTM()?.inverse());
  return [x, y];
}

export const ARROWS: Readonly<Record<string, readonly [across: number, down: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
