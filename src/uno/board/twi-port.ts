import { type CPU, twiConfig } from 'avr8js';
import { FIRST_ANALOG_PIN } from '../../bus/uno-pins.js';
import type { Header, Override } from './header.js';
import { Sequencer, type Steps } from './sequencer.js';

const [SDA, SCL] = [FIRST_ANALOG_PIN + 4, FIRST_ANALOG_PIN + 5];
const BOTH_PINS = (1 << SDA) | (1 << SCL);
const { TWBR, TWCR, TWDR, TWSR } = twiConfig;
const [TWINT, TWEA, TWSTA, TWSTO, TWEN, TWIE] = [0x80, 0x40, 0x20, 0x10, 0x04, 0x01];
const PRESCALER_BITS = 0x03;
/** After a byte that is not acknowledged, the status is 8 more. */
const STATUS = { idle: 0xf8, start: 0x08, restart: 0x10, writing: 0x18, written: 0x28, reading: 0x40, read: 0x50 };
const NOT_ACKNOWLEDGED = 8;
/** SDA changes this long after SCL falls. */
const HOLD_CYCLES = 4;
const INTERRUPT = {
  address: twiConfig.twiInterrupt,
  flagRegister: TWCR,
  flagMask: TWINT,
  enableRegister: TWCR,
  enableMask: TWIE,
  constant: true,
};

/**
 * The processor's two-wire port as a master, edge by edge. avr8js's own has no pins and takes no time, and it hangs a
 * program that goes on sending without an acknowledge, as many display drivers do.
 */
export class TwiPort {
  private readonly pins: Override;
  private readonly sequencer: Sequencer;
  private phase: 'idle' | 'address' | 'writing' | 'reading' = 'idle';

  constructor(
    private readonly cpu: CPU,
    private readonly header: Header,
  ) {
    this.pins = header.addOverride();
    this.sequencer = new Sequencer(cpu);
    cpu.data[TWSR] = STATUS.idle;
    cpu.writeHooks[TWSR] = (value, before) => {
      cpu.data[TWSR] = (before & ~PRESCALER_BITS) | (value & PRESCALER_BITS);
      return true;
    };
    cpu.writeHooks[TWCR] = (value, before) => {
      cpu.data[TWCR] = (value & ~TWINT) | (before & TWINT);
      cpu.clearInterruptByFlag(INTERRUPT, value);
      cpu.updateInterruptEnable(INTERRUPT, value);
      if ((value ^ before) & TWEN) this.enable((value & TWEN) !== 0);
      if (value & TWEN && value & TWINT && !this.sequencer.busy) this.sequencer.play(this.obey());
      return true;
    };
  }

  private get halfPeriod(): number {
    const { data } = this.cpu;
    return 8 + (data[TWBR] << (2 * (data[TWSR] & PRESCALER_BITS)));
  }

  private enable(enabled: boolean): void {
    const taken = enabled ? BOTH_PINS : 0;
    Object.assign(this.pins, { directed: taken, outputs: 0, levelled: taken, highs: taken });
    this.phase = 'idle';
    this.sequencer.stop();
    this.header.update(this.cpu.cycles);
  }

  /** Does what the control register asks for. */
  private *obey(): Steps {
    const { data } = this.cpu;
    if (data[TWCR] & TWSTO) yield* this.stop();
    if (data[TWCR] & TWSTA) yield* this.start();
    else if (this.phase === 'reading') {
      const acknowledges = (data[TWCR] & TWEA) !== 0;
      data[TWDR] = yield* this.clockBits(0xff, 8);
      yield* this.clockBits(Number(!acknowledges), 1);
      this.finish(STATUS.read + (acknowledges ? 0 : NOT_ACKNOWLEDGED));
    } else if (this.phase !== 'idle') {
      const byte = data[TWDR];
      const isRefused = (yield* this.clockBits((byte << 1) | 1, 9)) & 1;
      const isAddress = this.phase === 'address';
      if (isAddress) this.phase = byte & 1 ? 'reading' : 'writing';
      const status = isAddress ? STATUS[byte & 1 ? 'reading' : 'writing'] : STATUS.written;
      this.finish(status + isRefused * NOT_ACKNOWLEDGED);
    }
  }

  private *start(): Steps {
    const isFirst = this.phase === 'idle';
    if (isFirst) yield this.halfPeriod;
    else yield* this.raiseClock(true);
    this.set(SDA, false);
    yield this.halfPeriod;
    this.set(SCL, false);
    this.phase = 'address';
    this.finish(isFirst ? STATUS.start : STATUS.restart);
  }

  private *stop(): Steps {
    if (this.phase !== 'idle') yield* this.raiseClock(false);
    this.set(SDA, true);
    this.phase = 'idle';
    this.cpu.data[TWCR] &= ~TWSTO;
    this.setStatus(STATUS.idle);
  }

  /** Sends bits, highest first, and returns those that were on the line. */
  private *clockBits(bits: number, count: number): Steps<number> {
    const { halfPeriod } = this;
    let seen = 0;
    for (let bit = count - 1; bit >= 0; bit--) {
      yield HOLD_CYCLES;
      this.set(SDA, ((bits >> bit) & 1) === 1);
      yield halfPeriod - HOLD_CYCLES;
      this.set(SCL, true);
      yield halfPeriod;
      seen = (seen << 1) | Number(this.header.isHigh(SDA));
      this.set(SCL, false);
    }
    return seen;
  }

  /** Lets SCL rise with SDA at the level that a start or a stop is to change. */
  private *raiseClock(sda: boolean): Steps {
    const { halfPeriod } = this;
    yield HOLD_CYCLES;
    this.set(SDA, sda);
    yield halfPeriod - HOLD_CYCLES;
    this.set(SCL, true);
    yield halfPeriod;
  }

  /** Pulls a line low, or lets it go. */
  private set(pin: number, high: boolean): void {
    const { pins } = this;
    if (((pins.highs >> pin) & 1) === Number(high)) return;
    pins.highs ^= 1 << pin;
    pins.outputs = BOTH_PINS & ~pins.highs;
    this.header.update(this.sequencer.cycle);
  }

  private setStatus(status: number): void {
    this.cpu.data[TWSR] = status | (this.cpu.data[TWSR] & PRESCALER_BITS);
  }

  private finish(status: number): void {
    this.setStatus(status);
    this.cpu.setInterruptFlag(INTERRUPT);
  }
}
