import { listChoices } from '../base/names.js';
import { counted, printable } from '../base/printable.js';
import { lineOf } from '../bus/bus.js';
import type { EdgeDecoder, Report } from '../bus/decoding/reader.js';
import { type SeenTransfer, secondsOf } from '../bus/decoding/seen-transfer.js';
import { DEFAULT_BUS } from '../bus/list.js';
import { RamTimeline } from '../chip/decoding/ram-timeline.js';
import type { Timeline, TimelineContext } from '../chip/decoding/reader.js';
import type { ChipDefinition } from '../chip/definition.js';
import { howToCheck } from '../chip/evidence.js';
import type { ChannelChoice } from './channels/bus-search.js';
import { EdgeRecorder, MOST_EDGES } from './edges.js';
import { identify } from './identify.js';
import type { KnownChip } from './known-buses.js';
import { Problems } from './problems.js';
import { SamplePeriod } from './sample-period.js';
import type { CaptureEnd, CaptureHeader, SampleSink } from './samples.js';
import { sortTransfers } from './sort-transfers.js';
import { summariseTraffic } from './traffic.js';
import { TransferLog } from './transfer-log.js';
import type { CaptureOptions, ChosenChannel, DecodedCapture } from './types.js';

export interface DecoderOptions extends Pick<CaptureOptions, 'duty' | 'i2cAddress' | 'subaddress' | 'keepEdges'> {
  /** Whether the samples are known to begin at power-on, so that no set-up is assumed. */
  readonly fromPowerOn?: boolean;
}

const CUT_OFF = { code: 'cut-off', message: 'the capture is cut off; all that came before is decoded' };

function timelineOf({ chip, family }: KnownChip, context: TimelineContext): Timeline {
  return family.timeline?.(chip, context) ?? new RamTimeline(chip, context);
}

/**
 * The stacked decoders, once the bus and its channels are known: edges to transfers as they come, and at the end,
 * transfers to what the chip held. The samples may come from a file or from a simulation.
 */
export class CaptureDecoder implements SampleSink {
  private readonly problems = new Problems();
  private readonly log: TransferLog;
  private readonly period: SamplePeriod;
  private readonly recorder: EdgeRecorder | undefined;
  private readonly edgeDecoder: EdgeDecoder;
  private startNs: number | undefined;
  private edgeNs = -Infinity;

  constructor(
    private readonly choice: ChannelChoice,
    private readonly header: CaptureHeader,
    private readonly options: DecoderOptions,
  ) {
    const { bus, reader, readAddress } = choice.known;
    for (const warning of header.warnings ?? []) this.problems.add(warning);
    this.log = new TransferLog(bus);
    this.period = new SamplePeriod(header);
    this.recorder = options.keepEdges ? new EdgeRecorder(bus) : undefined;
    this.edgeDecoder = reader.decoder(choice.channels, {
      report: this.problems.add,
      readAddress,
      onTransfer: (seen) => this.addTransfer(seen),
      onEdge: (timeNs, select, clock, data, reply) => {
        this.startNs ??= timeNs;
        this.recorder?.sample(timeNs, select, clock, data, reply);
        this.period.add(timeNs - this.edgeNs);
        this.edgeNs = timeNs;
      },
    });
  }

  sample(timeNs: number, levels: Uint8Array): void {
    this.edgeDecoder.sample(timeNs, levels);
  }

  /** Takes a transfer that is decoded already. */
  addTransfer(seen: SeenTransfer): void {
    this.startNs ??= seen.startNs;
    this.log.add(seen);
  }

  /** Without `keepEdges`, more samples may follow, and this may be called again. */
  finish({ endNs, truncated }: CaptureEnd): DecodedCapture {
    const { log, recorder, header } = this;
    const problems = this.problems.copy();
    const { known, channels } = this.choice;
    const { duty, i2cAddress, subaddress, fromPowerOn } = this.options;
    const { add: report } = problems;
    const startNs = this.startNs ?? endNs;

    const cut = this.edgeDecoder.endsWithinTransfer(endNs);
    const sampleNs = this.period.ns;
    const { chosen, fits, warnings } = identify(known, log, { cut, duty, sampleNs, address: i2cAddress });
    for (const warning of warnings) report(warning);
    const context = { transfers: log, duty, subaddress, fromPowerOn, startNs, report };
    const timeline = chosen && timelineOf(chosen, { ...context, address: chosen.address });
    const sorted = sortTransfers(log, { known, chosen, timeline, channels, sampleNs, report, recorder });
    const withinRefresh = timeline?.finish(endNs);
    if (truncated || withinRefresh || cut) report(CUT_OFF, endNs);
    const lastDuty = timeline?.states.at(-1)?.duty;
    if (chosen) this.warnOfLayout(chosen.chip, lastDuty ?? duty, report);
    this.warnOfWhatIsLeftOut(report);

    const family = (chosen ?? known.chips.at(0))?.family;
    return {
      format: header.format,
      startS: secondsOf(startNs),
      endS: secondsOf(endNs),
      sampleHz: header.sampleHz ?? null,
      channelNames: header.names,
      ...(header.thresholds && { thresholds: header.thresholds }),
      ...(known.bus !== DEFAULT_BUS && { bus: known.bus.name }),
      channels: this.describeChannels(),
      chip: chosen?.chip ?? null,
      ...(chosen && known.bus.acknowledges && { i2cAddress: chosen.address }),
      ...(timeline?.subaddresses && { subaddresses: timeline.subaddresses }),
      duty: lastDuty ?? null,
      fits,
      ...sorted,
      states: timeline?.states ?? [],
      traffic: summariseTraffic(log, family?.kindsOfTransfer),
      warnings: problems.list(),
      edges: recorder?.finish(endNs, channels.reply !== undefined),
    };
  }

  private describeChannels(): DecodedCapture['channels'] {
    const { described } = this.choice;
    const [clock, data] = [described.clock, described.data] as ChosenChannel[];
    return { ce: described.select ?? data, cl: clock, di: data, do: described.reply ?? null };
  }

  /** A wrong layout may leave no state to give the duty, and then the warning matters most. */
  private warnOfLayout(chip: ChipDefinition, duty: number | undefined, report: Report): void {
    const mode = chip.modes.find((each) => each.evidence === 'provisional' && each.duty === (duty ?? each.duty));
    if (!mode) return;
    const doubt = `the ${chip.name}'s frame layout is provisional, so a fault reported here may be in the layout`;
    report({ code: 'provisional-layout', message: doubt + howToCheck(chip, mode) });
  }

  private warnOfWhatIsLeftOut(report: Report): void {
    const { known, described, otherSelects } = this.choice;
    if (described.select && otherSelects.length > 0) {
      const advice = `choose ${listChoices(otherSelects)} as ${lineOf(known.bus, 'select')?.name} for another`;
      const message = `this is the chip on ${printable(described.select.name)}; ${advice}`;
      report({ code: 'other-enables', message });
    }
    const fullAtNs = this.recorder?.fullAtNs;
    const message = `the traces stop, after ${counted(MOST_EDGES, 'edge')}`;
    if (fullAtNs !== undefined) report({ code: 'edges-limit', message }, fullAtNs);
  }
}
