import type { Warning } from '../../base/errors.js';
import type { BusDevice, ChipPins, LineRole } from '../bus.js';
import { ShiftRegister } from '../shift-register.js';
import { hexByte } from '../transfer.js';

const BYTE_CLOCKS = 8;

/** A chip's SCL and SDA pins. It pulls SDA low for the ninth clock of each byte that it acknowledges. */
export class I2cChipPins implements ChipPins {
  private scl = true;
  private sda = true;
  private acknowledging = false;
  /** `idle` also while a transfer is for another chip. */
  private phase: 'idle' | 'address' | 'data' = 'idle';
  private address = 0;
  /** The rises of SCL in this byte, of which the ninth is the acknowledge. */
  private clocks = 0;
  private byte = 0;
  private readonly data = new ShiftRegister('highest');

  constructor(
    private readonly device: BusDevice,
    private readonly report: (problem: Warning) => void,
  ) {}

  set(line: LineRole, high: boolean): void {
    if (line === 'data' && high !== this.sda) {
      this.sda = high;
      // While the chip holds SDA low, the line does not follow the controller.
      if (this.scl && !this.acknowledging) this.startOrStop(high);
    } else if (line === 'clock' && high !== this.scl) {
      this.scl = high;
      if (this.phase !== 'idle') this.clock(high);
    }
  }

  get(line: LineRole): boolean {
    return line !== 'data' || !this.acknowledging;
  }

  letGo(): void {
    this.acknowledging = false;
  }

  private startOrStop(isStop: boolean): void {
    if (this.phase === 'data') this.device.close({ bus: 'i2c', address: this.address, ...this.data.drain() });
    this.phase = isStop ? 'idle' : 'address';
    this.clocks = 0;
  }

  private clock(rose: boolean): void {
    if (rose) {
      if (this.clocks++ < BYTE_CLOCKS) this.byte = ((this.byte << 1) | Number(this.sda)) & 0xff;
    } else if (this.clocks === BYTE_CLOCKS) {
      this.acknowledging = this.phase === 'address' ? this.takeAddress() : this.takeByte();
    } else if (this.clocks > BYTE_CLOCKS) {
      this.acknowledging = false;
      this.clocks = 0;
    }
  }

  private takeAddress(): boolean {
    this.address = this.byte >> 1;
    this.phase = 'idle';
    if (!this.device.open(this.address)) return false;
    if ((this.byte & 1) === 0) this.phase = 'data';
    else
      this.report({ code: 'write-only', message: `a read from ${hexByte(this.address)}H, which can only be written` });
    return this.phase === 'data';
  }

  private takeByte(): boolean {
    for (let bit = 7; bit >= 0; bit--) this.data.shift((this.byte >> bit) & 1);
    return this.device.take?.(this.byte) ?? true;
  }
}
