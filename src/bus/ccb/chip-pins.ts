import { bitAt, type Transfer } from '../transfer.js';
import { KEY_READ_BITS } from './key-data.js';
import { Receiver } from './receiver.js';

/** The rest of the chip, as its serial port sees it. */
export interface SerialPortHost {
  /** CE rose. Returns the bits to shift out on DO, if the address asks for any. */
  select(address: number): Uint8Array | undefined;
  /** CE fell. */
  latch(transfer: Transfer): void;
  /** Whether DO is pulled low between transfers. */
  requesting(): boolean;
}

/** A chip's CE, CL, DI and DO pins. It cares only for edges, so CL may rest at either level. */
export class SerialPort {
  private ce = false;
  private cl = false;
  private di = 0;
  private outgoing: Uint8Array | undefined;
  private outgoingIndex = 0;
  private readonly receiver = new Receiver();

  constructor(private readonly host: SerialPortHost) {}

  /** DO is open drain: it reads high unless the chip pulls it down. */
  get doHigh(): boolean {
    if (!this.ce) return !this.host.requesting();
    return !this.outgoing || (this.outgoingIndex < KEY_READ_BITS && bitAt(this.outgoing, this.outgoingIndex) === 1);
  }

  /** Reset lets go of DO, even in the middle of a key read. */
  releaseDo(): void {
    this.outgoing = undefined;
  }

  setCe(high: boolean): void {
    if (high === this.ce) return;
    this.ce = high;
    this.outgoing = high ? this.host.select(this.receiver.address) : undefined;
    this.outgoingIndex = 0;
    if (!high) this.host.latch(this.receiver.latch());
  }

  setCl(high: boolean): void {
    if (high === this.cl) return;
    this.cl = high;
    if (!high) this.outgoingIndex++;
    else if (this.ce) this.receiver.shiftData(this.di);
    else this.receiver.shiftAddress(this.di);
  }

  setDi(high: boolean): void {
    this.di = Number(high);
  }
}
