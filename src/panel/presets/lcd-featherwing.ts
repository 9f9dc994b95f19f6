import type { PanelData } from '../file/panel-data.js';
import { box, dot } from '../icons/draw.js';
import { barsOn, pins } from './parts.js';

const ARROWS = [
  [67, 96, 75, 89, 75, 94, 98, 94, 98, 98, 75, 98, 75, 103],
  [99, 110, 91, 103, 91, 108, 68, 108, 68, 112, 91, 112, 91, 117],
];

export const LCD_FEATHERWING: PanelData = {
  name: 'lcd-featherwing',
  description: 'The LCD FeatherWing of Oddly Specific Objects: five digits, a colon and icons',
  credit:
    'Designed by Joey Castillo (joeycastillo/LCD-FeatherWing); wiring and layout follow its datasheet, in our own shapes',
  chip: 'bu9796a',
  duty: 4,
  bias: 3,
  width: 601,
  height: 136,
  // Each point is on a pin of the digit after it.
  cells: [105, 186, 286, 367, 448].map((x, cell) => ({
    x,
    y: 18,
    ...barsOn(2 + 2 * cell, 'a f - e', 'b c g d'),
    ...(cell < 4 && { dp: pins(4 + 2 * cell, 2) }),
  })),
  symbols: {
    BELL: { wire: pins(1, 0), icon: 'bell', x: 31, y: 21, height: 33 },
    WIFI: { wire: pins(1, 1), icon: 'wifi', x: 69, y: 22, height: 26 },
    NEG: { wire: pins(2, 2), after: 0, shapes: [[46, 68, 52, 62, 86, 62, 92, 68, 86, 74, 52, 74]] },
    MOON: { wire: pins(1, 3), icon: 'moon', x: 29, y: 83, height: 34 },
    DATA: { wire: pins(1, 2), shapes: ARROWS },
    COLON: { wire: pins(0, 3), after: 2, shapes: [dot(274, 48, 6), dot(270, 89, 6)] },
    AM: { wire: pins(0, 0), x: 530, y: 18, width: 46, height: 24 },
    PM: { wire: pins(0, 1), x: 526, y: 50, width: 46, height: 24 },
    BATT: { wire: pins(0, 2), shapes: [box(524, 96, 565, 117), box(565, 102, 569, 111)] },
  },
};
