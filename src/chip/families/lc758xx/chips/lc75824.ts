import type { ChipDefinition } from '../../../definition.js';
import { BIAS_BY_DR, CLOCK_50_KHZ, FIVE_VOLT_SUPPLY, portsByP0ToP3, SLEEP_BY_BU } from './common.js';

export const LC75824: ChipDefinition = {
  name: 'LC75824',
  aliases: ['PT6524'],
  address: '41',
  segmentPins: 51,
  modes: [
    {
      duty: 4,
      bias: BIAS_BY_DR,
      transfers: [
        { bits: 'D1..D52 0×2 CU P0..P3 DR SC BU', dd: '00' },
        { bits: 'D53..D104 0×10', dd: '01' },
        { bits: 'D105..D156 0×10', dd: '10' },
        { bits: 'D157..D204 0×14', dd: '11' },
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
  ports: portsByP0ToP3(12),
  reset: { pin: 'INH' },
  electrical: {
    ...FIVE_VOLT_SUPPLY,
    vddVolts: [3, 6],
    vlcdVolts: [3, 6],
    comOhms: 10_000,
    segOhms: 50_000,
    ladderBasis: 'assumed',
  },
  assumed: ["that the PT6524 matches Sanyo's part", 'the resistance of the bias ladder'],
  notModelled: ['the weaker drive with CU = 1', 'the 10 µs minimum on INH'],
};
