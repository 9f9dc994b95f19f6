import type { BusDevice, ChipPins, LineRole } from '../bus.js';
import { Receiver } from './receiver.js';

/** A chip's CE, CL, DI and DO pins. They care only for edges, so CL may rest at either level. */
export class CcbChipPins implements ChipPins {
  private ce = false;
  private cl = false;
  private di = 0;
  private outgoing: 0 | 1 | undefined;
  private readonly receiver = new Receiver();

  constructor(private readonly device: BusDevice) {}

  set(line: LineRole, high: boolean): void {
    if (line === 'select' && high !== this.ce) this.switchCe(high);
    else if (line === 'clock' && high !== this.cl) this.switchCl(high);
    else if (line === 'data') this.di = Number(high);
  }

  /** Between transfers, DO is low to ask for a key read. */
  get(line: LineRole): boolean {
    if (line !== 'reply') return true;
    return this.ce ? this.outgoing !== 0 : !this.device.requesting;
  }

  /** Reset lets go of DO, even in the middle of a key read. */
  letGo(): void {
    this.outgoing = undefined;
  }

  private switchCe(high: boolean): void {
    this.ce = high;
    if (high) {
      this.device.open(this.receiver.address);
      this.outgoing = this.device.give?.();
    } else this.device.close(this.receiver.latch());
  }

  private switchCl(high: boolean): void {
    this.cl = high;
    if (high && this.ce) this.receiver.shiftData(this.di);
    else if (high) this.receiver.shiftAddress(this.di);
    else if (this.ce && this.outgoing !== undefined) this.outgoing = this.device.give?.();
  }
}
