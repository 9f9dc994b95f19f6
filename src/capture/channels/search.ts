import type { SegwaveError } from '../../base/errors.js';
import { listChoices } from '../../base/names.js';
import { counted } from '../../base/printable.js';
import { fileError } from '../../base/text-file.js';
import { lineOf, neededLines } from '../../bus/bus.js';
import { Activity } from '../../bus/decoding/activity.js';
import type { KnownBus } from '../known-buses.js';
import { type CaptureHeader, LOW, type SampleSink } from '../samples.js';
import type { CaptureOptions } from '../types.js';
import { BusSearch, type ChannelChoice } from './bus-search.js';
import { BUS_LINES, givenChannels, LINE_ROLES } from './names.js';

/** The first stretch is short, so that the usual capture is judged at once. */
const FIRST_STRETCH_EDGES = 1 << 12;
const LONGEST_STRETCH_EDGES = 1 << 19;
const NUMBER_WORDS = ['none', 'one', 'two', 'three'];

/** Looks through a capture, a stretch at a time, until it knows the bus and which channel is which. */
export class ChannelSearch implements SampleSink {
  done = false;
  header: CaptureHeader = { format: 'vcd', names: [], tickNs: 1 };
  private searches: readonly BusSearch[] = [];
  private levels = new Uint8Array(0);
  private activity: Activity[] | undefined;
  private moment = 0;
  private edges = 0;
  private stretchEdges = FIRST_STRETCH_EDGES;

  /** The first of the buses is the one to assume, where nothing speaks for another. */
  constructor(
    private readonly fileName: string,
    private readonly wanted: CaptureOptions['channels'],
    private readonly buses: readonly KnownBus[],
  ) {}

  start(header: CaptureHeader): void {
    const { names } = header;
    this.header = header;
    const wantedLines = BUS_LINES.filter((line) => this.wanted?.[line] !== undefined);
    const fitting = this.buses.filter(({ bus }) => neededLines(bus).length <= names.length);
    if (fitting.length === 0) throw this.notFound();
    const given = givenChannels(header, this.wanted, this.buses[0].bus);
    this.searches = fitting
      .filter(({ bus }) => wantedLines.every((line) => lineOf(bus, LINE_ROLES[line])))
      .map((known) => new BusSearch(known, names, given));
    this.levels = new Uint8Array(names.length);
    this.done = wantedLines.length === BUS_LINES.length;
  }

  sample(_timeNs: number, levels: Uint8Array): void {
    if (this.done) return;
    this.moment++;
    for (let channel = 0; channel < levels.length; channel++) {
      // An unknown level counts as high, which is what a floating open-drain line is.
      const level = Number(levels[channel] !== LOW);
      if (level === this.levels[channel]) continue;
      this.levels[channel] = level;
      this.activity?.[channel].add(this.moment, level);
      this.edges++;
    }
    if (this.edges >= this.stretchEdges) this.judge();
    this.activity ??= Array.from(this.levels, (level) => new Activity(level));
  }

  finish(): ChannelChoice {
    if (!this.done) this.judge();
    const choice = this.likeliest()?.choice();
    if (!choice) throw this.notFound();
    return choice;
  }

  private judge(): void {
    const { activity } = this;
    if (!activity) return;
    for (const channel of activity) channel.close();
    // Once a display is found on one bus, the others need no look.
    const sure = this.searches.find(({ isSure }) => isSure);
    for (const search of sure ? [sure] : this.searches) {
      search.judge(activity);
      this.done = search.done;
      if (search.isSure || (search.best?.unmistakable && search.best.known > 0)) break;
    }
    // A stretch grows until it is as long as memory allows, and only then gives way to the next.
    if (this.stretchEdges < LONGEST_STRETCH_EDGES) this.stretchEdges *= 2;
    else {
      this.activity = undefined;
      this.edges = 0;
    }
  }

  /** The grounds for taking one bus over another, strongest first. */
  private likeliest(): BusSearch | undefined {
    const sure = this.searches.find(({ isSure }) => isSure);
    if (sure) return sure;
    // A clock that is unmistakably one bus's is no other's, whatever a stray channel beside it makes it look like.
    const clear = this.searches.find(({ best }) => best?.unmistakable);
    const searches = this.searches.filter(
      (search) => !clear || search === clear || search.best?.channels.clock !== clear.best?.channels.clock,
    );
    const withMost = (measure: 'known' | 'score'): BusSearch | undefined =>
      searches
        .filter(({ best }) => best && best[measure] > 0)
        .sort((a, b) => (b.best?.[measure] ?? 0) - (a.best?.[measure] ?? 0))
        .at(0);
    const assumed = searches.find(({ known }) => known === this.buses[0]);
    return (
      withMost('known') ??
      clear ??
      (assumed?.best && assumed) ??
      searches.find(({ hasOwnNames }) => hasOwnNames) ??
      withMost('score') ??
      assumed
    );
  }

  private notFound(): SegwaveError {
    const { names } = this.header;
    const [{ bus, reader, named }, ...others] = this.buses;
    const lines = neededLines(bus);
    const count = NUMBER_WORDS[lines.length];
    const lineNames = listChoices(
      lines.map(({ name }) => name),
      'and',
    );
    const otherTitles = others.flatMap(({ bus }) => (neededLines(bus).length <= names.length ? bus.title : []));
    const nor = otherTitles.length > 0 ? `; nor is it ${listChoices(otherTitles)}` : '';
    // Many oscilloscopes save a file for each channel.
    if (names.length === 1)
      return fileError(this.fileName, "there is only one channel; save the bus's clock and data in one file");
    if (names.length < lines.length)
      return fileError(
        this.fileName,
        `${counted(names.length, 'digital channel')}, where ${lineNames} take ${count}${nor}`,
      );
    const flags = BUS_LINES.filter((line) => lines.some(({ role }) => role === LINE_ROLES[line])).map(
      (line) => `--${line}`,
    );
    const problem = `no ${count} of ${listChoices(names, 'and')} behave as ${lineNames}: ${reader.behaviour}`;
    const ofChip = named ? `; the ${named.chip.name} is on ${bus.title}, and without a chip every bus is tried` : '';
    return fileError(this.fileName, `${problem}; choose them with ${listChoices(flags, 'and')}${nor}${ofChip}`);
  }
}
