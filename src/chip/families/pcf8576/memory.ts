import { fraction } from '../../../base/quantity.js';
import type { Memory } from '../../family.js';
import { ByteFrameMemory } from '../../ram/byte-frames.js';
import { operandOf } from '../../ram/commands.js';
import { columnsPerByte, firstRowOf, ROWS } from './filling.js';

const SUBADDRESSES = 8;

/** A PCF8576 behind its pins. Every chip at an address obeys the commands and counts the data; one stores them. */
export class NxpMemory extends ByteFrameMemory implements Memory {
  private pointer = 0;
  private counter = 0;
  /** Whether the counter got its value by running off the end of a RAM. */
  private overflowed = false;
  private hasMode = false;
  private hasEarlyData = false;

  get alternate(): Uint8Array | undefined {
    const { duty } = this.layout;
    const swapsBanks = this.control.AB && firstRowOf(1, duty) > 0;
    return swapsBanks ? this.scan(this.ram, firstRowOf(this.control.O ? 0 : 1, duty)) : undefined;
  }

  protected override get firstRowShown(): number {
    return firstRowOf(this.control.O, this.layout.duty);
  }

  powerOn(): void {
    this.losePower();
    this.phase = 'ignoring';
    this.pointer = 0;
    this.counter = 0;
    this.overflowed = false;
    this.hasMode = false;
    this.hasEarlyData = false;
  }

  protected takeCommand(code: number): void {
    const { duty, mode } = this.layout;
    const command = this.obey(code);
    if (!command) return;
    this.pointer = operandOf(command, 'p', code) ?? this.pointer;
    const subaddress = operandOf(command, 'a', code);
    if (subaddress !== undefined) {
      this.counter = subaddress;
      this.overflowed = false;
    }
    if (this.hasMode || !command.controlPlaces.some(([name]) => mode.select?.[name] !== undefined)) return;
    this.hasMode = true;
    if (this.hasEarlyData && this.layout.duty !== duty) {
      const message = `display data came before mode-set, so they filled the RAM as for ${fraction(duty)} duty`;
      this.host.report({ code: 'not-set-up', message });
    }
  }

  /** The chip that takes a byte's last bit acknowledges it. */
  protected takeData(byte: number): boolean {
    const { pointer, chip, host } = this;
    const { duty } = this.layout;
    if (pointer >= chip.segmentPins) {
      const message = `the pointer is ${pointer}, where the ${chip.name} has columns 0 to ${chip.segmentPins - 1}; the data are dropped`;
      host.report({ code: 'bad-address', message });
      return this.counter === host.straps.subaddress;
    }
    const firstRow = firstRowOf(this.control.I, duty);
    let isOwn = false;
    for (let bit = 0; bit < 8; bit++) {
      const column = pointer + Math.floor(bit / duty);
      isOwn = (this.counter + Number(column >= chip.segmentPins)) % SUBADDRESSES === host.straps.subaddress;
      if (isOwn) this.store((column % chip.segmentPins) * ROWS + firstRow + (bit % duty), 1, byte >> (7 - bit));
    }
    if (!isOwn && !host.options.cascaded) this.reportDeafness();
    this.hasEarlyData ||= !this.hasMode && byte !== 0;
    this.pointer += columnsPerByte(duty);
    if (this.pointer >= chip.segmentPins) {
      this.pointer -= chip.segmentPins;
      this.counter = (this.counter + 1) % SUBADDRESSES;
      this.overflowed = true;
    }
    return isOwn;
  }

  private reportDeafness(): void {
    const { subaddress } = this.host.straps;
    const message =
      this.overflowed || this.counter === subaddress
        ? `display data run past the end of the RAM, and the ${this.chip.name} is deaf to them until the next device-select`
        : `display data go to subaddress ${this.counter}, and the ${this.chip.name} has ${subaddress} on A2 to A0`;
    this.host.report({ code: 'deaf-chip', message });
  }
}
