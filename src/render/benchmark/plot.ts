export interface ScalingLine {
  readonly name: string;
  readonly points: readonly { readonly segments: number; readonly seconds: number }[];
}

import { withCommas } from '../../base/printable.js';
import { formatQuantity } from '../../base/quantity.js';
import { coordinate, svgDocument, svgElement, svgText } from '../formats/svg.js';

const WIDTH = 900;
const HEIGHT = 480;
const PLOT = { left: 76, right: 660, top: 68, bottom: 420 };
const COLORS = ['#0b6bcb', '#c2410c', '#15803d', '#9333ea', '#be123c', '#0e7490', '#854d0e'];
const GRID = '#e2e5ea';
const FAINT = '#5c6673';
const SMOOTH_SECONDS = 1 / 60;

/** A logarithmic axis over whole decades. */
function logAxis(values: readonly number[], from: number, to: number): { ticks: number[]; at(value: number): number } {
  const least = Math.floor(Math.log10(Math.min(...values)));
  const decades = Math.max(Math.ceil(Math.log10(Math.max(...values))) - least, 1);
  return {
    ticks: Array.from({ length: decades + 1 }, (_, decade) => 10 ** (least + decade)),
    at: (value) => coordinate(from + ((to - from) * (Math.log10(value) - least)) / decades),
  };
}

/** Time against size, for a whole frame or for each segment. */
export function scalingPlot(lines: readonly ScalingLine[], machine: string, per: 'frame' | 'segment'): string {
  const heightOf = ({ segments, seconds }: ScalingLine['points'][number]): number =>
    seconds / (per === 'frame' ? 1 : segments);
  const points = lines.flatMap((line) => line.points);
  const x = logAxis(
    points.map(({ segments }) => segments),
    PLOT.left,
    PLOT.right,
  );
  const y = logAxis([...points.map(heightOf), ...(per === 'frame' ? [SMOOTH_SECONDS] : [])], PLOT.bottom, PLOT.top);
  const label = { 'font-size': 12, fill: FAINT };
  const title = `Time per ${per}, by panel size`;
  return svgDocument(title, WIDTH, HEIGHT, [
    svgElement('rect', { width: WIDTH, height: HEIGHT, fill: '#fff' }),
    svgText(title, { x: PLOT.left, y: 30, 'font-size': 17, 'font-weight': 'bold' }),
    svgText(per === 'frame' ? machine : `A flat line is linear scaling. ${machine}`, { x: PLOT.left, y: 50, ...label }),
    svgText('segments', { x: (PLOT.left + PLOT.right) / 2, y: PLOT.bottom + 42, 'text-anchor': 'middle', ...label }),
    ...x.ticks.flatMap((tick) => [
      svgElement('path', { d: `M${x.at(tick)} ${PLOT.top}V${PLOT.bottom}`, stroke: GRID }),
      svgText(withCommas(tick), { x: x.at(tick), y: PLOT.bottom + 20, 'text-anchor': 'middle', ...label }),
    ]),
    ...y.ticks.flatMap((tick) => [
      svgElement('path', { d: `M${PLOT.left} ${y.at(tick)}H${PLOT.right}`, stroke: GRID }),
      svgText(formatQuantity(tick, 's'), { x: PLOT.left - 8, y: y.at(tick) + 4, 'text-anchor': 'end', ...label }),
    ]),
    ...(per === 'frame' ? smoothLine(y.at(SMOOTH_SECONDS)) : []),
    ...lines.flatMap((line, index) => {
      const color = COLORS[index % COLORS.length];
      const dots = line.points.map((point) => [x.at(point.segments), y.at(heightOf(point))]);
      return [
        svgElement('polyline', { points: dots.join(' '), fill: 'none', stroke: color, 'stroke-width': 2 }),
        ...dots.map(([cx, cy]) => svgElement('circle', { cx, cy, r: 3.5, fill: color })),
        svgText(`● ${line.name}`, { x: PLOT.right + 20, y: PLOT.top + 12 + 22 * index, 'font-size': 13, fill: color }),
      ];
    }),
  ]);
}

function smoothLine(y: number): string[] {
  return [
    svgElement('path', { d: `M${PLOT.left} ${y}H${PLOT.right}`, stroke: FAINT, 'stroke-dasharray': '6 4' }),
    svgText('60 frames a second', { x: PLOT.left + 8, y: y - 6, 'font-size': 12, fill: FAINT }),
  ];
}
