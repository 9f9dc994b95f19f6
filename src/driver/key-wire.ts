import type { KeyData } from '../bus/keys.js';
import { type Transfer, transferOf } from '../bus/transfer.js';
import type { KeysDefinition } from '../chip/definition.js';
import type { Transport } from './transport.js';

/** Writes and key reads, with the 3-wire commands where the data and reply lines share a wire. */
export class KeyWire {
  private readonly start: readonly Transfer[] = [];
  private readonly stop: readonly Transfer[] = [];

  constructor(
    private readonly link: { readonly transport: Transport },
    threeWire: KeysDefinition['threeWire'],
    /** On a 3-wire bus, the chip whose reply line is joined to the data line that all the chips share. */
    private readonly keyChip: number,
  ) {
    if (!threeWire) return;
    const command = (byte: string): Transfer[] => [
      transferOf(Number.parseInt(threeWire.address, 16), [Number.parseInt(byte, 16)]),
    ];
    this.start = command(threeWire.start);
    this.stop = command(threeWire.stop);
  }

  write(transfers: readonly Transfer[], chipIndex: number): void | Promise<void> {
    if (this.start.length > 0 && chipIndex !== this.keyChip) return this.writePastKeyChip(transfers, chipIndex);
    return this.link.transport.write(this.framed(transfers), chipIndex);
  }

  /** The transfers as they go on the wire. */
  framed(transfers: readonly Transfer[]): readonly Transfer[] {
    return this.start.length > 0 ? [...this.start, ...transfers, ...this.stop] : transfers;
  }

  /** Reads the keys only on request, because they are invalid otherwise. The read itself acts as the stop command. */
  async readRequestedKeys(address: number, chipIndex: number): Promise<KeyData | undefined> {
    const { link } = this;
    if (!(await link.transport.keys?.requested(chipIndex))) return undefined;
    if (this.start.length > 0) await link.transport.write(this.start, chipIndex);
    return link.transport.keys?.read(address, chipIndex);
  }

  /** A key request would hold every chip's data line low, so the chip with the keys has to be silenced as well. */
  private async writePastKeyChip(transfers: readonly Transfer[], chipIndex: number): Promise<void> {
    await this.link.transport.write(this.start, this.keyChip);
    await this.link.transport.write(this.framed(transfers), chipIndex);
    await this.link.transport.write(this.stop, this.keyChip);
  }
}
