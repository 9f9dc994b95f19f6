import { bitAt } from '../../../../base/bits.js';
import { KEY_READ_BITS, packKeyData } from '../../../../bus/ccb/key-data.js';
import type { KeyData } from '../../../../bus/keys.js';
import { hexByte, type Transfer } from '../../../../bus/transfer.js';
import type { KeysDefinition } from '../../../definition.js';
import type { KeyScan, MemoryHost } from '../../../family.js';
import { keyLineLevels } from '../../../outputs.js';
import { KeyScanner, type ScanConditions } from './scanner.js';

const NO_KEYS: KeyData = { keys: [], sleep: false };
const NO_REQUEST = { code: 'no-request', message: 'the keys were read with no request on DO, so the data are invalid' };
const COLLISION = {
  code: 'bus-collision',
  message: 'a key request held the shared DI and DO wire low: send the start command first',
};

/** The key scan's side of the bus: the request on DO, the read, and the 3-wire commands that silence it. */
export class KeyPort implements KeyScan {
  /** Made at the first press, because a wall of thousands of chips has no keys. */
  private scanner: KeyScanner | undefined;
  /** Between the 3-wire start and stop commands. */
  private silenced = false;
  private outgoing: Uint8Array | undefined;
  private bitsGiven = 0;

  constructor(
    private readonly definition: KeysDefinition,
    private readonly host: MemoryHost,
  ) {}

  get requesting(): boolean {
    return this.scanner?.request !== undefined && !this.silenced;
  }

  setKey(key: number, down: boolean): void {
    const { definition, host } = this;
    this.scanner ??= new KeyScanner(
      definition,
      host.clock,
      host.options.diodes ?? true,
      () => this.conditions(),
      () => host.onKeyRequest?.(),
    );
    this.scanner.setKey(key, down);
  }

  read(): KeyData {
    const data = this.scanner?.request;
    this.checkCollision();
    if (!data) this.host.report(NO_REQUEST);
    this.silenced = false;
    this.scanner?.acknowledge();
    return data ?? NO_KEYS;
  }

  update(): void {
    this.scanner?.update();
  }

  powerOn(): void {
    this.silenced = false;
  }

  /** Listens for the 3-wire commands. */
  hear({ address, bitCount, data }: Transfer): void {
    const { threeWire } = this.definition;
    if (!threeWire || bitCount !== 8 || hexByte(address) !== threeWire.address) return;
    const command = hexByte(data[0]);
    if (command === threeWire.start || command === threeWire.stop) this.silenced = command === threeWire.start;
  }

  checkCollision(): void {
    if (this.host.options.threeWire && this.requesting) this.host.report(COLLISION);
  }

  /** CE rose. */
  select(isRead: boolean): void {
    const answers = isRead && this.host.snapshot().state !== 'reset';
    this.outgoing = answers ? packKeyData(this.scanner?.request ?? NO_KEYS) : undefined;
    this.bitsGiven = 0;
  }

  nextBit(): 0 | 1 | undefined {
    return this.outgoing && (this.bitsGiven < KEY_READ_BITS ? bitAt(this.outgoing, this.bitsGiven++) : 0);
  }

  /** CE fell after a read. */
  endRead(bitCount: number): void {
    const message = `a key read of ${bitCount} bits, where it takes ${KEY_READ_BITS}`;
    // With CL resting high, SA comes one clock early.
    if (bitCount < KEY_READ_BITS - 1) this.host.report({ code: 'wrong-length', message });
    this.read();
  }

  private conditions(): ScanConditions {
    const snapshot = this.host.snapshot();
    const { settings, state, clockHz } = snapshot;
    return {
      enabled: settings.keyScan && state !== 'reset',
      sleep: settings.sleep,
      lines: keyLineLevels(snapshot),
      clockHz,
    };
  }
}
