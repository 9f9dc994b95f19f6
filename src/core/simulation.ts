import { checkInteger } from '../base/checks.js';
import { SegwaveError } from '../base/errors.js';
import { MAX_SEGMENTS } from '../base/limits.js';
import { counted, withCommas } from '../base/printable.js';
import { Cells } from './cells.js';
import { type Conditions, resolveConditions } from './conditions.js';
import type { Glass } from './glass.js';
import { checkMode, type DriveMode, type DriveModeOptions } from './mode.js';
import type { Layout } from './wasm.js';

export type { Conditions };

/** The values of {@link Simulation.drive}. */
export const ColumnDrive = {
  /** The SEG pin follows its bits. */
  scanning: 0,
  /** The SEG pin is held low while the COMs scan, which puts DC on its cells. */
  segLow: 1,
  /** The SEG pin and the COMs that face it are held low, as on a sleeping chip. */
  allLow: 2,
} as const;

/** A glass's size, its drive mode and its first conditions. */
export interface SimulationOptions extends DriveModeOptions, Conditions {
  /** The number of SEG pins. */
  readonly columns: number;
  /** @internal More buffers, in the same memory so that the kernels reach them. */
  readonly extraBuffers?: Layout;
}

/** Refuses a panel that is too large to simulate, so that callers can ask before they allocate for it. */
export function checkColumns(columns: unknown, duty: number): number {
  const count = checkInteger('columns', columns, 1, Infinity);
  if (count * duty <= MAX_SEGMENTS) return count;
  throw new SegwaveError(
    'over-limit',
    `${counted(count, 'column')} on ${counted(duty, 'common')} are over the limit of ${withCommas(MAX_SEGMENTS)} segments; use at most ${withCommas(Math.floor(MAX_SEGMENTS / duty))} columns`,
  );
}

/**
 * A multiplexed glass with ideal levels: write `bits`, call `run()`, read `rms` and `dc`; then `advance()` or `settle()`
 * for `darkness`. Cell arrays are indexed `[com * stride + seg]`. They stay valid for ever, and need no disposal.
 */
export class Simulation {
  readonly mode: DriveMode;
  readonly columns: number;
  /** The length of a COM's row in the cell arrays: `columns` and some padding. */
  readonly stride: number;
  /** Input: not 0 where a cell is lit. */
  readonly bits: Uint8Array;
  /** Input: a {@link ColumnDrive} for each column. */
  readonly drive: Uint8Array;
  /** Output: each cell's RMS over the frame, in volts. */
  readonly rms: Float32Array;
  /** Output: each cell's mean of COM minus SEG over the frame, in volts. */
  readonly dc: Float32Array;
  /** Output: from 0 for clear to 1 for black. It starts clear. */
  readonly darkness: Float32Array;

  /** @internal */
  readonly cells: Cells;

  constructor(options: SimulationOptions) {
    this.mode = checkMode(options);
    this.columns = checkColumns(options.columns, this.mode.duty);
    this.cells = new Cells(this.mode, this.columns, resolveConditions(options, this.mode.bias), options.extraBuffers);
    const { stride, views } = this.cells;
    this.stride = stride;
    this.bits = views.bits;
    // The padding sleeps, so that it never counts as darkness on the move.
    this.drive = views.drive.fill(ColumnDrive.allLow, this.columns).subarray(0, this.columns);
    this.rms = views.rms;
    this.dc = views.dc;
    this.darkness = views.darkness;
    this.run();
  }

  /** The voltage of each level, from 0 to the bias. */
  get levelVolts(): readonly number[] {
    return this.cells.conditions.levelVolts;
  }

  /** The voltage from the lowest level to the highest. */
  get vlcd(): number {
    return this.levelVolts[this.mode.bias] - this.levelVolts[0];
  }

  get glass(): Glass {
    return this.cells.conditions.glass;
  }

  get temperatureC(): number {
    return this.cells.conditions.temperatureC;
  }

  /** Changes the conditions that are given, and brings `rms` and `dc` up to date. Bad input changes nothing. */
  configure(conditions: Conditions): void {
    const { cells } = this;
    cells.setConditions(resolveConditions(conditions ?? {}, this.mode.bias, cells.conditions));
    this.integrate();
  }

  /** Drives one frame: from `bits` and `drive` to the level waveforms, and from those to `rms` and `dc`. */
  run(): void {
    this.cells.run(0, this.stride);
  }

  /**
   * Makes the waveforms of phases `fromPhase` up to, but without, `toPhase` follow `bits` and `drive`; a frame has
   * 2 × duty phases. For data that change in mid-frame, scan each part with its own data, then `integrate()`.
   */
  scan(fromPhase: number, toPhase: number): void {
    const { kernels, address } = this.cells;
    checkInteger('fromPhase', fromPhase, 0, 2 * this.mode.duty);
    checkInteger('toPhase', toPhase, fromPhase, 2 * this.mode.duty);
    kernels.scan(address, 0, this.stride, fromPhase, toPhase);
  }

  /** Works out `rms` and `dc` from the waveforms as they stand. */
  integrate(): void {
    this.cells.kernels.integrate(this.cells.address, 0, this.stride);
  }

  /** Lets `darkness` follow `rms` for a time. Returns whether any of it is still on the move. */
  advance(seconds: number): boolean {
    this.cells.setStep(seconds);
    return this.cells.advance(0, this.stride);
  }

  /** Takes `darkness` straight to where `rms` leads it. */
  settle(): void {
    const { kernels, at, conditions } = this.cells;
    const { thresholdVolts, saturationVolts } = conditions.drifted;
    kernels.darken(at.rms, at.darkness, this.rms.length, thresholdVolts, saturationVolts);
  }

  /** A COM's level in each phase, where it faces column `seg`: that matters only if some columns are all low. */
  comLevels(com: number, seg = 0): number[] {
    const { kernels, address, at } = this.cells;
    checkInteger('com', com, 0, this.mode.duty - 1);
    checkInteger('seg', seg, 0, this.columns - 1);
    kernels.comWaveform(address, com, seg, at.waveform);
    return this.readWaveform();
  }

  /** A SEG pin's level in each phase. */
  segLevels(seg: number): number[] {
    const { kernels, address, at } = this.cells;
    checkInteger('seg', seg, 0, this.columns - 1);
    kernels.segWaveform(address, seg, at.waveform);
    return this.readWaveform();
  }

  /** A loop, because `Array.from` takes several times as long and a panel may have millions of pins. */
  private readWaveform(): number[] {
    const { waveform } = this.cells.views;
    const levels = new Array<number>(waveform.length);
    for (let phase = 0; phase < levels.length; phase++) levels[phase] = waveform[phase];
    return levels;
  }
}
