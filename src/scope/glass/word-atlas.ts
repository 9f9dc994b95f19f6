import { CanvasSource } from 'pixi.js';
import { clamp } from '../../base/clamp.js';
import type { Box } from '../../font/polygon.js';

const SIDE = 2048;
const TALLEST_SLOT = 256;
/** A slot is this many times as wide as it is high. */
const SLOT_ASPECT = 2;
/** The room above and below the capitals, for accents and tails, as a part of their height. */
export const WORD_OVERHANG = 0.3;
const GUTTER_SHARE = 1 / 16;
const CAPITAL_HEIGHT = 0.73;

/** Pictures of the words printed on a glass, and where each lies as parts of the texture. */
export function wordAtlas(words: readonly string[]): { source: CanvasSource; boxes: Map<string, Box> } {
  const unique = [...new Set(words)];
  const columns = clamp(Math.ceil(Math.sqrt(unique.length / SLOT_ASPECT)), SIDE / SLOT_ASPECT / TALLEST_SLOT, SIDE);
  const width = SIDE / columns;
  const height = width / SLOT_ASPECT;
  const canvas = document.createElement('canvas');
  canvas.width = unique.length > 0 ? SIDE : 1;
  canvas.height = Math.ceil(height * Math.ceil(unique.length / columns)) || 1;
  const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  const gutter = GUTTER_SHARE * height;
  const capital = (height - 2 * gutter) / (1 + 2 * WORD_OVERHANG);
  context.font = `bold ${capital / CAPITAL_HEIGHT}px "DejaVu Sans", Verdana, Arial, sans-serif`;
  context.fillStyle = '#fff';
  const boxes = new Map<string, Box>();
  for (const [index, word] of unique.entries()) {
    const left = (index % columns) * width + gutter;
    const top = Math.floor(index / columns) * height + gutter;
    const stretch = (width - 2 * gutter) / (context.measureText(word).width || 1);
    context.setTransform(stretch, 0, 0, 1, left, top + (1 + WORD_OVERHANG) * capital);
    context.fillText(word, 0, 0);
    const [right, bottom] = [left + width - 2 * gutter, top + height - 2 * gutter];
    boxes.set(word, {
      left: left / SIDE,
      right: right / SIDE,
      top: top / canvas.height,
      bottom: bottom / canvas.height,
    });
  }
  return { source: new CanvasSource({ resource: canvas, autoGenerateMipmaps: true, maxAnisotropy: 8 }), boxes };
}
