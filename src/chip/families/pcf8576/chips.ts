import type { ChipDefinition, Evidence, ModeDefinition } from '../../definition.js';

function commandsWith(powerSaving: 'LP' | 'X'): Record<string, string> {
  return {
    'mode-set': `10 ${powerSaving} E B M1 M0`,
    'load-data-pointer': '0 pppppp',
    'device-select': '1100 aaa',
    'bank-select': '11110 I O',
    'blink-select': '1110 AB BF1 BF0',
  };
}

function modesOf(evidence: Evidence, basis: string): ModeDefinition[] {
  const bias = { bits: 'B', codes: { 0: 3, 1: 2 } };
  return [
    { duty: 4, bias, select: { M1: 0, M0: 0 } as const },
    { duty: 3, bias, select: { M1: 1, M0: 1 } as const },
    { duty: 2, bias, select: { M1: 1, M0: 0 } as const },
    { duty: 1, bias: 1, select: { M1: 0, M0: 1 } as const },
  ].map((mode) => ({ ...mode, transfers: [], evidence, basis }));
}

/** The slowest blink takes `ticks`, and the others a half and a quarter of that. */
function blinkAllOf(ticks: number): ChipDefinition['blinkAll'] {
  return { bits: 'BF1 BF0', codes: { '00': 0, '01': ticks / 4, '10': ticks / 2, '11': ticks } };
}

const COMMON = {
  family: 'pcf8576',
  bus: 'i2c',
  address: '38',
  otherAddresses: ['39'],
  subaddresses: 8,
  segmentPins: 40,
  pinNames: { seg: 'S', com: 'BP', first: 0 },
  lowFirst: true,
  usuallySet: ['E'],
  controlTables: { evidence: 'verified', basis: "NXP's datasheet" },
  sleep: { bits: 'E', codes: { 0: true, 1: false } },
  reset: {},
} as const;

const NOT_MODELLED = [
  'the wait of 1 ms after power-on',
  'SYNC and an external clock',
  'that a disabled display holds its pins at VLCD: they are shown low, with the same 0 V on the glass',
];

export const PCF8576: ChipDefinition = {
  name: 'PCF8576',
  ...COMMON,
  commands: commandsWith('LP'),
  modes: modesOf('verified', "NXP's datasheet, and working drivers"),
  timing: { fastestHz: 100e3, shortestPulseNs: 4000 },
  clock: { hz: 184_320, rangeHz: [125e3, 288e3], frameTicks: 2880 },
  blinkAll: blinkAllOf(368_640),
  electrical: {
    vddVolts: [2, 9],
    vlcdVolts: [2, 9],
    inputHigh: 0.7,
    comOhms: 5000,
    segOhms: 7500,
    ladderOhms: 1,
    ladderBasis: 'assumed',
    biasPins: false,
    idleAmps: 20e-6,
  },
  assumed: [
    'that the PCF8576C matches, but for a supply of at most 6 V',
    "that a byte over the end of the RAM is acknowledged by the next chip alone, as in the PCF8576D's datasheet",
    'that the output resistances include the source of the levels, and the current with no glass',
  ],
  notModelled: [...NOT_MODELLED, 'clock stretching', 'LP: the clock is taken to be slowed with it, so the rates stay'],
};

export const PCF8576D: ChipDefinition = {
  name: 'PCF8576D',
  aliases: ['PCF85176'],
  ...COMMON,
  commands: commandsWith('X'),
  modes: PCF8576.modes,
  timing: { fastestHz: 400e3, shortestPulseNs: 600 },
  clock: { hz: 1850, rangeHz: [960, 2640], frameTicks: 24 },
  blinkAll: blinkAllOf(3072),
  electrical: {
    vddVolts: [1.8, 5.5],
    vlcdVolts: [2.5, 6.5],
    inputHigh: 0.7,
    comOhms: 1500,
    segOhms: 6000,
    pinBasis: 'typical',
    ladderOhms: 1,
    ladderBasis: 'assumed',
    biasPins: false,
    idleAmps: 23e-6,
  },
  assumed: ['that the PCF85176 matches', 'that the output resistances include the source of the levels'],
  notModelled: NOT_MODELLED,
};

/** A smaller chip whose own datasheet has not been read. */
function relativeOf(chip: ChipDefinition, name: string, segmentPins: number): ChipDefinition {
  const { aliases: _, ...shared } = chip;
  const basis = `taken from the ${chip.name}`;
  return {
    ...shared,
    name,
    segmentPins,
    modes: modesOf('inferred', basis),
    controlTables: { evidence: 'inferred', basis },
    electrical: { ...chip.electrical, pinBasis: 'assumed' },
    assumed: [
      `all but the number of pins and the address, from the ${chip.name}: the commands, clock, timing and supply`,
    ],
  };
}

export const PCF8562: ChipDefinition = relativeOf(PCF8576D, 'PCF8562', 32);

export const PCF8566: ChipDefinition = { ...relativeOf(PCF8576, 'PCF8566', 24), address: '3E', otherAddresses: ['3F'] };
