import { packFlags } from '../base/bits.js';
import { checkCallback, checkObject, checkOptionNames, checkPositive, checkShape } from '../base/checks.js';
import { type Clock, NS_PER_SECOND, realClock } from '../base/clock.js';
import { SegwaveError, type Warning } from '../base/errors.js';
import { isFunction, objectWith, optional } from '../base/kinds.js';
import { printable } from '../base/printable.js';
import { checkTransfer } from '../bus/check.js';
import type { BitField, Transfer } from '../bus/transfer.js';
import { resolveChip } from '../chip/built-in.js';
import type { Setup } from '../chip/control/setup.js';
import type { ChipDefinition } from '../chip/definition.js';
import { DEFAULT_CHIP, fieldsOf } from '../chip/families/list.js';
import { CHIP_OPTION_NAMES } from '../chip/options.js';
import type { VirtualChip } from '../chip/virtual-chip.js';
import type { Driver } from '../driver/driver.js';
import type { KeyEvent } from '../driver/key-reader.js';
import { closedError } from '../driver/transport-queue.js';
import { withFontShapes } from '../panel/build/font-shapes.js';
import { type ContentChange, composeChange } from '../panel/compose/change.js';
import { compose, TEXT_OPTION_NAMES, type TextOptions } from '../panel/compose/compose.js';
import type { Content, FieldValue } from '../panel/compose/content.js';
import { Marquee, type MarqueeOptions } from '../panel/compose/marquee.js';
import { segmentsNamed } from '../panel/compose/parts.js';
import { checkPattern, type Reading, readPanel } from '../panel/compose/read-back.js';
import type { Field, Panel } from '../panel/panel.js';
import { resolvePanel } from '../panel/presets/built-in.js';
import { type BlinkOptions, startBlinking } from './blinking.js';
import type { Board } from './boards/board.js';
import { ChipBoard } from './boards/chip-board.js';
import { FreeBoard } from './boards/free-board.js';
import { defaultPanelFor } from './default-panel.js';
import { keyNamed } from './key-names.js';
import {
  CONDITION_NAMES,
  type DisplayOptions,
  type DisplaySettings,
  OPTION_NAMES,
  pick,
  SETTING_NAMES,
} from './options.js';
import { Picture } from './picture.js';
import type { Preview } from './preview.js';
import { Scatter } from './scatter.js';
import { startScrolling } from './scrolling.js';

/** How a text scrolls, and until when. */
export interface ScrollOptions extends MarqueeOptions {
  /** The time between steps. The default is 0.35. */
  readonly stepSeconds?: number;
  readonly signal?: AbortSignal;
  /** Told of each step that the link failed to carry. Scrolling goes on, and the next step sends everything. */
  readonly onError?: (error: unknown) => void;
}

export const DEFAULT_STEP_SECONDS = 0.35;

const isSignal = objectWith({ addEventListener: isFunction });

/**
 * A panel, the chips that drive it, and a simulation of its glass. The chips are virtual; given a transport, real ones
 * get the same bytes. Calls may overlap, and bad input sends nothing.
 */
export class Display {
  readonly panel: Panel;
  /** `null` where the glass is driven with no chip. */
  readonly chip: ChipDefinition | null;
  private readonly board: Board;
  private readonly scatter: Scatter;
  /** @internal */
  readonly textOptions: TextOptions;
  private readonly clock: Clock;
  private readonly picture: Picture;
  private scrolling: { readonly field: Field; stop(): void } | undefined;
  /** What stops each blink. */
  private readonly blinks = new Set<() => boolean>();
  private closed = false;

  constructor(options: DisplayOptions = {}) {
    checkOptionNames(options, OPTION_NAMES);
    const { panel, chip, font } = options;
    const named = panel === undefined ? undefined : resolvePanel(panel);
    this.chip = chip === null ? null : resolveChip(chip ?? named?.chip ?? DEFAULT_CHIP);
    const plain = named ?? resolvePanel(defaultPanelFor(this.chip, options.duty));
    this.panel = font ? withFontShapes(plain, font) : plain;
    this.textOptions = pick(options, TEXT_OPTION_NAMES);
    this.clock = options.clock ?? realClock;
    this.board = this.chip ? new ChipBoard(this.panel, this.chip, options) : new FreeBoard(this.panel, options);
    this.scatter = new Scatter(this.board.places);
    this.picture = new Picture(this.panel);
  }

  /** The glass as it looks. */
  get preview(): Preview {
    return this.board.preview;
  }

  /** The virtual chips: as many as the panel needs. Press their keys, or look at their pins. */
  get chips(): readonly VirtualChip[] {
    return this.board.chips;
  }

  /** Each chip's whole refresh for what was last shown. */
  get transfers(): (readonly Transfer[])[] {
    return this.board.transfers;
  }

  /** @internal */
  get setup(): Setup | undefined {
    return this.board.setup;
  }

  /** @internal The driver of the virtual chips. */
  get driver(): Driver | undefined {
    return this.board.simulated;
  }

  /** The named runs of bits in one of {@link transfers}: display data, control bits and DD. */
  fieldsOf(transfer: Transfer): readonly BitField[] {
    checkTransfer(transfer);
    return this.setup ? fieldsOf(this.setup.layout, transfer) : [];
  }

  /** Shows text, a number, or fields and symbols, in place of all that was there. Returns the layout's warnings. */
  async show(content: Content | FieldValue, options?: TextOptions): Promise<Warning[]> {
    const { untied, byName, warnings } = compose(this.panel, content, { ...this.textOptions, ...options });
    this.scrolling?.stop();
    this.picture.replace(untied, byName);
    await this.send(this.picture.frame());
    return warnings;
  }

  /** Changes the fields, symbols and levels that are named, and keeps the rest. A text that scrolls in another field goes on. */
  async update(content: ContentChange | FieldValue, options?: TextOptions): Promise<Warning[]> {
    const change = composeChange(this.panel, content, { ...this.textOptions, ...options }, this.picture.byName);
    if (change.fields.some(({ name }) => name === this.scrolling?.field.name)) this.scrolling?.stop();
    this.picture.change(change);
    await this.send(this.picture.frame());
    return change.warnings;
  }

  /**
   * Blinks whatever is lit in the symbols, levels or fields of these names, on any chip, by sending a frame at each half
   * period. It goes on under new content, until the returned function is called or the display closes.
   */
  blink(names: string | readonly string[], options: BlinkOptions = {}): () => Promise<void> {
    const segments = segmentsNamed(this.panel, names);
    if (this.closed) throw closedError();
    const show = async (isDark: boolean): Promise<void> => {
      this.picture.hide(segments, isDark);
      await this.send(this.picture.frame(), true);
    };
    const stop = startBlinking(show, this.clock, options);
    this.blinks.add(stop);
    return async () => {
      if (this.blinks.delete(stop) && stop()) await show(false);
    };
  }

  /** Lights the segments whose entry is not 0. */
  async showPattern(pattern: ArrayLike<number>): Promise<void> {
    checkPattern(this.panel, pattern);
    this.scrolling?.stop();
    this.picture.replace(packFlags(pattern));
    return this.send(this.picture.frame());
  }

  /** Lays out a text for scrolling, to be stepped through with {@link showPattern} or played with {@link scroll}. */
  marquee(content: Content | string, options?: MarqueeOptions): Marquee {
    return new Marquee(this.panel, content, { ...this.textOptions, ...options });
  }

  /** Scrolls until the signal aborts, something else is shown, or the display closes. It outlasts faults of the link. */
  async scroll(content: Content | string | Marquee, options: ScrollOptions = {}): Promise<void> {
    checkObject('the options', options);
    const { stepSeconds = DEFAULT_STEP_SECONDS, signal, onError, ...layout } = options;
    const stepNs = checkPositive('stepSeconds', stepSeconds, 3600) * NS_PER_SECOND;
    checkCallback('onError', onError);
    checkShape('signal', signal, optional(isSignal)(signal), 'an AbortSignal');
    const marquee = content instanceof Marquee ? content : this.marquee(content, layout);
    checkPattern(this.panel, marquee.patternAt(0));
    this.scrolling?.stop();
    if (signal?.aborted) return;
    if (this.closed && this.chip) throw closedError();
    this.picture.replace(marquee.bitsAt(0), marquee.byName);
    const showStep = (step: number): Promise<void> => {
      this.picture.step(marquee.bitsAt(step));
      return this.send(this.picture.frame(), true);
    };
    const { stop, ended } = startScrolling(showStep, { clock: this.clock, stepNs, signal, onError });
    this.scrolling = { field: marquee.field, stop };
    return ended;
  }

  /** Changes the settings that are given, and sends what that takes. `undefined` puts a chip setting back to its default. */
  async configure(settings: DisplaySettings): Promise<void> {
    checkOptionNames(settings, SETTING_NAMES);
    const commit = this.board.prepare(pick({ ...settings, duty: undefined }, CHIP_OPTION_NAMES));
    this.preview.configure(pick(settings, CONDITION_NAMES));
    commit();
    return this.board.send();
  }

  /** Reads the lit segments back as text. */
  read(): Reading {
    return readPanel(this.panel, this.preview.lit(), this.textOptions);
  }

  /** What is wrong with the glass or the chip's set-up as they stand: ghosting, faint segments, a provisional layout… */
  warnings(): Warning[] {
    return [...this.preview.warnings(), ...this.board.warnings()];
  }

  /** Reports keys until the returned function is called. After a transport error it tells `onError` and tries again. */
  onKey(onKey: (event: KeyEvent) => void, onError?: (error: unknown) => void): () => void {
    return this.board.onKey(onKey, onError);
  }

  /** Presses a key of the first virtual chip, by the panel's name for it or by KD number, until it is released. */
  press(key: string | number): void {
    this.chipWithKeys().press(typeof key === 'number' ? key : keyNamed(this.panel, key));
  }

  release(key: string | number): void {
    this.chipWithKeys().release(typeof key === 'number' ? key : keyNamed(this.panel, key));
  }

  /** Sends everything again, changed or not: for a chip that may have lost power or been disturbed. */
  refresh(): Promise<void> {
    return this.board.refresh();
  }

  /** Holds the chips in reset, or lets them go. */
  holdReset(held: boolean): Promise<void> {
    return this.board.holdReset(held);
  }

  /** Stops scrolling, blinking and reading keys, and closes the transport. A virtual display that does none of these needs no closing. */
  close(): Promise<void> {
    this.scrolling?.stop();
    for (const stop of this.blinks) stop();
    this.blinks.clear();
    this.closed = true;
    return this.board.close();
  }

  /** @internal `lit` has a packed bit for each segment. */
  send(lit: Uint8Array, replaceable?: boolean): Promise<void> {
    this.scatter.copy(lit, this.board.bits);
    return this.board.send(replaceable);
  }

  private chipWithKeys(): VirtualChip {
    if (this.chip?.keys) return this.chips[0];
    const what = this.chip ? `the ${printable(this.chip.name)}` : 'glass with no chip';
    throw new SegwaveError('invalid-argument', `${what} has no keys to press`);
  }
}
