import type { ChipDefinition } from '../../../definition.js';
import { FIVE_VOLT_SUPPLY, KEY_SCAN, PORTS_BY_P0_P2, SLEEP_BY_S0_S1 } from './common.js';

const CONTROL = 'OC PC50 PC51 KSC S0 S1 K0 K1 P0..P2 SC FC0..FC2';

export const LC75886: ChipDefinition = {
  name: 'LC75886',
  address: '42',
  segmentPins: 57,
  modes: [
    {
      duty: 4,
      bias: 3,
      commonPins: [54],
      transfers: [
        { bits: `D1..D56 0×6 ${CONTROL}`, dd: '000' },
        { bits: 'D57..D112 0×21', dd: '001' },
        { bits: 'D113..D168 0×21', dd: '010' },
        { bits: 'D169..D224 0×21', dd: '011' },
      ],
      evidence: 'provisional',
      basis: 'the length, the padding and DD are a guess',
      datasheetSection: 'Serial Data Input',
    },
    {
      duty: 3,
      bias: 3,
      transfers: [
        { bits: `D1..D57 0×5 ${CONTROL}`, dd: '100' },
        { bits: 'D58..D114 0×20', dd: '101' },
        { bits: 'D115..D171 0×20', dd: '110' },
      ],
      evidence: 'provisional',
      basis: 'the length and the padding are a guess, and DD is taken to carry the duty because there is no DT bit',
      datasheetSection: 'Serial Data Input',
    },
  ],
  controlTables: { evidence: 'verified', basis: "the text of onsemi's datasheet" },
  clock: {
    hz: 38_000,
    rangeHz: [19_000, 76_000],
    frameTicks: { bits: 'FC0..FC2', codes: { '110': 768, '111': 576, '000': 384, '001': 288, '010': 192 } },
    external: { bit: 'OC', rangeHz: [10_000, 76_000] },
  },
  sleep: SLEEP_BY_S0_S1,
  segmentsOffBit: 'SC',
  ports: PORTS_BY_P0_P2,
  extraPort: {
    name: 'P5',
    pin: 57,
    function: { bits: 'PC50 PC51', codes: { '00': 'low', '10': 'high', '01': 'clock', '11': 'segment' } },
    clockTicks: 2,
  },
  keys: { ...KEY_SCAN, sharedPins: [55, 56], disableBit: 'KSC', threeWire: { address: '00', start: 'EC', stop: 'E3' } },
  reset: { pin: 'RES', vdetVolts: 2.3 },
  electrical: { ...FIVE_VOLT_SUPPLY, inputHigh: 0.4, ladderBasis: 'assumed' },
  assumed: ['the data bytes of the 3-wire start and stop commands', 'the resistance of the bias ladder'],
  notModelled: ['the 1 ms rise time of the supply'],
};
