import { countUpTo } from '../../base/sorted.js';
import type { Bus } from '../bus.js';
import { ShiftRegister } from '../shift-register.js';
import { NO_ADDRESS, type Transfer } from '../transfer.js';
import type { Activity } from './activity.js';
import { HIGH, LOW, UNKNOWN } from './levels.js';
import { PulseMeter } from './pulse-meter.js';
import type { BusReader, Candidate, Channels, DecoderHost, EdgeDecoder, Evidence } from './reader.js';
import { channelsToTry, namesScore, replay } from './replay.js';
import { BEGUN_WITHIN, NO_REPLY, UNKNOWN_LEVEL } from './seen-transfer.js';

// What Holtek's bus and SPI share: while the select line is low, the data are taken as the clock rises.

export interface SelectLowBus extends Pick<Bus, 'name' | 'firstBit'> {
  /** Whether a transfer of so many bits is all there. */
  isWhole(bitCount: number): boolean;
  /** Whether it could be a transfer on this bus at all, where not any bits could. */
  isPossible?(transfer: Transfer): boolean;
  isRead?(transfer: Transfer): boolean;
}

const RESTING_CLOCKS = 100;
const MOST_CHANNELS_TRIED = 32;
const MOST_PAIRS_TRIED = 8;
const MOST_JUDGED = { transfers: 100, edges: 20_000 };
const FEWEST_BITS = 8;
const LEAST_POSSIBLE_SHARE = 2 / 3;

export class SelectLowDecoder implements EdgeDecoder {
  private readonly frame: ShiftRegister;
  private readonly meter = new PulseMeter();
  private readonly channels: Record<'select' | 'clock' | 'data', number>;
  private select = UNKNOWN;
  private clock = UNKNOWN;
  private data = UNKNOWN;
  private startNs = 0;
  private restsHigh = false;
  /** Whether a clock that ran from the first sample may have been running before it. */
  private unseenStart = false;
  private spoilt = false;

  constructor(
    private readonly bus: SelectLowBus,
    { select = 0, clock = 0, data = 0 }: Channels,
    private readonly host: DecoderHost,
  ) {
    this.frame = new ShiftRegister(bus.firstBit);
    this.channels = { select, clock, data };
  }

  sample(timeNs: number, levels: Uint8Array): void {
    const { channels, meter, frame } = this;
    const select = levels[channels.select];
    const clock = levels[channels.clock];
    const data = levels[channels.data];
    if (select === this.select && clock === this.clock && data === this.data) return;
    this.host.onEdge(timeNs, select, clock, data, HIGH);
    if (select === LOW && this.select !== LOW) this.open(timeNs);
    const ends = select !== LOW && this.select === LOW;
    // A clock in the same sample as the end belongs to the transfer only if that is still short.
    if (select === LOW || (ends && !this.bus.isWhole(frame.bitCount))) {
      if (clock === LOW && this.clock === HIGH) meter.clockFell(timeNs);
      if (clock === HIGH && this.clock === LOW) {
        const bit = ends ? this.data : data;
        meter.clockRose(timeNs);
        frame.shift(bit & 1);
        this.spoilt ||= bit === UNKNOWN;
      }
      this.spoilt ||= clock === UNKNOWN && frame.bitCount > 0;
    }
    if (ends) this.close(timeNs, select === UNKNOWN);
    this.select = select;
    this.clock = clock;
    this.data = data;
  }

  endsWithinTransfer(): boolean {
    return this.frame.bitCount > 0;
  }

  private open(timeNs: number): void {
    this.meter.begin();
    this.startNs = timeNs;
    this.restsHigh = this.clock === HIGH;
    this.unseenStart = this.select === UNKNOWN;
    this.spoilt = false;
  }

  private close(endNs: number, lost: boolean): void {
    const { bus, host, startNs } = this;
    const transfer = { bus: bus.name, address: NO_ADDRESS, ...this.frame.drain() };
    if (transfer.bitCount === 0) return;
    if (this.unseenStart && !this.beganAtRest) host.report(BEGUN_WITHIN, endNs);
    else if (lost || this.spoilt) host.report(UNKNOWN_LEVEL, endNs);
    else
      host.onTransfer({
        ...transfer,
        ...this.meter.measures,
        startNs,
        endNs,
        clockRest: this.restsHigh ? 'high' : 'low',
        isRead: bus.isRead?.(transfer) ?? false,
        answered: false,
        reply: NO_REPLY,
      });
  }

  /** A controller's pins may be low from power-on. Then the clock waits far longer than it does within a transfer. */
  private get beganAtRest(): boolean {
    const { firstRiseNs, measures } = this.meter;
    return firstRiseNs - this.startNs > RESTING_CLOCKS * measures.clockPeriodNs;
  }
}

/** How many of the first low pulses of `select` hold a whole transfer's clocks, less those that hold others. */
function framingPoints(bus: SelectLowBus, select: Activity, clock: Activity): number {
  let points = 0;
  for (const fall of select.falls.subarray(0, MOST_JUDGED.transfers)) {
    const rise = select.rises.at(countUpTo(select.rises, fall));
    if (rise === undefined) break;
    const before = countUpTo(clock.rises, fall - 1);
    const counts = [rise - 1, rise].map((end) => countUpTo(clock.rises, end) - before);
    if (counts.some((bits) => bits >= FEWEST_BITS && bus.isWhole(bits))) points += 2;
    // Firmware that sends through a port for whole bytes pads its frames.
    else if (counts[0] > 0) points += counts[0] % 8 === 0 ? 1 : -1;
  }
  return points;
}

/** Every choice of select, clock and data that yields transfers. */
export function findSelectLow(bus: SelectLowBus, evidence: Evidence): Candidate[] {
  const { activity, expected } = evidence;
  const decoderFor: BusReader['decoder'] = (channels, host) => new SelectLowDecoder(bus, channels, host);
  const selects = channelsToTry(evidence, 'select', activity.length);
  const pairs = channelsToTry(evidence, 'clock', MOST_CHANNELS_TRIED)
    .flatMap((clock) =>
      selects.map((select) => ({ select, clock, points: framingPoints(bus, activity[select], activity[clock]) })),
    )
    .filter(({ points }) => points > 0)
    .sort((a, b) => b.points - a.points)
    .slice(0, MOST_PAIRS_TRIED);
  return pairs.flatMap(({ select, clock, points }) =>
    channelsToTry(evidence, 'data', MOST_CHANNELS_TRIED).flatMap((data) => {
      if (data === select || data === clock) return [];
      const channels = { select, clock, data };
      const { transfers } = replay(activity, channels, decoderFor, MOST_JUDGED);
      // A line that merely rests gives all 0s or all 1s.
      const varied = transfers.filter(({ data }) => data[0] !== 0xff && data.some((byte) => byte !== 0)).length;
      const possible = transfers.filter((transfer) => bus.isPossible?.(transfer) ?? true).length;
      if (varied === 0 || possible < LEAST_POSSIBLE_SHARE * transfers.length) return [];
      const score = points + varied + namesScore(evidence, channels);
      return { channels, known: expected.countKnown(transfers), unmistakable: false, score };
    }),
  );
}
