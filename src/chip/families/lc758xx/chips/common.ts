import type { ChipDefinition, ClockDefinition, ControlTable, KeysDefinition } from '../../../definition.js';

// Tables that several chips share, bit for bit.

export const BIAS_BY_DR: ControlTable<number> = { bits: 'DR', codes: { 0: 3, 1: 2 } };

export const SLEEP_BY_S0_S1: ControlTable<boolean> = {
  bits: 'S0 S1',
  codes: { '00': false, '01': true, '10': true, '11': true },
};

export const SLEEP_BY_BU: ControlTable<boolean> = { bits: 'BU', codes: { 0: false, 1: true } };

export const PORTS_BY_P0_P1: ControlTable<number> = { bits: 'P0 P1', codes: { '00': 0, '01': 2, '10': 3, '11': 4 } };

export const PORTS_BY_P0_P2: ControlTable<number> = {
  bits: 'P0..P2',
  codes: { '000': 0, '001': 1, '010': 2, '011': 3, '100': 4 },
};

/** P0..P3 count the ports, with P0 as the highest bit. */
export function portsByP0ToP3(most: number): ControlTable<number> {
  const counts = Array.from({ length: most + 1 }, (_, count) => count);
  return {
    bits: 'P0..P3',
    codes: Object.fromEntries(counts.map((count) => [count.toString(2).padStart(4, '0'), count])),
  };
}

export const KEY_SCAN: Omit<KeysDefinition, 'sharedPins'> = {
  address: '43',
  segmentLines: { bits: 'K0 K1', codes: { '00': 0, '01': 1, '1X': 2 } },
  standby: { bits: 'S0 S1', codes: { '00': 'HHHHHH', '01': 'LLLLLH', '10': 'LLLLHH', '11': 'HHHHHH' } },
  inReset: 'LLLLLL',
  scanTicks: 288,
  requestTicks: 615,
};

/** One 5 V supply. The pins drop at most 0.9 V at 100 µA (COM) and 20 µA (SEG); the ladder is the LC75857's. */
export const FIVE_VOLT_SUPPLY: ChipDefinition['electrical'] = {
  vddVolts: [4.5, 6],
  vlcdVolts: [4.5, 6],
  inputHigh: 0.8,
  comOhms: 9_000,
  segOhms: 45_000,
  ladderOhms: 33_000,
};

/** For a chip whose datasheet was not seen. */
export const ASSUMED_SUPPLY: ChipDefinition['electrical'] = {
  ...FIVE_VOLT_SUPPLY,
  pinBasis: 'assumed',
  ladderBasis: 'assumed',
};

export const CLOCK_38_KHZ: ClockDefinition = { hz: 38_000, rangeHz: [19_000, 76_000], frameTicks: 384 };

export const CLOCK_50_KHZ: ClockDefinition = { hz: 50_000, rangeHz: [25_000, 100_000], frameTicks: 512 };
