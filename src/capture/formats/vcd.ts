import { quote } from '../../base/printable.js';
import { fileError } from '../../base/text-file.js';
import { type CaptureEnd, HIGH, LOW, type ReadContext, UNKNOWN } from '../samples.js';
import { DIGIT_ZERO, LINE_FEED, SPACE, type TextParser, textOf } from './text.js';
import { type Signal, VcdHeader } from './vcd-header.js';

const HASH = 35;
const DOLLAR = 36;
const NOT_A_LEVEL = 3;
const LONGEST_TIME_DIGITS = 24;
/** Identifiers of up to this many bytes are looked up as a number. */
const SHORT_IDENTIFIER_BYTES = 3;

/** IEEE 1364's four values, and the five more that VHDL simulators write. */
const LEVELS = new Uint8Array(256).fill(NOT_A_LEVEL);
for (const [characters, level] of [
  ['0lL', LOW],
  ['1hH', HIGH],
  ['xXzZuUwW-', UNKNOWN],
] as const)
  for (const character of characters) LEVELS[character.charCodeAt(0)] = level;

function identifierKey(bytes: Uint8Array, start: number, end: number): number | string {
  if (end - start > SHORT_IDENTIFIER_BYTES) return textOf(bytes, start, end);
  let key = 0;
  for (let at = start; at < end; at++) key = (key << 8) | bytes[at];
  return key;
}

/** Reads a value change dump. */
export class VcdParser implements TextParser {
  readonly unit = 'word';
  private header: VcdHeader | undefined = new VcdHeader();
  private readonly signals = new Map<number | string, Signal>();
  private readonly channelByByte = new Int16Array(256).fill(-1);
  private levels = new Uint8Array(0);
  private line = 1;
  private tickNs = 1;
  private ticks = 0;
  private changed = false;
  private inComment = false;
  /** A vector's or a real's value, while it waits for its identifier. */
  private value: string | undefined;

  constructor(private readonly context: ReadContext) {}

  get place(): string {
    return `${this.context.name}, line ${this.line}`;
  }

  parse(block: Uint8Array): void {
    for (let at = 0; at < block.length; at++) {
      if (!this.header && !this.inComment && this.value === undefined) at = this.takePlainWords(block, at);
      const start = at;
      while (at < block.length && block[at] > SPACE) at++;
      if (at > start) this.takeWord(block, start, at);
      if (at < block.length && block[at] === LINE_FEED) this.line++;
    }
  }

  finish(): CaptureEnd {
    if (this.header && !this.context.sink.done)
      throw fileError(this.context.name, 'the file ends before $enddefinitions, so it holds no signals');
    this.flush();
    return { endNs: this.ticks * this.tickNs, truncated: this.inComment || this.value !== undefined };
  }

  /** The quick way, for rising times and for levels with a one-byte identifier. Returns where any other word starts. */
  private takePlainWords(block: Uint8Array, start: number): number {
    const { levels, channelByByte } = this;
    let at = start;
    while (at + 2 < block.length) {
      const first = block[at];
      if (first <= SPACE) {
        if (first === LINE_FEED) this.line++;
        at++;
      } else if (first === HASH) {
        let end = at + 1;
        let ticks = 0;
        for (; block[end] >= DIGIT_ZERO && block[end] <= DIGIT_ZERO + 9; end++)
          ticks = ticks * 10 + (block[end] - DIGIT_ZERO);
        if (block[end] > SPACE || ticks <= this.ticks || end - at > LONGEST_TIME_DIGITS) break;
        this.flush();
        this.ticks = ticks;
        at = end;
      } else {
        const channel = channelByByte[block[at + 1]];
        if (channel < 0 || block[at + 2] > SPACE || LEVELS[first] === NOT_A_LEVEL) break;
        levels[channel] = LEVELS[first];
        this.changed = true;
        at += 2;
      }
    }
    return at;
  }

  private takeWord(block: Uint8Array, start: number, end: number): void {
    const first = block[start];
    if (this.header) {
      if (this.header.take(textOf(block, start, end), this.place)) this.begin(this.header);
    } else if (this.inComment) this.inComment = textOf(block, start, end) !== '$end';
    else if (this.value !== undefined) this.setVector(this.signalAt(block, start, end), this.value);
    else if (first === HASH) this.setTime(textOf(block, start, end));
    else if (LEVELS[first] !== NOT_A_LEVEL && end > start + 1) {
      const signal = this.signalAt(block, start + 1, end);
      if (signal.width > 0) this.levels[signal.first] = LEVELS[first];
      this.changed = true;
    } else {
      const word = textOf(block, start, end);
      if (first === DOLLAR) this.inComment = !/^\$(dump\w+|end)$/.test(word);
      // Some writers put a space between a level and its identifier.
      else if (LEVELS[first] !== NOT_A_LEVEL) this.value = `b${word}`;
      else if (/^(b[01xzuwlh-]+$|[rs])/i.test(word)) this.value = word;
      else throw fileError(this.place, `${quote(word)} is neither a time nor a value change`);
    }
  }

  private begin(header: VcdHeader): void {
    if (header.tickNs === undefined)
      throw fileError(this.place, 'the header has no timescale; add a line such as $timescale 1 ns $end');
    const { names, signals, aliases } = header.channels();
    for (const [identifier, signal] of signals) {
      const bytes = new TextEncoder().encode(identifier);
      this.signals.set(identifierKey(bytes, 0, bytes.length), signal);
      if (bytes.length === 1 && signal.width > 0) this.channelByByte[bytes[0]] = signal.first;
    }
    this.header = undefined;
    this.tickNs = header.tickNs;
    this.levels = new Uint8Array(names.length).fill(UNKNOWN);
    this.context.sink.start?.({ format: 'vcd', names, aliases, tickNs: this.tickNs });
  }

  private signalAt(block: Uint8Array, start: number, end: number): Signal {
    const signal = this.signals.get(identifierKey(block, start, end));
    if (signal) return signal;
    throw fileError(this.place, `no $var declares the identifier ${quote(textOf(block, start, end))}`);
  }

  /** Missing digits on the left are 0, unless the first is unknown. */
  private setVector({ first, width }: Signal, value: string): void {
    this.value = undefined;
    if (value[0].toLowerCase() !== 'b') return;
    const padding = LEVELS[value.charCodeAt(1)] === UNKNOWN ? UNKNOWN : LOW;
    for (let bit = 0, at = value.length - 1; bit < width; bit++, at--)
      this.levels[first + bit] = at > 0 ? LEVELS[value.charCodeAt(at)] : padding;
    this.changed = true;
  }

  private setTime(word: string): void {
    if (!/^#\d+$/.test(word) || word.length > LONGEST_TIME_DIGITS)
      throw fileError(this.place, `${quote(word)} is not a time`);
    const ticks = Number(word.slice(1));
    // Past 2^53 the two ways of reading a time may round it differently.
    if (ticks < this.ticks * (1 - 8 * Number.EPSILON))
      throw fileError(this.place, `${quote(word)} goes back from #${this.ticks}`);
    if (ticks <= this.ticks) return;
    this.flush();
    this.ticks = ticks;
  }

  private flush(): void {
    if (this.changed) this.context.sink.sample(this.ticks * this.tickNs, this.levels);
    this.changed = false;
  }
}
