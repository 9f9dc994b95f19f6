import * as avr from 'avr8js';
import { NS_PER_SECOND } from '../../base/clock.js';
import type { Report } from '../../bus/decoding/reader.js';
import { EEPROM_BYTES, hexAddress, type Image } from '../program/image.js';
import type { Header } from './header.js';
import { SpiPort } from './spi-port.js';
import { TwiPort } from './twi-port.js';

export const CPU_HZ = 16e6;
export const NS_PER_CYCLE: number = NS_PER_SECOND / CPU_HZ;
const RAM_BYTES = 2048;
const [SMCR, SREG] = [0x53, 0x5f];
const [SLEEP_ENABLE, INTERRUPT_ENABLE, WATCHDOG_RESET_FLAG] = [0x01, 0x80, 0x08];
const [SLEEP, CBI, ERASED] = [0x9588, 0x9800, 0xffff];
/** By sleep mode, the last vector that wakes the processor: any, the watchdog's or timer 2's. The rest stand still. */
const LAST_WAKING_VECTOR = [Infinity, Infinity, 0x0c, 0x12, 0x0c, 0x0c, 0x0c, 0x12];
const CYCLES_PER_DOZE = 8;

const WATCHDOG = { code: 'watchdog', message: 'the watchdog resets the Uno' };
const DIVIDED = { code: 'not-modelled', message: 'the program divides its clock, but is still run at 16 MHz' };

/** An ATmega328P at 16 MHz: avr8js's processor and peripherals, with sleep and a whole reset added. */
export class Processor {
  private cpu: avr.CPU;
  private readonly eeprom = new avr.EEPROMMemoryBackend(EEPROM_BYTES);
  private state: 'running' | 'asleep' | 'resetting' | 'crashed' = 'running';

  constructor(
    private readonly image: Image,
    private readonly header: Header,
    private readonly onSerial: (byte: number) => void,
    private readonly report: Report,
  ) {
    this.eeprom.memory.set(image.eeprom);
    this.cpu = this.boot(0);
  }

  get cycles(): number {
    return this.cpu.cycles;
  }

  runUntil(endCycle: number): void {
    while (this.cpu.cycles < endCycle) {
      if (this.state === 'running') this.execute(endCycle);
      else if (this.state === 'asleep') this.doze(endCycle);
      else if (this.state === 'resetting') this.restart();
      else this.cpu.cycles = endCycle;
    }
  }

  private execute(endCycle: number): void {
    const { cpu } = this;
    const { progMem } = cpu;
    const { avrInstruction } = avr;
    while (cpu.cycles < endCycle) {
      const opcode = progMem[cpu.pc] ?? ERASED;
      if (opcode === ERASED) {
        this.crash();
        return;
      }
      avrInstruction(cpu);
      // avr8js gives this one cycle of its two, which would make pulses look shorter than they are.
      if ((opcode & 0xff00) === CBI) cpu.cycles++;
      else if (opcode === SLEEP && cpu.data[SMCR] & SLEEP_ENABLE) {
        this.state = 'asleep';
        return;
      }
      cpu.tick();
    }
  }

  private doze(endCycle: number): void {
    const { cpu } = this;
    const status = cpu.data[SREG];
    const lastVector = status & INTERRUPT_ENABLE ? LAST_WAKING_VECTOR[(cpu.data[SMCR] >> 1) & 7] : -1;
    const isWoken = (): boolean => cpu.nextInterrupt >= 0 && cpu.nextInterrupt <= lastVector;
    cpu.data[SREG] = status & ~INTERRUPT_ENABLE;
    while (cpu.cycles < endCycle && !isWoken()) {
      cpu.cycles += CYCLES_PER_DOZE;
      cpu.tick();
    }
    cpu.data[SREG] = status;
    if (!isWoken() || this.state !== 'asleep') return;
    this.state = 'running';
    cpu.tick();
  }

  private crash(): void {
    const { pc } = this.cpu;
    const place = pc >= 0 ? `runs into empty flash at ${hexAddress(2 * pc)}` : 'jumps out of its flash';
    const causes = 'its stack may have overflowed, or it may be for another processor';
    this.report({ code: 'crash', message: `the program ${place}; ${causes}` }, this.cycles * NS_PER_CYCLE);
    this.state = 'crashed';
  }

  private restart(): void {
    const { data, cycles } = this.cpu;
    this.report(WATCHDOG, cycles * NS_PER_CYCLE);
    this.cpu = this.boot(cycles);
    this.cpu.data.set(data.subarray(-RAM_BYTES), data.length - RAM_BYTES);
    this.cpu.data[avr.watchdogConfig.MCUSR] = WATCHDOG_RESET_FLAG;
    this.state = 'running';
  }

  private boot(cycles: number): avr.CPU {
    const { header } = this;
    const cpu = new avr.CPU(new Uint16Array(this.image.flash.buffer), RAM_BYTES);
    cpu.cycles = cycles;
    header.attach(cpu);
    for (const timer of [avr.timer0Config, avr.timer1Config, avr.timer2Config]) new avr.AVRTimer(cpu, timer);
    new avr.AVRUSART(cpu, avr.usart0Config, CPU_HZ).onByteTransmit = this.onSerial;
    new avr.AVRADC(cpu, avr.adcConfig);
    new avr.AVREEPROM(cpu, this.eeprom);
    new avr.AVRWatchdog(cpu, avr.watchdogConfig, new avr.AVRClock(cpu, CPU_HZ));
    new SpiPort(cpu, header, CPU_HZ);
    new TwiPort(cpu, header);
    cpu.writeHooks[avr.clockConfig.CLKPR] = (value) => {
      if (value & 0x0f) this.report(DIVIDED, cpu.cycles * NS_PER_CYCLE);
    };
    // The watchdog calls this. avr8js's own would leave the pins and the peripherals as they were.
    cpu.reset = () => {
      this.state = 'resetting';
    };
    return cpu;
  }
}
