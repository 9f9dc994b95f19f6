import { bitAt } from '../../base/bits.js';
import type { Bus, ClockRest, ControllerPins } from '../bus.js';
import type { Transfer } from '../transfer.js';
import { SpiChipPins } from './chip-pins.js';

/** Rohm's three-wire SPI: while CSB is low, SD is taken as SCL rises, highest bit first. */
export const SPI: Bus = {
  name: 'spi',
  title: 'SPI',
  lines: [
    { name: 'CSB', role: 'select', idleHigh: true },
    { name: 'SCL', role: 'clock', idleHigh: false },
    { name: 'SD', role: 'data', idleHigh: false },
  ],
  firstBit: 'highest',
  addressClocks: 0,
  clockRests: ['low', 'high'],
  rangeHz: [1_000, 2_500_000],
  wakeNs: 100_000,
  clockOut,
  bridge: { writeCommand: 8, sinceVersion: 2 },
  chipPins: (device) => new SpiChipPins(device),
  loadReader: async () => (await import('./capture/reader.js')).reader,
};

function clockOut(pins: ControllerPins, { data, bitCount }: Transfer, clockRest: ClockRest): void {
  pins.set('select', false);
  pins.wait();
  for (let index = 0; index < bitCount; index++) {
    pins.set('clock', false);
    pins.set('data', bitAt(data, index ^ 7) === 1);
    pins.wait();
    pins.set('clock', true);
    pins.wait();
  }
  pins.set('clock', clockRest === 'high');
  pins.wait();
  pins.set('select', true);
  pins.wait();
}
