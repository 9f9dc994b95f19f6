import { checkInteger } from '../base/checks.js';
import type { Warning } from '../base/errors.js';
import { MAX_SEGMENTS } from '../base/limits.js';
import { type PinNames, pinNamesOf } from '../base/pin-names.js';
import { glassWarnings } from '../core/contrast.js';
import { LiveGlass } from '../core/live-glass.js';
import type { DriveMode, Inversion } from '../core/mode.js';
import type { Conditions, Simulation } from '../core/simulation.js';
import type { Panel } from '../panel/panel.js';
import { type Connection, connectionOf, placesByPins, type Wiring } from './wiring.js';

/** The extremes on a panel, in volts. */
export interface PanelRms {
  /** The weakest lit segment, or `null` if none is lit. */
  readonly on: number | null;
  /** The strongest unlit segment, or `null` if all are lit. */
  readonly off: number | null;
}

/** What a chip's set-up decides of its waveforms. */
export interface Waveforms {
  readonly bias: number;
  readonly inversion?: Inversion;
  /** The fraction of VLCD that reaches the glass. */
  readonly driveFraction?: number;
}

/** The glass, as whatever drives it sees it. */
export interface FedGlass extends Pick<LiveGlass, 'load' | 'setDrive'> {
  setWaveforms(waveforms: Waveforms): void;
}

/** What drives the glass: virtual chips, or display bits as they stand. */
export interface Feed {
  readonly frameHz: number;
  /** Gives the glass whatever has changed since the last call. */
  feed(glass: FedGlass): void;
}

/**
 * The glass as it looks. It follows the pins of the virtual chips, which had the same bytes as real ones would, so
 * sleep, blinking and a wrong bias all show. Its arrays have one entry per segment of the panel.
 */
export class Preview {
  readonly panel: Panel;
  /** From 0 for clear to 1 for black, as of the last {@link advance} or {@link settle}. */
  readonly darkness: Float32Array;
  /** What the chip's datasheet calls its pins, and so the scope too: S1 and COM1, SEG0 and COM0, or S0 and BP0. */
  readonly pinNames: PinNames;
  /** @internal */
  readonly wiring: Wiring;
  /** @internal VLCD as it was given, of which a chip's contrast steps may pass on less. */
  supplyVolts: number;
  private readonly source: Feed;
  private readonly glass: LiveGlass;
  private readonly fed: FedGlass;
  private driveFraction = 1;

  /** @internal */
  constructor(panel: Panel, wiring: Wiring, source: Feed, mode: DriveMode, conditions: Conditions) {
    this.panel = panel;
    this.wiring = wiring;
    this.pinNames = pinNamesOf(wiring);
    this.source = source;
    // The last chip's spare pins must not take a panel over the limit.
    const columns = Math.min(wiring.chipCount * wiring.pins.length, Math.floor(MAX_SEGMENTS / wiring.duty));
    const crystal = conditions.glass ?? panel.glass;
    const glass = new LiveGlass({ ...conditions, glass: crystal, ...mode, columns }, placesByPins(wiring));
    this.glass = glass;
    this.darkness = glass.darkness;
    this.supplyVolts = glass.simulation.vlcd;
    this.fed = {
      load: (packed, fromColumn, toColumn) => glass.load(packed, fromColumn, toColumn),
      setDrive: (fromColumn, toColumn, drive) => glass.setDrive(fromColumn, toColumn, drive),
      setWaveforms: (waveforms) => this.setWaveforms(waveforms),
    };
  }

  /** The waveforms of every pin, the chips' columns end to end. A change of bias replaces it with a new one. */
  get simulation(): Simulation {
    return this.follow().simulation;
  }

  get frameHz(): number {
    return this.source.frameHz;
  }

  /** Goes up whenever the waveforms change, so that a view can tell when to draw them again. */
  get revision(): number {
    return this.follow().revision;
  }

  /** Lets the glass answer for a time. Returns whether `darkness` changed. */
  advance(seconds: number): boolean {
    return this.follow().advance(seconds);
  }

  /** Gives the glass all the time it needs, and returns `darkness`. */
  settle(): Float32Array {
    this.follow().settle();
    return this.darkness;
  }

  /** 1 for each segment that gets the lit waveform at this moment. */
  lit(): Uint8Array {
    return this.gather(this.simulation.bits, new Uint8Array(this.darkness.length));
  }

  /** Each segment's RMS in volts. */
  rms(): Float32Array {
    return this.gather(this.simulation.rms, new Float32Array(this.darkness.length));
  }

  extremes(): PanelRms {
    const { bits, rms } = this.simulation;
    let on = Infinity;
    let off = -Infinity;
    for (let segment = 0; segment < this.darkness.length; segment++) {
      const cell = this.glass.cellOf(segment);
      if (bits[cell]) on = Math.min(on, rms[cell]);
      else off = Math.max(off, rms[cell]);
    }
    return { on: on === Infinity ? null : on, off: off === -Infinity ? null : off };
  }

  /** Ghosting, faint segments, DC and flicker. */
  warnings(): Warning[] {
    const { dc, glass, temperatureC } = this.simulation;
    let mostDc = 0;
    for (let segment = 0; segment < this.darkness.length; segment++)
      mostDc = Math.max(mostDc, Math.abs(dc[this.glass.cellOf(segment)]));
    return glassWarnings({ ...this.extremes(), dc: mostDc, frameHz: this.frameHz, glass, temperatureC });
  }

  /** A segment's pins and D number, and its column in the simulation. */
  connectionOf(segment: number): Connection & { readonly column: number } {
    const { bits, duty } = this.wiring;
    checkInteger('segment', segment, 0, bits.length - 1);
    return { ...connectionOf(this.wiring, segment), column: Math.floor(bits[segment] / duty) };
  }

  /** Changes VLCD, the glass or the temperature. */
  configure(conditions: Conditions): void {
    this.glass.configure(conditions);
    if (conditions?.vlcd === undefined && conditions?.levelVolts === undefined) return;
    this.supplyVolts = this.glass.simulation.vlcd;
    if (this.driveFraction < 1) this.glass.configure({ vlcd: this.supplyVolts * this.driveFraction });
  }

  /** @internal */
  setWaveforms({ bias, inversion, driveFraction = 1 }: Waveforms): void {
    this.glass.setBias(bias, inversion);
    if (driveFraction === this.driveFraction) return;
    this.driveFraction = driveFraction;
    this.glass.configure({ vlcd: this.supplyVolts * driveFraction });
  }

  private gather<Values extends Uint8Array | Float32Array>(byCell: Values, bySegment: Values): Values {
    const { glass } = this;
    for (let segment = 0; segment < bySegment.length; segment++) bySegment[segment] = byCell[glass.cellOf(segment)];
    return bySegment;
  }

  /** The glass, up to date with what drives it. */
  private follow(): LiveGlass {
    this.source.feed(this.fed);
    return this.glass;
  }
}
