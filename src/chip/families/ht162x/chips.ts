import type { ChipDefinition, ModeDefinition } from '../../definition.js';

const SWITCHES = {
  'SYS DIS': '0000 000 SYS=0',
  'SYS EN': '0000 000 SYS=1',
  'LCD OFF': '0000 001 LCD=0',
  'LCD ON': '0000 001 LCD=1',
};

/** These are taken, and change nothing on the glass. */
const TIMER_AND_TONE = {
  'TIMER DIS': '0000 0100',
  'WDT DIS': '0000 0101',
  'TIMER EN': '0000 0110',
  'WDT EN': '0000 0111',
  'TONE OFF': '0000 1000',
  'CLR WDT': '0000 111X',
  'CLR TIMER': '0000 11XX',
  'TONE 4K': '010X XXXX',
  'TONE 2K': '011X XXXX',
  'IRQ DIS': '100X 0XXX',
  'IRQ EN': '100X 1XXX',
  'TIME BASE': '101X XXXX',
  TEST: '1110 0000',
  NORMAL: '1110 0011',
};

const COMMON = {
  family: 'ht162x',
  bus: 'holtek',
  address: '',
  segmentPins: 32,
  pinNames: { seg: 'SEG', com: 'COM', first: 0 },
  lowFirst: true,
  controlTables: { evidence: 'verified', basis: "Holtek's datasheet" },
  sleep: { bits: 'SYS LCD', codes: { '00': true, '01': true, '10': true, '11': false } },
} as const;

/** The datasheets give the limits at 5 V and at 3 V. */
const TIMING = {
  fastestHz: 300e3,
  shortestPulseNs: 1670,
  lowSupply: { belowVolts: 4.5, fastestHz: 150e3, shortestPulseNs: 3340 },
};

const ASSUMED = [
  "that the bus's limits at 3 V hold up to 4.5 V",
  'that SYS EN after SYS DIS lights the glass again with no new LCD ON',
  'that an address past the RAM wraps round, as firmware in the field expects',
  'that a part of a nibble or of a command is dropped',
  'the resistance of the bias ladder',
];

const NOT_MODELLED = ['the tone, the time base, the watchdog and IRQ', "the limits of RD's pulses"];

function ht1621Mode(duty: number, A: 0 | 1, B: 0 | 1): ModeDefinition {
  const bias = { bits: 'C', codes: { 0: 2, 1: 3 } };
  return {
    duty,
    bias,
    select: { A, B },
    transfers: [],
    evidence: 'verified',
    basis: "Holtek's datasheet, and working drivers",
  };
}

export const HT1621: ChipDefinition = {
  name: 'HT1621',
  aliases: ['TM1621'],
  ...COMMON,
  commands: {
    ...SWITCHES,
    'XTAL 32K': '0001 CK1=0 CK0=1 XX',
    'RC 256K': '0001 CK1=1 CK0=0 XX',
    'EXT 256K': '0001 CK1=1 CK0=1 XX',
    'BIAS & COM': '0010 A B X C',
    'TONE ON': '0000 1001',
    ...TIMER_AND_TONE,
  },
  usuallySet: ['SYS', 'LCD', 'CK1', 'C'],
  modes: [ht1621Mode(4, 1, 0), ht1621Mode(3, 0, 1), ht1621Mode(2, 0, 0)],
  timing: TIMING,
  clock: {
    hz: 256e3,
    rangeHz: [192e3, 320e3],
    frameTicks: { bits: 'A B', codes: { '00': 2000, '01': 3000, '10': 4000 } },
    external: { bit: 'CK0', rangeHz: [192e3, 320e3] },
  },
  reset: { sets: ['CK1', 'A', 'C'] },
  electrical: {
    vddVolts: [2.4, 5.2],
    vlcdVolts: [2.4, 5.2],
    inputHigh: 0.8,
    comOhms: 4200,
    segOhms: 7100,
    ladderOhms: 40e3,
    ladderBasis: 'assumed',
    biasPins: false,
  },
  assumed: [
    ...ASSUMED,
    '1/4 duty and 1/3 bias at power-on',
    "the clock's range",
    "an LCD clock of 256 Hz, as in the datasheet's text; its table gives 250 Hz",
    "that the TM1621 matches Holtek's part",
  ],
  notModelled: [...NOT_MODELLED, 'that SYS DIS cannot stop an external clock'],
};

export const HT1622: ChipDefinition = {
  name: 'HT1622',
  aliases: ['TM1622'],
  ...COMMON,
  commands: { ...SWITCHES, 'RC 32K': '0001 1 CK0=0 XX', 'EXT 32K': '0001 1 CK0=1 XX', ...TIMER_AND_TONE },
  usuallySet: ['SYS', 'LCD'],
  modes: [{ duty: 8, bias: 4, transfers: [], evidence: 'verified', basis: "Holtek's datasheet, and a working driver" }],
  timing: { ...TIMING, longestPulseNs: 125e3 },
  clock: { hz: 32_768, rangeHz: [24e3, 40e3], frameTicks: 512, external: { bit: 'CK0', rangeHz: [24e3, 40e3] } },
  reset: {},
  electrical: {
    vddVolts: [2.7, 5.2],
    vlcdVolts: [2.7, 5.2],
    inputHigh: 0.8,
    comOhms: 11_100,
    segOhms: 25_000,
    ladderOhms: 11e3,
    ladderBasis: 'assumed',
    biasPins: false,
  },
  assumed: [...ASSUMED, "the external clock's range", "that the TM1622 matches Holtek's part"],
  notModelled: [...NOT_MODELLED, 'the wait of 1 ms after power-on'],
};
