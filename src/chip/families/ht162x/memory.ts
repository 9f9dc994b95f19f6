import { bitAt, readBits } from '../../../base/bits.js';
import { counted } from '../../../base/printable.js';
import type { Transfer } from '../../../bus/transfer.js';
import type { Memory } from '../../family.js';
import { choosesDuty } from '../../ram/commands.js';
import { RamMemory } from '../../ram/memory.js';
import { ADDRESS_BITS, COMMAND_BITS, MODE, MODE_BITS, NIBBLE_BITS } from './frames.js';

/** How many bits make the next whole word in each part of a frame. */
const WORD_BITS = {
  mode: MODE_BITS,
  command: COMMAND_BITS,
  address: ADDRESS_BITS,
  nibble: NIBBLE_BITS,
  ignoring: Infinity,
} as const;

/** An HT162x behind its pins. It acts on each word as its last bit comes, without waiting for CS. */
export class HoltekMemory extends RamMemory implements Memory {
  private part: keyof typeof WORD_BITS = 'ignoring';
  private mode = 0;
  private word = 0;
  private wordBits = 0;
  private address = 0;
  /** The bits of this nibble that RD has clocked out, or -1 where nothing can be read. */
  private bitsRead = -1;
  private hasDuty = false;
  private wasShown = false;

  powerOn(): void {
    this.losePower();
    this.part = 'ignoring';
    this.hasDuty = false;
  }

  open(): boolean {
    this.part = 'mode';
    this.word = 0;
    this.wordBits = 0;
    this.bitsRead = -1;
    return true;
  }

  take(bit: number): boolean {
    // Only a nibble goes lowest bit first.
    this.word = this.part === 'nibble' ? this.word | (bit << this.wordBits) : (this.word << 1) | bit;
    if (++this.wordBits < WORD_BITS[this.part]) return true;
    const { word } = this;
    this.word = 0;
    this.wordBits = 0;
    if (this.part === 'nibble') this.takeNibble(word);
    else if (this.part === 'command') this.takeCommand(word >> 1);
    else if (this.part === 'address') this.takeAddress(word);
    else this.takeMode(word);
    return true;
  }

  /** In a write, RD reads the nibble that is about to be replaced, and only the write moves on. */
  give(): 0 | 1 | undefined {
    if (this.bitsRead < 0) return undefined;
    const bit = bitAt(this.ram, this.address * NIBBLE_BITS + this.bitsRead);
    this.bitsRead = (this.bitsRead + 1) % NIBBLE_BITS;
    if (this.bitsRead === 0 && this.mode === MODE.read) this.pointAt(this.address + 1);
    return bit;
  }

  close({ bitCount }: Transfer): void {
    const { part, wordBits } = this;
    // A frame from an SPI port is padded to whole bytes on purpose.
    if (part !== 'ignoring' && wordBits > 0 && bitCount % 8 !== 0) {
      const message = `a frame of ${counted(bitCount, 'bit')} ends within ${part === 'address' ? 'an' : 'a'} ${part}, which is dropped`;
      this.host.report({ code: 'wrong-length', message });
    }
    if (this.wasShown && !this.hasDuty && this.layout.mode.select) {
      const message = `the ${this.chip.name} shows its RAM with no BIAS & COM command, so its duty and bias are undefined`;
      this.host.report({ code: 'not-set-up', message });
    }
    this.part = 'ignoring';
    this.bitsRead = -1;
    this.wasShown = false;
  }

  write(transfer: Transfer): boolean {
    this.open();
    const { data, bitCount } = transfer;
    let bit = 0;
    while (bit < bitCount && this.part !== 'nibble') this.take(bitAt(data, bit++));
    for (; bit + NIBBLE_BITS <= bitCount; bit += NIBBLE_BITS) this.takeNibble(readBits(data, bit, NIBBLE_BITS));
    while (bit < bitCount) this.take(bitAt(data, bit++));
    this.close(transfer);
    return true;
  }

  private takeMode(mode: number): void {
    this.mode = mode;
    if (mode === MODE.command) this.part = 'command';
    else if (mode === MODE.write || mode === MODE.read) this.part = 'address';
    else {
      const message = `a frame begins with ${mode.toString(2).padStart(MODE_BITS, '0')}, where the ${this.chip.name} takes 100, 101 or 110`;
      this.host.report({ code: 'unknown-command', message });
      this.part = 'ignoring';
    }
  }

  private takeCommand(code: number): void {
    if (choosesDuty(this.layout, this.obey(code))) this.hasDuty = true;
  }

  private takeAddress(address: number): void {
    this.pointAt(address);
    this.part = this.mode === MODE.write ? 'nibble' : 'ignoring';
  }

  private takeNibble(nibble: number): void {
    this.store(this.address * NIBBLE_BITS, NIBBLE_BITS, nibble);
    this.pointAt(this.address + 1);
    // Drivers switch the LCD on and choose the bias in either order, so only data that show too soon are a fault.
    if (!this.hasDuty && nibble !== 0 && !this.host.settings.sleep) this.wasShown = true;
  }

  private pointAt(address: number): void {
    this.address = address % ((this.chip.segmentPins * this.rows) / NIBBLE_BITS);
    this.bitsRead = 0;
  }
}
