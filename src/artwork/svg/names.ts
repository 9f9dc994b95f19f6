import type { Element } from '@xmldom/xmldom';
import { quote } from '../../base/printable.js';
import { childrenOf } from './xml.js';

/** What a shape and the groups round it say that it is. */
export interface Naming {
  /** The shape's own first, and its outermost group's last. */
  readonly names: readonly string[];
  /** From `data-seg` and `data-com`, so counted from 0. */
  readonly seg?: number;
  readonly com?: number;
}

const LABELS = ['inkscape:label', 'data-name', 'serif:id', 'aria-label'];
const LONGEST_NAME = 200;
const MOST_NAMES = 12;
const LONE_BAR = /^(dp|[a-n]|[adg][12])$/i;

/** Drawing programs give every element an id such as `path123`. On a group, `g1` is one of those. */
function isAutomatic(name: string, { localName }: Element): boolean {
  return (
    (/^(path|rect|circle|ellipse|polygon|polyline|line|use|text|tspan|svg|layer|group|vector)[ _-]?(\d+[\d_-]*)?$/i.test(
      name,
    ) &&
      /\d|^[a-z]|^Vector|^Group/.test(name)) ||
    (localName === 'g' && /^g\d[\d-]*$/.test(name))
  );
}

/** An id cannot begin with a digit, so Illustrator writes `1A` as `_x31_A` or `_1A`. */
function unescaped(id: string): string {
  return id
    .replace(/_x([\dA-F]{2,4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/^_(?=\d)/, '');
}

function ownNames(element: Element): string[] {
  if (element.localName === 'svg' || element.getAttribute('inkscape:groupmode') === 'layer') return [];
  const title = childrenOf(element).find(({ localName }) => localName === 'title')?.textContent;
  return [title, ...LABELS.map((label) => element.getAttribute(label)), unescaped(element.getAttribute('id') ?? '')]
    .map((name) => (name && name.length <= 10 * LONGEST_NAME ? name.replace(/\s+/g, ' ').trim() : ''))
    .filter((name) => name !== '' && name.length <= LONGEST_NAME && !isAutomatic(name, element));
}

function pinOf(element: Element, attribute: string): number | undefined {
  const text = element.getAttribute(attribute);
  if (text === null) return undefined;
  if (!/^\d{1,7}$/.test(text.trim())) throw new Error(`${attribute} must be a whole number from 0, not ${quote(text)}`);
  return Number(text);
}

/** In a group such as `digit 2`, a shape that is called `a` is `digit 2 a`. */
export function namingOf(element: Element, parent: Naming): Naming {
  const cell = parent.names.find((name) => /\d$/.test(name));
  const own = ownNames(element).flatMap((name) => (cell && LONE_BAR.test(name) ? [`${cell} ${name}`, name] : name));
  return {
    names: [...own, ...parent.names].slice(0, MOST_NAMES),
    seg: pinOf(element, 'data-seg') ?? parent.seg,
    com: pinOf(element, 'data-com') ?? parent.com,
  };
}
