import { checkNumber } from '../base/checks.js';
import type { ResolvedConditions } from './conditions.js';
import { type IdealKernels, idealCore } from './kernels.js';
import { type DriveMode, framePhases, MAX_BIAS } from './mode.js';
import type { Layout, Workspace } from './wasm.js';

const TILE_COLUMNS = 16;
const WIDE_TILES = 32;
const VOLTS_TABLES_BYTES = 416;

/** The floats that follow the whole numbers in the kernels' `Cells`. */
const FLOATS = { unitVolts: 0, thresholdVolts: 1, saturationVolts: 2, riseLeft: 3, decayLeft: 4 } as const;
const HEADER_WORDS = 32;

/** Whole tiles, and on a wide panel an odd number of them, or the rows would compete for the same cache sets. */
function strideFor(columns: number): number {
  const tiles = Math.ceil(columns / TILE_COLUMNS);
  return TILE_COLUMNS * (tiles < WIDE_TILES ? tiles : tiles | 1);
}

/** The part of a step that remains after `seconds`, where going from 10 % to 90 % takes `responseSeconds`. */
function partLeft(seconds: number, responseSeconds: number): number {
  return responseSeconds > 0 ? Math.exp((-Math.log(9) * seconds) / responseSeconds) : 0;
}

function layoutFor(duty: number, stride: number) {
  const count = duty * stride;
  return {
    bits: [Uint8Array, count],
    drive: [Uint8Array, stride],
    levels: [Uint8Array, 2 * count],
    rms: [Float32Array, count],
    dc: [Float32Array, count],
    darkness: [Float32Array, count],
    tilesWithDc: [Uint8Array, stride / TILE_COLUMNS],
    waveform: [Uint8Array, 2 * duty],
    ladder: [Float32Array, MAX_BIAS + 1],
    voltsTables: [Uint8Array, VOLTS_TABLES_BYTES],
    header: [Int32Array, HEADER_WORDS],
  } as const;
}

type Memory = Workspace<IdealKernels, ReturnType<typeof layoutFor>>;

/**
 * A simulation as the kernels see it: its buffers, and the header that assembly/ideal/cells.ts describes.
 * A range of columns, `from` up to `to`, must be one or more whole tiles of 16.
 */
export class Cells implements Memory {
  readonly stride: number;
  readonly kernels: IdealKernels;
  readonly views: Memory['views'];
  readonly at: Memory['at'];
  /** The header's address, which the kernels take. */
  readonly address: number;
  conditions: ResolvedConditions;
  private readonly phases: number;
  private readonly floats: Float32Array;

  constructor(mode: DriveMode, columns: number, conditions: ResolvedConditions, extraBuffers: Layout = {}) {
    const { duty, bias } = mode;
    this.stride = strideFor(columns);
    this.phases = 2 * duty;
    const { kernels, views, at } = idealCore.allocate({ ...layoutFor(duty, this.stride), ...extraBuffers });
    this.kernels = kernels;
    this.views = views;
    this.at = at;
    this.address = at.header;
    const phases = framePhases(mode);
    const firstHigh = phases.findIndex(({ high }) => high);
    const firstLow = phases.findIndex(({ high }) => !high);
    const slotPhases = mode.inversion === 'frame' ? 1 : 2;
    const addresses = [
      at.bits,
      at.rms,
      at.dc,
      at.darkness,
      at.drive,
      at.levels,
      at.tilesWithDc,
      at.ladder,
      at.voltsTables,
    ];
    const words = [...addresses, this.stride, duty, bias, firstHigh, firstLow, slotPhases];
    views.header.set(words);
    this.floats = new Float32Array(views.header.buffer, at.header + 4 * words.length, HEADER_WORDS - words.length);
    this.conditions = conditions;
    this.setConditions(conditions);
  }

  setConditions(conditions: ResolvedConditions): void {
    this.conditions = conditions;
    this.views.ladder.set(conditions.levelUnits);
    this.kernels.tabulateLadder(this.address);
    this.floats[FLOATS.unitVolts] = conditions.unitVolts;
    this.floats[FLOATS.thresholdVolts] = conditions.drifted.thresholdVolts;
    this.floats[FLOATS.saturationVolts] = conditions.drifted.saturationVolts;
  }

  /** Sets the time that each {@link advance} stands for. */
  setStep(seconds: number): void {
    checkNumber('seconds', seconds, 0, Infinity);
    const { riseSeconds, decaySeconds } = this.conditions.drifted;
    this.floats[FLOATS.riseLeft] = partLeft(seconds, riseSeconds);
    this.floats[FLOATS.decayLeft] = partLeft(seconds, decaySeconds);
  }

  /** Drives one frame. */
  run(from: number, to: number): void {
    const { kernels, address } = this;
    if (this.conditions.even) {
      kernels.runFrame(address, from, to);
    } else {
      kernels.scan(address, from, to, 0, this.phases);
      kernels.integrate(address, from, to);
    }
  }

  /** Takes one step of darkness. Returns whether any of it is still on the move. */
  advance(from: number, to: number): boolean {
    return this.kernels.advance(this.address, from, to) !== 0;
  }
}
