import type { BusDevice, ChipPins, LineRole } from '../bus.js';
import { ShiftRegister } from '../shift-register.js';
import { NO_ADDRESS } from '../transfer.js';

/** A chip's CS, WR, RD and DATA pins. The chip drives DATA from a fall of RD until WR falls or CS rises. */
export class HoltekChipPins implements ChipPins {
  private readonly levels = { select: true, clock: true, data: true, readClock: true, reply: true };
  private readonly frame = new ShiftRegister('lowest');
  private outgoing: 0 | 1 | undefined;

  constructor(private readonly device: BusDevice) {}

  set(line: LineRole, high: boolean): void {
    const { levels, device } = this;
    if (levels[line] === high) return;
    levels[line] = high;
    if (line === 'select') {
      this.letGo();
      if (high) device.close({ bus: 'holtek', address: NO_ADDRESS, ...this.frame.drain() });
      else device.open(NO_ADDRESS);
    }
    if (levels.select) return;
    if (line === 'readClock' && !high) this.outgoing = device.give?.();
    if (line === 'clock' && !high) this.letGo();
    if (line === 'clock' && high) {
      this.frame.shift(Number(levels.data));
      device.take?.(Number(levels.data));
    }
  }

  get(line: LineRole): boolean {
    return line !== 'data' || this.outgoing !== 0;
  }

  letGo(): void {
    this.outgoing = undefined;
  }
}
