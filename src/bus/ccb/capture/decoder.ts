import { HIGH, LOW, UNKNOWN } from '../../decoding/levels.js';
import type { Channels, DecoderHost, EdgeDecoder } from '../../decoding/reader.js';
import { BEGUN_WITHIN, NO_REPLY, UNKNOWN_LEVEL } from '../../decoding/seen-transfer.js';
import { ADDRESS_BITS } from '../limits.js';
import { Receiver } from '../receiver.js';
import { TimingMeter } from './timing.js';

/** Turns the levels of CE, CL, DI and DO into transfers. */
export class CcbDecoder implements EdgeDecoder {
  private readonly channels: { ce: number; cl: number; di: number; do: number | undefined };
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
  private isKeyRead = false;
  /** The level of CL as CE rose; unknown if they changed in the same sample. */
  private rest = LOW;

  constructor(
    { select = 0, clock = 0, data = 0, reply }: Channels,
    private readonly host: DecoderHost,
  ) {
    this.channels = { ce: select, cl: clock, di: data, do: reply };
  }

  sample(timeNs: number, levels: Uint8Array): void {
    const { channels, meter } = this;
    const ce = levels[channels.ce];
    const cl = levels[channels.cl];
    const di = levels[channels.di];
    // DO is open drain, so left floating it is high.
    const dout = channels.do !== undefined && levels[channels.do] === LOW ? LOW : HIGH;
    if (ce === this.ce && cl === this.cl && di === this.di && dout === this.do) return;
    this.host.onEdge(timeNs, ce, cl, di, dout);
    this.edgeNs = timeNs;
    if (di !== this.di && this.di !== UNKNOWN) meter.dataChanged(timeNs);
    if (cl === LOW && this.cl === HIGH) meter.clockFell(timeNs);

    // A clock in the same sample as an edge of CE belongs before it only if a byte is still short.
    const rose = cl === HIGH && this.cl === LOW;
    const byteIsShort = this.ce === HIGH ? this.clocks % 8 !== 0 : this.clocks < ADDRESS_BITS;
    const before = ce === this.ce || byteIsShort;
    if (rose && before) this.clock(timeNs, di, dout);
    if (ce !== this.ce) {
      const steadyCl = cl === this.cl ? cl : UNKNOWN;
      if (ce === HIGH) this.select(timeNs, rose ? Number(before) : steadyCl);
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
      // A controller may let go of DI during a key read.
      if (this.isKeyRead) this.output.shiftData(dout);
      else if (di === UNKNOWN) this.spoilt = true;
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
    this.isKeyRead = this.input.address === this.host.readAddress;
    this.rest = rest;
    this.spoilt = this.unknownAddressBits !== 0;
  }

  private latch(timeNs: number, lost: boolean): void {
    const { address, data, bitCount } = this.input.latch();
    const reply = this.isKeyRead ? this.output.latch().data : NO_REPLY;
    const shortest = this.meter.enableFell(timeNs);
    const { addressClocks, isFirst } = this;
    this.isFirst = false;
    if (addressClocks < ADDRESS_BITS) {
      const message = `CE rises after only ${addressClocks} of the 8 address clocks; the transfer is left out`;
      if (bitCount > 0) this.host.report(isFirst ? BEGUN_WITHIN : { code: 'short-address', message }, timeNs);
    } else if (lost || this.spoilt) this.host.report(UNKNOWN_LEVEL, timeNs);
    else {
      this.host.onTransfer({
        address,
        data,
        bitCount,
        reply,
        intervals: [shortest],
        startNs: this.addressTimesNs[addressClocks % ADDRESS_BITS],
        endNs: timeNs,
        clockPeriodNs: bitCount > 1 ? (this.lastClockNs - this.firstDataNs) / (bitCount - 1) : Infinity,
        clockRest: (this.rest === UNKNOWN ? this.cl : this.rest) === HIGH ? 'high' : 'low',
        isRead: false,
        answered: this.requested,
      });
    }
  }
}
