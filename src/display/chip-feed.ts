import { bitAt, fillBits, packedBits, setBit } from '../base/bits.js';
import { pinFunction, type Settings } from '../chip/control/settings.js';
import type { VirtualChip } from '../chip/virtual-chip.js';
import { ColumnDrive } from '../core/simulation.js';
import type { FedGlass, Feed } from './preview.js';
import type { Wiring } from './wiring.js';

/** Carries what virtual chips put on their pins to the glass. It looks only at those that have changed, or that blink. */
export class ChipFeed implements Feed {
  /** The packed bits that get the lit waveform, in the order of the pins. */
  private readonly lit: Uint8Array;
  private readonly isWaiting: Uint8Array;
  private readonly waiting: Int32Array;
  private waitingCount = 0;
  /** The settings with which each chip last scanned the glass, or `null` if it did not. */
  private readonly scannedWith: (Settings | null)[] = [];

  constructor(
    private readonly chips: readonly VirtualChip[],
    private readonly wiring: Wiring,
  ) {
    this.lit = packedBits(chips.length * wiring.pins.length * wiring.duty);
    this.isWaiting = new Uint8Array(chips.length);
    this.waiting = new Int32Array(chips.length);
    for (const [index, chip] of chips.entries()) {
      chip.watcher = this;
      chip.index = index;
      this.lookAt(index);
    }
  }

  get frameHz(): number {
    return this.chips[0].frameHz;
  }

  feed(glass: FedGlass): void {
    const { waiting, waitingCount } = this;
    if (waitingCount === 0) return;
    let first = Infinity;
    let last = 0;
    this.waitingCount = 0;
    for (let place = 0; place < waitingCount; place++) {
      const index = waiting[place];
      this.isWaiting[index] = 0;
      this.readChip(index, glass);
      first = Math.min(first, index);
      last = Math.max(last, index);
    }
    const columns = this.wiring.pins.length;
    glass.load(this.lit, first * columns, (last + 1) * columns);
  }

  lookAt(index: number): void {
    if (this.isWaiting[index]) return;
    this.isWaiting[index] = 1;
    this.waiting[this.waitingCount++] = index;
  }

  private readChip(index: number, glass: FedGlass): void {
    const chip = this.chips[index];
    const { duty, pins, reversedCommons } = this.wiring;
    const start = index * pins.length * duty;
    // At another duty the chip's waveforms mean nothing to this glass.
    const settings = chip.state === 'running' && chip.duty === duty ? chip.settings : null;
    if (settings) chip.copyLitBits(this.lit, start);
    else fillBits(this.lit, start, pins.length * duty, 0);
    if (reversedCommons) reverseColumns(this.lit, start, pins.length, duty);
    if (settings?.blink?.pins.length) this.lookAt(index);
    if (settings === this.scannedWith[index]) return;
    this.scannedWith[index] = settings;
    if (settings && index === 0) glass.setWaveforms(settings);
    for (const [place, pin] of pins.entries()) {
      const column = index * pins.length + place;
      glass.setDrive(column, column + 1, driveOf(chip, settings, pin));
    }
  }
}

function driveOf({ memory }: VirtualChip, settings: Settings | null, pin: number): number {
  if (!settings) return ColumnDrive.allLow;
  return pinFunction(memory.layout, settings, pin) === 'segment' ? ColumnDrive.scanning : ColumnDrive.segLow;
}

function reverseColumns(bits: Uint8Array, start: number, columns: number, duty: number): void {
  for (let column = 0; column < columns; column++) {
    for (let low = start + column * duty, high = low + duty - 1; low < high; low++, high--) {
      const kept = bitAt(bits, low);
      setBit(bits, low, bitAt(bits, high));
      setBit(bits, high, kept);
    }
  }
}
