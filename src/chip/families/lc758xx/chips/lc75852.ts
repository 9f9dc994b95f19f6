import type { ChipDefinition } from '../../../definition.js';
import { FIVE_VOLT_SUPPLY, KEY_SCAN, PORTS_BY_P0_P1, SLEEP_BY_S0_S1 } from './common.js';

export const LC75852: ChipDefinition = {
  name: 'LC75852',
  address: '42',
  segmentPins: 45,
  modes: [
    {
      duty: 2,
      bias: 2,
      transfers: [
        { bits: 'D1..D48 S0 S1 K0 K1 P0 P1 SC', dd: '0' },
        { bits: 'D49..D90 0×13', dd: '1' },
      ],
      evidence: 'provisional',
      basis: 'the split between the transfers and the width of DD are a guess',
      datasheetSection: 'Serial Data Input',
    },
  ],
  controlTables: { evidence: 'verified', basis: "the text of onsemi's datasheet" },
  clock: { hz: 50_000, rangeHz: [25_000, 100_000], frameTicks: 512 },
  sleep: SLEEP_BY_S0_S1,
  segmentsOffBit: 'SC',
  ports: PORTS_BY_P0_P1,
  keys: { ...KEY_SCAN, sharedPins: [44, 45], inReset: 'LLXXXH', scanTicks: 375, requestTicks: 800 },
  reset: { pin: 'RES' },
  electrical: {
    ...FIVE_VOLT_SUPPLY,
    // The limit of 0.6 V at 100 µA holds at the middle level too, so it includes that level's source.
    comOhms: 6_000,
    segOhms: 100_000,
    ladderOhms: 1,
    biasPins: false,
    // The whole chip at 6 V, since VDD is also its VLCD.
    idleAmps: 1.4e-3,
  },
  notModelled: ['the 10 µs minimum on RES'],
};
