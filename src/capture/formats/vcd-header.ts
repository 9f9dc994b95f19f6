import { SegwaveError } from '../../base/errors.js';
import { printable, quote } from '../../base/printable.js';
import { fileError } from '../../base/text-file.js';
import { checkChannelCount, MOST_CHANNELS } from '../samples.js';

/** The channels of one identifier: `width` of them from `first`, lowest bit first. Reals and wide vectors have none. */
export interface Signal {
  readonly first: number;
  readonly width: number;
}

interface Variable {
  readonly name: string;
  readonly scope: string;
  readonly width: number;
  /** The number of the rightmost bit, and the step to the next: -1 for a range such as `[0:7]`. */
  readonly lowestBit: number;
  readonly bitStep: number;
}

const UNIT_NS: Readonly<Record<string, number>> = { s: 1e9, ms: 1e6, us: 1e3, ns: 1, ps: 1e-3, fs: 1e-6 };
const NOT_LOGIC = /^(real|string|event|time|parameter)/;
const WIDEST_VECTOR = 32;
const MOST_WORDS = 32;
const DEEPEST_SCOPE = 256;
const LONGEST_NAME = 200;
const MOST_LATER_NAMES = 4 * MOST_CHANNELS;

/** The declarations of a value change dump, taken a word at a time. */
export class VcdHeader {
  /** Set by `$timescale`. */
  tickNs: number | undefined;
  private readonly variables = new Map<string, Variable>();
  /** The identifier of each later name for a signal. */
  private readonly laterNames = new Map<string, string>();
  private readonly scopes: string[] = [];
  private keyword: string | undefined;
  private words: string[] = [];

  /** Returns whether that word ended the header. Words outside any declaration, such as sigrok's `META`, are skipped. */
  take(word: string, place: string): boolean {
    const { keyword, words } = this;
    if (keyword === undefined) {
      if (word.startsWith('$') && word !== '$end') this.keyword = word;
      return false;
    }
    if (word !== '$end') {
      if (words.length < MOST_WORDS) words.push(word.slice(0, LONGEST_NAME));
      return false;
    }
    this.keyword = undefined;
    this.words = [];
    if (keyword === '$timescale') this.tickNs = readTimescale(words.join(''), place);
    else if (keyword === '$var') this.declare(words, place);
    else if (keyword === '$upscope') this.scopes.pop();
    else if (keyword === '$scope' && this.scopes.push(words.at(-1) ?? '') > DEEPEST_SCOPE)
      throw new SegwaveError('over-limit', `${printable(place)}: scopes nest over ${DEEPEST_SCOPE} deep`);
    return keyword === '$enddefinitions';
  }

  /** A vector, such as a microcontroller's port, gives a channel for each bit while there is room. */
  channels(): { names: string[]; signals: Map<string, Signal>; aliases: Map<string, number> } {
    const all = [...this.variables.values()];
    const names: string[] = [];
    const signals = new Map<string, Signal>();
    let room = MOST_CHANNELS - all.length;
    for (const [identifier, variable] of this.variables) {
      const width = variable.width <= Math.min(WIDEST_VECTOR, room + 1) ? variable.width : 0;
      const shared = all.some((other) => other !== variable && other.name === variable.name);
      const name = shared ? variable.scope + variable.name : variable.name;
      room -= width - 1;
      signals.set(identifier, { first: names.length, width });
      for (let bit = 0; bit < width; bit++)
        names.push(width > 1 ? `${name}[${variable.lowestBit + bit * variable.bitStep}]` : name);
    }
    const aliases = new Map<string, number>();
    for (const [name, identifier] of this.laterNames) {
      const signal = signals.get(identifier);
      if (signal?.width === 1) aliases.set(name.toLowerCase(), signal.first);
    }
    return { names, signals, aliases };
  }

  private declare([type, size, identifier, ...reference]: readonly string[], place: string): void {
    if (reference.length === 0 || !/^\d+$/.test(size))
      throw fileError(place, 'a $var needs a type, a width, an identifier and a name');
    const [, name, highestBit, lowestBit = '0'] =
      /^(.*?)(?:\[(\d+):(\d+)\])?$/s.exec(reference.join(' ').replace(' [', '[')) ?? [];
    const scope = this.scopes.map((part) => `${part}.`).join('');
    if (this.variables.has(identifier)) {
      if (this.laterNames.size < MOST_LATER_NAMES) this.laterNames.set(name, identifier).set(scope + name, identifier);
      return;
    }
    this.variables.set(identifier, {
      name,
      scope,
      width: NOT_LOGIC.test(type) ? 0 : Number(size),
      lowestBit: Number(lowestBit),
      bitStep: Number(highestBit) < Number(lowestBit) ? -1 : 1,
    });
    checkChannelCount(place, this.variables.size);
  }
}

function readTimescale(text: string, place: string): number {
  const [, count, unit] = /^(\d{1,9}(?:\.\d+)?)([munpf]?s)$/.exec(text.toLowerCase()) ?? [];
  if (Number(count) > 0) return Number(count) * UNIT_NS[unit];
  throw fileError(place, `the timescale must be such as 100 ns or 1 us, not ${quote(text)}`);
}
