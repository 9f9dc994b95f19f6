import { roundTicks } from '../../base/axis.js';
import { formatQuantity } from '../../base/quantity.js';
import { type Contrast, darknessCurve } from '../../core/contrast.js';
import { glassAt } from '../../core/glass.js';
import { describeMode } from '../../core/mode.js';
import { formatVlcdRange } from '../../core/vlcd-range.js';
import { coordinate, svgDocument, svgElement, svgText } from '../formats/svg.js';
import { describeConditions } from './text.js';

const WIDTH = 760;
const HEIGHT = 440;
const PLOT = { left: 72, right: 724, top: 100, bottom: 380 };
const SAMPLES = 326;
const LABEL_WIDTH = 170;
const INK = '#1c2430';
const GUIDE = '#e4e7ec';
const SMALL = { 'font-size': 11.5, fill: '#667085' };

/** The glass's curve, with the lit and unlit segments marked on it. */
export function contrastSvg(result: Contrast): string {
  const { on, off, mode } = result;
  const { thresholdVolts, saturationVolts } = glassAt(result.glass, result.temperatureC);
  const mostVolts = 1.4 * Math.max(saturationVolts, on);
  const xOf = (volts: number): number => coordinate(PLOT.left + ((PLOT.right - PLOT.left) * volts) / mostVolts);
  const yOf = (darkness: number): number => coordinate(PLOT.bottom - (PLOT.bottom - PLOT.top) * darkness);
  const volts = Array.from({ length: SAMPLES + 1 }, (_, sample) => (mostVolts * sample) / SAMPLES);
  const curve = Array.from(
    darknessCurve(volts, result),
    (darkness, sample) => `${xOf(volts[sample])},${yOf(darkness)}`,
  );
  const limit = (name: string, at: number, side: 'start' | 'end'): string =>
    svgText(`${name} ${formatQuantity(at, 'V')}`, { x: xOf(at), y: PLOT.top - 18, 'text-anchor': side, ...SMALL });
  const point = (name: string, rms: number, color: string, above: boolean): string[] => {
    const [darkness] = darknessCurve([rms], result);
    const [x, y] = [xOf(rms), yOf(darkness)];
    // The curve rises to the right, so the free corners are above left and below right.
    const leftward = above && x > PLOT.left + LABEL_WIDTH;
    const upward = darkness < 0.1 || (above && darkness < 0.9);
    return [
      svgElement('circle', { cx: x, cy: y, r: 6, fill: color, stroke: '#fff', 'stroke-width': 2 }),
      svgText(`${name} ${formatQuantity(rms, 'V')}, ${Math.round(darkness * 100)} % dark`, {
        x: x + (leftward ? -10 : 10),
        y: y + (upward ? -10 : 21),
        'text-anchor': leftward ? 'end' : 'start',
        'font-size': 12,
        'font-weight': 'bold',
        fill: color,
        stroke: '#fff',
        'stroke-width': 3,
        'paint-order': 'stroke',
      }),
    ];
  };
  const between = { x: xOf(thresholdVolts), width: xOf(saturationVolts) - xOf(thresholdVolts) };
  return svgDocument(describeMode(mode), WIDTH, HEIGHT, [
    svgElement('rect', { width: WIDTH, height: HEIGHT, fill: '#fff' }),
    svgText(describeMode(mode), { x: 24, y: 34, 'font-size': 18, 'font-weight': 'bold', fill: INK }),
    svgText(`${describeConditions(result)}. Usable VLCD: ${formatVlcdRange(result.vlcdRange)}`, {
      x: 24,
      y: 54,
      ...SMALL,
      'font-size': 12.5,
    }),
    svgElement('rect', { ...between, y: PLOT.top - 12, height: PLOT.bottom - PLOT.top + 12, fill: '#fdf3e3' }),
    limit('threshold', thresholdVolts, 'end'),
    limit('saturation', saturationVolts, 'start'),
    ...[0, 0.1, 0.5, 0.9, 1].flatMap((darkness) => [
      svgElement('path', { d: `M${PLOT.left} ${yOf(darkness)}H${PLOT.right}`, stroke: GUIDE }),
      svgText(`${darkness * 100} %`, { x: PLOT.left - 10, y: yOf(darkness) + 4, 'text-anchor': 'end', ...SMALL }),
    ]),
    ...roundTicks(0, mostVolts, 10).flatMap((tick) => [
      svgElement('path', { d: `M${xOf(tick)} ${PLOT.top}V${PLOT.bottom + 5}`, stroke: GUIDE }),
      svgText(String(Number(tick.toPrecision(3))), {
        x: xOf(tick),
        y: PLOT.bottom + 21,
        'text-anchor': 'middle',
        ...SMALL,
      }),
    ]),
    svgText('darkness', { x: 24, y: PLOT.top - 18, ...SMALL }),
    svgText('RMS volts', { x: (PLOT.left + PLOT.right) / 2, y: PLOT.bottom + 42, 'text-anchor': 'middle', ...SMALL }),
    svgElement('polyline', { points: curve.join(' '), fill: 'none', stroke: INK, 'stroke-width': 2.5 }),
    ...point('off', off, '#0369a1', true),
    ...point('on', on, '#7e22ce', false),
  ]);
}
