import type { Candidate, Channels, Evidence } from '../../decoding/reader.js';
import { namesScore } from '../../decoding/replay.js';
import { reverseByte } from '../../transfer.js';
import { KEY_READ_BITS } from '../key-data.js';
import { ADDRESS_BITS } from '../limits.js';
import { addressOf, isFramed, MOST_PULSES_JUDGED, type Pulse, pulsesOf } from './pulses.js';

const MOST_CLOCKS_TRIED = 32;
const MOST_PAIRS_TRIED = 24;
/** A known address outweighs any amount of good framing. */
const KNOWN_ADDRESS_POINTS = 10;
/** Noise hits a known address now and then, and seldom repeats one. */
const LEAST_SHARE = { familiar: 1 / 8, repeated: 1 / 2 };
const NO_DATA = new Uint8Array(0);

/** A choice of CE and CL. */
interface Framing {
  readonly select: number;
  readonly clock: number;
  readonly points: number;
}

/** A point each for being framed, for whole bytes, and for no more clocks before it than an address takes. */
function framingPoints(pulse: Pulse): number {
  if (!isFramed(pulse)) return -1;
  const wholeBytes = pulse.clocks % 8 === 0 || pulse.clocks === KEY_READ_BITS + 1;
  return 1 + Number(wholeBytes) + Number(pulse.clocksBefore <= ADDRESS_BITS + 1);
}

/** Every choice of CE, CL and DI that yields CCB transfers. */
export function findChannels(evidence: Evidence): Candidate[] {
  const { activity, given, nameScore } = evidence;
  const taken = [given.select, given.clock, given.data];
  const free = [...activity.keys()].filter((channel) => activity[channel].rises.length > 0 && !taken.includes(channel));
  const choices = (line: keyof Channels, all: number[]): number[] => (given[line] === undefined ? all : [given[line]]);
  const clocks = free
    .toSorted((a, b) => activity[b].rises.length - activity[a].rises.length)
    .filter((channel, rank) => rank < MOST_CLOCKS_TRIED || nameScore(channel, 'clock') > 0)
    .slice(0, 2 * MOST_CLOCKS_TRIED);
  const framings = choices('clock', clocks)
    .flatMap((clock) =>
      choices('select', free).map((select) => {
        const pulses = pulsesOf(activity[select], activity[clock], MOST_PULSES_JUDGED);
        return { select, clock, points: pulses.reduce((sum, pulse) => sum + framingPoints(pulse), 0) };
      }),
    )
    .filter(({ points }) => points > 0)
    .sort((a, b) => b.points - a.points)
    .slice(0, MOST_PAIRS_TRIED);
  return framings.flatMap((framing) => {
    const pulses = pulsesOf(activity[framing.select], activity[framing.clock], MOST_PULSES_JUDGED).filter(isFramed);
    return choices('data', free).flatMap((data) => withData(evidence, framing, pulses, data) ?? []);
  });
}

/** Judges a channel as DI, by the addresses that it gives. */
function withData(evidence: Evidence, framing: Framing, pulses: readonly Pulse[], data: number): Candidate | undefined {
  const { activity, expected } = evidence;
  const { select, clock, points } = framing;
  if (data === select || data === clock) return undefined;
  const addresses = pulses.map((pulse) => addressOf(pulse, activity[clock], activity[data]));
  // An address that was sent highest bit first counts too, so that the fault can be reported.
  const expectedAddresses = [...expected.writeAddresses, ...expected.readAddresses];
  const familiarAddresses = new Set([...expectedAddresses, ...expectedAddresses.map(reverseByte)]);
  const familiar = addresses.filter((address) => familiarAddresses.has(address)).length;
  const known = expected.countKnown(
    pulses.map(({ clocks }, index) => ({ address: addresses[index], data: NO_DATA, bitCount: clocks })),
  );
  // A line that merely rests gives 00H or FFH.
  const real = addresses.filter((address) => address !== 0 && address !== 0xff);
  const repeats = real.length - new Set(real).size;
  const isNoise = familiar < LEAST_SHARE.familiar * pulses.length && repeats < LEAST_SHARE.repeated * pulses.length;
  if (known === 0 && isNoise) return undefined;
  const channels = { select, clock, data };
  const score = points + repeats + KNOWN_ADDRESS_POINTS * familiar + namesScore(evidence, channels);
  return { channels, known, unmistakable: known > 1 && known === pulses.length, score };
}
