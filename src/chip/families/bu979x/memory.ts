import { hexByte, reverseByte, type Transfer } from '../../../bus/transfer.js';
import type { Memory } from '../../family.js';
import { ByteFrameMemory, PAGE_COLUMNS } from '../../ram/byte-frames.js';
import { operandOf } from '../../ram/commands.js';

const NIBBLE_BITS = 4;

/** A BU979x behind its pins. Each nibble is a column, and the address wraps to 0, even within a byte. */
export class RohmMemory extends ByteFrameMemory implements Memory {
  private address = 0;
  /** The address's top bit, which waits for the next ADSET. */
  private page = 0;
  private wasReset = false;

  powerOn(): void {
    this.losePower();
    this.phase = 'ignoring';
    this.address = 0;
    this.page = 0;
    this.wasReset = false;
  }

  /** The RAM is written every four bits, so half a byte counts. */
  override close(transfer: Transfer): void {
    const { data, bitCount } = transfer;
    if (this.phase === 'data' && bitCount % 8 >= NIBBLE_BITS) this.takeNibble(reverseByte(data[bitCount >> 3]));
    if (this.phase !== 'ignoring' && bitCount % (this.phase === 'data' ? NIBBLE_BITS : 8) !== 0) {
      const message = `a transfer of ${bitCount} bits ends within a ${this.phase === 'data' ? 'nibble' : 'command'}, which is dropped`;
      this.host.report({ code: 'wrong-length', message });
    }
    super.close(transfer);
  }

  protected takeCommand(code: number): void {
    const { chip, host } = this;
    const command = this.obey(code);
    if (!command) return;
    if (operandOf(command, 'r', code)) this.reset();
    else this.page = operandOf(command, 'm', code) ?? this.page;
    const low = operandOf(command, 'p', code);
    if (low !== undefined) this.pointAt(this.page * PAGE_COLUMNS + low);
    if (!this.wasReset && !host.settings.sleep) {
      const message = `the ${chip.name} is switched on with no reset command, EAH, so it relies on its power-on reset`;
      host.report({ code: 'not-set-up', message });
    }
  }

  protected takeData(byte: number): boolean {
    const firstBitLowest = reverseByte(byte);
    this.takeNibble(firstBitLowest);
    this.takeNibble(firstBitLowest >> NIBBLE_BITS);
    return true;
  }

  private takeNibble(nibble: number): void {
    this.store(this.address * NIBBLE_BITS, NIBBLE_BITS, nibble);
    this.address = (this.address + 1) % this.chip.segmentPins;
  }

  private pointAt(address: number): void {
    const { name, segmentPins } = this.chip;
    this.address = address < segmentPins ? address : 0;
    if (address < segmentPins) return;
    const message = `ADSET gives ${hexByte(address)}H, where the ${name} has 00H to ${hexByte(segmentPins - 1)}H; it takes 00H`;
    this.host.report({ code: 'bad-address', message });
  }

  /** The RAM stays as it is. */
  private reset(): void {
    this.resetControl();
    this.address = 0;
    this.page = 0;
    this.wasReset = true;
    this.host.controlChanged();
  }
}
