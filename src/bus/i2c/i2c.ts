import type { Bus } from '../bus.js';
import { I2cChipPins } from './chip-pins.js';
import { bridgeFault, freeLines } from './faults.js';
import { clockOut, noAcknowledge } from './sender.js';

/** I²C, for writing only: none of its display chips can be read. Every chip hears every transfer. */
export const I2C: Bus = {
  name: 'i2c',
  title: 'I²C',
  lines: [
    { name: 'SCL', role: 'clock', idleHigh: true, openDrain: true },
    { name: 'SDA', role: 'data', idleHigh: true, openDrain: true },
  ],
  firstBit: 'highest',
  addressClocks: 8,
  acknowledges: true,
  noAcknowledge,
  clockRests: ['high'],
  rangeHz: [1_000, 400_000],
  wakeNs: 1e6,
  clockOut,
  freeLines,
  bridge: { writeCommand: 7, sinceVersion: 2, faultOf: bridgeFault },
  chipPins: (device, report) => new I2cChipPins(device, report),
  loadReader: async () => (await import('./capture/reader.js')).reader,
};
