import type { PanelData } from '../file/panel-data.js';
import { dot } from '../icons/draw.js';
import { reshaped } from '../shapes.js';
import { barsOn, pins } from './parts.js';

const CELLS = 10;

export const DM8BA10: PanelData = {
  name: 'dm8ba10',
  description: 'The DM8BA10 module: ten 16-segment cells',
  credit: "Wiring from Ilya Annikov (road-t/DM8BA10, MIT); the layout follows that project's photograph",
  chip: 'ht1622',
  duty: 8,
  bias: 4,
  // Assumed, for want of a datasheet: eight commons need a steeper glass than the default, and the module works at 5 V.
  glass: { thresholdVolts: 1.5, saturationVolts: 2.05 },
  width: 916,
  height: 156,
  get outlines() {
    return { ...reshaped(16, 1.17, 0), dp: dot(81.5, 96, 4) };
  },
  // The pins run from the right, and the points have three pins of their own.
  cells: Array.from({ length: CELLS }, (_, cell) => ({
    x: 24 + 88 * cell,
    y: 28,
    ...barsOn(18 - 2 * cell, 'a1 h f g1 k l e d1', 'a2 i b j g2 m c d2'),
    ...(cell < CELLS - 1 && { dp: pins(20 + Math.floor(cell / 3), 5 + (cell % 3)) }),
  })),
};
