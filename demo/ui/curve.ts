import { type Contrast, darknessCurve, formatQuantity, formatVlcdRange } from 'segwave';
import type { GlassConditions } from '../state/display-options.js';
import { byId, rebuild, svg } from './dom.js';

/** RMS volts of the lit and the unlit segments, and the VLCDs that suit both. */
export interface WorkingPoints {
  readonly on: number | null;
  readonly off: number | null;
  readonly vlcdRange: Contrast['vlcdRange'];
  /** Stands in the place of the lit point, where there is none. */
  readonly note?: string;
}

// In the units of the plot's viewBox.
const LEFT = 44;
const RIGHT = 306;
const TOP = 14;
const BOTTOM = 114;
const RANGE_Y = 168;
const SAMPLES = 262;

function label(text: string, x: number, y: number, anchor: string, kind = ''): SVGElement {
  return svg('text', { x, y, 'text-anchor': anchor, class: kind }, text);
}

/** An axis from 0 to a round number of volts, in four to eight steps. */
function axis(leastVolts: number): { mostVolts: number; ticks: number[]; xOf: (volts: number) => number } {
  const gap = 2 ** Math.ceil(Math.log2(leastVolts / 7));
  const ticks = Array.from({ length: Math.ceil(leastVolts / gap) + 1 }, (_, index) => index * gap);
  const mostVolts = ticks[ticks.length - 1];
  return { mostVolts, ticks, xOf: (volts) => LEFT + (RIGHT - LEFT) * Math.min(volts / mostVolts, 1) };
}

function response(
  { on, off, note }: WorkingPoints,
  conditions: GlassConditions,
  saturationVolts: number,
): SVGElement[] {
  const { mostVolts, ticks, xOf } = axis(Math.max(1.4 * saturationVolts, on ?? 0));
  const yOf = (darkness: number): number => BOTTOM - (BOTTOM - TOP) * darkness;
  const volts = Array.from({ length: SAMPLES + 1 }, (_, sample) => (mostVolts * sample) / SAMPLES);
  const curve = darknessCurve(volts, conditions);
  const [from, to] = [0.1, 0.9].map((least) => xOf(volts[curve.findIndex((value) => value >= least)] ?? mostVolts));
  const point = (name: 'on' | 'off', rms: number | null, row: number): SVGElement[] =>
    rms === null
      ? []
      : [
          svg('circle', { class: name, cx: xOf(rms), cy: yOf(darknessCurve([rms], conditions)[0]), r: 5 }),
          label(`● ${name} ${formatQuantity(rms, 'V')}`, LEFT + 7, TOP + 16 + 15 * row, 'start', name),
        ];
  return [
    svg('rect', { class: 'between', x: from, y: TOP, width: to - from, height: BOTTOM - TOP }),
    ...[0, 0.5, 1].flatMap((darkness) => [
      svg('path', { class: 'grid', d: `M${LEFT} ${yOf(darkness)}H${RIGHT}` }),
      label(['clear', '50 %', 'dark'][2 * darkness], LEFT - 6, yOf(darkness) + 4, 'end'),
    ]),
    ...ticks.flatMap((tick) => [
      svg('path', { class: 'grid', d: `M${xOf(tick)} ${TOP}V${BOTTOM + 3}` }),
      tick < mostVolts
        ? label(String(tick), xOf(tick), BOTTOM + 16, 'middle')
        : label('V RMS', RIGHT + 8, BOTTOM + 16, 'end'),
    ]),
    svg('polyline', {
      class: 'response',
      points: volts.map((at, sample) => `${xOf(at)},${yOf(curve[sample])}`).join(' '),
    }),
    ...point('off', off, 1),
    ...point('on', on, 0),
    ...(note ? [label(note, LEFT + 7, TOP + 16, 'start', 'unusable')] : []),
  ];
}

function usableRange({ vlcdRange }: WorkingPoints, vlcd: number): SVGElement[] {
  const { xOf } = axis(Math.max(1.4 * (vlcdRange?.[0] ?? 0), vlcd, 6));
  const bar = (kind: string, from: number, to: number): SVGElement =>
    svg('rect', { class: kind, x: from, y: RANGE_Y - 4, width: Math.max(to - from, 2), height: 8, rx: 2 });
  return [
    label('VLCD', LEFT - 6, RANGE_Y + 4, 'end'),
    bar('track', LEFT, RIGHT),
    ...(vlcdRange
      ? [
          bar('usable', xOf(vlcdRange[0]), xOf(vlcdRange[1])),
          label(`usable: ${formatVlcdRange(vlcdRange)}`, LEFT, RANGE_Y - 13, 'start', 'usable'),
        ]
      : [label('no VLCD suits both on and off', LEFT, RANGE_Y - 13, 'start', 'unusable')]),
    svg('path', { class: 'needle', d: `M${xOf(vlcd)} ${RANGE_Y + 4}l5 8h-10z` }),
  ];
}

/** Plots the glass's darkness against RMS with the working points on it, and VLCD against its usable range. */
export function showCurve(points: WorkingPoints, conditions: GlassConditions, saturationVolts: number): void {
  rebuild(byId('curve'), [points, conditions], () => [
    ...response(points, conditions, saturationVolts),
    ...usableRange(points, conditions.vlcd),
  ]);
}
