import { HIGH, LOW, UNKNOWN } from '../../decoding/levels.js';
import { PulseMeter } from '../../decoding/pulse-meter.js';
import type { Channels, DecoderHost, EdgeDecoder } from '../../decoding/reader.js';
import { BEGUN_WITHIN } from '../../decoding/seen-transfer.js';
import { I2cBytes } from './bytes.js';

const CLOCKS_PER_BYTE = 9;
const BROKEN_BYTE = { code: 'broken-byte', message: 'a transfer stops within a byte, which is left out' };

/** Turns the levels of SCL and SDA into transfers, to every address. */
export class I2cDecoder implements EdgeDecoder {
  private readonly meter = new PulseMeter();
  private readonly channels: Record<'clock' | 'data', number>;
  private scl = UNKNOWN;
  private sda = UNKNOWN;
  /** The transfer that has begun. */
  private open: I2cBytes | undefined;
  /** The rises of SCL in this byte, or since the capture began. */
  private clocks = 0;
  private word = 0;
  private hasBegun = false;

  constructor(
    { clock = 0, data = 0 }: Channels,
    private readonly host: DecoderHost,
  ) {
    this.channels = { clock, data };
  }

  sample(timeNs: number, levels: Uint8Array): void {
    // Both lines are open drain, so left floating they are high.
    const scl = levels[this.channels.clock] === LOW ? LOW : HIGH;
    const sda = levels[this.channels.data] === LOW ? LOW : HIGH;
    if (scl === this.scl && sda === this.sda) return;
    this.host.onEdge(timeNs, LOW, scl, sda, HIGH);
    // Where both change in one sample, SDA is taken to have changed while SCL was low.
    if (scl === HIGH && this.scl === HIGH) this.startOrStop(timeNs, sda === LOW);
    else {
      if (scl === LOW && this.scl === HIGH) this.meter.clockFell(timeNs);
      if (scl === HIGH && this.scl === LOW) this.clock(timeNs, sda);
    }
    this.scl = scl;
    this.sda = sda;
  }

  endsWithinTransfer(): boolean {
    return this.open !== undefined && (this.clocks > 0 || !this.open.isEmpty);
  }

  private clock(timeNs: number, sda: number): void {
    this.meter.clockRose(timeNs);
    this.word = (this.word << 1) | sda;
    if (++this.clocks < CLOCKS_PER_BYTE || !this.open) return;
    this.open.add((this.word >> 1) & 0xff, sda === LOW);
    this.clocks = 0;
  }

  private startOrStop(timeNs: number, isStart: boolean): void {
    const { open, host } = this;
    // SCL has to rise once more before a stop or a repeated start.
    if (this.clocks > 1 && open) host.report(BROKEN_BYTE, timeNs);
    if (this.clocks > 1 && !this.hasBegun && !isStart) host.report(BEGUN_WITHIN, timeNs);
    if (open && !open.isEmpty) host.onTransfer({ ...open.finish(timeNs), ...this.meter.measures });
    this.open = isStart ? new I2cBytes(timeNs) : undefined;
    this.hasBegun = true;
    this.clocks = 0;
    this.meter.begin();
  }
}
