import type { Element } from '@xmldom/xmldom';
import { type CommandC, type SVGCommand, SVGPathData, SVGPathDataTransformer } from 'svg-pathdata';
import { messageOf } from '../../base/errors.js';
import type { Limits } from './limits.js';
import { lengthOf, numbersIn, type Viewport } from './values.js';

/** One run of a pen, as x, y, x, y… with its curves made straight. */
export interface Run {
  readonly points: number[];
  isClosed: boolean;
}

/** How far a side may stray from its curve, as a part of the curve's length. A circle's area is then within 0.25 %. */
const TOLERANCE = 0.001;

export const SHAPE_TAGS: readonly string[] = ['path', 'rect', 'circle', 'ellipse', 'line', 'polygon', 'polyline'];

export function runsOf(element: Element, viewport: Viewport, limits: Limits): Run[] {
  const { localName } = element;
  if (localName === 'polygon' || localName === 'polyline') {
    const points = numbersIn(element.getAttribute('points') ?? '');
    if (points.length % 2 !== 0) throw new Error('its points lack a last y');
    limits.spend('corners', points.length / 2);
    return [{ points, isClosed: localName === 'polygon' }];
  }
  return flatten(commandsOf(pathOf(element, viewport)), limits);
}

function pathOf(element: Element, viewport: Viewport): string {
  const at = (name: string): number => lengthOf(element, name, viewport) ?? 0;
  const rx = lengthOf(element, 'rx', viewport) ?? at('ry');
  const ry = lengthOf(element, 'ry', viewport) ?? rx;
  switch (element.localName) {
    case 'line':
      return `M${at('x1')} ${at('y1')} ${at('x2')} ${at('y2')}`;
    case 'circle':
      return roundedBox(at('cx') - at('r'), at('cy') - at('r'), 2 * at('r'), 2 * at('r'), at('r'), at('r'));
    case 'ellipse':
      return roundedBox(at('cx') - rx, at('cy') - ry, 2 * rx, 2 * ry, rx, ry);
    case 'rect':
      return roundedBox(at('x'), at('y'), at('width'), at('height'), rx, ry);
    default:
      return element.getAttribute('d') ?? '';
  }
}

function roundedBox(x: number, y: number, width: number, height: number, radiusX: number, radiusY: number): string {
  if (Math.min(width, height, radiusX, radiusY) < 0) throw new Error('it has a negative size');
  if (radiusX === 0 || radiusY === 0) return `M${x} ${y}h${width}v${height}h${-width}z`;
  const [rx, ry] = [Math.min(radiusX, width / 2), Math.min(radiusY, height / 2)];
  const [across, down] = [width - 2 * rx, height - 2 * ry];
  const corner = (right: number, lower: number): string => `a${rx} ${ry} 0 0 1 ${right * rx} ${lower * ry}`;
  return `M${x + rx} ${y}h${across}${corner(1, 1)}v${down}${corner(-1, 1)}h${-across}${corner(-1, -1)}v${-down}${corner(1, -1)}z`;
}

/** Only moves, lines, cubic curves and closes, all absolute. */
function commandsOf(path: string): SVGCommand[] {
  let data: SVGPathData;
  try {
    data = new SVGPathData(path).toAbs();
  } catch (error) {
    throw new Error(`its path is damaged: ${messageOf(error).slice(0, 80)}`);
  }
  // The library's own test for a straight curve would take every curve for one, in a drawing whose units are large.
  data
    .normalizeST()
    .qtToC()
    .transform(SVGPathDataTransformer.NORMALIZE_HVZ(false, true, true, false));
  return withoutEmptyArcs(data).aToC().commands;
}

/** SVG ignores an arc that ends where it began, which has no centre. */
function withoutEmptyArcs(data: SVGPathData): SVGPathData {
  let start = { x: 0, y: 0 };
  let pen = start;
  return data.transform((command) => {
    const from = pen;
    pen = 'x' in command && 'y' in command ? command : start;
    if (command.type === SVGPathData.MOVE_TO) start = command;
    return command.type === SVGPathData.ARC && from.x === pen.x && from.y === pen.y ? [] : command;
  });
}

function flatten(commands: readonly SVGCommand[], limits: Limits): Run[] {
  const runs: Run[] = [];
  for (const command of commands) {
    if (command.type === SVGPathData.MOVE_TO) runs.push({ points: [], isClosed: false });
    let run = runs[runs.length - 1];
    if (command.type === SVGPathData.CLOSE_PATH) {
      run.isClosed = true;
      continue;
    }
    // After a close, the pen draws on from where that run began.
    if (run.isClosed) {
      run = { points: run.points.slice(0, 2), isClosed: false };
      runs.push(run);
    }
    const before = run.points.length;
    if (command.type === SVGPathData.CURVE_TO) addCurve(run.points, command);
    else if ('x' in command && 'y' in command) run.points.push(command.x, command.y);
    limits.spend('corners', (run.points.length - before) / 2);
  }
  return runs;
}

function addCurve(points: number[], { x1, y1, x2, y2, x, y }: CommandC): void {
  const [x0, y0] = points.slice(-2);
  const length = Math.hypot(x1 - x0, y1 - y0) + Math.hypot(x2 - x1, y2 - y1) + Math.hypot(x - x2, y - y2);
  const bend = Math.max(Math.hypot(x0 - 2 * x1 + x2, y0 - 2 * y1 + y2), Math.hypot(x1 - 2 * x2 + x, y1 - 2 * y2 + y));
  // Wang's bound on the number of sides.
  const sides = Math.ceil(Math.sqrt((0.75 * bend) / (TOLERANCE * length))) || 1;
  if (!Number.isFinite(length + bend)) throw new Error('it has a number that is too large');
  for (let side = 1; side < sides; side++) {
    const t = side / sides;
    const [w0, w1, w2, w3] = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
    points.push(w0 * x0 + w1 * x1 + w2 * x2 + w3 * x, w0 * y0 + w1 * y1 + w2 * y2 + w3 * y);
  }
  points.push(x, y);
}
