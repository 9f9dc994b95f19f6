import { type LineRole, lineOf, neededLines } from '../../bus/bus.js';
import type { Activity } from '../../bus/decoding/activity.js';
import { byLikelihood, type Candidate, type Channels, type Evidence } from '../../bus/decoding/reader.js';
import type { KnownBus } from '../known-buses.js';
import type { ChosenChannel } from '../types.js';
import { nameScore } from './names.js';

/** A bus, and which channel is which of its lines. */
export interface ChannelChoice {
  readonly known: KnownBus;
  readonly channels: Channels;
  readonly described: { readonly [Role in LineRole]?: ChosenChannel };
  /** The select lines of other display chips on the same clock and data. */
  readonly otherSelects: readonly string[];
}

const TRANSFERS_TO_BE_SURE = 8;

/** The search for one bus's channels. Names count, but behaviour counts for more: people label a wire from either end. */
export class BusSearch {
  /** Whether there is nothing left to find. */
  done = false;
  private candidates: readonly Candidate[] = [];
  private reply: number | undefined;

  constructor(
    readonly known: KnownBus,
    private readonly names: readonly string[],
    private readonly given: Channels,
  ) {}

  get best(): Candidate | undefined {
    return this.candidates.at(0);
  }

  get isSure(): boolean {
    return this.candidates.some(({ known }) => known >= TRANSFERS_TO_BE_SURE);
  }

  /** Whether there are channels with the very names that the datasheets give its lines. */
  get hasOwnNames(): boolean {
    return neededLines(this.known.bus).every((line) =>
      this.names.some((name) => nameScore(name, [line.name.toLowerCase()]) > 0),
    );
  }

  /** Looks at another stretch of the capture. */
  judge(activity: readonly Activity[]): void {
    const { known, given, names } = this;
    const { reader, expected, readAddress } = known;
    const evidence: Evidence = { activity, given, expected, nameScore: (channel, line) => this.suits(channel, line) };
    if (!this.isSure) this.consider(reader.findChannels(evidence).sort(byLikelihood), activity);
    if (!this.best) return;
    const { channels } = this.best;
    const hasSpareChannel = names.length > Object.keys(channels).length;
    const seeksReply = given.reply === undefined && readAddress !== undefined && hasSpareChannel;
    if (seeksReply) this.reply ??= reader.keys?.findReply(evidence, channels, readAddress);
    this.done = this.isSure && (!seeksReply || this.replyFor(channels) !== undefined);
  }

  /** The best by behaviour, or else by the names alone, if those give every line a channel. */
  choice(): ChannelChoice | undefined {
    const { known, given, names } = this;
    const roles = neededLines(known.bus).map(({ role }) => role);
    const found = this.best?.channels ?? this.byNames({ ...given }, roles);
    if (roles.some((role) => found[role] === undefined)) return undefined;
    const reply = lineOf(known.bus, 'reply') && (given.reply ?? this.replyFor(found));
    const channels = reply === undefined ? found : { ...found, reply };
    const describe = (line: LineRole, channel: number): ChosenChannel => {
      const byName = this.suits(channel, line) > 0;
      return { name: names[channel], by: given[line] !== undefined ? 'option' : byName ? 'name' : 'behaviour' };
    };
    const sharesWires = ({ clock, data }: Channels): boolean => clock === channels.clock && data === channels.data;
    return {
      known,
      channels,
      described: Object.fromEntries(
        Object.entries(channels).map(([line, channel]) => [line, describe(line as LineRole, channel)]),
      ),
      otherSelects: this.candidates
        .flatMap((other) => (other.known > 0 && sharesWires(other.channels) ? (other.channels.select ?? []) : []))
        .filter((select) => select !== channels.select && select !== reply)
        .map((select) => names[select]),
    };
  }

  private suits(channel: number, line: LineRole): number {
    return nameScore(this.names[channel], this.known.reader.words[line]);
  }

  private replyFor(channels: Channels): number | undefined {
    return this.reply ?? this.byNames({ ...channels }, ['reply']).reply;
  }

  private consider(found: Candidate[], activity: readonly Activity[]): void {
    const best = this.candidates.toSorted(byLikelihood).at(0);
    if (found.length === 0 || (best && byLikelihood(best, found[0]) < 0)) return;
    const [first, ...others] = this.preferringNames(found);
    const { select } = first.channels;
    // A second name for the same select line is no second chip.
    const isOtherChip = ({ channels }: Candidate): boolean =>
      select !== undefined && channels.select !== undefined && !activity[channels.select].isSameAs(activity[select]);
    this.candidates = [first, ...others.filter(isOtherChip)];
    this.reply = undefined;
  }

  /** Of the select lines that work, the first that is named as one goes first, even if another is busier. */
  private preferringNames(found: Candidate[]): Candidate[] {
    const { select } = this.byNames({ ...this.given }, ['select']);
    const named = found.find(({ channels, known }) => channels.select === select && known > 0);
    return named ? [named, ...found.filter((other) => other !== named)] : found;
  }

  /** Gives each of the lines that has no channel the free one whose name suits it best. */
  private byNames(channels: Channels, lines: readonly LineRole[]): Channels {
    for (const line of lines) {
      const taken = Object.values(channels);
      const scores = this.names.map((_, channel) => (taken.includes(channel) ? 0 : this.suits(channel, line)));
      const best = Math.max(...scores);
      if (best > 0) channels[line] ??= scores.indexOf(best);
    }
    return channels;
  }
}
