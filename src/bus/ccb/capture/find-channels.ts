import { countUpTo } from '../../../base/sorted.js';
import { type Assignment, nameScore } from '../../../capture/channels/names.js';
import { HIGH, LOW } from '../../../capture/samples.js';
import type { BusLine } from '../../../capture/types.js';
import type { ChipDefinition } from '../../../chip/definition.js';
import { frameLayoutsOf } from '../../../chip/families/lc758xx/layout.js';
import type { Activity } from '../../decoding/activity.js';
import { reverseByte } from '../../transfer.js';
import { KEY_READ_BITS } from '../key-data.js';
import { ADDRESS_BITS } from '../limits.js';

/** A pulse on CE, with the clocks that it would frame. */
interface Pulse {
  readonly rise: number;
  /** The index of its first data clock among the rises of CL. */
  readonly firstClock: number;
  readonly clocksBefore: number;
  readonly clocks: number;
}

export interface Candidate {
  readonly ce: number;
  readonly cl: number;
  readonly di: number;
  /** How many transfers have the address and a length of a known chip. */
  readonly known: number;
  readonly score: number;
}

export interface Evidence {
  readonly activity: readonly Activity[];
  readonly names: readonly string[];
  readonly given: Assignment;
  /** Those whose addresses to look for. */
  readonly chips: readonly ChipDefinition[];
}

const MOST_PULSES_JUDGED = 200;
const MOST_CLOCKS_TRIED = 32;
const MOST_PAIRS_TRIED = 24;
const KNOWN_ADDRESS_POINTS = 10;

function pulsesOf(ce: Activity, cl: Activity, most: number): Pulse[] {
  const pulses: Pulse[] = [];
  let before = 0;
  for (let index = 0; index < Math.min(most, ce.rises.length); index++) {
    const fall = ce.endOfPulse(index);
    if (fall === undefined) break;
    const rise = ce.rises[index];
    // As in the decoder, a clock in the same sample as the rise is part of the address only if that is short.
    const early = countUpTo(cl.rises, rise - 1);
    const firstClock = early - before < ADDRESS_BITS ? countUpTo(cl.rises, rise) : early;
    const end = countUpTo(cl.rises, fall);
    pulses.push({ rise, firstClock, clocksBefore: firstClock - before, clocks: end - firstClock });
    before = end;
  }
  return pulses;
}

function isFramed({ clocksBefore, clocks }: Pulse): boolean {
  return clocksBefore >= ADDRESS_BITS && clocks >= ADDRESS_BITS;
}

function framingPoints(pulse: Pulse): number {
  if (!isFramed(pulse)) return -1;
  const wholeBytes = pulse.clocks % 8 === 0 || pulse.clocks === KEY_READ_BITS + 1;
  return 1 + Number(wholeBytes) + Number(pulse.clocksBefore <= ADDRESS_BITS + 1);
}

function addressOf({ firstClock }: Pulse, cl: Activity, di: Activity): number {
  let address = 0;
  for (let bit = 0; bit < ADDRESS_BITS; bit++) address |= di.levelAt(cl.rises[firstClock - ADDRESS_BITS + bit]) << bit;
  return address;
}

/** The lengths that each known address takes, also with the address sent highest bit first. */
function lengthsByAddress(chips: readonly ChipDefinition[]): Map<number, number[]> {
  const lengths = new Map<number, number[]>();
  const add = (hex: string, bitCounts: readonly number[]): void => {
    const address = Number.parseInt(hex, 16);
    for (const seen of [address, reverseByte(address)]) lengths.set(seen, [...(lengths.get(seen) ?? []), ...bitCounts]);
  };
  for (const chip of chips) {
    add(
      chip.address,
      frameLayoutsOf(chip).flatMap(({ transfers }) => transfers.map(({ bitCount }) => bitCount)),
    );
    if (chip.keys) add(chip.keys.address, [KEY_READ_BITS, KEY_READ_BITS + 1]);
  }
  return lengths;
}

/** Puts the likelier bus first. */
export function byLikelihood(a: Candidate, b: Candidate): number {
  return b.known - a.known || b.score - a.score;
}

/** Every choice of CE, CL and DI that yields CCB transfers, best first. */
export function findBuses({ activity, names, given, chips }: Evidence): Candidate[] {
  const taken = [given.ce, given.cl, given.di];
  const free = [...activity.keys()].filter((channel) => activity[channel].rises.length > 0 && !taken.includes(channel));
  const choices = (line: BusLine, all: number[]): number[] => (given[line] === undefined ? all : [given[line]]);
  const busiest = free.toSorted((a, b) => activity[b].rises.length - activity[a].rises.length);
  const clocks = busiest.filter((channel, rank) => rank < MOST_CLOCKS_TRIED || nameScore(names[channel], 'cl') > 0);
  const lengths = lengthsByAddress(chips);
  const pairs = choices('cl', clocks.slice(0, 2 * MOST_CLOCKS_TRIED))
    .flatMap((cl) =>
      choices('ce', free).map((ce) => {
        const pulses = pulsesOf(activity[ce], activity[cl], MOST_PULSES_JUDGED);
        return { ce, cl, points: pulses.reduce((sum, pulse) => sum + framingPoints(pulse), 0) };
      }),
    )
    .filter(({ points }) => points > 0)
    .sort((a, b) => b.points - a.points);
  const candidates = pairs.slice(0, MOST_PAIRS_TRIED).flatMap(({ ce, cl, points }) => {
    const pulses = pulsesOf(activity[ce], activity[cl], MOST_PULSES_JUDGED).filter(isFramed);
    return choices('di', free).flatMap((di) => {
      if (di === ce || di === cl) return [];
      const seen = pulses.map((pulse) => addressOf(pulse, activity[cl], activity[di]));
      const familiar = seen.filter((address) => lengths.has(address)).length;
      const known = pulses.filter(({ clocks }, index) => lengths.get(seen[index])?.includes(clocks)).length;
      // Addresses repeat, and a line that merely rests gives 00H or FFH.
      const real = seen.filter((address) => address !== 0 && address !== 0xff);
      const repeats = real.length - new Set(real).size;
      // Noise hits a known address now and then.
      if (known === 0 && familiar < seen.length / 8 && repeats < seen.length / 2) return [];
      const byName = nameScore(names[ce], 'ce') + nameScore(names[cl], 'cl') + nameScore(names[di], 'di');
      return { ce, cl, di, known, score: points + repeats + KNOWN_ADDRESS_POINTS * familiar + byName };
    });
  });
  return candidates.sort(byLikelihood);
}

/** The channel that is low before key reads, answers during them, and is high during writes. */
export function findDo(
  { activity, chips }: Evidence,
  bus: Omit<Candidate, 'known' | 'score'>,
  keyAddress: number,
): number | undefined {
  const [ce, cl, di] = [bus.ce, bus.cl, bus.di].map((channel) => activity[channel]);
  const pulses = pulsesOf(ce, cl, Infinity).filter(isFramed);
  const isRead = (pulse: Pulse): boolean => addressOf(pulse, cl, di) === keyAddress;
  const reads = pulses.filter(isRead).slice(0, MOST_PULSES_JUDGED);
  // Other chips, such as a tuner, answer on the same DO.
  const addresses = chips.map(({ address }) => Number.parseInt(address, 16));
  const writes = pulses.filter((pulse) => addresses.includes(addressOf(pulse, cl, di))).slice(0, MOST_PULSES_JUDGED);
  const levelsIn = (line: Activity, { firstClock, clocks }: Pulse): number[] =>
    Array.from(cl.rises.subarray(firstClock, firstClock + Math.min(clocks, KEY_READ_BITS)), (at) => line.levelAt(at));
  const scores = activity.map((line, channel) => {
    if (reads.length === 0 || line.rises.length === 0 || [bus.ce, bus.cl, bus.di].includes(channel)) return 0;
    if (writes.filter((pulse) => levelsIn(line, pulse).includes(LOW)).length > writes.length / 2) return 0;
    return reads.reduce((sum, pulse) => {
      const highs = levelsIn(line, pulse).filter((level) => level === HIGH).length;
      // Few keys are ever down at once. With none down, all that shows is that DO is let go after the read.
      const letGo = writes.length > 0 && line.levelAt(cl.rises[pulse.firstClock + pulse.clocks] ?? Infinity) === HIGH;
      const answers = highs > 0 ? highs < KEY_READ_BITS / 2 : letGo;
      return answers ? sum + 1 + Number(line.levelAt(pulse.rise - 1) === LOW) : sum;
    }, 0);
  });
  const best = Math.max(...scores);
  return best > 0 ? scores.indexOf(best) : undefined;
}
