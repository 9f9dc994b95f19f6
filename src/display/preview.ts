import { checkInteger } from '../base/checks.js';
import type { Warning } from '../base/errors.js';
import { MAX_SEGMENTS } from '../base/limits.js';
import { pinFunction } from '../chip/control/settings.js';
import type { ChipSnapshot } from '../chip/outputs.js';
import type { VirtualChip } from '../chip/virtual-chip.js';
import { glassWarnings } from '../core/contrast.js';
import type { DriveMode } from '../core/mode.js';
import { ColumnDrive, type Conditions, Simulation } from '../core/simulation.js';
import type { Panel } from '../panel/panel.js';
import { type Connection, connectionOf, type Wiring } from './wiring.js';

/** The extremes on a panel, in volts. */
export interface PanelRms {
  /** The weakest lit segment, or `null` if none is lit. */
  readonly on: number | null;
  /** The strongest unlit segment, or `null` if all are lit. */
  readonly off: number | null;
}

/** What drives the glass: virtual chips, or display bits as they stand. */
export type PreviewSource = { readonly chips: readonly VirtualChip[] } | { readonly bits: Uint8Array; frameHz: number };

/**
 * The glass as it looks. It follows the pins of the virtual chips, which had the same bytes as real ones would, so
 * sleep, blinking and a wrong bias all show. Its arrays have one entry per segment of the panel.
 */
export class Preview {
  readonly panel: Panel;
  /** From 0 for clear to 1 for black, as of the last {@link advance} or {@link settle}. */
  readonly darkness: Float32Array;
  /** @internal */
  readonly wiring: Wiring;
  private readonly source: PreviewSource;
  /** Each segment's place in the simulation's arrays. */
  private readonly cells: Int32Array;
  private readonly driven: Uint8Array;
  private readonly drivenByChip: readonly Uint8Array[];
  private readonly lastSeen: Pick<ChipSnapshot, 'settings' | 'state'>[] = [];
  private current: Simulation;
  private changes = 0;
  private restedAt = -1;

  /** @internal */
  constructor(panel: Panel, wiring: Wiring, source: PreviewSource, mode: DriveMode, conditions: Conditions) {
    const { duty, chipCount, pins, bits } = wiring;
    const bitsPerChip = pins.length * duty;
    this.panel = panel;
    this.wiring = wiring;
    this.source = source;
    // The last chip's spare pins must not take a panel over the limit.
    const columns = Math.min(chipCount * pins.length, Math.floor(MAX_SEGMENTS / duty));
    this.current = new Simulation({ ...conditions, ...mode, columns });
    const { stride } = this.current;
    this.cells = bits.map((bit) => (bit % duty) * stride + Math.floor(bit / duty));
    this.darkness = new Float32Array(panel.segmentCount);
    this.driven = 'bits' in source ? source.bits : new Uint8Array(chipCount * bitsPerChip);
    this.drivenByChip = Array.from({ length: chipCount }, (_, index) =>
      this.driven.subarray(index * bitsPerChip, (index + 1) * bitsPerChip),
    );
  }

  /** The waveforms of every pin, the chips' columns end to end. A change of bias replaces it with a new one. */
  get simulation(): Simulation {
    this.follow();
    return this.current;
  }

  get frameHz(): number {
    return 'chips' in this.source ? this.source.chips[0].frameHz : this.source.frameHz;
  }

  /** Goes up whenever the waveforms change, so that a view can tell when to draw them again. */
  get revision(): number {
    this.follow();
    return this.changes;
  }

  /** Lets the glass answer for a time. Returns whether `darkness` changed. */
  advance(seconds: number): boolean {
    if (this.restedAt === this.revision) return false;
    if (!this.current.advance(seconds)) this.restedAt = this.changes;
    this.gather(this.current.darkness, this.darkness);
    return true;
  }

  /** Gives the glass all the time it needs, and returns `darkness`. */
  settle(): Float32Array {
    this.simulation.settle();
    return this.gather(this.current.darkness, this.darkness);
  }

  /** 1 for each segment that gets the lit waveform at this moment. */
  lit(): Uint8Array {
    return this.gather(this.simulation.bits, new Uint8Array(this.cells.length));
  }

  /** Each segment's RMS in volts. */
  rms(): Float32Array {
    return this.gather(this.simulation.rms, new Float32Array(this.cells.length));
  }

  extremes(): PanelRms {
    const { bits, rms } = this.simulation;
    let on = Infinity;
    let off = -Infinity;
    for (const cell of this.cells) {
      if (bits[cell]) on = Math.min(on, rms[cell]);
      else off = Math.max(off, rms[cell]);
    }
    return { on: on === Infinity ? null : on, off: off === -Infinity ? null : off };
  }

  /** Ghosting, faint segments, DC and flicker. */
  warnings(): Warning[] {
    const { dc, glass, temperatureC } = this.simulation;
    const mostDc = this.cells.reduce((most, cell) => Math.max(most, Math.abs(dc[cell])), 0);
    return glassWarnings({ ...this.extremes(), dc: mostDc, frameHz: this.frameHz, glass, temperatureC });
  }

  /** A segment's pins and D number, and its column in the simulation. */
  connectionOf(segment: number): Connection & { readonly column: number } {
    checkInteger('segment', segment, 0, this.cells.length - 1);
    return { ...connectionOf(this.wiring, segment), column: this.cells[segment] % this.current.stride };
  }

  /** Changes VLCD, the glass or the temperature. */
  configure(conditions: Conditions): void {
    this.current.configure(conditions);
    this.changes++;
  }

  /** @internal */
  setBias(bias: number): void {
    const { mode, columns, vlcd, glass, temperatureC, darkness, bits, drive } = this.current;
    if (bias === mode.bias) return;
    this.current = new Simulation({ ...mode, bias, columns, vlcd, glass, temperatureC });
    this.current.darkness.set(darkness);
    this.current.bits.set(bits);
    this.current.drive.set(drive);
    this.current.run();
    this.changes++;
  }

  private gather<Values extends Uint8Array | Float32Array>(byCell: Values, bySegment: Values): Values {
    const { cells } = this;
    for (let segment = 0; segment < cells.length; segment++) bySegment[segment] = byCell[cells[segment]];
    return bySegment;
  }

  /** Brings the simulation up to date with what drives it. */
  private follow(): void {
    let changed = 'chips' in this.source && this.readChips(this.source.chips) ? 1 : 0;
    const { driven } = this;
    const { bits, stride, columns, mode } = this.current;
    const { duty } = mode;
    for (let com = 0; com < duty; com++) {
      for (let column = 0, cell = com * stride, bit = com; column < columns; column++, cell++, bit += duty) {
        changed |= bits[cell] ^ driven[bit];
        bits[cell] = driven[bit];
      }
    }
    if (changed === 0) return;
    this.current.run();
    this.changes++;
  }

  /** Returns whether any pin changed its job. */
  private readChips(chips: readonly VirtualChip[]): boolean {
    const { duty, pins } = this.wiring;
    let changed = false;
    chips.forEach((chip, index) => {
      const snapshot = chip.snapshot();
      const { layout, settings, state } = snapshot;
      // At another duty the chip's waveforms mean nothing to this glass.
      const scans = state === 'running' && layout.duty === duty;
      if (scans) chip.copyLitBits(this.drivenByChip[index], snapshot);
      else this.drivenByChip[index].fill(0);
      if (this.lastSeen[index]?.settings === settings && this.lastSeen[index].state === state) return;
      this.lastSeen[index] = { settings, state };
      changed = true;
      if (scans && index === 0) this.setBias(settings.bias);
      pins.forEach((pin, column) => {
        const drive = pinFunction(layout, settings, pin) === 'segment' ? ColumnDrive.scanning : ColumnDrive.segLow;
        this.current.drive[index * pins.length + column] = scans ? drive : ColumnDrive.allLow;
      });
    });
    return changed;
  }
}
