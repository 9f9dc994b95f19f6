import type { PanelData } from '../file/panel-data.js';
import { box, dot } from '../icons/draw.js';
import { reshaped } from '../shapes.js';
import { barsOn, pins } from './parts.js';

const BATTERY = [
  ...[box(355, 94, 356.5, 117), box(368.5, 94, 370, 117), box(355, 94, 370, 95.5), box(355, 115.5, 370, 117)],
  ...[box(359.5, 91, 365.5, 94), box(359, 101, 366, 102.5), box(361.8, 98, 363.2, 105.5), box(359, 110, 366, 111.5)],
];

export const HT1621_6DIGIT: PanelData = {
  name: 'ht1621-6digit',
  description: 'The six-digit module with a battery gauge, often marked PDC-6X1',
  credit:
    'Wiring from anxzhu and Valerio Nappi (valerionew/ht1621-7-seg, MIT) and Petr Kracík (petrkr/SegLCDLib, MIT); the layout follows the photograph in the first',
  chip: 'ht1621',
  duty: 4,
  bias: 3,
  width: 384,
  height: 136,
  get outlines() {
    return { ...reshaped(7, 0.7, 0.07), dp: dot(51, 95, 4.5) };
  },
  // The pins run from the right. Each point is on a pin of the digit after it.
  cells: [0, 1, 2, 3, 4, 5].map((cell) => ({
    x: 14 + 56 * cell,
    y: 18,
    ...barsOn(10 - 2 * cell, '- c b a', 'd e g f'),
    ...(cell >= 2 && cell <= 4 && { dp: pins(8 - 2 * cell, 0) }),
  })),
  symbols: {
    BAT1: { wire: pins(6, 0), shapes: [[359, 65, 370, 65, 370, 85, 357, 85], ...BATTERY] },
    BAT2: { wire: pins(8, 0), shapes: [[361.4, 41, 370, 41, 370, 61, 359.4, 61]] },
    BAT3: { wire: pins(10, 0), shapes: [[363.7, 18, 370, 18, 370, 37, 361.8, 37]] },
  },
  levels: { BAT: ['BAT1', 'BAT2', 'BAT3'] },
};
