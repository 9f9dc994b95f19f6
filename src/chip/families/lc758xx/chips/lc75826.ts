import type { ChipDefinition } from '../../../definition.js';
import { ASSUMED_SUPPLY, BIAS_BY_DR, CLOCK_38_KHZ, portsByP0ToP3, SLEEP_BY_BU } from './common.js';

export const LC75826: ChipDefinition = {
  name: 'LC75826',
  address: '41',
  segmentPins: 52,
  modes: [
    {
      duty: 4,
      bias: BIAS_BY_DR,
      transfers: [
        { bits: 'D1..D52 0×6 P0..P3 DR DN FC0..FC2 OC SC BU', dd: '00' },
        { bits: 'D53..D104 0×18', dd: '01' },
        { bits: 'D105..D152 0×22', dd: '10' },
        { bits: 'D153..D208 0×14', dd: '11' },
      ],
      shortRefresh: true,
      evidence: 'inferred',
      basis: "one working driver, and its author's notes from the datasheet",
    },
  ],
  controlTables: { evidence: 'inferred', basis: 'the same notes, which leave out the FC codes' },
  clock: { ...CLOCK_38_KHZ, external: { bit: 'OC', rangeHz: CLOCK_38_KHZ.rangeHz, pin: 52 } },
  sleep: SLEEP_BY_BU,
  segmentsOffBit: 'SC',
  ports: portsByP0ToP3(8),
  optionalPins: { pins: [51, 52], enableBit: 'DN' },
  reset: { pin: 'INH' },
  electrical: ASSUMED_SUPPLY,
  assumed: [
    'the frame rate, and the frequencies of the oscillator and an external clock',
    'the INH pin',
    'the supply ranges and the input level',
    'the pin and ladder resistances',
  ],
  notModelled: ['the frame rates that FC0..FC2 choose'],
};
