import type { Cells } from './cells.js';
import type { IdealKernels } from './kernels.js';
import { checkMode } from './mode.js';
import { findRuns, RUN_WORDS, type Runs } from './runs.js';
import { type Conditions, checkColumns, Simulation, type SimulationOptions } from './simulation.js';
import type { Workspace } from './wasm.js';

/** Enough to hide the cost of calling the kernels, and few enough to stay in cache from their frame to their darkness. */
const STRETCH_CELLS = 8192;
/** At any duty, the packed bits of this many columns are whole vectors. */
const COLUMN_UNIT = 128;
/** The kernels read and write whole vectors, which may reach this far past the end. */
const SPARE_BYTES = 16;
/** Up to here a loop copies packed bytes sooner than `set` copies them all. */
const FEW_BYTES = 1024;

/** What a stretch is waiting for. One that is stale needs a frame, and moves after that. */
const AT_REST = 0;
const MOVING = 1;
const STALE = 2;

function layoutFor(stretchBits: number, stretchCount: number, runs: Runs, segmentCount: number) {
  const packedBytes = (stretchCount * stretchBits) / 8 + SPARE_BYTES;
  return {
    given: [Uint8Array, packedBytes],
    held: [Uint8Array, packedBytes],
    byBit: [Uint8Array, 4 * stretchBits + SPARE_BYTES],
    runs: [Int32Array, runs.words.length],
    bySegment: [Float32Array, segmentCount],
  } as const;
}

type Buffers = ReturnType<typeof layoutFor>;

/** A simulation, and the buffers beside it. */
interface Parts extends Workspace<IdealKernels, Buffers> {
  readonly simulation: Simulation;
  readonly cells: Cells;
}

/**
 * A simulation that takes packed bits, gives darkness for each segment of a panel, and works only where something has
 * changed. Bit `column * duty + com` counts from the lowest of the first byte. Columns are tracked in stretches.
 */
export class LiveGlass {
  /** For each segment, as of the last {@link advance} or {@link settle}. It is the same array for life. */
  readonly darkness: Float32Array;
  private readonly segmentBits: Int32Array;
  private readonly stretchColumns: number;
  private readonly stretchBytes: number;
  private readonly stretches: Uint8Array;
  private readonly runs: Runs;
  private readonly buffers: Buffers;
  private parts: Parts;
  private changes = 0;
  private ranAt = 0;
  private restedAt = -1;

  /** `segmentBits` holds each segment's bit. */
  constructor(options: SimulationOptions, segmentBits: Int32Array) {
    const { duty } = checkMode(options);
    const columns = checkColumns(options.columns, duty);
    this.segmentBits = segmentBits;
    this.stretchColumns = COLUMN_UNIT * Math.ceil(Math.min(STRETCH_CELLS / duty, columns) / COLUMN_UNIT);
    const stretchBits = this.stretchColumns * duty;
    this.stretchBytes = stretchBits / 8;
    this.stretches = new Uint8Array(Math.ceil(columns / this.stretchColumns)).fill(MOVING);
    this.runs = findRuns(segmentBits, stretchBits, this.stretches.length);
    this.buffers = layoutFor(stretchBits, this.stretches.length, this.runs, segmentBits.length);
    this.parts = this.build(options);
    this.darkness = this.parts.views.bySegment;
  }

  /** The simulation, with its waveforms up to date. A change of bias replaces it. */
  get simulation(): Simulation {
    if (this.ranAt !== this.changes) {
      for (let stretch = 0; stretch < this.stretches.length; stretch++) this.runIfStale(stretch);
      this.ranAt = this.changes;
    }
    return this.parts.simulation;
  }

  /** Goes up whenever the waveforms change. */
  get revision(): number {
    return this.changes;
  }

  /** A segment's place in the simulation's arrays. */
  cellOf(segment: number): number {
    const { mode, stride } = this.parts.simulation;
    const bit = this.segmentBits[segment];
    return (bit % mode.duty) * stride + Math.floor(bit / mode.duty);
  }

  /** Takes the bits of all the columns, where only those in the range may differ. Returns whether any did. */
  load(packed: Uint8Array, fromColumn = 0, toColumn = this.parts.simulation.columns): boolean {
    const { kernels, at, views } = this.parts;
    const { stretches, stretchBytes } = this;
    const first = Math.floor(fromColumn / this.stretchColumns);
    const end = Math.min(Math.ceil(toColumn / this.stretchColumns), stretches.length);
    const endByte = Math.min(end * stretchBytes, packed.length);
    if (endByte - first * stretchBytes > FEW_BYTES && packed.length <= views.given.length) views.given.set(packed);
    else for (let byte = first * stretchBytes; byte < endByte; byte++) views.given[byte] = packed[byte];
    let changed = false;
    for (let stretch = first; stretch < end; stretch++) {
      const offset = stretch * stretchBytes;
      if (!kernels.takeChanges(at.given + offset, at.held + offset, stretchBytes)) continue;
      stretches[stretch] = STALE;
      changed = true;
    }
    if (changed) this.changes++;
    return changed;
  }

  /** Gives a range of columns a `ColumnDrive`. Returns whether any had another. */
  setDrive(fromColumn: number, toColumn: number, columnDrive: number): boolean {
    const { drive } = this.parts.simulation;
    let changed = false;
    for (let column = fromColumn; column < Math.min(toColumn, drive.length); column++) {
      if (drive[column] === columnDrive) continue;
      drive[column] = columnDrive;
      this.stretches[Math.floor(column / this.stretchColumns)] = STALE;
      changed = true;
    }
    if (changed) this.changes++;
    return changed;
  }

  configure(conditions: Conditions): void {
    this.simulation.configure(conditions);
    this.stretches.fill(MOVING);
    this.changes++;
  }

  /** Carries the data, the conditions and the darkness over to a simulation with this bias and inversion. */
  setBias(bias: number, inversion = this.parts.simulation.mode.inversion): void {
    const { simulation, views } = this.parts;
    const { mode, columns, vlcd, glass, temperatureC } = simulation;
    if (bias === mode.bias && inversion === mode.inversion) return;
    this.parts = this.build({ ...mode, bias, inversion, columns, vlcd, glass, temperatureC });
    this.parts.views.held.set(views.held);
    this.parts.simulation.drive.set(simulation.drive);
    this.parts.simulation.darkness.set(simulation.darkness);
    this.stretches.fill(STALE);
    this.changes++;
  }

  /** Lets the glass answer for a time. Returns false, at no cost, if it was at rest. */
  advance(seconds: number): boolean {
    if (this.restedAt === this.changes) return false;
    const { stretches } = this;
    const { cells } = this.parts;
    cells.setStep(seconds);
    let anyMoving = false;
    for (let stretch = 0; stretch < stretches.length; stretch++) {
      if (stretches[stretch] === AT_REST) continue;
      this.runIfStale(stretch);
      if (cells.advance(this.startOf(stretch), this.startOf(stretch + 1))) anyMoving = true;
      else stretches[stretch] = AT_REST;
      this.gather(stretch);
    }
    this.ranAt = this.changes;
    if (!anyMoving) this.restedAt = this.changes;
    this.handOut();
    return true;
  }

  /** Gives the glass all the time it needs. */
  settle(): void {
    this.simulation.settle();
    for (let stretch = 0; stretch < this.stretches.length; stretch++) this.gather(stretch);
    this.stretches.fill(AT_REST);
    this.handOut();
  }

  private build(options: SimulationOptions): Parts {
    const simulation = new Simulation({ ...options, extraBuffers: this.buffers });
    const { cells } = simulation;
    const { kernels, views, at } = cells as Cells & Workspace<IdealKernels, Buffers>;
    views.runs.set(this.runs.words);
    return { simulation, cells, kernels, views, at };
  }

  /** A stretch's first column. */
  private startOf(stretch: number): number {
    return Math.min(stretch * this.stretchColumns, this.parts.cells.stride);
  }

  private runIfStale(stretch: number): void {
    if (this.stretches[stretch] !== STALE) return;
    const { kernels, cells, at } = this.parts;
    const from = this.startOf(stretch);
    const to = this.startOf(stretch + 1);
    kernels.unpack(cells.address, from, to, at.held);
    cells.run(from, to);
    this.stretches[stretch] = MOVING;
  }

  private gather(stretch: number): void {
    const { kernels, cells, at } = this.parts;
    const { firstOf } = this.runs;
    const runs = at.runs + Int32Array.BYTES_PER_ELEMENT * RUN_WORDS * firstOf[stretch];
    const count = firstOf[stretch + 1] - firstOf[stretch];
    kernels.gather(
      cells.address,
      this.startOf(stretch),
      this.startOf(stretch + 1),
      at.byBit,
      runs,
      count,
      at.bySegment,
    );
  }

  /** After a change of bias, `darkness` lies in the first simulation's memory, out of the kernels' reach. */
  private handOut(): void {
    const { bySegment } = this.parts.views;
    if (bySegment !== this.darkness) this.darkness.set(bySegment);
  }
}
