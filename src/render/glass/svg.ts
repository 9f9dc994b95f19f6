import { checkCallback, checkOptionalText, checkShape } from '../../base/checks.js';
import { clamp } from '../../base/clamp.js';
import { isText, listOf, objectWith } from '../../base/kinds.js';
import { checkPanel } from '../../panel/check.js';
import { checkPattern } from '../../panel/compose/read-back.js';
import type { Panel } from '../../panel/panel.js';
import { coordinate, MONOSPACE, svgDocument, svgElement, svgText } from '../formats/svg.js';
import { GlassInk, type Paint } from './ink.js';
import { segmentLabels } from './labels.js';
import { wrap } from './window.js';

const isLegend = listOf(objectWith({ color: isText, label: isText }));

/** What a picture of glass shows besides its segments. */
export interface GlassSvgOptions {
  /** Printed on the bezel, under the glass. */
  readonly caption?: string;
  /** A few characters to print on a segment, such as `S12 C3 D47`. The picture grows to keep them legible. */
  readonly labelOf?: (segment: number) => string;
  /** A CSS colour for a segment, in place of its darkness. */
  readonly colorOf?: (segment: number) => string | undefined;
  /** What the colours mean. */
  readonly legend?: readonly { readonly color: string; readonly label: string }[];
}

/** One look of a panel, in a picture of several. */
export interface GlassState extends GlassSvgOptions {
  /** From 0 to 1 for each segment of the panel. */
  readonly darkness: ArrayLike<number>;
}

// In pixels.
const BEZEL = 16;
const MARGIN = 12;
const TEXT_SIZE = 14;
const LINE_HEIGHT = 22;
const CHARACTER_WIDTH = 0.602 * TEXT_SIZE;
const SWATCH = 14;
const NARROWEST_WITH_TEXT = 320;

const LABELLED_ZOOM = 3;
/** Labelled segments are never fainter than this, so that their shapes are plain. */
const LABELLED_DARKNESS = 0.3;
const DARKNESS_STEPS = 50;
const TEXT_STYLE = { fill: '#d5dbe0', 'font-family': MONOSPACE, 'font-size': TEXT_SIZE, 'xml:space': 'preserve' };

/** A piece of the picture, with its top left corner at the origin. */
interface Strip {
  readonly height: number;
  readonly markup: readonly string[];
}

/** A picture of the glass in its bezel. `darkness` holds 0 to 1 for each segment of the panel. */
export function glassToSvg(panel: Panel, darkness: ArrayLike<number>, options: GlassSvgOptions = {}): string {
  checkPanel(panel);
  checkOptionalText('caption', options?.caption);
  checkCallback('labelOf', options?.labelOf);
  checkCallback('colorOf', options?.colorOf);
  checkShape('legend', options?.legend, isLegend(options?.legend ?? []), 'a list of { color, label }');
  return glassStatesToSvg(panel, [{ ...options, darkness }]);
}

/** A picture of several states of one panel, one under the other. */
export function glassStatesToSvg(panel: Panel, states: readonly GlassState[]): string {
  for (const { darkness } of states) checkPattern(panel, darkness);
  const zoom = states.some(({ labelOf }) => labelOf) ? LABELLED_ZOOM : 1;
  const hasText = states.some(({ caption, legend }) => caption || legend);
  const width = Math.max(Math.ceil(zoom * panel.width) + 2 * MARGIN, hasText ? NARROWEST_WITH_TEXT : 0);
  const ink = new GlassInk();
  const body: string[] = [];
  let y = BEZEL;
  for (const state of states) {
    const strips = [
      windowStrip(panel, state, ink, { width, zoom }),
      ...legendStrips(state.legend ?? [], width),
      ...captionStrips(state.caption ?? '', width),
    ];
    for (const { height, markup } of strips) {
      body.push(svgElement('g', { transform: `translate(${BEZEL} ${coordinate(y)})` }, markup));
      y += height;
    }
    y += BEZEL;
  }
  return bezelled(panel.name, width + 2 * BEZEL, y, ink, body);
}

/** A whole picture: a dark bezel behind `body`, and the definitions that glass needs. */
export function bezelled(title: string, width: number, height: number, ink: GlassInk, body: readonly string[]): string {
  const stops = ['#aebb9c', '#c6d2b4', '#bcc9a9'].map((color, index) =>
    svgElement('stop', { offset: [0, 0.3, 1][index], 'stop-color': color }),
  );
  return svgDocument(title, width, height, [
    svgElement('defs', {}, [svgElement('linearGradient', { id: 'backing', x2: 0, y2: 1 }, stops), ...ink.definitions]),
    svgElement('rect', { width, height, rx: 14, fill: '#1d2024' }),
    svgElement('rect', { x: 1, y: 1, width: width - 2, height: height - 2, rx: 13, fill: 'none', stroke: '#3d434a' }),
    ...body,
  ]);
}

/** The tinted backing, shaded where the bezel overhangs it. */
export function backing(width: number, height: number): string[] {
  const shade = { fill: 'none', stroke: '#000', 'stroke-opacity': 0.1, 'stroke-width': 4 };
  return [
    svgElement('rect', { width, height, rx: 6, fill: 'url(#backing)', stroke: '#08090a', 'stroke-width': 2 }),
    svgElement('rect', { x: 3, y: 3, width: width - 6, height: height - 6, rx: 4, ...shade }),
  ];
}

function windowStrip(
  panel: Panel,
  { darkness, labelOf, colorOf }: GlassState,
  ink: GlassInk,
  { width, zoom }: { width: number; zoom: number },
): Strip {
  const faintest = labelOf ? LABELLED_DARKNESS : 0;
  const paintOf = (segment: number): Paint =>
    colorOf?.(segment) ?? Math.round(DARKNESS_STEPS * clamp(darkness[segment] || 0, faintest, 1)) / DARKNESS_STEPS;
  const segments = ink.draw(panel, paintOf);
  // Plain JavaScript may give a number, or nothing.
  if (labelOf) segments.push(segmentLabels(panel, (segment) => String(labelOf(segment) ?? '')));
  const height = Math.ceil(zoom * panel.height) + 2 * MARGIN;
  const transform = `translate(${coordinate((width - zoom * panel.width) / 2)} ${MARGIN}) scale(${zoom})`;
  return { height, markup: [...backing(width, height), svgElement('g', { transform }, segments)] };
}

function captionStrips(caption: string, width: number): Strip[] {
  const columns = Math.floor(width / CHARACTER_WIDTH);
  const words = caption.match(new RegExp(`[^ ]{1,${columns}} *`, 'gu')) ?? [];
  return wrap(words, (word) => word.length, columns).map((line) => ({
    height: LINE_HEIGHT,
    markup: [svgText(line.join('').trimEnd(), { y: LINE_HEIGHT, ...TEXT_STYLE })],
  }));
}

function legendStrips(legend: NonNullable<GlassSvgOptions['legend']>, width: number): Strip[] {
  const widthOf = ({ label }: { label: string }): number => SWATCH + (label.length + 3) * CHARACTER_WIDTH;
  return wrap(legend, widthOf, width).map((line) => {
    let x = 0;
    const markup = line.flatMap((entry) => {
      const left = x;
      x += widthOf(entry);
      return [
        svgElement('rect', { x: left, y: 10, width: SWATCH, height: SWATCH, rx: 2, fill: entry.color }),
        svgText(entry.label, { x: left + SWATCH + CHARACTER_WIDTH, y: LINE_HEIGHT, ...TEXT_STYLE }),
      ];
    });
    return { height: LINE_HEIGHT, markup };
  });
}
