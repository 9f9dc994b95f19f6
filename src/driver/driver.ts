import { fillBits, packedBits, setBit } from '../base/bits.js';
import { checkFlag, checkInteger, checkObject, checkShape } from '../base/checks.js';
import { type Clock, realClock } from '../base/clock.js';
import { SegwaveError, type Warning } from '../base/errors.js';
import { copyTransfer, type Transfer } from '../bus/transfer.js';
import { resolveChip } from '../chip/built-in.js';
import { planSetup, type Setup } from '../chip/control/setup.js';
import type { ChipDefinition, ControlBits } from '../chip/definition.js';
import { evidenceWarnings } from '../chip/evidence.js';
import { requireFeature } from '../chip/features.js';
import type { ChipOptions } from '../chip/options.js';
import { type StrapOptions, strapsOf } from '../chip/straps.js';
import { type Frame, FrameMaker, nextChangedChip, sameControl, transfersFor } from './frames.js';
import { KeyListeners } from './key-listeners.js';
import { type KeyEvent, KeyReader, keyPeriodNs } from './key-reader.js';
import { KeyWire } from './key-wire.js';
import { checkTransport, type Transport } from './transport.js';
import { TransportQueue } from './transport-queue.js';

/** How the chips are connected. */
export interface BusOptions extends StrapOptions {
  /** Real time by default. */
  readonly clock?: Clock;
  /** Whether DI and DO share a wire, which takes the LC75886's start and stop commands. */
  readonly threeWire?: boolean;
  /** The indexes of the chips that have keys; by default only the first. Each needs a DO line of its own. */
  readonly keyChips?: readonly number[];
  /** Lets a newer frame replace one that still waits for the transport, so that a slow link never falls behind. */
  readonly skipStale?: boolean;
}

/** The chips, their set-up and the link to them. */
export interface DriverOptions extends ChipOptions, BusOptions {
  readonly chip: string | ChipDefinition;
  readonly transport: Transport;
  /** Chips of the same kind and set-up, each on its own select line or at its own subaddress. The default is 1. */
  readonly chipCount?: number;
  /** The highest D number that has glass on it. The LC75890 then gets its shortened refresh. */
  readonly usedBits?: number;
}

/** @internal How some refreshes differ from those that a driver would send now. */
export interface RefreshChanges {
  readonly control?: ControlBits;
  /** Every chip's display bits, packed. */
  readonly bits?: Uint8Array;
  /** Whether the chips start from power-on. */
  readonly starting?: boolean;
  /** How many chips, from the first. The default is all. */
  readonly chipCount?: number;
}

const MOST_CHIPS = 1 << 20;

/**
 * The controller's side of the bus, in D numbers. Calls may overlap: they are sent in order and never interleave. The
 * first one does the power-on sequence. When the link fails, every call that waits fails with it, and the next sends a
 * whole refresh.
 */
export class Driver {
  readonly chipCount: number;
  /** @internal Set where the transport is done with its transfers when `write` returns, so that they need no copy. */
  lendsTransfers = false;
  private readonly frames: FrameMaker;
  private readonly queue: TransportQueue<Frame>;
  private readonly wire: KeyWire;
  private readonly options: DriverOptions;
  private readonly listeners = new KeyListeners();
  private readonly bits: Uint8Array;
  private chipOptions: ChipOptions;
  private setup: Setup;
  private refreshes: readonly (readonly Transfer[])[] | undefined;
  private sent: Frame | undefined;
  private resetHeld = false;
  private startCount = 0;

  constructor(options: DriverOptions) {
    checkObject('the options', options);
    const { chip, transport, chipCount = 1, usedBits, clock, threeWire, keyChips, skipStale, ...rest } = options;
    const { i2cAddress, subaddress, ...chipOptions } = rest;
    const definition = resolveChip(chip);
    this.options = options;
    this.chipOptions = chipOptions;
    this.setup = planSetup(definition, chipOptions);
    this.chipCount = checkInteger('chipCount', chipCount, 1, MOST_CHIPS);
    strapsOf(definition, options, chipCount - 1);
    checkTransport(transport, definition, chipCount);
    if (usedBits !== undefined) checkInteger('usedBits', usedBits, 0, this.setup.layout.displayBits);
    checkShape('keyChips', keyChips, Array.isArray(keyChips ?? []), 'a list of indexes');
    for (const chipIndex of keyChips ?? []) checkInteger('an index in keyChips', chipIndex, 0, chipCount - 1);
    checkFlag('skipStale', skipStale ?? false);
    this.queue = new TransportQueue(transport, clock ?? realClock, (frame, whole) => this.transmit(frame, whole));
    this.wire = new KeyWire(
      this.queue,
      threeWire ? requireFeature(definition, definition.keys?.threeWire, '3-wire bus') : undefined,
      keyChips?.[0] ?? 0,
    );
    if (threeWire && new Set(keyChips).size > 1)
      throw new SegwaveError('wiring', 'a 3-wire bus has one data wire, so keyChips can name only one chip');
    this.bits = packedBits(chipCount * this.setup.layout.displayBits);
    this.frames = new FrameMaker(chipCount, { usedBits, i2cAddress, subaddress });
  }

  /** All that each chip needs from power-on, for the latest call, as it goes on the wire. */
  get transfers(): (readonly Transfer[])[] {
    this.refreshes ??= this.refreshesWith({ starting: true });
    return [...this.refreshes];
  }

  /** @internal */
  get threeWire(): boolean {
    return Boolean(this.options.threeWire);
  }

  /** @internal Each chip's refresh, as it would go on the wire. Nothing is sent. */
  refreshesWith(changes: RefreshChanges): (readonly Transfer[])[] {
    const { control, bits = this.bits, starting = false, chipCount = this.chipCount } = changes;
    const frame = this.frames.take(control ? { ...this.setup, control } : this.setup, bits);
    const refreshes = Array.from({ length: chipCount }, (_, chipIndex) =>
      this.wire.framed(frame.encoder.refresh(frame.bits, chipIndex, starting).map(copyTransfer)),
    );
    this.frames.recycle(frame);
    return refreshes;
  }

  /** What to know before driving real chips: a provisional layout, or a code that has no meaning of its own. */
  warnings(): Warning[] {
    return [...this.setup.settings.problems, ...evidenceWarnings(this.setup.layout)];
  }

  /** Sets these D numbers of a chip to 1, and its others to 0. */
  async write(on: readonly number[], chipIndex = 0): Promise<void> {
    const { displayBits } = this.setup.layout;
    const start = checkInteger('chipIndex', chipIndex, 0, this.chipCount - 1) * displayBits;
    checkShape('the D numbers', on, Array.isArray(on), 'a list such as [1, 5, 9]');
    for (const d of on) checkInteger('a D number', d, 1, this.options.usedBits ?? displayBits);
    fillBits(this.bits, start, displayBits, 0);
    for (const d of on) setBit(this.bits, start + d - 1, 1);
    this.refreshes = undefined;
    return this.send();
  }

  /** Changes the options that are given. The duty stays, because the glass decides it. */
  async configure(changes: Omit<ChipOptions, 'duty'>): Promise<void> {
    const { duty } = this.setup.layout;
    const asked = (changes as ChipOptions | undefined)?.duty ?? duty;
    checkShape('duty', asked, asked === duty, `${duty}, as it was when the driver was made`);
    const chipOptions = { ...this.chipOptions, ...changes, duty };
    const setup = planSetup(this.setup.layout.chip, chipOptions);
    this.chipOptions = chipOptions;
    this.stage(setup, this.bits);
    return this.send();
  }

  /** @internal Takes every chip's display bits, packed in one array, with a set-up that is already checked, for the next send. */
  stage(setup: Setup, bits: Uint8Array): void {
    this.setup = setup;
    this.bits.set(bits);
    this.refreshes = undefined;
  }

  /** @internal Sends what has changed. A `replaceable` frame gives way to a newer one while it waits. */
  async send(everything = false, replaceable = this.options.skipStale ?? false): Promise<void> {
    this.queue.checkOpen();
    await this.queue.addFrame(this.frame(), everything, replaceable);
  }

  /** Sends everything again, changed or not: for a chip that may have lost power or been disturbed. */
  refresh(): Promise<void> {
    return this.send(true);
  }

  /** @internal Goes through the power-on sequence again. */
  restart(): Promise<void> {
    this.sent = undefined;
    return this.send();
  }

  /** Holds RES or INH low, or lets it go. */
  async holdReset(held: boolean): Promise<void> {
    const { chip } = this.setup.layout;
    const pin = requireFeature(chip, chip.reset.pin, 'RES or INH pin');
    if (!this.options.transport.setResetPin) throw new SegwaveError('wiring', `the transport has no ${pin} line`);
    this.queue.checkOpen();
    const { queue } = this;
    const frame = this.frame();
    return queue.add(async () => {
      this.resetHeld = held;
      // Low before the data and high after them, so a chip that misses its data stays dark until the next refresh.
      if (held) await queue.transport.setResetPin?.(false);
      await this.transmit(frame, false);
      if (!held) await queue.transport.setResetPin?.(true);
    });
  }

  /**
   * Reports keys until the returned function is called. After a transport error it tells `onError` and tries again.
   * `onError` also gets whatever `onKey` throws.
   */
  onKey(onKey: (event: KeyEvent) => void, onError?: (error: unknown) => void): () => void {
    const { chip } = this.setup.layout;
    const { address, requestTicks } = requireFeature(chip, chip.keys, 'key scan');
    const { keys } = this.options.transport;
    if (!keys) throw new SegwaveError('wiring', 'the transport has no DO line, so it cannot read keys');
    this.queue.checkOpen();
    const startReader = (chipIndex: number): KeyReader =>
      new KeyReader({
        clock: this.options.clock ?? realClock,
        chipIndex,
        periodNs: () => keyPeriodNs(requestTicks, this.setup.clockHz),
        startCount: () => this.startCount,
        look: () =>
          this.queue.addUrgent(async () => {
            if (!this.sent || this.queue.failed) await this.transmit(this.frame(), true);
            return this.wire.readRequestedKeys(Number.parseInt(address, 16), chipIndex);
          }),
        watch: (onRequest) => keys.watch?.(onRequest, chipIndex),
        emit: (event) => this.listeners.emit(event),
        fail: (error) => this.listeners.fail(error),
      });
    return this.listeners.add({ onKey, onError }, () => (this.options.keyChips ?? [0]).map(startReader));
  }

  /**
   * Stops reading keys, finishes what is queued, and closes the transport. The glass keeps what it shows. A link that
   * has stopped answering is given up within a second.
   */
  close(): Promise<void> {
    this.listeners.clear();
    return this.queue.close();
  }

  private frame(): Frame {
    return this.frames.take(this.setup, this.bits);
  }

  private async transmit(frame: Frame, everything: boolean): Promise<void> {
    const { queue, sent, chipCount } = this;
    const resetLine = frame.setup.layout.chip.reset.pin ? queue : undefined;
    const restarts = !sent || queue.failed;
    // The latches hold junk at power-on, which reset keeps off the glass.
    if (!sent) await resetLine?.transport.setResetPin?.(false);
    const before = everything || restarts || !sameControl(sent, frame) ? undefined : sent;
    const next = (chipIndex: number): number => (before ? nextChangedChip(before, frame, chipIndex) : chipIndex);
    for (let chipIndex = next(0); chipIndex < chipCount; chipIndex = next(chipIndex + 1)) {
      const transfers = transfersFor(frame, chipIndex, before, restarts);
      if (transfers.length === 0) continue;
      const writing = this.wire.write(this.lendsTransfers ? transfers : transfers.map(copyTransfer), chipIndex);
      if (writing) await writing;
    }
    if (restarts) {
      await resetLine?.transport.setResetPin?.(!this.resetHeld);
      this.startCount++;
    }
    if (sent) this.frames.recycle(sent);
    this.sent = frame;
    queue.failed = false;
  }
}
