import { roundTicks } from '../../base/axis.js';
import { clamp } from '../../base/clamp.js';
import { formatQuantity } from '../../base/quantity.js';
import { Trace, VALUES_PER_PIXEL } from '../../core/trace.js';
import { coordinate, svgDocument, svgElement, svgText } from '../formats/svg.js';
import { phaseLabel, slotLabel, type WaveDiagram, type WaveTrace } from './diagram.js';

const COLORS: Readonly<Record<WaveTrace['kind'], string>> = {
  com: '#b45309',
  seg: '#0369a1',
  cell: '#7e22ce',
  logic: '#15803d',
};
const INK = '#1c2430';
const FAINT = '#667085';
const GUIDE = '#e4e7ec';
const MARGIN = 24;
const LEFT = 204;
const PLOT_WIDTH = 768;
const TOP = 98;
const ROW_GAP = 26;
const LINE_HEIGHT = 16;
const LEVEL_HEIGHT = 15;
const SMALL = { 'font-size': 10.5, fill: FAINT };

function rowHeight({ levels, notes = [] }: WaveTrace): number {
  return Math.max(30, LEVEL_HEIGHT * (levels.length - 1), LINE_HEIGHT * notes.length);
}

/** The trace by pixel column, so that the path stays short however many edges there are, and loses no pulse. */
function tracePath(
  { waveform }: WaveTrace,
  { startSeconds, endSeconds }: WaveDiagram,
  yOf: (value: number) => number,
): string {
  const columns = new Float32Array(VALUES_PER_PIXEL * (PLOT_WIDTH - 1));
  // Each column is centred on a whole pixel, so that an edge lands on the nearest one.
  const halfPixel = (endSeconds - startSeconds) / PLOT_WIDTH / 2;
  new Trace(waveform).decimate(startSeconds + halfPixel, endSeconds - halfPixel, columns);
  let path = `M${LEFT} ${yOf(columns[0])}`;
  for (let pixel = 1; pixel < PLOT_WIDTH; pixel++) {
    const [first, least, greatest, last] = columns.subarray(VALUES_PER_PIXEL * (pixel - 1), VALUES_PER_PIXEL * pixel);
    if (least === greatest) continue;
    const turns = [least, greatest].filter((value) => value !== first && value !== last);
    path += `H${LEFT + pixel}${[...turns, last].map((value) => `V${yOf(value)}`).join('')}`;
  }
  return `${path}H${LEFT + PLOT_WIDTH}`;
}

function phaseX(diagram: WaveDiagram, phase: number): number {
  return LEFT + Math.round((PLOT_WIDTH * phase) / (diagram.phases?.length ?? 1));
}

function traceRow(trace: WaveTrace, diagram: WaveDiagram, top: number): string {
  const { kind, levels, notes = [] } = trace;
  const height = rowHeight(trace);
  const color = COLORS[kind];
  const range = levels[levels.length - 1] - levels[0] || 1;
  const yOf = (value: number): number => coordinate(top + height * (1 - (value - levels[0]) / range));
  const path = tracePath(trace, diagram, yOf);
  const ownPhases = (diagram.phases ?? []).flatMap(({ slot }, phase) => (slot === trace.slot ? [phase] : []));
  const highlights = ownPhases.map(
    (phase) =>
      `M${phaseX(diagram, phase)} ${top - 6}H${phaseX(diagram, phase + 1)}v${height + 12}H${phaseX(diagram, phase)}z`,
  );
  return svgElement('g', { 'data-trace': trace.name }, [
    ...(highlights.length > 0
      ? [svgElement('path', { d: highlights.join(''), fill: COLORS.com, 'fill-opacity': 0.08 })]
      : []),
    ...levels.flatMap((level) => [
      svgElement('path', {
        d: `M${LEFT} ${yOf(level)}h${PLOT_WIDTH}`,
        stroke: kind === 'cell' && level === 0 ? FAINT : GUIDE,
      }),
      svgText(formatQuantity(level, kind === 'logic' ? '' : 'V'), {
        x: LEFT - 8,
        y: yOf(level) + 3.5,
        'text-anchor': 'end',
        ...SMALL,
      }),
    ]),
    ...(kind === 'cell'
      ? [svgElement('path', { d: `${path}V${yOf(0)}H${LEFT}z`, fill: color, 'fill-opacity': 0.14 })]
      : []),
    svgElement('path', { d: path, fill: 'none', stroke: color, 'stroke-width': 2, 'stroke-linejoin': 'round' }),
    svgText(trace.name, {
      x: MARGIN,
      y: top + 5,
      'font-size': trace.name.length > 13 ? 11 : 13,
      'font-weight': 'bold',
      fill: color,
    }),
    ...notes.map((note, line) =>
      svgText(note, { x: MARGIN, y: top + 6 + LINE_HEIGHT * (line + 1), 'font-size': 12, fill: INK }),
    ),
  ]);
}

function phaseGrid(diagram: WaveDiagram, bottom: number): string[] {
  const { phases = [] } = diagram;
  const roomy = phases.length <= 32;
  const centred = { y: TOP - 18, 'text-anchor': 'middle', ...SMALL };
  return [
    svgText('slot', { x: LEFT - 8, y: TOP - 18, 'text-anchor': 'end', ...SMALL }),
    svgElement('path', { d: `M${LEFT + PLOT_WIDTH} ${TOP - 12}V${bottom}`, stroke: GUIDE }),
    ...phases.flatMap((phase, index) => {
      if (!roomy && index % 2 === 1) return [];
      const x = phaseX(diagram, index);
      const slotEnd = phaseX(diagram, index + (!roomy && phases[index + 1].slot === phase.slot ? 2 : 1));
      return [
        svgElement('path', { d: `M${x} ${TOP - 12}V${bottom}`, stroke: GUIDE }),
        svgText(roomy ? phaseLabel(phase) : slotLabel(phase), { x: (x + slotEnd) / 2, ...centred }),
      ];
    }),
  ];
}

function timeAxis({ startSeconds, endSeconds, phases }: WaveDiagram, bottom: number): string[] {
  const span = endSeconds - startSeconds;
  // A narrow window far from 0 needs more digits to tell its ticks apart.
  const digits = 3 + clamp(Math.ceil(Math.log10(Math.abs(endSeconds) / span)), 0, 12);
  const parts = phases && [8, 10, 6, 7, 9, 4, 2].find((count) => phases.length % count === 0);
  const ticks = parts
    ? Array.from({ length: parts + 1 }, (_, part) => startSeconds + (span * part) / parts)
    : roundTicks(startSeconds, endSeconds, digits > 6 ? 6 : 10);
  return [
    svgElement('path', { d: `M${LEFT} ${bottom}h${PLOT_WIDTH}`, stroke: FAINT }),
    ...ticks.flatMap((seconds) => {
      const x = coordinate(LEFT + (PLOT_WIDTH * (seconds - startSeconds)) / span);
      return [
        ...(phases ? [] : [svgElement('path', { d: `M${x} ${TOP - 12}V${bottom}`, stroke: GUIDE })]),
        svgElement('path', { d: `M${x} ${bottom}v5`, stroke: FAINT }),
        svgText(formatQuantity(seconds, 's', digits), { x, y: bottom + 19, 'text-anchor': 'middle', ...SMALL }),
      ];
    }),
  ];
}

/** A timing diagram as datasheets draw them, with each trace on its own levels. */
export function waveSvg(diagram: WaveDiagram): string {
  let top = TOP;
  const rows = diagram.traces.map((trace) => {
    const row = traceRow(trace, diagram, top);
    top += rowHeight(trace) + ROW_GAP;
    return row;
  });
  const bottom = top - ROW_GAP / 2;
  const width = LEFT + PLOT_WIDTH + 1.5 * MARGIN;
  const height = bottom + 38;
  return svgDocument(diagram.title, width, height, [
    svgElement('rect', { width, height, fill: '#fff' }),
    svgText(diagram.title, { x: MARGIN, y: 34, 'font-size': 18, 'font-weight': 'bold', fill: INK }),
    svgText(diagram.subtitle ?? '', { x: MARGIN, y: 54, 'font-size': 12.5, fill: FAINT }),
    ...(diagram.phases ? phaseGrid(diagram, bottom) : []),
    ...timeAxis(diagram, bottom),
    ...rows,
  ]);
}
