import type { ChipDefinition, TransferDefinition } from '../../../definition.js';
import { portsByP0ToP3, SLEEP_BY_BU } from './common.js';

const PORT_FUNCTIONS = Array.from({ length: 12 }, (_, port) => `P${port + 1}A P${port + 1}B`).join(' ');

const CONTROL: readonly TransferDefinition[] = [
  { bits: 'BD1..BD37 BF0..BF2 FC0..FC2 DT EXF OC SC BU 0×5', dd: '011' },
  { bits: `W10..W15 W20..W25 W30..W35 PF0..PF3 ${PORT_FUNCTIONS} P0..P3 0×3`, dd: '100' },
];

const BASIS = "the lengths are the datasheet's, but the DD codes and the padding are a guess";

export const LC75890: ChipDefinition = {
  name: 'LC75890',
  address: '50',
  segmentPins: 37,
  modes: [
    {
      duty: 4,
      bias: 3,
      select: { DT: 0 },
      transfers: [
        { bits: 'D1..D48 0×5', dd: '000' },
        { bits: 'D49..D96 0×5', dd: '001' },
        { bits: 'D97..D148 0', dd: '010' },
        ...CONTROL,
      ],
      partialRefresh: true,
      evidence: 'provisional',
      basis: BASIS,
      datasheetSection: 'Serial Data Input',
    },
    {
      duty: 1,
      bias: 1,
      select: { DT: 1 },
      transfers: [{ bits: 'D1..D37 0×16', dd: '000' }, ...CONTROL],
      evidence: 'provisional',
      basis: BASIS,
      datasheetSection: 'Serial Data Input',
    },
  ],
  controlTables: { evidence: 'verified', basis: "the text of onsemi's datasheet" },
  clock: {
    hz: 300_000,
    rangeHz: [240_000, 360_000],
    frameTicks: {
      bits: 'FC0..FC2',
      codes: { '000': 4608, '001': 3456, '010': 3072, '011': 2304, '100': 1536, '101': 1152, '110': 768 },
      otherwise: 3072,
    },
    external: { bit: 'OC', rangeHz: [10_000, 600_000], pin: 37, slow: { bit: 'EXF', hz: 38_000, ratio: 8 } },
  },
  sleep: SLEEP_BY_BU,
  segmentsOffBit: 'SC',
  ports: { ...portsByP0ToP3(12), otherwise: 0 },
  blink: {
    bits: 'BD1..BD37',
    periodTicks: {
      bits: 'BF0..BF2',
      codes: {
        '000': 600_000,
        '100': 360_000,
        '010': 300_000,
        '110': 240_000,
        '001': 180_000,
        '101': 150_000,
        '011': 120_000,
        '111': 100_000,
      },
    },
  },
  pwm: {
    widths: ['W10..W15', 'W20..W25', 'W30..W35'],
    periodTicks: {
      bits: 'PF0..PF3',
      codes: {
        '0000': 1536,
        '1000': 1408,
        '0100': 1280,
        '1100': 1152,
        '0010': 1024,
        '1010': 896,
        '0110': 768,
        '1110': 640,
        '0001': 512,
        '1001': 384,
        '0101': 256,
      },
      otherwise: 896,
    },
    channel: { bits: 'P#A P#B', codes: { '00': 0, '10': 1, '01': 2, '11': 3 } },
  },
  reset: { pin: 'INH' },
  electrical: {
    vddVolts: [2.7, 3.6],
    vlcdVolts: [2.7, 5.5],
    inputHigh: 0.7,
    comOhms: 9_000,
    segOhms: 90_000,
    // The limits on the pins hold at the middle levels too, so they include the bias stabilisation circuit.
    ladderOhms: 1,
    biasPins: false,
    idleAmps: 90e-6,
    staticIdleAmps: 10e-6,
  },
  assumed: ['that a blinking segment is lit for half of each period'],
  notModelled: [
    'the bias stabilisation circuit',
    'the 10 µs minimum on INH',
    'the order of the supplies',
    'the rule that VLCD is at least VDD with an external clock',
    'the phase between PWM channels',
  ],
};
