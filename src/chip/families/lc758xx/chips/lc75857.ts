import type { ChipDefinition } from '../../../definition.js';
import { BIAS_BY_DR, FIVE_VOLT_SUPPLY, KEY_SCAN, PORTS_BY_P0_P2 } from './common.js';

const CONTROL = 'SP KC0..KC2 KSC K0 K1 P0..P2 SC DR DT FC0..FC2 OC';

export const LC75857: ChipDefinition = {
  name: 'LC75857',
  address: '42',
  segmentPins: 42,
  modes: [
    {
      duty: 4,
      bias: BIAS_BY_DR,
      select: { DT: 0 },
      commonPins: [39],
      transfers: [
        { bits: `D1..D44 0 ${CONTROL}`, dd: '00' },
        { bits: 'D45..D84 0×22', dd: '01' },
        { bits: 'D85..D124 0×22', dd: '10' },
        { bits: 'D125..D164 0×22', dd: '11' },
      ],
      evidence: 'inferred',
      basis: 'the control bits are in the datasheet text, and the split follows the LC75854',
    },
    {
      duty: 3,
      bias: BIAS_BY_DR,
      select: { DT: 1 },
      transfers: [
        { bits: `D1..D42 0×3 ${CONTROL}`, dd: '00' },
        { bits: 'D43..D84 0×20', dd: '01' },
        { bits: 'D85..D126 0×20', dd: '10' },
      ],
      evidence: 'inferred',
      basis:
        "the first transfer is in the datasheet text, and a car radio's firmware confirms all but the split at D84",
    },
  ],
  controlTables: { evidence: 'verified', basis: "the text of onsemi's datasheet" },
  clock: {
    hz: 38_000,
    rangeHz: [19_000, 76_000],
    frameTicks: { bits: 'FC0..FC2', codes: { '000': 768, '001': 576, '010': 384, '011': 288, '100': 192 } },
    external: { bit: 'OC', rangeHz: [19_000, 76_000] },
  },
  sleep: { bits: 'SP', codes: { 0: false, 1: true } },
  segmentsOffBit: 'SC',
  ports: PORTS_BY_P0_P2,
  keys: {
    ...KEY_SCAN,
    sharedPins: [40, 41, 42],
    segmentLines: { bits: 'K0 K1', codes: { '00': 0, '01': 1, '10': 2, '11': 3 } },
    standby: {
      bits: 'KC0..KC2',
      codes: {
        '000': 'HHHHHH',
        '001': 'LHHHHH',
        '010': 'LLHHHH',
        '011': 'LLLHHH',
        '100': 'LLLLHH',
        '101': 'LLLLLH',
        '110': 'LLLLLL',
      },
    },
    disableBit: 'KSC',
  },
  reset: { vdetVolts: 2.2 },
  electrical: { ...FIVE_VOLT_SUPPLY, vddVolts: [2.7, 6], vlcdVolts: [2.7, 6] },
  notModelled: [
    'the rule that VLCD is at least 0.75 VDD when VDD is above 3.6 V',
    'the order and the 1 ms rise time of the supplies',
  ],
};
