import { AVRSPI, type CPU, spiConfig } from 'avr8js';
import type { Header, Override } from './header.js';
import { Sequencer, type Steps } from './sequencer.js';

const [MOSI, MISO, SCK] = [11, 12, 13];
const SPCR = { SPE: 0x40, MSTR: 0x10, CPOL: 0x08, CPHA: 0x04 };

/** The processor's SPI port as a master. avr8js deals in whole bytes, and this puts their edges on the pins. */
export class SpiPort {
  private readonly spi: AVRSPI;
  private readonly pins: Override;
  private readonly sequencer: Sequencer;
  private control = 0;
  private mosi = false;

  constructor(
    cpu: CPU,
    private readonly header: Header,
    cpuHz: number,
  ) {
    this.spi = new AVRSPI(cpu, spiConfig, cpuHz);
    this.pins = header.addOverride();
    this.sequencer = new Sequencer(cpu);
    this.spi.onByte = (byte) => this.sequencer.play(this.exchange(byte));
    const ownHook = cpu.writeHooks[spiConfig.SPCR];
    cpu.writeHooks[spiConfig.SPCR] = (value, ...rest) => {
      this.control = value;
      this.setPins(false, cpu.cycles);
      return ownHook(value, ...rest);
    };
  }

  /** The program still has to make outputs of SCK and MOSI. */
  private setPins(clockIsActive: boolean, cycle: number): void {
    const { pins, control } = this;
    const isMaster = (control & SPCR.SPE) !== 0 && (control & SPCR.MSTR) !== 0;
    const sck = clockIsActive !== ((control & SPCR.CPOL) !== 0);
    pins.directed = isMaster ? 1 << MISO : 0;
    pins.levelled = isMaster ? (1 << SCK) | (1 << MOSI) : 0;
    pins.highs = pins.levelled & ((Number(sck) << SCK) | (Number(this.mosi) << MOSI));
    this.header.update(cycle);
  }

  private *exchange(byte: number): Steps {
    const { spi, sequencer } = this;
    const halfPeriod = spi.clockDivider / 2;
    const samplesOnTrailingEdge = (this.control & SPCR.CPHA) !== 0;
    const lowestFirst = spi.dataOrder === 'lsbFirst';
    let received = 0;
    yield samplesOnTrailingEdge ? halfPeriod : 1;
    for (let index = 0; index < 8; index++) {
      const bit = lowestFirst ? index : 7 - index;
      this.mosi = ((byte >> bit) & 1) === 1;
      this.setPins(samplesOnTrailingEdge, sequencer.cycle);
      yield halfPeriod;
      received |= Number(this.header.isHigh(MISO)) << bit;
      this.setPins(!samplesOnTrailingEdge, sequencer.cycle);
      if (index < 7 || !samplesOnTrailingEdge) yield halfPeriod;
    }
    this.setPins(false, sequencer.cycle);
    spi.completeTransfer(received);
  }
}
