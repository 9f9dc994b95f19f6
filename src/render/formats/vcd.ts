import { printable } from '../../base/printable.js';

export interface VcdSignal {
  readonly name: string;
  /** A `wire` takes 0 or 1; a `real` takes any number. */
  readonly kind: 'wire' | 'real';
}

const FIRST_CODE = 33;
const CODE_COUNT = 94;
const LINES_PER_PIECE = 8192;

function identifier(index: number): string {
  const last = String.fromCharCode(FIRST_CODE + (index % CODE_COUNT));
  return index < CODE_COUNT ? last : identifier(Math.floor(index / CODE_COUNT) - 1) + last;
}

/** Builds a value change dump. Times are in ticks, and must not go back. With `spill`, the text leaves as it grows. */
export class VcdWriter {
  private readonly lines: string[];
  private readonly values: (number | undefined)[] = [];
  private readonly signals: readonly VcdSignal[];
  private readonly spill?: (text: string) => void;
  private lastTick = -1;

  constructor(
    signals: readonly VcdSignal[],
    timescale: string,
    remarks: readonly string[] = [],
    spill?: (text: string) => void,
  ) {
    this.signals = signals;
    this.spill = spill;
    // A word that starts with $ would be read as a keyword.
    const inert = (text: string): string => printable(text).replaceAll('$', '_');
    this.lines = [
      '$version segwave, format version 1 $end',
      ...remarks.map((remark) => `$comment ${inert(remark)} $end`),
      `$timescale ${timescale} $end`,
      '$scope module segwave $end',
      ...signals.map(
        ({ name, kind }, index) =>
          `$var ${kind} ${kind === 'real' ? 64 : 1} ${identifier(index)} ${inert(name).replace(/\s/g, '_')} $end`,
      ),
      '$upscope $end',
      '$enddefinitions $end',
    ];
  }

  /** Records a signal's value, if it changed. */
  set(tick: number, signal: number, value: number): void {
    if (this.values[signal] === value) return;
    this.values[signal] = value;
    if (this.lines.length >= LINES_PER_PIECE) this.spill?.(this.takeLines());
    this.stamp(tick);
    const code = identifier(signal);
    this.lines.push(
      this.signals[signal].kind === 'real' ? `r${Number(value.toPrecision(7))} ${code}` : `${value}${code}`,
    );
  }

  /** The file, or what has not been spilt of it, running until `tick`. */
  finish(tick: number): string {
    this.stamp(tick);
    return this.takeLines();
  }

  private takeLines(): string {
    return `${this.lines.splice(0).join('\n')}\n`;
  }

  private stamp(tick: number): void {
    const whole = Math.round(tick);
    if (whole > this.lastTick) this.lines.push(`#${whole}`);
    this.lastTick = Math.max(this.lastTick, whole);
  }
}
