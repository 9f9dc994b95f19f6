import type { BusDevice, ChipPins, LineRole } from '../bus.js';
import { ShiftRegister } from '../shift-register.js';
import { NO_ADDRESS } from '../transfer.js';

/** A chip's CSB, SCL and SD pins. It drives none of them. */
export class SpiChipPins implements ChipPins {
  private readonly levels = { select: true, clock: false, data: false, readClock: true, reply: true };
  private readonly frame = new ShiftRegister('highest');

  constructor(private readonly device: BusDevice) {}

  set(line: LineRole, high: boolean): void {
    const { levels, device, frame } = this;
    if (levels[line] === high) return;
    levels[line] = high;
    if (line === 'select' && high) device.close({ bus: 'spi', address: NO_ADDRESS, ...frame.drain() });
    if (line === 'select' && !high) device.open(NO_ADDRESS);
    if (line === 'clock' && high && !levels.select) {
      frame.shift(Number(levels.data));
      if (frame.bitCount % 8 === 0) device.take?.(frame.lastByte);
    }
  }

  get(): boolean {
    return true;
  }

  letGo(): void {}
}
