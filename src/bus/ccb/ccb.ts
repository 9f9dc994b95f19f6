import { NS_PER_SECOND } from '../../base/clock.js';
import type { Bus } from '../bus.js';
import { CcbChipPins } from './chip-pins.js';
import { unpackKeyData } from './key-data.js';
import { ADDRESS_BITS, SHORTEST_PULSE_NS } from './limits.js';
import { clockInKeys, clockOut } from './sender.js';

/** Any slower, and the longest refresh would take more than 30 ms. */
const SLOWEST_HZ = 15_000;

/** Sanyo's Computer Control Bus: the address goes while CE is low, and the data while it is high. */
export const CCB: Bus = {
  name: 'ccb',
  title: 'CCB',
  lines: [
    { name: 'CE', role: 'select', idleHigh: false },
    { name: 'CL', role: 'clock', idleHigh: false },
    { name: 'DI', role: 'data', idleHigh: false },
    { name: 'DO', role: 'reply', idleHigh: true, optional: true, openDrain: true },
  ],
  firstBit: 'lowest',
  addressClocks: ADDRESS_BITS,
  clockRests: ['low', 'high'],
  rangeHz: [SLOWEST_HZ, NS_PER_SECOND / (2 * SHORTEST_PULSE_NS)],
  wakeNs: 0,
  clockOut,
  keyRead: {
    clockIn: (pins, address) => clockInKeys(pins, address, 'low'),
    unpack: (samples) => unpackKeyData(samples, 'low'),
  },
  bridge: { writeCommand: 2, sinceVersion: 1 },
  chipPins: (device) => new CcbChipPins(device),
  loadReader: async () => (await import('./capture/reader.js')).reader,
};
