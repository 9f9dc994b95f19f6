import { SegwaveError } from '../../base/errors.js';
import { listChoices } from '../../base/names.js';
import { quote } from '../../base/printable.js';
import type { CaptureHeader } from '../samples.js';
import type { BusLine, CaptureOptions } from '../types.js';

export const BUS_LINES: readonly BusLine[] = ['ce', 'cl', 'di', 'do'];

export type Assignment = { [Line in BusLine]?: number };

/** What people call each line, surest first. */
const WORDS: Readonly<Record<BusLine, readonly string[]>> = {
  ce: ['ce', 'cs', 'enable', 'en', 'ss', 'nss', 'stb', 'latch'],
  cl: ['cl', 'sck', 'sclk', 'clk', 'clock', 'scl', 'ck'],
  di: ['di', 'mosi', 'din', 'sdi', 'copi', 'data', 'dat', 'sda', 'si'],
  do: ['do', 'miso', 'dout', 'sdo', 'cipo', 'so'],
};

/** How surely a name, such as `LCD_CE` or `CE1`, means a line: 0 is not at all. */
export function nameScore(name: string, line: BusLine): number {
  const words = name
    .slice(name.lastIndexOf('.') + 1)
    .toLowerCase()
    .split(/[^a-z]+/);
  const index = WORDS[line].findIndex((word) => words.includes(word));
  return index < 0 ? 0 : 1 / (index + 2);
}

/** The channels that the caller named. A number is the one in a channel's name, or else its place from 0. */
export function givenChannels({ names, aliases }: CaptureHeader, given: CaptureOptions['channels'] = {}): Assignment {
  const assignment: Assignment = {};
  for (const line of BUS_LINES) {
    if (given[line] === undefined) continue;
    const wanted = String(given[line]).trim();
    const own = findChannel(names, wanted);
    const channel = own < 0 ? (aliases?.get(wanted.toLowerCase()) ?? -1) : own;
    if (channel < 0) {
      const problem = `there is no channel ${quote(given[line])} for ${line.toUpperCase()}`;
      throw new SegwaveError('unknown-name', `${problem}; choose ${listChoices(names)}`);
    }
    // DI and DO may share a wire.
    const twin = BUS_LINES.find((other) => assignment[other] === channel && !(other === 'di' && line === 'do'));
    if (twin) {
      const lines = `${twin.toUpperCase()} and ${line.toUpperCase()}`;
      throw new SegwaveError('invalid-argument', `${lines} cannot both be the channel ${quote(names[channel])}`);
    }
    assignment[line] = channel;
  }
  return assignment;
}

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
