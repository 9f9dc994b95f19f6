import { pulseFault } from '../../decoding/pulse-meter.js';
import type { BusReader, Candidate, Channels, Evidence } from '../../decoding/reader.js';
import { channelsToTry, namesScore, replay } from '../../decoding/replay.js';
import { I2cDecoder } from './decoder.js';

const MOST_CHANNELS_TRIED = 16;
const GLANCE = { edges: 3000, transfers: 32 };
/** The display's transfers may come long after those of other devices. */
const CLOSE_LOOK = { edges: Infinity, transfers: 2000 };
/** Chance makes a byte of nine clocks between a start and a stop now and then, but breaks many more. */
const WHOLE_PER_BROKEN = 4;

const decoder: BusReader['decoder'] = (channels, host) => new I2cDecoder(channels, host);

/** SCL and SDA are the pair on which start and stop conditions enclose bytes of nine clocks. */
function judge(evidence: Evidence, channels: Channels): Candidate | undefined {
  const { activity, expected } = evidence;
  const glance = replay(activity, channels, decoder, GLANCE);
  if (glance.transfers.length === 0 || glance.transfers.length < glance.faults) return undefined;
  const { transfers, faults } = replay(activity, channels, decoder, CLOSE_LOOK);
  // A line that merely rests low gives the address 0, which no device has.
  const addressed = transfers.filter(({ address }) => address !== 0);
  // A capture may begin within a transfer, so one fault is free.
  const brokenWeight = WHOLE_PER_BROKEN * Math.max(0, faults - 1);
  if (addressed.length <= brokenWeight) return undefined;
  const answered = addressed.filter((transfer) => transfer.answered && transfer.bitCount > 0).length;
  return {
    channels,
    known: expected.countKnown(transfers),
    unmistakable: answered > brokenWeight,
    score: addressed.length + answered - faults + namesScore(evidence, channels),
  };
}

export const reader: BusReader = {
  words: { clock: ['scl', 'sck', 'sclk', 'clk', 'clock'], data: ['sda', 'sdata', 'data', 'dat'] },
  behaviour: 'bytes of nine clocks between a start and a stop',
  idleAdvice: 'SCL and SDA may be swapped',
  findChannels: (evidence) =>
    channelsToTry(evidence, 'clock', MOST_CHANNELS_TRIED).flatMap((clock) =>
      channelsToTry(evidence, 'data', MOST_CHANNELS_TRIED).flatMap((data) =>
        data === clock ? [] : (judge(evidence, { clock, data }) ?? []),
      ),
    ),
  decoder,
  timingFault: (...measured) => pulseFault('SCL', ...measured),
};
