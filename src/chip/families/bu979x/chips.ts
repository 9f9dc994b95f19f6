import type { ChipDefinition } from '../../definition.js';

/** The datasheets call every command's bits P0 to P4, so these names are by function. */
function commandsWith(addressTopBit: 'm' | 'X'): Record<string, string> {
  return {
    ADSET: '00 ppppp',
    DISCTL: '01 FR1 FR0 W SR1 SR0',
    MODESET: '10 X E B XX',
    ICSET: `1101 ${addressTopBit} r EXT`,
    BLKCTL: '1110 X BLK1 BLK0',
    APCTL: '11111 APON APOFF',
  };
}

const ELECTRICAL = {
  vddVolts: [2.5, 5.5],
  vlcdVolts: [2.4, 5.5],
  inputHigh: 0.7,
  comOhms: 3000,
  segOhms: 3000,
  pinBasis: 'typical',
  ladderOhms: 1,
  ladderBasis: 'assumed',
  biasPins: false,
  idleAmps: 20e-6,
} as const;

const MODE = { duty: 4, bias: { bits: 'B', codes: { 0: 3, 1: 2 } }, transfers: [] };
const BUFFERS_ASSUMED = 'that the output resistances include the buffers of the levels';

export const BU9796A: ChipDefinition = {
  name: 'BU9796A',
  aliases: ['BU9796'],
  family: 'bu979x',
  bus: 'i2c',
  address: '3E',
  segmentPins: 20,
  pinNames: { seg: 'SEG', com: 'COM', first: 0 },
  lowFirst: true,
  commands: commandsWith('X'),
  usuallySet: ['E', 'SR1'],
  modes: [{ ...MODE, evidence: 'verified', basis: "Rohm's datasheet" }],
  controlTables: { evidence: 'verified', basis: "Rohm's datasheet" },
  timing: { fastestHz: 400e3, shortestPulseNs: 600 },
  clock: {
    hz: 40_960,
    rangeHz: [28_672, 53_248],
    // With frame inversion Rohm's frame is one polarity, so the DC-balanced cycle is two of them.
    frameTicks: {
      bits: 'W FR1 FR0',
      codes: { '000': 512, '001': 576, '010': 648, '011': 768, '100': 1024, '101': 1152, '110': 1296, '111': 1536 },
    },
    external: { bit: 'EXT', rangeHz: [15e3, 300e3] },
  },
  sleep: { bits: 'E', codes: { 0: true, 1: false } },
  segmentsOffBit: 'APOFF',
  allOnBit: 'APON',
  frameInversionBit: 'W',
  blinkAll: { bits: 'BLK1 BLK0', codes: { '00': 0, '01': 81_920, '10': 40_960, '11': 20_480 } },
  reset: { sets: ['SR1'] },
  electrical: ELECTRICAL,
  assumed: [BUFFERS_ASSUMED, "the current with no glass, from the BU9795A's datasheet"],
  notModelled: [
    "the power modes' effect on the buffers",
    'the wait of 100 µs after power-on',
    'the frame that runs on after display off',
    'packages that leave out some SEG pins',
  ],
};

export const BU9795A: ChipDefinition = {
  ...BU9796A,
  name: 'BU9795A',
  aliases: ['BU9795'],
  bus: 'spi',
  address: '',
  segmentPins: 35,
  commands: commandsWith('m'),
  timing: { fastestHz: 2.5e6, shortestPulseNs: 100 },
  electrical: { ...ELECTRICAL, comOhms: 3500, segOhms: 3500 },
  assumed: [BUFFERS_ASSUMED, "the external clock's range and dividers, from the BU9796A"],
  notModelled: [...(BU9796A.notModelled ?? []), 'the INHb pin'],
};

const BY_RELATIVES = "a thermometer's traffic, and the datasheets of the BU9795A and BU9796A";

export const BU9792: ChipDefinition = {
  ...BU9796A,
  name: 'BU9792',
  aliases: ['BU9797'],
  segmentPins: 36,
  commands: commandsWith('m'),
  modes: [{ ...MODE, evidence: 'inferred', basis: BY_RELATIVES }],
  controlTables: { evidence: 'inferred', basis: BY_RELATIVES },
  electrical: { ...ELECTRICAL, pinBasis: 'assumed' },
  assumed: [
    "the clock, timing and supply, from the BU9796A: the BU9792's own datasheet was not found",
    'that the BU9797 matches',
  ],
};
