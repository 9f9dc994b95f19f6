import { SegwaveError } from '../../base/errors.js';
import { listChoices } from '../../base/names.js';
import { quote } from '../../base/printable.js';
import { type Bus, type LineRole, lineOf } from '../../bus/bus.js';
import type { Channels } from '../../bus/decoding/reader.js';
import type { CaptureHeader } from '../samples.js';
import type { BusLine, CaptureOptions } from '../types.js';

/** Options and results go by these names on every bus. */
export const LINE_ROLES: Readonly<Record<BusLine, LineRole>> = { ce: 'select', cl: 'clock', di: 'data', do: 'reply' };
export const BUS_LINES = Object.keys(LINE_ROLES) as readonly BusLine[];

/** How surely a name, such as `LCD_CE` or `CE1`, is one of the words, of which the first is surest. 0 is not at all. */
export function nameScore(name: string, words: readonly string[] = []): number {
  const parts = name
    .slice(name.lastIndexOf('.') + 1)
    .toLowerCase()
    .split(/[^a-z]+/);
  const index = words.findIndex((word) => parts.includes(word));
  return index < 0 ? 0 : 1 / (index + 2);
}

/** The channels that the caller named. Messages use the bus's names for the lines. */
export function givenChannels(header: CaptureHeader, given: CaptureOptions['channels'], bus: Bus): Channels {
  const { names, aliases } = header;
  const channels: Channels = {};
  const title = (line: BusLine): string => lineOf(bus, LINE_ROLES[line])?.name ?? line.toUpperCase();
  for (const line of BUS_LINES) {
    if (given?.[line] === undefined) continue;
    if (!lineOf(bus, LINE_ROLES[line]))
      throw new SegwaveError('invalid-argument', `${bus.title} has no line like ${title(line)}; leave out --${line}`);
    const wanted = String(given[line]).trim();
    const own = findChannel(names, wanted);
    const channel = own < 0 ? (aliases?.get(wanted.toLowerCase()) ?? -1) : own;
    if (channel < 0) {
      const problem = `there is no channel ${quote(given[line])} for ${title(line)}`;
      throw new SegwaveError('unknown-name', `${problem}; choose ${listChoices(names)}`);
    }
    // The data and the reply may share a wire.
    const twin = BUS_LINES.find(
      (other) => channels[LINE_ROLES[other]] === channel && !(other === 'di' && line === 'do'),
    );
    if (twin) {
      const lines = `${title(twin)} and ${title(line)}`;
      throw new SegwaveError('invalid-argument', `${lines} cannot both be the channel ${quote(names[channel])}`);
    }
    channels[LINE_ROLES[line]] = channel;
  }
  return channels;
}

/** A number is the one in a channel's name, or else its place from 0. */
function findChannel(names: readonly string[], wanted: string): number {
  const lower = wanted.toLowerCase();
  const numberIn = (name: string): string | undefined => /^(?:channel|ch|d)[ _]?(\d+)$/i.exec(name)?.[1];
  const tests: ((name: string, index: number) => boolean)[] = [
    (name) => name === wanted,
    (name) => name.toLowerCase() === lower,
    (name) => name.toLowerCase().endsWith(`.${lower}`) || lower.endsWith(`.${name.toLowerCase()}`),
    (name) => numberIn(name) === wanted,
    (name, index) => numberIn(name) === undefined && String(index) === wanted,
  ];
  return tests.map((test) => names.findIndex(test)).find((index) => index >= 0) ?? -1;
}
