import { bitAt } from '../../base/bits.js';
import type { Bus, ControllerPins } from '../bus.js';
import type { Transfer } from '../transfer.js';
import { HoltekChipPins } from './chip-pins.js';

/** Holtek's bus: while CS is low, DATA is taken as WR rises. A frame has any number of bits. */
export const HOLTEK: Bus = {
  name: 'holtek',
  title: "Holtek's bus",
  lines: [
    { name: 'CS', role: 'select', idleHigh: true },
    { name: 'WR', role: 'clock', idleHigh: true },
    { name: 'DATA', role: 'data', idleHigh: true },
    { name: 'RD', role: 'readClock', idleHigh: true, optional: true },
  ],
  firstBit: 'lowest',
  addressClocks: 0,
  bitFrames: true,
  clockRests: ['high'],
  // WR's pulses last from 1.67 µs, at 5 V, to the HT1622's 125 µs.
  rangeHz: [4_000, 299_000],
  wakeNs: 0,
  clockOut,
  bridge: { writeCommand: 6, sinceVersion: 2 },
  chipPins: (device) => new HoltekChipPins(device),
  loadReader: async () => (await import('./capture/reader.js')).reader,
};

function clockOut(pins: ControllerPins, { data, bitCount }: Transfer): void {
  pins.set('select', false);
  pins.wait();
  for (let index = 0; index < bitCount; index++) {
    pins.set('clock', false);
    pins.set('data', bitAt(data, index) === 1);
    pins.wait();
    pins.set('clock', true);
    pins.wait();
  }
  pins.set('select', true);
  pins.set('data', true);
  pins.wait();
}
