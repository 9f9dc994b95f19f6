import { printable } from '../../base/printable.js';

export type Attributes = Readonly<Record<string, string | number | undefined>>;

const SANS_SERIF = "'DejaVu Sans', Verdana, Arial, sans-serif";
export const MONOSPACE = "'DejaVu Sans Mono', Menlo, Consolas, monospace";

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escapeXml(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** A coordinate to a hundredth, which is finer than a screen shows and keeps files short. */
export function coordinate(value: number): number {
  return Math.round(value * 100) / 100;
}

/** An element. Attribute values are escaped; `children` is markup, so users' words go through {@link svgText}. */
export function svgElement(name: string, attributes: Attributes, children: string | readonly string[] = ''): string {
  let opening = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) opening += ` ${key}="${typeof value === 'number' ? coordinate(value) : escapeXml(value)}"`;
  }
  const markup = typeof children === 'string' ? children : `\n${children.join('\n')}\n`;
  return markup === '' ? `<${opening}/>` : `<${opening}>${markup}</${name}>`;
}

/** A `<text>` element whose content stays text. */
export function svgText(text: string, attributes: Attributes): string {
  return svgElement('text', attributes, escapeXml(text));
}

/** A whole picture, `width` by `height` pixels. */
export function svgDocument(title: string, width: number, height: number, children: readonly string[]): string {
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${coordinate(width)} ${coordinate(height)}`,
    'font-family': SANS_SERIF,
    role: 'img',
    'data-segwave-format': 1,
  };
  return `${svgElement('svg', attributes, [svgElement('title', {}, escapeXml(title)), ...children])}\n`;
}
