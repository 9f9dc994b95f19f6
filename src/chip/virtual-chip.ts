import { bitAt } from '../base/bits.js';
import { checkInteger, checkNumber, checkPositive } from '../base/checks.js';
import { type Clock, realClock } from '../base/clock.js';
import type { Warning } from '../base/errors.js';
import { numbersOf } from '../base/number-list.js';
import { CcbChipPins } from '../bus/ccb/chip-pins.js';
import { KEY_READ_BITS, packKeyData } from '../bus/ccb/key-data.js';
import { KEY_COUNT, type KeyData } from '../bus/keys.js';
import { hexByte, type Transfer } from '../bus/transfer.js';
import { resolveChip } from './built-in.js';
import { readSettings, type Settings, typicalClockHz } from './control/settings.js';
import type { ChipDefinition, ControlBits } from './definition.js';
import { KeyScanner, type ScanConditions } from './families/lc758xx/keys/scanner.js';
import type { Latch } from './families/lc758xx/latch.js';
import type { TransferLayout } from './families/lc758xx/layout.js';
import { undefinedLatch } from './families/lc758xx/power-on.js';
import { requireFeature } from './features.js';
import { type ChipSnapshot, keyLineLevels, litBits, type PortOutput, type PowerState, portOutputs } from './outputs.js';

/** The board around a virtual chip. */
export interface VirtualChipOptions {
  /** Real time by default. */
  readonly clock?: Clock;
  /** The frequency of the oscillator or the external clock, if it is not the datasheet's typical one. */
  readonly clockHz?: number;
  /** Whether each key has a diode, as it has by default. Without, three keys can show a phantom fourth. */
  readonly diodes?: boolean;
  /** Whether DI and DO share a wire, so that a transfer without the start command can collide with a key request. */
  readonly threeWire?: boolean;
  /** Chooses the junk that the latches hold at power-on; 0 gives all zeros. */
  readonly seed?: number;
}

const MOST_PROBLEMS_KEPT = 100;
const NO_KEYS: KeyData = { keys: [], sleep: false };

/** An emulated chip, just switched on. Drive it with whole transfers, or pin by pin as firmware does. */
export class VirtualChip {
  readonly definition: ChipDefinition;
  /** What the controller did wrong, oldest first and each once. The first hundred are kept. */
  readonly problems: Warning[] = [];
  /** Called when the chip raises a key request by itself, as time passes. */
  onKeyRequest: (() => void) | undefined;
  /** The frequency of the oscillator or the external clock; `undefined` is the datasheet's typical one. */
  clockHz: number | undefined;
  private readonly options: VirtualChipOptions;
  private readonly clock: Clock;
  private readonly scanner: KeyScanner | undefined;
  private latch: Latch;
  private cachedSettings: Settings | undefined;
  private cachedPort: CcbChipPins | undefined;
  private resetPinLow = false;
  private brownedOut = false;
  private awaitsRefresh: boolean;
  private communicating = false;
  private poweredAtNs: number;

  constructor(chip: string | ChipDefinition, options: VirtualChipOptions = {}) {
    this.definition = resolveChip(chip);
    this.options = options;
    this.clock = options.clock ?? realClock;
    this.clockHz = options.clockHz === undefined ? undefined : checkPositive('clockHz', options.clockHz);
    this.latch = undefinedLatch(this.definition, options.seed ?? 1);
    this.awaitsRefresh = this.definition.reset.vdetVolts !== undefined;
    this.poweredAtNs = this.clock.nowNs;
    const { keys } = this.definition;
    this.scanner =
      keys &&
      new KeyScanner(
        keys,
        this.clock,
        options.diodes ?? true,
        () => this.scanConditions(),
        () => this.onKeyRequest?.(),
      );
  }

  get state(): PowerState {
    if (this.resetPinLow || this.brownedOut || this.awaitsRefresh) return 'reset';
    return this.settings.sleep ? 'sleep' : 'running';
  }

  /** Whether a whole refresh has replaced the junk of power-on. */
  get defined(): boolean {
    return this.latch.complete;
  }

  get duty(): number {
    return this.latch.layout.duty;
  }

  get bias(): number {
    return this.settings.bias;
  }

  /** The fraction of VLCD that reaches the glass: 1, unless the chip has contrast steps. */
  get driveFraction(): number {
    return this.settings.driveFraction;
  }

  /** The frame rate while the chip runs. */
  get frameHz(): number {
    return this.snapshot().clockHz / this.settings.frameTicks;
  }

  /** The D numbers that are 1 in the latch. */
  get on(): number[] {
    return numbersOf(this.latch.display);
  }

  /** The D numbers that get the lit waveform at this moment, after reset, sleep, segments off, blinking and pins with other jobs. */
  get lit(): number[] {
    const lit = new Uint8Array(this.latch.display.length);
    this.copyLitBits(lit);
    return numbersOf(lit);
  }

  get control(): ControlBits {
    return this.latch.controlBits();
  }

  /** The pins that are general-purpose ports. */
  get ports(): PortOutput[] {
    return portOutputs(this.snapshot());
  }

  /** KS1 to KS6 between scans: `H`, `L`, or `S` for a pin that drives segments. Empty without a key scan. */
  get keyLines(): string {
    return keyLineLevels(this.snapshot());
  }

  /** Takes one transfer. Those for other addresses are ignored. */
  write(transfer: Transfer): void {
    const threeWire = this.definition.keys?.threeWire;
    if (threeWire && hexByte(transfer.address) === threeWire.address) {
      const command = transfer.bitCount === 8 ? hexByte(transfer.data[0]) : undefined;
      if (command === threeWire.start || command === threeWire.stop) this.communicating = command === threeWire.start;
    }
    if (transfer.address !== this.latch.layout.address) return;
    this.checkCollision();
    const { problem, controlChanged, part } = this.latch.accept(transfer);
    if (problem) this.report(problem);
    if (controlChanged) this.cachedSettings = undefined;
    if (part?.carriesControl && this.settings.problems.length > 0) this.reportSettings(part);
    const released =
      this.awaitsRefresh && !this.brownedOut && this.latch.complete && part === this.latch.layout.transfers.at(-1);
    if (released) this.awaitsRefresh = false;
    if (released || controlChanged) this.scanner?.update();
  }

  /** Does a whole key read. Without a request the data are invalid, and that is reported. */
  readKeys(): KeyData {
    const data = requireFeature(this.definition, this.scanner, 'key scan').request;
    this.checkCollision();
    if (!data)
      this.report({ code: 'no-request', message: 'the keys were read with no request on DO, so the data are invalid' });
    this.communicating = false;
    this.scanner?.acknowledge();
    return data ?? NO_KEYS;
  }

  setCe(high: boolean): void {
    this.port.set('select', Boolean(high));
  }

  setCl(high: boolean): void {
    this.port.set('clock', Boolean(high));
  }

  setDi(high: boolean): void {
    this.port.set('data', Boolean(high));
  }

  /** The level of DO with its pull-up. Low between transfers asks for a key read. */
  readDo(): boolean {
    return this.port.get('reply');
  }

  /** Sets the level of RES or INH. Low holds the chip in reset, but it still takes transfers. */
  setResetPin(high: boolean): void {
    requireFeature(this.definition, this.definition.reset.pin, 'RES or INH pin');
    this.resetPinLow = !high;
    if (!high) this.cachedPort?.letGo();
    this.scanner?.update();
  }

  /** Sets the logic supply. At or below VDET, or at 0 V on a chip without it, the latches are lost. */
  setSupply(volts: number): void {
    const { vdetVolts } = this.definition.reset;
    const low = checkNumber('the supply in volts', volts, 0, Infinity) <= (vdetVolts ?? 0);
    if (low === this.brownedOut) return;
    this.brownedOut = low;
    this.latch = undefinedLatch(this.definition, this.options.seed ?? 1);
    this.cachedSettings = undefined;
    this.awaitsRefresh = vdetVolts !== undefined;
    this.communicating = false;
    this.cachedPort?.letGo();
    this.poweredAtNs = this.clock.nowNs;
    this.scanner?.update();
  }

  /** Presses a key, by KD number, until it is released. */
  press(key: number): void {
    requireFeature(this.definition, this.scanner, 'key scan').setKey(
      checkInteger('a KD number', key, 1, KEY_COUNT),
      true,
    );
  }

  release(key: number): void {
    requireFeature(this.definition, this.scanner, 'key scan').setKey(
      checkInteger('a KD number', key, 1, KEY_COUNT),
      false,
    );
  }

  /** @internal */
  snapshot(): ChipSnapshot {
    const { settings, state } = this;
    const { layout, display } = this.latch;
    return { layout, settings, display, state, clockHz: this.clockHz ?? typicalClockHz(this.definition, settings) };
  }

  /** @internal */
  copyLitBits(lit: Uint8Array, snapshot = this.snapshot()): void {
    litBits(snapshot, snapshot.settings.blink ? this.clock.nowNs - this.poweredAtNs : 0, lit);
  }

  private get settings(): Settings {
    this.cachedSettings ??= readSettings(this.latch.layout, this.latch.control);
    return this.cachedSettings;
  }

  /** Made on first use: a wall of thousands of chips is driven by whole transfers. */
  private get port(): CcbChipPins {
    const isKeyRead = (address: number): boolean => hexByte(address) === this.definition.keys?.address;
    const isRequesting = (): boolean => this.requesting;
    let outgoing: Uint8Array | undefined;
    let given = 0;
    this.cachedPort ??= new CcbChipPins({
      open: (address) => {
        outgoing =
          isKeyRead(address) && this.state !== 'reset' ? packKeyData(this.scanner?.request ?? NO_KEYS) : undefined;
        given = 0;
        return true;
      },
      give: () => outgoing && (given < KEY_READ_BITS ? bitAt(outgoing, given++) : 0),
      close: (transfer) => (isKeyRead(transfer.address) ? this.endKeyRead(transfer) : this.write(transfer)),
      get requesting() {
        return isRequesting();
      },
    });
    return this.cachedPort;
  }

  private get requesting(): boolean {
    return this.scanner?.request !== undefined && !this.communicating;
  }

  private endKeyRead({ bitCount }: Transfer): void {
    // With CL resting high, SA comes one clock early.
    if (bitCount < KEY_READ_BITS - 1)
      this.report({ code: 'wrong-length', message: `a key read of ${bitCount} bits, where it takes ${KEY_READ_BITS}` });
    this.readKeys();
  }

  /** Junk that has yet to be replaced is nobody's fault, and nor is a combination between two control transfers. */
  private reportSettings(part: TransferLayout): void {
    if (!this.latch.controlComplete) return;
    const isLast = part === this.latch.layout.transfers.findLast(({ carriesControl }) => carriesControl);
    for (const problem of this.settings.problems)
      if (isLast || problem.code !== 'impossible-combination') this.report(problem);
  }

  private checkCollision(): void {
    if (!this.options.threeWire || !this.requesting) return;
    this.report({
      code: 'bus-collision',
      message: 'a key request held the shared DI and DO wire low: send the start command first',
    });
  }

  private scanConditions(): ScanConditions {
    const snapshot = this.snapshot();
    const { settings, state, clockHz } = snapshot;
    return {
      enabled: settings.keyScan && state !== 'reset',
      sleep: settings.sleep,
      lines: keyLineLevels(snapshot),
      clockHz,
    };
  }

  private report(problem: Warning): void {
    const isNew = !this.problems.some(({ message }) => message === problem.message);
    if (isNew && this.problems.length < MOST_PROBLEMS_KEPT) this.problems.push(problem);
  }
}
