import { bitAt, packedBits, setBit } from '../base/bits.js';
import type { Bus } from '../bus/bus.js';
import { msbFirst } from '../bus/format.js';
import { busOf } from '../bus/list.js';
import { reverseByte, type Transfer } from '../bus/transfer.js';
import type { Setup } from '../chip/control/setup.js';
import type { ControlBits } from '../chip/definition.js';
import { fieldsOf } from '../chip/families/list.js';
import type { Driver, RefreshChanges } from '../driver/driver.js';

/** Each chip's transfers. */
export type Refreshes = readonly (readonly Transfer[])[];

const UNUSED = -1;

/**
 * What firmware keeps in RAM: for each chip, the bytes of a refresh, end to end. A family needs no C of its own, because
 * where its display bits and settings lie in those bytes is found by asking its encoder for refreshes that differ.
 * A place is 8 × a byte of one chip's part of the frame, plus a bit of that byte.
 */
export class FirmwareFrame {
  readonly bus: Bus;
  /** Whether the highest bit of each byte goes first. */
  readonly highestFirst: boolean;
  readonly bytesPerChip: number;
  /** For each of a chip's display bits, its places. One that is written more than once has several. */
  readonly places: readonly (readonly number[])[];
  private readonly noBits: Uint8Array;
  private readonly kept: readonly boolean[];

  /** `usedBits` are the display bits that have glass on them, among those of all the chips. */
  constructor(
    readonly driver: Driver,
    readonly setup: Setup,
    private readonly reversed = false,
    usedBits?: Int32Array,
  ) {
    const { chip, mode, displayBits } = setup.layout;
    this.bus = busOf(chip);
    this.highestFirst = reversed || this.bus.firstBit === 'highest';
    this.noBits = packedBits(driver.chipCount * displayBits);
    const carried = this.findDisplayBits();
    const used = usedBits && new Set(usedBits.map((bit) => bit % displayBits));
    // A chip that takes commands keeps what its start-up wrote, so firmware need not hold the columns without glass.
    const mayLeaveOut = used !== undefined && mode.transfers.length === 0;
    this.kept = carried.map(
      (bits) => !mayLeaveOut || bits.every((bit) => bit === UNUSED) || bits.some((bit) => used.has(bit)),
    );
    const bitAtPlace = carried.filter((_, index) => this.kept[index]).flat();
    const places = Array.from({ length: displayBits }, (): number[] => []);
    for (const [place, bit] of bitAtPlace.entries()) if (bit !== UNUSED) places[bit].push(place);
    this.places = places;
    this.bytesPerChip = bitAtPlace.length / 8;
  }

  /** The frame with what the driver was last given. */
  shown(): Refreshes {
    return this.frames({});
  }

  blank(): Refreshes {
    return this.frames({ bits: this.noBits });
  }

  /** What takes the chips from power-on to blank glass, unless a blank frame does that by itself. */
  startUp(): Refreshes | undefined {
    const refreshes = this.refreshes({ bits: this.noBits, starting: true });
    const [start, blank] = [refreshes, this.blank()].map(([first]) => bytesOf(first).join());
    return start === blank ? undefined : refreshes;
  }

  /** The first chip's bytes with other control bits. */
  bytesWith(control: ControlBits): Uint8Array {
    return bytesOf(this.frames({ bits: this.noBits, control, chipCount: 1 })[0]);
  }

  /** The names of what a transfer carries, where it is made of commands. */
  describe(transfer: Transfer): string | undefined {
    const { layout } = this.setup;
    if (layout.mode.transfers.length > 0) return undefined;
    const fields = fieldsOf(layout, this.reversed ? msbFirst(transfer) : transfer);
    return fields.map(({ name, value }) => (value ? `${name} ${value}` : name)).join(', ');
  }

  /** A byte that is not in the frame, in the frame's bit order. */
  ordered(byte: number): number {
    return this.reversed && this.bus.firstBit === 'lowest' ? reverseByte(byte) : byte;
  }

  private frames(changes: RefreshChanges): Refreshes {
    return this.refreshes(changes).map((refresh) => refresh.filter((_, index) => this.kept[index]));
  }

  private refreshes(changes: RefreshChanges): Refreshes {
    const refreshes = this.driver.refreshesWith(changes);
    return this.reversed ? refreshes.map((refresh) => refresh.map(msbFirst)) : refreshes;
  }

  /**
   * The display bit that each bit of each transfer carries. One trial lights the D numbers that are odd, the next those
   * with a 2 in them, and so on, so that the trials in which a bit changes spell its D number in binary.
   */
  private findDisplayBits(): number[][] {
    const { displayBits } = this.setup.layout;
    const [blank] = this.refreshes({ bits: this.noBits, chipCount: 1 });
    const numbers = blank.map(({ data }) => Array<number>(8 * data.length).fill(0));
    for (let weight = 1; weight <= displayBits; weight *= 2) {
      const bits = this.noBits.slice();
      for (let d = 1; d <= displayBits; d++) setBit(bits, d - 1, d & weight ? 1 : 0);
      const [trial] = this.refreshes({ bits, chipCount: 1 });
      for (const [index, { data }] of trial.entries()) {
        for (let bit = 0; bit < 8 * data.length; bit++)
          if (bitAt(data, bit) !== bitAt(blank[index].data, bit)) numbers[index][bit] += weight;
      }
    }
    return numbers.map((transfer) => transfer.map((d) => (d === 0 ? UNUSED : d - 1)));
  }
}

function bytesOf(transfers: readonly Transfer[]): Uint8Array {
  return Uint8Array.from(transfers.flatMap(({ data }) => [...data]));
}
