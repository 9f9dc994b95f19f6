import type { Element } from '@xmldom/xmldom';
import { messageOf, SegwaveError } from '../../base/errors.js';
import { printable, quote } from '../../base/printable.js';
import { fileError } from '../../base/text-file.js';
import { boundsOf } from '../../font/polygon.js';
import type { RegionData, WordData } from '../../panel/file/panel-data.js';
import { box } from '../../panel/icons/draw.js';
import { distinctCorners, regionsOf } from './fill.js';
import { Limits } from './limits.js';
import { fitting, IDENTITY, type Matrix, shift, times, transformed, transformOf } from './matrix.js';
import { type Naming, namingOf } from './names.js';
import { runsOf, SHAPE_TAGS } from './outlines.js';
import { strokeOf } from './stroke.js';
import { type Style, StyleSheet } from './style.js';
import { lengthOf, numbersIn, parseLength, type Viewport } from './values.js';
import { childrenOf, readSvg } from './xml.js';

/** One shape or text of a drawing, where it finally stands. */
export interface Figure extends Naming {
  readonly line: number;
  readonly regions: readonly RegionData[];
  readonly word?: WordData;
  /** A clip path or a mask would hide a part of it. */
  readonly isClipped: boolean;
  /** It has neither a fill nor a stroke. */
  readonly isBlank: boolean;
}

/** What an element takes over from those round it. */
interface Context {
  readonly naming: Naming;
  readonly style: Style;
  readonly matrix: Matrix;
  readonly viewport: Viewport;
  readonly isClipped: boolean;
  readonly ancestors: readonly Element[];
}

const GROUP_TAGS = ['svg', 'g', 'a', 'switch'];
const FURTHEST = 1e12;
const LONGEST_WORD = 200;
const USUAL_FONT_SIZE = 16;
// As parts of the font's size.
const CAPITAL_HEIGHT = 0.73;
const LETTER_WIDTH = 0.66;

/** The shapes of an SVG. Only geometry and names are taken: nothing in the file runs or is fetched. */
export function readFigures(content: string | Uint8Array, source: string): Figure[] {
  const limits = new Limits(source);
  return withoutBlankBoxes(new Walk(readSvg(content, source, limits), source, limits).figures);
}

/**
 * Icons and exported groups come with a blank rectangle that gives their size. A blank shape that is all there is of
 * its name or wire stays, as a page may paint it by script.
 */
function withoutBlankBoxes(figures: Figure[]): Figure[] {
  if (!figures.some(({ isBlank }) => isBlank)) return figures;
  const keyOf = ({ names, seg, com }: Figure): string => [seg, com, ...names].join('\n');
  const inked = new Set(figures.filter(({ isBlank }) => !isBlank).map(keyOf));
  return figures.filter((figure) => !figure.isBlank || !inked.has(keyOf(figure)));
}

function hasPen({ stroke = 'none' }: Style): boolean {
  return stroke !== 'none';
}

class Walk {
  readonly figures: Figure[] = [];
  private readonly byId = new Map<string, Element>();
  private readonly sheet = new StyleSheet();
  private readonly source: string;
  private readonly limits: Limits;

  constructor(root: Element, source: string, limits: Limits) {
    this.source = source;
    this.limits = limits;
    this.index(root, 1);
    const viewport = { width: 100, height: 100 };
    this.visit(root, { naming: { names: [] }, style: {}, matrix: IDENTITY, viewport, isClipped: false, ancestors: [] });
  }

  private index(element: Element, depth: number): void {
    this.limits.check('levels of nesting', depth);
    const id = element.getAttribute('id');
    if (id && !this.byId.has(id)) this.byId.set(id, element);
    if (element.localName === 'style') {
      const css = element.textContent ?? '';
      this.limits.spend('characters of geometry', css.length);
      this.sheet.add(css);
    }
    for (const child of childrenOf(element)) this.index(child, depth + 1);
  }

  private visit(element: Element, outer: Context, user?: Element): void {
    const tag = element.localName ?? '';
    this.limits.spend('elements', 1);
    this.limits.check('levels of nesting', outer.ancestors.length);
    const isGroup = GROUP_TAGS.includes(tag) || (tag === 'symbol' && user !== undefined);
    if (!isGroup && tag !== 'use' && tag !== 'text' && !SHAPE_TAGS.includes(tag)) return;
    try {
      const context = this.enter(element, outer, user);
      // A page that lights its segments by script may keep them hidden.
      if (context.style.display === 'none' && !element.hasAttribute('data-seg')) return;
      if (isGroup) for (const child of childrenOf(element)) this.visit(child, context);
      else if (tag === 'use') this.visit(this.targetOf(element, context), context, element);
      else this.add(element, context);
    } catch (error) {
      if (error instanceof SegwaveError) throw error;
      throw fileError(`${this.source}, line ${element.lineNumber}, <${tag}>`, printable(messageOf(error)));
    }
  }

  private enter(element: Element, outer: Context, user?: Element): Context {
    for (const { value } of element.attributes) this.limits.spend('characters of geometry', value.length);
    const style = this.sheet.styleOf(element, outer.style);
    this.limits.spend('characters of geometry', style.transform?.length ?? 0);
    let matrix = times(outer.matrix, transformOf(style, outer.viewport));
    let { viewport } = outer;
    const tag = element.localName;
    const at = (name: string): number | undefined => lengthOf(element, name, outer.viewport);
    if (tag === 'use' || tag === 'svg') matrix = times(matrix, shift(at('x') ?? 0, at('y')));
    const viewBox = tag === 'svg' || tag === 'symbol' ? numbersIn(element.getAttribute('viewBox') ?? '') : [];
    if (viewBox.length > 0) {
      if (viewBox.length !== 4 || !(viewBox[2] > 0 && viewBox[3] > 0)) throw new Error('its viewBox is not a box');
      const side = (name: keyof Viewport): number =>
        (user && lengthOf(user, name, outer.viewport)) ?? at(name) ?? outer.viewport[name];
      const aspect = element.getAttribute('preserveAspectRatio') ?? '';
      // The whole drawing is scaled to the panel in any case.
      if (outer.ancestors.length > 0)
        matrix = times(matrix, fitting(viewBox, { width: side('width'), height: side('height') }, aspect));
      viewport = { width: viewBox[2], height: viewBox[3] };
    }
    const isClipped = outer.isClipped || [style['clip-path'], style.mask].some((value) => value && value !== 'none');
    const naming = namingOf(element, outer.naming);
    // A copy is what its <use> says, whatever the original is.
    const { names, seg = naming.seg, com = naming.com } = outer.naming;
    const isNamedByUser = user !== undefined && namingOf(user, { names: [] }).names.length > 0;
    const ofCopy = user && { names: isNamedByUser ? names : naming.names, seg, com };
    return { naming: ofCopy ?? naming, style, matrix, viewport, isClipped, ancestors: [...outer.ancestors, element] };
  }

  private targetOf(use: Element, { ancestors }: Context): Element {
    const href = use.getAttribute('href') ?? use.getAttribute('xlink:href') ?? '';
    const target = href.startsWith('#') ? this.byId.get(href.slice(1)) : undefined;
    if (target === undefined) throw new Error(`${quote(href)} is not in this file, and nothing is fetched`);
    if (ancestors.includes(target)) throw new Error(`${quote(href)} is used inside itself`);
    return target;
  }

  private add(element: Element, context: Context): void {
    const { naming, matrix, isClipped, style } = context;
    const isBlank = style.fill === 'none' && !hasPen(style);
    const word = element.localName === 'text' ? this.wordOf(element, context) : undefined;
    const drawn = element.localName === 'text' ? [] : this.regionsOf(element, context);
    const regions = drawn.map((region) => region.map((ring) => transformed(ring, matrix)));
    const numbers = [...regions.flat(), word ? [word.x, word.y, word.width, word.height] : []];
    if (!numbers.every((ring) => ring.every((value) => Math.abs(value) < FURTHEST)))
      throw new Error('it has a number that is too large');
    if (word || regions.length > 0)
      this.figures.push({ ...naming, line: element.lineNumber ?? 0, regions, word, isClipped, isBlank });
  }

  private regionsOf(element: Element, { style, viewport }: Context): RegionData[] {
    const runs = runsOf(element, viewport, this.limits);
    if (!runs.every(({ points }) => points.every((value) => Math.abs(value) < FURTHEST)))
      throw new Error('it has a number that is too large');
    const outlines = runs.map(({ points }) => distinctCorners(points, true).flat());
    const filled = regionsOf(outlines, style['fill-rule'] === 'evenodd', this.limits);
    if (!hasPen(style) || (style.fill !== 'none' && filled.length > 0)) return filled;
    const width = parseLength(style['stroke-width'] ?? '1', viewport.width);
    const strokes = runs.flatMap((run) => strokeOf(run, width, style['stroke-linecap'] ?? 'butt'));
    for (const [outline] of strokes) this.limits.spend('corners', outline.length / 2);
    return strokes;
  }

  /** The file's font is not at hand, so a text becomes a word of ours in about the same box. */
  private wordOf(element: Element, context: Context): WordData | undefined {
    const spans = childrenOf(element).filter(({ localName }) => localName === 'tspan');
    const parts = Array.from(element.childNodes).filter(
      (node) => node.nodeType === node.TEXT_NODE || node.localName === 'tspan',
    );
    const whole = parts.map((node) => node.textContent).join('');
    this.limits.spend('characters of geometry', whole.length + element.childNodes.length);
    const text = whole.replace(/\s+/g, ' ').trim().slice(0, LONGEST_WORD);
    if (text === '') return undefined;
    const style = spans.length > 0 ? this.sheet.styleOf(spans[0], context.style) : context.style;
    const at = (name: string): number =>
      Number.parseFloat(spans[0]?.getAttribute(name) ?? element.getAttribute(name) ?? '') || 0;
    const size = /^[\d.]+(px|pt|mm)?$/.test(style['font-size'] ?? '')
      ? parseLength(style['font-size'] ?? '', 0)
      : USUAL_FONT_SIZE;
    const width = [...text].length * LETTER_WIDTH * size;
    const x = at('x') - width * (style['text-anchor'] === 'middle' ? 0.5 : Number(style['text-anchor'] === 'end'));
    const outline = box(x, at('y') - CAPITAL_HEIGHT * size, x + width, at('y'));
    const { left, top, right, bottom } = boundsOf([transformed(outline, context.matrix)]);
    return { text, x: left, y: top, width: right - left, height: bottom - top };
  }
}
