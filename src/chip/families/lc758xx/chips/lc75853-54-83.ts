import type { ChipDefinition } from '../../../definition.js';
import {
  ASSUMED_SUPPLY,
  BIAS_BY_DR,
  CLOCK_38_KHZ,
  CLOCK_50_KHZ,
  KEY_SCAN,
  PORTS_BY_P0_P1,
  SLEEP_BY_S0_S1,
} from './common.js';

// The LC75852's relatives with more commons. They have its control bits, and DR.

const CONTROL = 'S0 S1 K0 K1 P0 P1 SC DR';
const ASSUMED = [
  'the VDET reset and its voltage',
  'the levels of the KS lines in reset',
  'that D1 is on COM1',
  'the supply and clock ranges, and the input level',
  'the pin and ladder resistances',
];

const SHARED = {
  address: '42',
  controlTables: { evidence: 'inferred', basis: "the LC75852's tables, with DR as on the LC75857" },
  clock: CLOCK_38_KHZ,
  sleep: SLEEP_BY_S0_S1,
  segmentsOffBit: 'SC',
  ports: PORTS_BY_P0_P1,
  reset: { vdetVolts: 3 },
  electrical: ASSUMED_SUPPLY,
  assumed: ['the clock, the frame rate and the key scan timings', ...ASSUMED],
} satisfies Partial<ChipDefinition>;

export const LC75853: ChipDefinition = {
  name: 'LC75853',
  ...SHARED,
  segmentPins: 42,
  modes: [
    {
      duty: 3,
      bias: BIAS_BY_DR,
      transfers: [
        { bits: `D1..D42 0×4 ${CONTROL}`, dd: '00' },
        { bits: 'D43..D84 0×12', dd: '01' },
        { bits: 'D85..D126 0×12', dd: '10' },
      ],
      evidence: 'verified',
      basis: "Roger Cheng's capture of a factory Toyota head unit",
    },
  ],
  keys: { ...KEY_SCAN, sharedPins: [41, 42] },
};

export const LC75854: ChipDefinition = {
  name: 'LC75854',
  ...SHARED,
  segmentPins: 41,
  modes: [
    {
      duty: 4,
      bias: BIAS_BY_DR,
      transfers: [
        { bits: `D1..D44 0×2 ${CONTROL}`, dd: '00' },
        { bits: 'D45..D84 0×14', dd: '01' },
        { bits: 'D85..D124 0×14', dd: '10' },
        { bits: 'D125..D164 0×14', dd: '11' },
      ],
      evidence: 'verified',
      basis: "the figure in Sanyo's datasheet",
    },
  ],
  clock: CLOCK_50_KHZ,
  keys: { ...KEY_SCAN, sharedPins: [40, 41], scanTicks: 384, requestTicks: 800 },
  assumed: ASSUMED,
};

export const LC75883: ChipDefinition = {
  name: 'LC75883',
  ...SHARED,
  segmentPins: 57,
  modes: [
    {
      duty: 3,
      bias: BIAS_BY_DR,
      transfers: [
        { bits: `D1..D57 0×5 ${CONTROL}`, dd: '00' },
        { bits: 'D58..D114 0×13', dd: '01' },
        { bits: 'D115..D171 0×13', dd: '10' },
      ],
      evidence: 'verified',
      basis: 'three working drivers',
    },
  ],
  keys: { ...KEY_SCAN, sharedPins: [56, 57] },
  // The pin is from Roger Cheng's notes on a Honda panel.
  reset: { ...SHARED.reset, pin: 'RES' },
};
