import type { LineRole } from '../bus.js';
import type { Activity } from './activity.js';
import type { BusReader, Channels, Evidence } from './reader.js';
import type { SeenTransfer } from './seen-transfer.js';

/** The channels that a line may be on: the given one, or else the busiest, and any whose name suits it. */
export function channelsToTry({ activity, given, nameScore }: Evidence, line: LineRole, most: number): number[] {
  if (given[line] !== undefined) return [given[line]];
  const taken = Object.values(given);
  return [...activity.keys()]
    .filter((channel) => activity[channel].falls.length > 0 && !taken.includes(channel))
    .sort((a, b) => activity[b].falls.length - activity[a].falls.length)
    .filter((channel, rank) => rank < most || nameScore(channel, line) > 0)
    .slice(0, 2 * most);
}

/** How well the channels' names suit their lines. */
export function namesScore({ nameScore }: Evidence, channels: Channels): number {
  return Object.entries(channels).reduce((sum, [line, channel]) => sum + nameScore(channel, line as LineRole), 0);
}

export interface Trial {
  readonly transfers: readonly SeenTransfer[];
  /** How often the edges made no sense. */
  readonly faults: number;
}

/** Tries a choice of channels: plays their edges to a bus's decoder, with a nanosecond for each sample. */
export function replay(
  activity: readonly Activity[],
  channels: Channels,
  decoderFor: BusReader['decoder'],
  most: { readonly edges: number; readonly transfers: number },
): Trial {
  const transfers: SeenTransfer[] = [];
  let faults = 0;
  const decoder = decoderFor(channels, {
    report: () => void faults++,
    onEdge: () => {},
    onTransfer: (seen) => void transfers.push(seen),
  });
  const levels = new Uint8Array(activity.length);
  const lines = Object.values(channels).map((channel) => ({ channel, line: activity[channel], edges: 0 }));
  for (const { channel, line } of lines) levels[channel] = line.firstLevel;
  for (let moment = 0, step = 0; moment < Infinity && step < most.edges; step++) {
    let next = Infinity;
    for (const played of lines) {
      if (played.line.edgeAt(played.edges) === moment) {
        levels[played.channel] ^= 1;
        played.edges++;
      }
      next = Math.min(next, played.line.edgeAt(played.edges));
    }
    decoder.sample(moment, levels);
    if (transfers.length >= most.transfers) break;
    moment = next;
  }
  return { transfers, faults };
}
