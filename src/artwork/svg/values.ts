import type { Element } from '@xmldom/xmldom';
import { quote } from '../../base/printable.js';

// These throw a plain Error, to which the walk over the elements adds the file and the line.

const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/gi;
const LENGTH = new RegExp(`^(${NUMBER.source})(px|pt|pc|mm|cm|in|%)?$`, 'i');
const PIXELS: Readonly<Record<string, number>> = { px: 1, pt: 96 / 72, pc: 16, mm: 96 / 25.4, cm: 96 / 2.54, in: 96 };

export function numbersIn(text: string): number[] {
  const stray = /[^\s,]/.exec(text.replace(NUMBER, ''));
  if (stray) throw new Error(`expected numbers, not ${quote(text)}`);
  return (text.match(NUMBER) ?? []).map(Number);
}

/** In the drawing's own units. `whole` is what 100 % stands for. */
export function parseLength(text: string, whole: number): number {
  const [, number, unit = 'px'] = LENGTH.exec(text.trim()) ?? [];
  if (number === undefined) throw new Error(`${quote(text)} is not a length`);
  return Number(number) * (unit === '%' ? whole / 100 : PIXELS[unit.toLowerCase()]);
}

export interface Viewport {
  readonly width: number;
  readonly height: number;
}

export function lengthOf(element: Element, name: string, viewport: Viewport): number | undefined {
  const text = element.getAttribute(name);
  if (!text || text === 'auto') return undefined;
  const diagonal = Math.hypot(viewport.width, viewport.height) / Math.SQRT2;
  return parseLength(text, /x|width/.test(name) ? viewport.width : /y|height/.test(name) ? viewport.height : diagonal);
}
