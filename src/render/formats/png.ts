import { createRequire } from 'node:module';
import type { Resvg, ResvgRenderOptions } from '@resvg/resvg-js';
import { messageOf, SegwaveError, type Warning } from '../../base/errors.js';
import { svgDocument, svgText } from './svg.js';

const PIXEL_RATIO = 2;
const MOST_PIXELS = 32_000_000;
const LONGEST_SIDE = 16_000;

/** Its native part is an optional package. With `import`, Node 20 would report that twice, and crash. */
function renderer(svg: string, options: ResvgRenderOptions = {}): Resvg {
  let library: { Resvg: typeof Resvg };
  try {
    library = createRequire(import.meta.url)('@resvg/resvg-js');
  } catch (cause) {
    const problem = 'PNG needs the optional packages of @resvg/resvg-js: install segwave with them, or write .svg';
    throw new SegwaveError('unsupported', problem, { cause });
  }
  return new library.Resvg(svg, { ...options, logLevel: 'off' });
}

/** Rasterises one of our SVG pictures at twice its size, or smaller where that would be huge. */
export function svgToPng(svg: string): Uint8Array {
  const [, width, height] = (/viewBox="0 0 (\S+) (\S+)"/.exec(svg) ?? []).map(Number);
  const zoom = Math.min(PIXEL_RATIO, Math.sqrt(MOST_PIXELS / (width * height)), LONGEST_SIDE / Math.max(width, height));
  try {
    return renderer(svg, { fitTo: { mode: 'zoom', value: zoom } })
      .render()
      .asPng();
  } catch (cause) {
    if (!messageOf(cause).includes('nodes limit')) throw cause;
    throw new SegwaveError('over-limit', 'the picture is over the limit of 1,000,000 shapes for a PNG; write .svg', {
      cause,
    });
  }
}

/** resvg leaves text out in silence on a machine with no fonts, such as a slim container. */
export function pngWarnings(svg: string): Warning[] {
  if (!svg.includes('<text')) return [];
  const sample = svgDocument('', 20, 20, [svgText('A', { y: 15 })]);
  if (renderer(sample).getBBox() !== undefined) return [];
  const message =
    'this machine has no fonts, so the PNG lacks its text; install one such as DejaVu Sans, or write .svg';
  return [{ code: 'no-fonts', message }];
}
