import { listChoices } from '../../base/names.js';
import { counted } from '../../base/printable.js';
import { fileError } from '../../base/text-file.js';
import type { BusChannels } from '../../bus/ccb/capture/decoder.js';
import { byLikelihood, type Candidate, type Evidence, findBuses, findDo } from '../../bus/ccb/capture/find-channels.js';
import { Activity } from '../../bus/decoding/activity.js';
import { builtInChips } from '../../chip/built-in.js';
import type { ChipDefinition } from '../../chip/definition.js';
import { type CaptureHeader, LOW, type SampleSink } from '../samples.js';
import { keyAddressOf } from '../sort-transfers.js';
import type { BusLine, CaptureOptions, ChosenChannel, DecodedCapture } from '../types.js';
import { type Assignment, BUS_LINES, givenChannels, nameScore } from './names.js';

export interface ChannelChoice {
  readonly header: CaptureHeader;
  readonly channels: BusChannels;
  readonly described: DecodedCapture['channels'];
  /** The enables of other display chips on the same clock and data. */
  readonly otherEnables: readonly string[];
}

/** The first stretch is short, so that the usual capture is judged at once. */
const FIRST_STRETCH_EDGES = 1 << 12;
const LONGEST_STRETCH_EDGES = 1 << 19;
const TRANSFERS_TO_BE_SURE = 8;

/**
 * Looks through a capture, a stretch at a time, until it knows which channel is which. Names count, but behaviour
 * counts for more: people label DI and DO from either end of the wire.
 */
export class Survey implements SampleSink {
  done = false;
  private header: CaptureHeader = { format: 'vcd', names: [], tickNs: 1 };
  private given: Assignment = {};
  private levels = new Uint8Array(0);
  private activity: Activity[] | undefined;
  private moment = 0;
  private edges = 0;
  private stretchEdges = FIRST_STRETCH_EDGES;
  private buses: readonly Candidate[] = [];
  private dout: number | undefined;

  constructor(
    private readonly fileName: string,
    private readonly wanted: CaptureOptions['channels'],
    private readonly chip: ChipDefinition | undefined,
  ) {}

  start(header: CaptureHeader): void {
    const { names } = header;
    if (names.length < 3)
      throw fileError(this.fileName, `${counted(names.length, 'digital channel')}, where CE, CL and DI take three`);
    this.header = header;
    this.given = givenChannels(header, this.wanted);
    this.levels = new Uint8Array(names.length);
    this.done = BUS_LINES.every((line) => this.given[line] !== undefined);
  }

  sample(_timeNs: number, levels: Uint8Array): void {
    if (this.done) return;
    this.moment++;
    for (let channel = 0; channel < levels.length; channel++) {
      // An unknown level counts as high, which is what a floating DO is.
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
    const { header, given } = this;
    const { names } = header;
    const { ce, cl, di } = this.buses[0] ?? this.byNames({ ...given }, ['ce', 'cl', 'di']);
    if (ce === undefined || cl === undefined || di === undefined) {
      const problem = `no three of ${listChoices(names, 'and')} behave as CE, CL and DI`;
      throw fileError(
        this.fileName,
        `${problem}: 8 clocks with CE low, then data with CE high; choose them with --ce, --cl and --di`,
      );
    }
    const dout = given.do ?? this.dout ?? this.byNames({ ce, cl, di }, ['do']).do;
    const describe = (line: BusLine, channel: number): ChosenChannel => ({
      name: names[channel],
      by: given[line] !== undefined ? 'option' : nameScore(names[channel], line) > 0 ? 'name' : 'behaviour',
    });
    return {
      header,
      channels: { ce, cl, di, do: dout },
      described: {
        ...{ ce: describe('ce', ce), cl: describe('cl', cl), di: describe('di', di) },
        do: dout === undefined ? null : describe('do', dout),
      },
      otherEnables: this.buses
        .filter((bus) => bus.known > 0 && bus.ce !== ce && bus.ce !== dout && bus.cl === cl && bus.di === di)
        .map((bus) => names[bus.ce]),
    };
  }

  private judge(): void {
    const { activity = [], given, chip } = this;
    const { names } = this.header;
    for (const channel of activity) channel.close();
    const evidence: Evidence = { activity, names, given, chips: chip ? [chip, ...builtInChips] : builtInChips };
    if (activity.length === 0) return;
    if (!this.isSure) this.consider(findBuses(evidence), activity);
    const bus = this.buses.at(0);
    const keyAddress = keyAddressOf(chip);
    if (bus) {
      const { ce, cl, di } = bus;
      const seeksDo = given.do === undefined && keyAddress !== undefined && names.length > 3;
      if (seeksDo) this.dout ??= findDo(evidence, bus, keyAddress);
      const named = this.byNames({ ce, cl, di }, ['do']).do;
      this.done = this.isSure && (!seeksDo || (this.dout ?? named) !== undefined);
    }
    // A stretch grows until it is as long as memory allows, and only then gives way to the next.
    if (this.stretchEdges < LONGEST_STRETCH_EDGES) this.stretchEdges *= 2;
    else {
      this.activity = undefined;
      this.edges = 0;
    }
  }

  private get isSure(): boolean {
    return this.buses.some(({ known }) => known >= TRANSFERS_TO_BE_SURE);
  }

  private consider(found: Candidate[], activity: readonly Activity[]): void {
    const best = this.buses.toSorted(byLikelihood).at(0);
    if (found.length === 0 || (best && byLikelihood(best, found[0]) < 0)) return;
    const [first, ...others] = this.preferringNames(found);
    // A second name for the same enable is no second chip.
    this.buses = [first, ...others.filter(({ ce }) => !activity[ce].isSameAs(activity[first.ce]))];
    this.dout = undefined;
  }

  /** Of the enables that work, the one called CE or CE1 goes first, even if another is busier. */
  private preferringNames(buses: Candidate[]): Candidate[] {
    const { ce } = this.byNames({ ...this.given }, ['ce']);
    const named = buses.find((bus) => bus.ce === ce && bus.known > 0);
    return named ? [named, ...buses.filter((bus) => bus !== named)] : buses;
  }

  /** Gives each of the lines that has no channel the free one whose name suits it best. */
  private byNames(assignment: Assignment, lines: readonly BusLine[]): Assignment {
    for (const line of lines) {
      const taken = Object.values(assignment);
      const scores = this.header.names.map((name, channel) => (taken.includes(channel) ? 0 : nameScore(name, line)));
      const best = Math.max(...scores);
      if (best > 0) assignment[line] ??= scores.indexOf(best);
    }
    return assignment;
  }
}
