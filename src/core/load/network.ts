import type { Expansion } from './expansion.js';
import { type InnerLevels, innerLevels } from './levels.js';
import type { CheckedCase } from './load-case.js';
import { BYTES, type Memory, memoryFor, STAGE_BYTES } from './memory.js';

/** How finely a phase is followed: an expansion, over each of some intervals that grow from the switch on. */
export interface Scheme {
  readonly expansion: Expansion;
  /** Each interval's length, as a part of the phase. */
  readonly intervals: readonly number[];
}

/** Called when an interval has been expanded, while `terms` still starts with the state at its beginning. */
export type Watcher = (phase: number, interval: number) => void;

// A pin with no resistance gets one too small to matter, but large enough that the ladder is not lost in rounding.
const LEAST_OHMS = 1e-12;
const NEGLIGIBLE_PART_OF_LADDER = 1e-9;
const NEGLIGIBLE_PART_OF_PHASE = 1e-6;

/**
 * The kernels' memory for circuits of one shape, and the stepping of one of them through time. A vector has a value
 * per node: the SEGs from 0, the COMs from `firstCom` and the inner taps from `firstTap`. Vectors and the rows of cell
 * tables lie `stride` apart.
 */
export class Network {
  readonly duty: number;
  readonly bias: number;
  readonly columns: number;
  readonly levels: InnerLevels;
  readonly firstCom: number;
  readonly firstTap: number;
  readonly stride: number;
  readonly views: Memory['views'];
  /** The node voltages, as fractions of VLCD from its middle. */
  readonly state: Float64Array;
  circuit!: CheckedCase;
  scheme!: Scheme;
  /** The phases after which the drive repeats. With frame inversion, half a frame mirrors the other half. */
  periodPhases = 0;
  /** The capacitance at all the COMs together. */
  comFarads = 0;

  private readonly kernels: Memory['kernels'];
  private readonly at: Memory['at'];
  private readonly inverseLength: number;
  private readonly momentLength: number;
  private comOhms = 0;

  constructor(shape: CheckedCase) {
    const { duty, bias, columns } = shape;
    this.levels = innerLevels(shape);
    this.duty = duty;
    this.bias = bias;
    this.columns = columns;
    const { firstCom, stride, inverseLength, momentLength, kernels, views, at } = memoryFor(shape, this.levels);
    this.firstCom = firstCom;
    this.firstTap = firstCom + duty;
    this.stride = stride;
    this.inverseLength = inverseLength;
    this.momentLength = momentLength;
    this.kernels = kernels;
    this.views = views;
    this.at = at;
    this.state = this.views.terms.subarray(0, this.stride);
  }

  fits({ duty, bias, columns }: CheckedCase): boolean {
    return duty === this.duty && bias === this.bias && columns === this.columns;
  }

  /** Takes on a circuit, at the ideal levels of a frame's last phase. */
  load(circuit: CheckedCase): void {
    const { duty, bias, at, kernels } = this;
    this.circuit = circuit;
    this.periodPhases = circuit.inversion === 'line' && duty > 1 ? 2 * duty : duty;
    this.writeCells();
    const negligibleOhms = Math.min(
      NEGLIGIBLE_PART_OF_LADDER * circuit.ladderOhms,
      (NEGLIGIBLE_PART_OF_PHASE * this.phaseSeconds) / this.comFarads,
    );
    this.comOhms = Math.max(circuit.comOhms, bias > 1 ? negligibleOhms : 0, LEAST_OHMS);
    kernels.rest(at.circuit, duty - 1);
    kernels.mirror(at.circuit, at.terms);
  }

  get phaseSeconds(): number {
    return 1 / (2 * this.duty * this.circuit.frameHz);
  }

  /** Whether the low and high phases of a slot follow each other. */
  get byLine(): boolean {
    return this.periodPhases > this.duty;
  }

  /** Takes on a scheme. A watcher can read the SEGs' terms only if `keepsTerms` is set. */
  prepare(scheme: Scheme, { keepsTerms = false } = {}): void {
    const { at, views, circuit } = this;
    const { expansion, intervals } = scheme;
    if (expansion !== this.scheme?.expansion) {
      views.shifts.set(expansion.shifts);
      views.endWeights.set(expansion.endWeights);
      views.orthonormal.set(expansion.orthonormal);
      this.kernels.useExpansion(at.circuit, expansion.order, at.shifts, at.endWeights, at.orthonormal);
    }
    this.scheme = scheme;
    for (let interval = 0; interval < intervals.length; interval++) {
      const stage = at.stages + interval * STAGE_BYTES;
      const stepSeconds = this.phaseSeconds * intervals[interval] * expansion.stepLength;
      this.kernels.factor(
        at.circuit,
        stage,
        stepSeconds / this.comOhms,
        stepSeconds / Math.max(circuit.segOhms, LEAST_OHMS),
        stepSeconds / circuit.ladderOhms,
        at.follows + interval * this.stride * BYTES,
        at.inverses + interval * this.inverseLength * BYTES,
      );
      if (this.momentLength > 0 && !keepsTerms)
        this.kernels.prepareMoments(at.circuit, stage, at.moments + interval * this.momentLength * BYTES);
    }
  }

  /** Takes the state through a period. A `drive` of 0 turns the supply off. */
  runPeriod(drive: 0 | 1, watch?: Watcher): void {
    const { at, kernels } = this;
    const { intervals } = this.scheme;
    for (let phase = 0; phase < this.periodPhases; phase++) {
      const slot = this.slotOf(phase);
      for (let interval = 0; interval < intervals.length; interval++) {
        const stage = at.stages + interval * STAGE_BYTES;
        kernels.expand(at.circuit, stage, slot, drive);
        watch?.(phase, interval);
        kernels.advance(at.circuit, stage, slot);
      }
      this.endPhase(phase);
    }
  }

  /**
   * Takes the state through a period, and fills `meanSquares`, `lastSquares` and `means`. Returns the mean current that the glass
   * adds to the ladder's, per volt of VLCD.
   */
  measurePeriod(): number {
    const { at, kernels, periodPhases } = this;
    const { intervals } = this.scheme;
    this.views.meanSquares.fill(0);
    this.views.lastSquares.fill(0);
    this.views.means.fill(0);
    let work = 0;
    for (let phase = 0; phase < periodPhases; phase++) {
      const slot = this.slotOf(phase);
      // Where half a frame mirrors the other half, every mean is 0.
      const polarity = this.byLine ? 1 - 2 * (phase % 2) : 0;
      for (let interval = 0; interval < intervals.length; interval++) {
        const stage = at.stages + interval * STAGE_BYTES;
        const share = intervals[interval] / periodPhases;
        // What is too fast for a later interval has died away in the one before.
        const lastShare = interval === 0 ? share : 0;
        kernels.expand(at.circuit, stage, slot, 1);
        work += kernels.measure(at.circuit, stage, slot, share, polarity * share, lastShare);
      }
      this.endPhase(phase);
    }
    return work / (periodPhases * this.phaseSeconds);
  }

  /** After `measurePeriod`: the least mean square of a cell, and the most that a last term's square is of one. */
  judgeCells(leastMeanSquare: number): { leastSquare: number; mostLastPart: number } {
    const { results } = this.views;
    this.kernels.judgeCells(this.at.circuit, this.at.marks, leastMeanSquare, this.at.results);
    return { leastSquare: results[0], mostLastPart: results[1] };
  }

  /** Uses up what `measurePeriod` found, and gives it in volts. An extreme is infinite if there is no such cell. */
  finishCells(): { rms: Float64Array[]; leastLit: number; mostUnlit: number; mostDc: number } {
    const { at, stride, columns } = this;
    const { results, meanSquares } = this.views;
    this.kernels.finishCells(at.circuit, at.marks, this.circuit.vlcd, at.results);
    const cells = meanSquares.slice();
    const rms = this.circuit.on.map((_, com) => cells.subarray(com * stride, com * stride + columns));
    return { rms, leastLit: results[0], mostUnlit: results[1], mostDc: results[2] };
  }

  /** The charge that the voltages in `views.change` stand for, at each node. */
  chargesOfChange(): Float64Array {
    this.kernels.charge(this.at.circuit, this.at.charges, this.at.change);
    return this.views.charges;
  }

  private endPhase(phase: number): void {
    if (this.byLine || phase === this.duty - 1) this.kernels.mirror(this.at.circuit, this.at.terms);
  }

  private slotOf(phase: number): number {
    return this.byLine ? phase >> 1 : phase;
  }

  private writeCells(): void {
    const { at, columns, stride, firstCom, firstTap } = this;
    const { on, cellFarads, strayFarads, tapFarads } = this.circuit;
    const { cellFarads: cells, marks, unlitSlots, nodeFarads } = this.views;
    for (let com = 0; com < this.duty; com++) {
      const row = on[com];
      for (let seg = 0, cell = com * stride; seg < columns; seg++, cell++) marks[cell] = row.charCodeAt(seg);
      if (typeof cellFarads === 'number') cells.fill(cellFarads, com * stride, com * stride + columns);
      else cells.set(cellFarads[com], com * stride);
    }
    unlitSlots.fill(0);
    nodeFarads.fill(strayFarads, 0, columns).fill(strayFarads, firstCom, firstTap);
    nodeFarads.fill(tapFarads, firstTap, firstTap + this.bias - 1);
    this.kernels.takeCells(at.circuit, at.marks, tapFarads, at.unlitSlots);
    this.comFarads = 0;
    for (let node = firstCom; node < firstTap; node++) this.comFarads += nodeFarads[node];
  }
}
