import type { ChipDefinition, ClockDefinition } from '../definition.js';
import { BIAS_BY_DR, FIVE_VOLT_SUPPLY, KEY_SCAN, PORTS_BY_P0_P1, SLEEP_BY_BU, SLEEP_BY_S0_S1 } from './common.js';

// The chips of car radios. Their frames are known from captures, figures and working drivers.

const CONTROL = 'S0 S1 K0 K1 P0 P1 SC DR';
const FAMILY_CLOCK: ClockDefinition = { hz: 38_000, rangeHz: [19_000, 76_000], frameTicks: 384 };
const ASSUMED = ['the reset circuit', 'the supply and clock ranges', 'the pin and ladder resistances'];
const ASSUMED_WITH_TIMING = ['the clock and its timings', ...ASSUMED];
const ASSUMED_SUPPLY: ChipDefinition['electrical'] = {
  ...FIVE_VOLT_SUPPLY,
  pinBasis: 'assumed',
  ladderBasis: 'assumed',
};

const WITH_KEYS = {
  address: '42',
  clock: FAMILY_CLOCK,
  sleep: SLEEP_BY_S0_S1,
  segmentsOffBit: 'SC',
  ports: PORTS_BY_P0_P1,
  reset: { vdetVolts: 3 },
  electrical: ASSUMED_SUPPLY,
  assumed: ASSUMED_WITH_TIMING,
};

export const LC75853: ChipDefinition = {
  name: 'LC75853',
  ...WITH_KEYS,
  segmentPins: 42,
  modes: [
    {
      duty: 3,
      bias: BIAS_BY_DR,
      transfers: [
        { bits: `D1..D42 0x4 ${CONTROL}`, dd: '00' },
        { bits: 'D43..D84 0x12', dd: '01' },
        { bits: 'D85..D126 0x12', dd: '10' },
      ],
      evidence: 'verified',
      basis: "Roger Cheng's capture of a factory Toyota head unit",
    },
  ],
  keys: { ...KEY_SCAN, sharedPins: [41, 42] },
};

export const LC75854: ChipDefinition = {
  name: 'LC75854',
  ...WITH_KEYS,
  segmentPins: 41,
  modes: [
    {
      duty: 4,
      bias: BIAS_BY_DR,
      transfers: [
        { bits: `D1..D44 0x2 ${CONTROL}`, dd: '00' },
        { bits: 'D45..D84 0x14', dd: '01' },
        { bits: 'D85..D124 0x14', dd: '10' },
        { bits: 'D125..D164 0x14', dd: '11' },
      ],
      evidence: 'verified',
      basis: "the figure in Sanyo's datasheet",
    },
  ],
  clock: { hz: 50_000, rangeHz: [25_000, 100_000], frameTicks: 512 },
  keys: { ...KEY_SCAN, sharedPins: [40, 41], scanTicks: 384, requestTicks: 800 },
  assumed: ASSUMED,
};

export const LC75883: ChipDefinition = {
  name: 'LC75883',
  ...WITH_KEYS,
  segmentPins: 57,
  modes: [
    {
      duty: 3,
      bias: BIAS_BY_DR,
      transfers: [
        { bits: `D1..D57 0x5 ${CONTROL}`, dd: '00' },
        { bits: 'D58..D114 0x13', dd: '01' },
        { bits: 'D115..D171 0x13', dd: '10' },
      ],
      evidence: 'verified',
      basis: 'three working drivers',
    },
  ],
  keys: { ...KEY_SCAN, sharedPins: [56, 57] },
};

export const LC75823: ChipDefinition = {
  name: 'LC75823',
  aliases: ['PT6523', 'SC75823'],
  address: '41',
  segmentPins: 52,
  modes: [
    {
      duty: 3,
      bias: BIAS_BY_DR,
      transfers: [{ bits: 'D1..D156 DR SC BU', dd: '0' }],
      evidence: 'verified',
      basis: 'working drivers',
    },
  ],
  clock: FAMILY_CLOCK,
  sleep: SLEEP_BY_BU,
  segmentsOffBit: 'SC',
  reset: { pin: 'INH' },
  electrical: ASSUMED_SUPPLY,
  assumed: ASSUMED_WITH_TIMING,
};
