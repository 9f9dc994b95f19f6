import { quote } from '../../base/printable.js';
import type { Polygon } from '../../font/font.js';
import { mapPolygon } from '../../font/polygon.js';
import type { Style } from './style.js';
import { numbersIn, parseLength, type Viewport } from './values.js';

/** As SVG writes it: x becomes a·x + c·y + e, and y becomes b·x + d·y + f. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** `inner` acts first. */
export function times([a, b, c, d, e, f]: Matrix, inner: Matrix): Matrix {
  const [g, h, i, j, k, l] = inner;
  return [a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, a * k + c * l + e, b * k + d * l + f];
}

export function transformed(polygon: Polygon, [a, b, c, d, e, f]: Matrix): Polygon {
  return mapPolygon(polygon, (x, y) => [a * x + c * y + e, b * x + d * y + f]);
}

export function shift(x: number, y = 0): Matrix {
  return [1, 0, 0, 1, x, y];
}

const radians = (degrees: number): number => (degrees * Math.PI) / 180;

function rotation(degrees: number, x = 0, y = 0): Matrix {
  const [cos, sin] = [Math.cos(radians(degrees)), Math.sin(radians(degrees))];
  return times(times(shift(x, y), [cos, sin, -sin, cos, 0, 0]), shift(-x, -y));
}

const TRANSFORMS = new Map<string, { counts: readonly number[]; make(...values: number[]): Matrix }>([
  ['matrix', { counts: [6], make: (a, b, c, d, e, f) => [a, b, c, d, e, f] }],
  ['translate', { counts: [1, 2], make: shift }],
  ['scale', { counts: [1, 2], make: (x, y = x) => [x, 0, 0, y, 0, 0] }],
  ['rotate', { counts: [1, 3], make: rotation }],
  ['skewX', { counts: [1], make: (degrees) => [1, 0, Math.tan(radians(degrees)), 1, 0, 0] }],
  ['skewY', { counts: [1], make: (degrees) => [1, Math.tan(radians(degrees)), 0, 1, 0, 0] }],
]);

function parseTransform(text: string): Matrix {
  const steps = text.split(')');
  const refuse = (): never => {
    throw new Error(`${quote(text)} is not a transform`);
  };
  if (!['', 'none'].includes(steps.pop()?.trim() ?? '')) refuse();
  return steps.reduce((matrix: Matrix, step) => {
    const [name, list = ''] = step.split('(');
    const transform = TRANSFORMS.get(name.replace(',', '').trim()) ?? refuse();
    const values = numbersIn(list.replace(/px|deg/g, ''));
    return transform.counts.includes(values.length) ? times(matrix, transform.make(...values)) : refuse();
  }, IDENTITY);
}

const SIDES: Readonly<Record<string, string>> = { left: '0', top: '0', center: '50%', right: '100%', bottom: '100%' };

/** An element's own transform, about its `transform-origin`. */
export function transformOf(style: Style, viewport: Viewport): Matrix {
  const matrix = parseTransform(style.transform ?? '');
  const onlyMoves = matrix.slice(0, 4).every((value, at) => value === IDENTITY[at]);
  if (onlyMoves) return matrix;
  const { 'transform-origin': origin = '0 0', 'transform-box': box = 'view-box' } = style;
  if (box !== 'view-box')
    throw new Error(
      `"transform-box: ${box.slice(0, 20)}" is not read; apply the transform to the shape, or export plain SVG`,
    );
  const [first, second = 'center'] = origin.split(/\s+/);
  const sides = /^(top|bottom)$/.test(first) || /^(left|right)$/.test(second) ? [second, first] : [first, second];
  const [x, y] = sides.map((side, axis) =>
    parseLength(Object.hasOwn(SIDES, side) ? SIDES[side] : side, axis === 0 ? viewport.width : viewport.height),
  );
  return times(times(shift(x, y), matrix), shift(-x, -y));
}

/** Fits a `viewBox` into a viewport, as `preserveAspectRatio` says. */
export function fitting([x, y, width, height]: readonly number[], viewport: Viewport, aspect: string): Matrix {
  let [across, down] = [viewport.width / width, viewport.height / height];
  if (!aspect.includes('none')) across = down = (aspect.includes('slice') ? Math.max : Math.min)(across, down);
  const shareOf = (axis: string): number =>
    aspect.includes(`${axis}Min`) ? 0 : aspect.includes(`${axis}Max`) ? 1 : 0.5;
  const left = shareOf('x') * (viewport.width - across * width);
  const top = shareOf('Y') * (viewport.height - down * height);
  return [across, 0, 0, down, left - across * x, top - down * y];
}
