import { wrap } from '../glass/window.js';
import { MONOSPACE, svgDocument, svgElement, svgText } from './svg.js';

// In pixels.
const TEXT_SIZE = 12;
const CHARACTER_WIDTH = 0.602 * TEXT_SIZE;
const LINE_HEIGHT = 17;
const MARGIN = 10;
const LEAST_WIDTH = 360;

/** A picture from {@link svgDocument}, with warnings on a strip below it. */
export function withFootnotes(svg: string, notes: readonly string[]): string {
  const parts = /^<svg [^>]*? width="([\d.]+)" height="([\d.]+)"[^>]*>\s*(<title>.*?<\/title>)/s.exec(svg);
  if (notes.length === 0 || !parts) return svg;
  const [opening, ownWidth, top, title] = parts;
  const width = Math.max(Number(ownWidth), LEAST_WIDTH);
  const columns = Math.floor((width - 2 * MARGIN) / CHARACTER_WIDTH);
  const lines = notes.flatMap((note) => wrap(`Warning: ${note}.`.split(' '), (word) => word.length + 1, columns));
  const height = lines.length * LINE_HEIGHT + 2 * MARGIN;
  const strip = svgElement(
    'g',
    { transform: `translate(0 ${top})`, 'font-family': MONOSPACE, 'font-size': TEXT_SIZE },
    [
      svgElement('rect', { width, height, fill: '#fff3cd' }),
      ...lines.map((words, line) =>
        svgText(words.join(' '), { x: MARGIN, y: MARGIN + TEXT_SIZE + line * LINE_HEIGHT }),
      ),
    ],
  );
  const picture = svg.slice(opening.length, svg.lastIndexOf('</svg>')).trim();
  // The title is markup already, so it goes in after the escaping.
  return svgDocument('', width, Number(top) + height, [picture, strip]).replace('<title/>', () => title);
}
