import { messageOf, SegwaveError } from '../base/errors.js';
import { printable } from '../base/printable.js';
import type { KeyData } from '../bus/ccb/key-data.js';
import { type Transfer, transferOf } from '../bus/transfer.js';
import type { KeysDefinition } from '../chip/families/lc758xx/definition.js';
import type { KeyTransport, Transport } from './transport.js';

/** A transport shared by many callers: one job at a time, with the 3-wire commands where they are needed. */
export class Bus {
  /** Set by a failure, after which nothing is known of what the chips hold. */
  failed = false;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly start: readonly Transfer[] = [];
  private readonly stop: readonly Transfer[] = [];

  constructor(
    readonly transport: Transport,
    threeWire: KeysDefinition['threeWire'],
    /** On a 3-wire bus, the chip whose DO is joined to the DI that all the chips share. */
    private readonly keyChip: number,
  ) {
    if (!threeWire) return;
    const command = (byte: string): Transfer[] => [
      transferOf(Number.parseInt(threeWire.address, 16), [Number.parseInt(byte, 16)]),
    ];
    this.start = command(threeWire.start);
    this.stop = command(threeWire.stop);
  }

  /** Runs `job` once every earlier one has ended. The other methods are for use inside a job. */
  enqueue<Result>(job: () => Result | Promise<Result>): Promise<Result> {
    const result = this.queue.then(job).catch((error: unknown) => {
      this.failed = true;
      if (error instanceof SegwaveError) throw error;
      throw new SegwaveError('transport', `the transport failed: ${printable(messageOf(error))}`, { cause: error });
    });
    this.queue = result.catch(() => {});
    return result;
  }

  write(transfers: readonly Transfer[], chipIndex: number): void | Promise<void> {
    if (this.start.length > 0 && chipIndex !== this.keyChip) return this.writePastKeyChip(transfers, chipIndex);
    return this.transport.write(this.framed(transfers), chipIndex);
  }

  /** The transfers as they go on the wire. */
  framed(transfers: readonly Transfer[]): readonly Transfer[] {
    return this.start.length > 0 ? [...this.start, ...transfers, ...this.stop] : transfers;
  }

  /** Reads the keys only on request, because they are invalid otherwise. The read itself acts as the stop command. */
  async readRequestedKeys(keys: KeyTransport, address: number, chipIndex: number): Promise<KeyData | undefined> {
    if (!(await keys.requested(chipIndex))) return undefined;
    if (this.start.length > 0) await this.transport.write(this.start, chipIndex);
    return keys.read(address, chipIndex);
  }

  /** A key request would hold every chip's DI low, so the chip with the keys has to be silenced as well. */
  private async writePastKeyChip(transfers: readonly Transfer[], chipIndex: number): Promise<void> {
    await this.transport.write(this.start, this.keyChip);
    await this.transport.write(this.framed(transfers), chipIndex);
    await this.transport.write(this.stop, this.keyChip);
  }
}
