import type { ChipDefinition } from '../../../definition.js';
import { CLOCK_38_KHZ, FIVE_VOLT_SUPPLY, SLEEP_BY_BU } from './common.js';

export const LC75823: ChipDefinition = {
  name: 'LC75823',
  aliases: ['PT6523', 'SC75823', 'SC6523', 'LD5203'],
  address: '41',
  segmentPins: 52,
  modes: [
    {
      duty: 3,
      // Both DR and the commons go the other way from the rest of the family.
      bias: { bits: 'DR', codes: { 0: 2, 1: 3 } },
      defaultBias: 3,
      reversedCommons: true,
      transfers: [{ bits: 'D1..D156 DR SC BU *', dd: '' }],
      shortTransfers: true,
      evidence: 'verified',
      basis: "the figure in Silan's SC75823 datasheet, and working drivers",
    },
  ],
  controlTables: { evidence: 'verified', basis: "Silan's SC75823 datasheet" },
  clock: CLOCK_38_KHZ,
  sleep: SLEEP_BY_BU,
  segmentsOffBit: 'SC',
  reset: { pin: 'INH' },
  electrical: { ...FIVE_VOLT_SUPPLY, comOhms: 10_000, segOhms: 50_000, ladderBasis: 'assumed' },
  assumed: [
    "that the other makers' parts match Silan's",
    'that the bits which a short transfer leaves out stay as they were',
    'the resistance of the bias ladder',
  ],
  notModelled: ['the 10 µs minimum on INH', 'that an input is high from 4 V, whatever VDD is'],
};
