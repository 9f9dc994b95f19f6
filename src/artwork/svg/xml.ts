import { DOMParser, type Element } from '@xmldom/xmldom';
import { messageOf } from '../../base/errors.js';
import { printable, quote } from '../../base/printable.js';
import { decodeText, fileError } from '../../base/text-file.js';
import type { Limits } from './limits.js';

const LONGEST_COMPLAINT = 160;

/** The `<svg>` element of a file. */
export function readSvg(content: string | Uint8Array, source: string, limits: Limits): Element {
  if (content instanceof Uint8Array && content[0] === 0x1f && content[1] === 0x8b)
    throw fileError(source, 'this file is compressed; save it as plain SVG');
  const text = withEntities(decodeText(source, content), source, limits);
  checkMarkup(text, limits);
  let complaint: string | undefined;
  let root: Element | null;
  const onError = (_level: string, message: string): void => {
    // A replacement character is a sign of an earlier mishap, and harms no geometry.
    if (message.startsWith('Unicode replacement')) return;
    complaint ??= message;
    throw new Error(message);
  };
  try {
    root = new DOMParser({ onError }).parseFromString(text.trimEnd(), 'text/xml').documentElement;
  } catch (error) {
    const line = (error as { locator?: { lineNumber?: number } }).locator?.lineNumber;
    const problem = printable((complaint ?? messageOf(error)).slice(0, LONGEST_COMPLAINT));
    throw fileError(line ? `${source}, line ${line}` : source, `not valid XML: ${problem}`);
  }
  if (root?.localName !== 'svg') throw fileError(source, `this is not an SVG: its root is ${quote(root?.tagName)}`);
  return root;
}

/** Illustrator abbreviates namespaces and styles with entities. Any entity that could grow or fetch is refused. */
function withEntities(text: string, source: string, limits: Limits): string {
  const values = new Map<string, string>();
  const declaration =
    /<!ENTITY(?:\s{1,99}([\w.-]{1,99})\s{1,99}(?:"([^"'<&%]{0,999})"|'([^"'<&%]{0,999})')\s{0,99}>)?/g;
  for (const [, name, double, single] of text.matchAll(declaration)) {
    if (name === undefined)
      throw fileError(source, 'an XML entity is more than a short plain text; save the file as plain SVG');
    values.set(name, double ?? single);
    limits.check('elements', values.size);
  }
  if (values.size === 0) return text;
  return text.replace(/&([\w.-]{1,99});/g, (reference, name: string) => {
    const value = values.get(name) ?? reference;
    limits.spend('characters of entities', value.length + reference.length);
    return value;
  });
}

/** A rough count that comes before the parser, which would build the whole of a huge or endlessly nested file. */
function checkMarkup(text: string, limits: Limits): void {
  let [tags, depth, attributes] = [0, 0, 0];
  for (const [token] of text.matchAll(/<[/!?]?|\/>|=\s{0,9}["']/g)) {
    if (token[0] === '=') {
      limits.check('attributes of one element', ++attributes);
    } else if (token === '</' || token === '/>') {
      depth = Math.max(depth - 1, 0);
    } else {
      attributes = 0;
      limits.check('elements', ++tags);
      if (token === '<') limits.check('levels of nesting', ++depth);
    }
  }
}

export function childrenOf(element: Element): Element[] {
  const children: Element[] = [];
  for (let node = element.firstChild; node; node = node.nextSibling)
    if (node.nodeType === node.ELEMENT_NODE) children.push(node as Element);
  return children;
}
