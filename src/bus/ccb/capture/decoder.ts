import type { EdgeRecorder } from '../../../capture/edges.js';
import type { Problems } from '../../../capture/problems.js';
import { HIGH, LOW, type SampleSink, UNKNOWN } from '../../../capture/samples.js';
import { TransferLog } from '../../../capture/transfer-log.js';
import { ADDRESS_BITS } from '../limits.js';
import { Receiver } from '../receiver.js';
import { type SamplePeriod, TimingMeter } from './timing.js';

/** Each line's place among the channels. */
export interface BusChannels {
  readonly ce: number;
  readonly cl: number;
  readonly di: number;
  readonly do: number | undefined;
}

const SPOILT = { code: 'unknown-level', message: 'a line has no known level during a transfer, which is left out' };
const BEGUN = { code: 'cut-off', message: 'the capture begins within a transfer, which is left out' };

/** The first of the stacked decoders: levels to transfers. It knows the bus, and no chip. */
export class BusDecoder implements SampleSink {
  /** The time of the first sample. */
  startNs: number | undefined;
  readonly log = new TransferLog();
  private readonly input = new Receiver();
  private readonly output = new Receiver();
  private readonly meter = new TimingMeter();
  private ce = UNKNOWN;
  private cl = UNKNOWN;
  private di = UNKNOWN;
  private do = UNKNOWN;
  private edgeNs = -Infinity;
  /** The rises of CL since CE last changed. */
  private clocks = 0;
  private readonly addressTimesNs = new Float64Array(ADDRESS_BITS);
  private addressClocks = 0;
  /** A 1 for each of the last eight address bits whose level was not known. */
  private unknownAddressBits = 0;
  private firstDataNs = 0;
  private lastClockNs = 0;
  private isFirst = true;
  private spoilt = false;
  private requested = false;
  /** The level of CL as CE rose; unknown if they changed in the same sample. */
  private rest = LOW;

  constructor(
    private readonly channels: BusChannels,
    private readonly keyAddress: number | undefined,
    private readonly problems: Problems,
    private readonly period: SamplePeriod,
    private readonly recorder?: EdgeRecorder,
  ) {}

  sample(timeNs: number, levels: Uint8Array): void {
    const { channels, meter } = this;
    const ce = levels[channels.ce];
    const cl = levels[channels.cl];
    const di = levels[channels.di];
    // DO is open drain, so left floating it is high.
    const dout = channels.do !== undefined && levels[channels.do] === LOW ? LOW : HIGH;
    if (ce === this.ce && cl === this.cl && di === this.di && dout === this.do) return;
    this.startNs ??= timeNs;
    this.recorder?.sample(timeNs, ce, cl, di, dout);
    this.period.add(timeNs - this.edgeNs);
    this.edgeNs = timeNs;
    if (di !== this.di && this.di !== UNKNOWN) meter.dataChanged(timeNs);
    if (cl === LOW && this.cl === HIGH) meter.clockFell(timeNs);

    // A clock in the same sample as an edge of CE belongs before it only if a byte is still short.
    const rose = cl === HIGH && this.cl === LOW;
    const before = ce === this.ce || (this.ce === HIGH ? this.clocks % 8 !== 0 : this.clocks < ADDRESS_BITS);
    if (rose && before) this.clock(timeNs, di, dout);
    if (ce !== this.ce) {
      if (ce === HIGH) this.select(timeNs, rose ? Number(before) : cl === this.cl ? cl : UNKNOWN);
      else if (this.ce === HIGH) this.latch(timeNs, ce === UNKNOWN);
      this.ce = ce;
      this.clocks = 0;
    }
    if (rose && !before) this.clock(timeNs, di, dout);
    if (cl === UNKNOWN && ce === HIGH) this.spoilt = true;
    this.cl = cl;
    this.di = di;
    this.do = dout;
  }

  /** Whether the capture ends within a transfer, or within what may be its address. */
  endsWithinTransfer(endNs: number): boolean {
    if (this.ce === HIGH) return this.clocks > 0 || this.addressClocks >= ADDRESS_BITS;
    return this.clocks > 0 && this.clocks <= ADDRESS_BITS + 1 && endNs === this.edgeNs;
  }

  private clock(timeNs: number, di: number, dout: number): void {
    this.meter.clockRose(timeNs);
    if (this.ce === HIGH) {
      if (this.clocks === 0) this.firstDataNs = timeNs;
      this.lastClockNs = timeNs;
      this.input.shiftData(di & 1);
      this.output.shiftData(dout);
      // A controller may let go of DI during a key read.
      if (di === UNKNOWN && this.input.address !== this.keyAddress) this.spoilt = true;
    } else {
      this.addressTimesNs[this.clocks % ADDRESS_BITS] = timeNs;
      this.input.shiftAddress(di & 1);
      this.unknownAddressBits = ((this.unknownAddressBits << 1) | Number(di === UNKNOWN)) & 0xff;
    }
    this.clocks++;
  }

  private select(timeNs: number, rest: number): void {
    this.meter.enableRose(timeNs);
    this.addressClocks = this.clocks;
    this.requested = this.do === LOW;
    this.rest = rest;
    this.spoilt = this.unknownAddressBits !== 0;
  }

  private latch(timeNs: number, lost: boolean): void {
    const { address, data, bitCount } = this.input.latch();
    const reply = this.output.latch().data;
    const shortest = this.meter.enableFell(timeNs);
    const { addressClocks, isFirst } = this;
    this.isFirst = false;
    if (addressClocks < ADDRESS_BITS) {
      const message = `CE rises after only ${addressClocks} of the 8 address clocks; the transfer is left out`;
      if (bitCount > 0) this.problems.add(isFirst ? BEGUN : { code: 'short-address', message }, timeNs);
    } else if (lost || this.spoilt) this.problems.add(SPOILT, timeNs);
    else {
      this.log.add({
        address,
        data,
        bitCount,
        reply,
        shortest,
        startNs: this.addressTimesNs[addressClocks % ADDRESS_BITS],
        endNs: timeNs,
        clockPeriodNs: bitCount > 1 ? (this.lastClockNs - this.firstDataNs) / (bitCount - 1) : Infinity,
        clockRest: (this.rest === UNKNOWN ? this.cl : this.rest) === HIGH ? 'high' : 'low',
        requested: this.requested,
      });
    }
  }
}
