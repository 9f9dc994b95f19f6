import { hexByte, type Transfer } from '../../../bus/transfer.js';
import type { ChipDefinition, ControlBits } from '../../definition.js';
import type { Memory, MemoryHost } from '../../family.js';
import { KeyPort } from './keys/port.js';
import type { Latch } from './latch.js';
import type { FrameLayout, TransferLayout } from './layout.js';
import { undefinedLatch } from './power-on.js';

/** An LC758xx behind its pins: the latches, the reset that waits for a refresh, and the key scan. */
export class LatchMemory implements Memory {
  readonly keys: KeyPort | undefined;
  inReset: boolean;
  private readonly sharesWire: boolean;
  private latch: Latch;
  /** Out of reset and with nothing to report, so that new display bits are all that a repeated transfer can bring. */
  private isSound = false;

  constructor(
    private readonly chip: ChipDefinition,
    private readonly host: MemoryHost,
  ) {
    this.latch = undefinedLatch(chip, host.options.seed);
    this.inReset = chip.reset.vdetVolts !== undefined;
    this.sharesWire = Boolean(host.options.threeWire);
    this.keys = chip.keys && new KeyPort(chip.keys, host);
  }

  get layout(): FrameLayout {
    return this.latch.layout;
  }

  get display(): Uint8Array {
    return this.latch.display;
  }

  get control(): ControlBits {
    return this.latch.control;
  }

  get defined(): boolean {
    return this.latch.complete;
  }

  get requesting(): boolean {
    return this.keys?.requesting ?? false;
  }

  powerOn(): void {
    this.latch = undefinedLatch(this.chip, this.host.options.seed);
    this.inReset = this.chip.reset.vdetVolts !== undefined;
    this.isSound = false;
    this.keys?.powerOn();
  }

  open(address: number): boolean {
    this.keys?.select(this.isKeyRead(address));
    return true;
  }

  give(): 0 | 1 | undefined {
    return this.keys?.nextBit();
  }

  close(transfer: Transfer): void {
    if (this.isKeyRead(transfer.address)) this.keys?.endRead(transfer.bitCount);
    else this.write(transfer);
  }

  write(transfer: Transfer): boolean {
    const { latch, host, keys } = this;
    if (transfer.address !== latch.layout.address) {
      keys?.hear(transfer);
      return true;
    }
    if (this.sharesWire) keys?.checkCollision();
    if (this.isSound && latch.acceptIfSteady(transfer)) {
      host.displayChanged();
      return true;
    }
    const { problem, controlChanged, part } = latch.accept(transfer);
    if (problem) host.report(problem);
    const released = this.inReset && host.powered && part === latch.layout.transfers.at(-1) && latch.complete;
    if (released) this.inReset = false;
    if (released || controlChanged) host.controlChanged();
    else host.displayChanged();
    if (part?.carriesControl && host.settings.problems.length > 0) this.reportSettings(part);
    this.isSound = !this.inReset && latch.complete && host.settings.problems.length === 0;
    return true;
  }

  private isKeyRead(address: number): boolean {
    return hexByte(address) === this.chip.keys?.address;
  }

  /** Junk that has yet to be replaced is nobody's fault, and nor is a combination between two control transfers. */
  private reportSettings(part: TransferLayout): void {
    if (!this.latch.controlComplete) return;
    const isLast = part === this.layout.transfers.findLast(({ carriesControl }) => carriesControl);
    for (const problem of this.host.settings.problems)
      if (isLast || problem.code !== 'impossible-combination') this.host.report(problem);
  }
}
