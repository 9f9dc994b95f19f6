import { Column } from '../../base/column.js';
import { countUpTo } from '../../base/sorted.js';
import { HIGH, LOW } from './levels.js';

/** When one channel rose and fell, in a stretch of the capture. Time is counted in samples. */
export class Activity {
  private readonly riseColumn = new Column(Float64Array);
  private readonly fallColumn = new Column(Float64Array);
  rises: Float64Array = new Float64Array(0);
  falls: Float64Array = new Float64Array(0);

  constructor(readonly firstLevel: number) {}

  add(moment: number, level: number): void {
    (level === HIGH ? this.riseColumn : this.fallColumn).push(moment);
  }

  /** Call this before asking anything. */
  close(): void {
    this.rises = this.riseColumn.values;
    this.falls = this.fallColumn.values;
  }

  levelAt(moment: number): number {
    return this.firstLevel + countUpTo(this.rises, moment) - countUpTo(this.falls, moment);
  }

  /** The moment of an edge, counted from 0. Infinite after the last. */
  edgeAt(edge: number): number {
    const isRise = edge % 2 === this.firstLevel;
    return (isRise ? this.rises : this.falls)[edge >> 1] ?? Infinity;
  }

  /** Whether this is the same signal, as a port's bit and the wire that it drives are in a simulation. */
  isSameAs(other: Activity): boolean {
    const same = (a: Float64Array, b: Float64Array): boolean =>
      a.length === b.length && a.every((moment, index) => moment === b[index]);
    return same(this.rises, other.rises) && same(this.falls, other.falls);
  }

  /** The fall that ends the pulse of that rise, if it came in time. */
  endOfPulse(rise: number): number | undefined {
    return this.falls[this.firstLevel === LOW ? rise : rise + 1];
  }
}
