import type { ChipDefinition } from '../../../definition.js';
import { BIAS_BY_DR, CLOCK_38_KHZ, FIVE_VOLT_SUPPLY, portsByP0ToP3, SLEEP_BY_BU } from './common.js';

const CONTROL = 'P0..P3 CT0..CT2 DR DT FC SC BU';

export const LC75847: ChipDefinition = {
  name: 'LC75847',
  address: '85',
  segmentPins: 106,
  modes: [
    {
      duty: 4,
      bias: BIAS_BY_DR,
      select: { DT: 0 },
      commonPins: [106],
      transfers: [
        { bits: `D1..D108 0×6 ${CONTROL}`, dd: '00' },
        { bits: 'D109..D212 0×22', dd: '01' },
        { bits: 'D213..D316 0×22', dd: '10' },
        { bits: 'D317..D420 0×22', dd: '11' },
      ],
      shortRefresh: true,
      evidence: 'verified',
      basis: "the figure in Sanyo's datasheet",
    },
    {
      duty: 3,
      bias: BIAS_BY_DR,
      select: { DT: 1 },
      transfers: [
        { bits: `D1..D108 0×6 ${CONTROL}`, dd: '00' },
        { bits: 'D109..D213 0×21', dd: '01' },
        { bits: 'D214..D318 0×21', dd: '10' },
      ],
      shortRefresh: true,
      evidence: 'verified',
      basis: "the figure in Sanyo's datasheet",
    },
  ],
  controlTables: { evidence: 'verified', basis: "Sanyo's datasheet" },
  clock: { ...CLOCK_38_KHZ, frameTicks: { bits: 'FC', codes: { 0: 384, 1: 192 } } },
  sleep: SLEEP_BY_BU,
  segmentsOffBit: 'SC',
  ports: portsByP0ToP3(8),
  driveFraction: {
    bits: 'CT0..CT2',
    codes: { '000': 1, '100': 0.95, '010': 0.9, '110': 0.85, '001': 0.8, '101': 0.75, '011': 0.7 },
  },
  reset: { pin: 'INH' },
  // The ladder's three resistors draw 250 µA at 6 V.
  electrical: { ...FIVE_VOLT_SUPPLY, vddVolts: [2.7, 6], vlcdVolts: [2.7, 6], ladderOhms: 8_000 },
  notModelled: [
    'the rule that VLCD is at least 4 V when CT0..CT2 lower the drive',
    'the 10 µs minimum on INH',
    'the order of the supplies',
  ],
};
