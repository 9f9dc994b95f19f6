import { numbersOfBits, packedBits } from '../base/bits.js';
import { checkInteger, checkNumber, checkObject, checkPositive } from '../base/checks.js';
import { type Clock, realClock } from '../base/clock.js';
import { SegwaveError, type Warning } from '../base/errors.js';
import { pickName } from '../base/names.js';
import { printable } from '../base/printable.js';
import type { ChipPins, LineRole } from '../bus/bus.js';
import { checkTransfer } from '../bus/check.js';
import { KEY_COUNT, type KeyData } from '../bus/keys.js';
import { busOf } from '../bus/list.js';
import type { Transfer } from '../bus/transfer.js';
import { resolveChip } from './built-in.js';
import { type Settings, sharedSettings, typicalClockHz } from './control/settings.js';
import type { ChipDefinition, ControlBits } from './definition.js';
import { familyOf } from './families/list.js';
import type { KeyScan, Memory } from './family.js';
import { requireFeature } from './features.js';
import {
  type ChipSnapshot,
  inSecondHalf,
  keyLineLevels,
  type PortOutput,
  type PowerState,
  portOutputs,
  scannedBits,
} from './outputs.js';
import { type StrapOptions, type Straps, strapsOf } from './straps.js';
import { ClockWatch } from './timing.js';

/** The board around a virtual chip. */
export interface VirtualChipOptions extends StrapOptions {
  /** Real time by default. With a clock of your own, the chip also checks how fast its pins are driven. */
  readonly clock?: Clock;
  /** The frequency of the oscillator or the external clock, if it is not the datasheet's typical one. */
  readonly clockHz?: number;
  /** The supply in volts, where the speed that the chip takes depends on it. By default it is high enough for full speed. */
  readonly vdd?: number;
  /** Whether each key has a diode, as it has by default. Without, three keys can show a phantom fourth. */
  readonly diodes?: boolean;
  /** Whether DI and DO share a wire, so that a transfer without the start command can collide with a key request. */
  readonly threeWire?: boolean;
  /** Whether other chips share its I²C address, so that data for another subaddress are no fault. */
  readonly cascaded?: boolean;
  /** Chooses the junk that the chip holds at power-on; 0 gives all zeros. */
  readonly seed?: number;
}

const MOST_PROBLEMS_KEPT = 100;

/** An emulated chip, just switched on. Drive it with whole transfers, or pin by pin as firmware does. */
export class VirtualChip {
  readonly definition: ChipDefinition;
  /** What the controller did wrong, oldest first and each once. The first hundred are kept. */
  readonly problems: Warning[] = [];
  /** Called when the chip raises a key request by itself, as time passes. */
  onKeyRequest: (() => void) | undefined;
  /** The frequency of the oscillator or the external clock; `undefined` is the datasheet's typical one. */
  clockHz: number | undefined;
  /** @internal */
  readonly options: VirtualChipOptions;
  /** @internal */
  readonly clock: Clock;
  /** @internal */
  readonly straps: Straps;
  /** @internal */
  readonly memory: Memory;
  /** @internal */
  powered = true;
  /** @internal Hears, with {@link index}, whenever what the outputs do may have changed, other than by blinking. */
  watcher: { lookAt(index: number): void } | undefined;
  /** @internal */
  index = 0;
  private cachedSettings: Settings | undefined;
  private cachedPins: ChipPins | undefined;
  private clockWatch: ClockWatch | undefined;
  private resetPinLow = false;
  private poweredAtNs: number;

  constructor(chip: string | ChipDefinition, options: VirtualChipOptions = {}) {
    checkObject('the options', options);
    this.definition = resolveChip(chip);
    this.options = options;
    this.clock = options.clock ?? realClock;
    this.clockHz = options.clockHz === undefined ? undefined : checkPositive('clockHz', options.clockHz);
    if (options.vdd !== undefined) checkPositive('vdd', options.vdd);
    this.straps = strapsOf(this.definition, options);
    this.poweredAtNs = this.clock.nowNs;
    this.memory = familyOf(this.definition).memory(this.definition, this);
  }

  get state(): PowerState {
    if (this.resetPinLow || !this.powered || this.memory.inReset) return 'reset';
    return this.settings.sleep ? 'sleep' : 'running';
  }

  /** Whether all the junk of power-on has been replaced. */
  get defined(): boolean {
    return this.memory.defined;
  }

  get duty(): number {
    return this.memory.layout.duty;
  }

  get bias(): number {
    return this.settings.bias;
  }

  /** @internal The fraction of VLCD that reaches the glass: 1, unless the chip has contrast steps. */
  get driveFraction(): number {
    return this.settings.driveFraction;
  }

  /** The frame rate while the chip runs. */
  get frameHz(): number {
    return this.snapshot().clockHz / this.settings.frameTicks;
  }

  /** The D numbers that are 1 in the chip's memory. */
  get on(): number[] {
    return numbersOfBits(this.memory.display);
  }

  /** The D numbers that get the lit waveform at this moment, after reset, sleep, segments off, blinking and pins with other jobs. */
  get lit(): number[] {
    const lit = packedBits(this.memory.layout.displayBits);
    if (this.state === 'running') this.copyLitBits(lit, 0);
    return numbersOfBits(lit);
  }

  get control(): ControlBits {
    const { layout, control } = this.memory;
    return Object.fromEntries(layout.controlNames.map((name) => [name, control[name] ?? 0]));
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
    checkTransfer(transfer);
    const bus = busOf(this.definition);
    if (transfer.bus !== undefined && busOf(transfer) !== bus) {
      const problem = `the ${printable(this.definition.name)} is on ${bus.title}`;
      throw new SegwaveError('invalid-argument', `${problem}, and this transfer is for ${busOf(transfer).title}`);
    }
    this.memory.write(transfer);
  }

  /** Does a whole key read. Without a request the data are invalid, and that is reported. */
  readKeys(): KeyData {
    return this.keyScan.read();
  }

  /** The pins that carry its transfers and its key data, by their datasheet names: `CE`, `CL` and `DI`, or `SCL` and `SDA`. */
  get busPins(): string[] {
    const { definition } = this;
    const inUse = busOf(definition).lines.filter(({ role, optional }) =>
      role === 'reply' ? definition.keys : !optional,
    );
    return inUse.map(({ name }) => name);
  }

  /** Gives a pin of the chip's bus a level. Pins have their datasheet names, such as `CE`, `WR` or `SDA`. */
  setPin(name: string, high: boolean): void {
    this.setLine(this.roleOf(name), high);
  }

  /** The level of a pin with its pull-up: low only while the chip pulls it low, to answer or to acknowledge. */
  readPin(name: string): boolean {
    return this.pins.get(this.roleOf(name));
  }

  setCe(high: boolean): void {
    this.setPin('CE', high);
  }

  setCl(high: boolean): void {
    this.setPin('CL', high);
  }

  setDi(high: boolean): void {
    this.setPin('DI', high);
  }

  /** The level of DO with its pull-up. Low between transfers asks for a key read. */
  readDo(): boolean {
    return this.readPin('DO');
  }

  /** Sets the level of RES or INH. Low holds the chip in reset, but it still takes transfers. */
  setResetPin(high: boolean): void {
    requireFeature(this.definition, this.definition.reset.pin, 'RES or INH pin');
    this.resetPinLow = !high;
    if (!high) this.cachedPins?.letGo();
    this.memory.keys?.update();
    this.watcher?.lookAt(this.index);
  }

  /** Sets the logic supply. At or below VDET, or at 0 V on a chip without it, what the chip holds is lost. */
  setSupply(volts: number): void {
    const powered = checkNumber('the supply in volts', volts, 0, Infinity) > (this.definition.reset.vdetVolts ?? 0);
    if (powered === this.powered) return;
    this.powered = powered;
    this.poweredAtNs = this.clock.nowNs;
    this.cachedPins?.letGo();
    this.memory.powerOn();
    this.controlChanged();
  }

  /** Presses a key, by KD number, until it is released. */
  press(key: number): void {
    this.keyScan.setKey(checkInteger('a KD number', key, 1, KEY_COUNT), true);
  }

  release(key: number): void {
    this.keyScan.setKey(checkInteger('a KD number', key, 1, KEY_COUNT), false);
  }

  /** @internal */
  get settings(): Settings {
    this.cachedSettings ??= sharedSettings(this.memory.layout, this.memory.control);
    return this.cachedSettings;
  }

  /** @internal Made on first use: a wall of thousands of chips is driven by whole transfers. */
  get pins(): ChipPins {
    this.cachedPins ??= busOf(this.definition).chipPins(this.memory, (problem) => this.report(problem));
    return this.cachedPins;
  }

  /** @internal */
  setLine(line: LineRole, high: boolean): void {
    if (line === 'clock' && this.clock !== realClock) {
      this.clockWatch ??= new ClockWatch(this.definition, this.options.vdd);
      const fault = this.clockWatch.see(Boolean(high), this.clock.nowNs);
      if (fault) this.report(fault);
    }
    this.pins.set(line, Boolean(high));
  }

  /** @internal */
  snapshot(): ChipSnapshot {
    const { settings, state } = this;
    const { layout, display, alternate } = this.memory;
    const clockHz = this.clockHz ?? typicalClockHz(this.definition, settings);
    return { layout, settings, display, alternate, state, clockHz };
  }

  /** @internal Writes into `lit`, from bit `start`, the packed bits that are lit at this moment if the chip is running. */
  copyLitBits(lit: Uint8Array, start: number): void {
    const { settings } = this;
    const blinks = settings.blink !== undefined && settings.blink.pins.length > 0;
    const isSecondHalf = blinks && inSecondHalf(settings, this.snapshot().clockHz, this.clock.nowNs - this.poweredAtNs);
    scannedBits(this.memory, settings, isSecondHalf, lit, start);
  }

  /** @internal */
  displayChanged(): void {
    this.watcher?.lookAt(this.index);
  }

  /** @internal */
  controlChanged(): void {
    this.cachedSettings = undefined;
    this.memory.keys?.update();
    this.watcher?.lookAt(this.index);
  }

  /** @internal */
  report(problem: Warning): void {
    const isNew = !this.problems.some(({ message }) => message === problem.message);
    if (isNew && this.problems.length < MOST_PROBLEMS_KEPT) this.problems.push(problem);
  }

  private get keyScan(): KeyScan {
    return requireFeature(this.definition, this.memory.keys, 'key scan');
  }

  private roleOf(name: string): LineRole {
    const { lines } = busOf(this.definition);
    const exact = lines.find((line) => line.name === name);
    const names = (): string[] => lines.map((line) => line.name);
    return exact?.role ?? this.roleOf(pickName(`${printable(this.definition.name)} pin`, name, names()));
  }
}
