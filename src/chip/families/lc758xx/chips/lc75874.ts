import type { ChipDefinition } from '../../../definition.js';
import { BIAS_BY_DR, CLOCK_50_KHZ, FIVE_VOLT_SUPPLY, portsByP0ToP3, SLEEP_BY_BU } from './common.js';

export const LC75874: ChipDefinition = {
  name: 'LC75874',
  address: '45',
  segmentPins: 66,
  modes: [
    {
      duty: 4,
      bias: BIAS_BY_DR,
      transfers: [
        { bits: 'D1..D68 0×3 P0..P3 DR SC BU', dd: '00' },
        { bits: 'D69..D136 0×10', dd: '01' },
        { bits: 'D137..D200 0×14', dd: '10' },
        { bits: 'D201..D264 0×14', dd: '11' },
      ],
      shortRefresh: true,
      evidence: 'verified',
      basis: "the figure in Sanyo's datasheet",
    },
  ],
  controlTables: { evidence: 'verified', basis: "Sanyo's datasheet" },
  clock: CLOCK_50_KHZ,
  sleep: SLEEP_BY_BU,
  segmentsOffBit: 'SC',
  ports: portsByP0ToP3(8),
  reset: { pin: 'INH' },
  // The ladder's three resistors draw 120 µA at 6 V.
  electrical: { ...FIVE_VOLT_SUPPLY, vddVolts: [2.7, 6], vlcdVolts: [2.7, 6], ladderOhms: 16_700 },
  notModelled: ['the 10 µs minimum on INH', 'the order of the supplies'],
};
