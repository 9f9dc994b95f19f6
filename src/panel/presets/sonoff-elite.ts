import type { PanelData, WordData } from '../file/panel-data.js';
import { barsOn, pins } from './parts.js';

const unit = (text: string, x: number, y: number): WordData => ({ text, x, y, width: 21 * text.length, height: 28 });

export const SONOFF_ELITE: PanelData = {
  name: 'sonoff-elite',
  description: "Sonoff's TH Elite and POW Elite: two rows of four digits, with units",
  credit: "Wiring from Theo Arends's driver in Tasmota (arendst/Tasmota); the layout is ours",
  chip: 'tm1621',
  duty: 4,
  bias: 3,
  // The glass is on SEG16 to SEG31. The lower row runs back from the right, and is wired upside down.
  cells: [
    ...[0, 1, 2, 3].map((cell) => barsOn(16 + 2 * cell, 'a f e d', cell === 2 ? 'b g c dp' : 'b g c')),
    ...[0, 1, 2, 3].map((cell) => ({
      ...barsOn(30 - 2 * cell, cell === 2 ? 'c g b dp' : 'c g b', 'd e f a'),
      y: 136,
    })),
  ],
  symbols: {
    '°C': { wire: pins(23, 3), icon: 'celsius', x: 348, y: 12, height: 28 },
    '°F': { wire: pins(19, 3), icon: 'fahrenheit', x: 348, y: 48, height: 28 },
    '%RH': { wire: pins(28, 3), ...unit('%RH', 346, 136) },
    // One wire lights the unit of both rows.
    'V/A': { wire: pins(30, 3), shapes: [unit('V', 346, 84), unit('A', 346, 208)] },
    'kWh/W': { wire: pins(24, 3), shapes: [unit('kWh', 378, 84), unit('W', 378, 208)] },
  },
  fields: { main: { cells: '1-4', align: 'right' }, lower: { cells: '5-8', align: 'right' } },
};
