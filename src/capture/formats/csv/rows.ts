import { counted, quote } from '../../../base/printable.js';
import { fileError } from '../../../base/text-file.js';
import { endOfRepeats, viewOf } from '../../bytes.js';
import { type CaptureEnd, UNKNOWN } from '../../samples.js';
import { DIGIT_ZERO, LINE_FEED, RETURN, SPACE, type TextParser, textOf } from '../text.js';
import { type Instant, instantOf, levelOf, numberOf, quantityOf, splitCells, voltsOf } from './cells.js';
import { type CsvColumn, IGNORED, LEVEL, PACKED, TIME, TIME_AGAIN, VOLTS } from './columns.js';
import { type CsvHead, noRows } from './head.js';
import { NumberScanner, POINT, POWERS_OF_TEN } from './number-scanner.js';
import type { TimeBase } from './time-base.js';

/** Takes the cells of each row, by their columns, and then the row's time. */
export interface RowTarget {
  level(column: number, level: number): void;
  volts(column: number, volts: number): void;
  /** Hears only of changes. Returns whether the cell could be read. */
  packed(column: number, cell: string): boolean;
  endRow(timeNs: number): void;
}

const QUOTE = 34;
const FARTHEST_NS = 1e24;

/** Reads the rows of a CSV file whose columns are known. */
export class CsvRows implements TextParser {
  readonly unit = 'line';
  private readonly kinds: Uint8Array;
  private readonly delimiter: number;
  private readonly numbers: NumberScanner;
  /** The voltages of the row in hand, which count only once all of it has been read. */
  private readonly rowVolts: Float64Array;
  private readonly voltsColumns: readonly number[];
  private readonly lastLevels: Uint8Array;
  private readonly lastPacked: string[];
  private readonly hasTime: boolean;
  /** A logic analyser's usual file: perhaps a time, and then nothing but levels. */
  private readonly onlyLevels: boolean;
  private line = 1;
  private afterReturn = false;
  private row = 0;
  private writtenNs = -Infinity;
  private lastNs = -Infinity;
  /** Dates count from the first row. */
  private epoch: Instant | undefined;

  constructor(
    private readonly head: CsvHead,
    private readonly columns: readonly CsvColumn[],
    private readonly timeBase: TimeBase,
    private readonly target: RowTarget,
  ) {
    this.kinds = Uint8Array.from(columns, ({ kind }) => kind);
    this.delimiter = head.delimiter.charCodeAt(0);
    this.numbers = new NumberScanner(this.delimiter);
    this.rowVolts = new Float64Array(columns.length);
    this.voltsColumns = columns.flatMap(({ kind }, column) => (kind === VOLTS ? column : []));
    this.lastLevels = new Uint8Array(columns.length).fill(UNKNOWN);
    this.lastPacked = columns.map(() => '\n');
    this.hasTime = this.kinds.includes(TIME);
    this.onlyLevels = this.kinds.every((kind, column) => kind === LEVEL || (kind === TIME && column === 0));
  }

  get place(): string {
    return `${this.head.name}, line ${this.line}`;
  }

  parse(block: Uint8Array): void {
    const view = viewOf(block);
    const skipsRepeats = !this.hasTime && this.voltsColumns.length === 0;
    for (let at = this.afterReturn && block[0] === LINE_FEED ? 1 : 0; at < block.length; this.line++) {
      const start = at;
      const isRow = this.line >= this.head.firstRowLine;
      at = !isRow ? -1 : this.onlyLevels ? this.takeLevelRow(block, start) : this.takePlainRow(block, start);
      const plain = at >= 0;
      if (!plain) {
        for (at = start; block[at] !== LINE_FEED && block[at] !== RETURN; ) at++;
        if (isRow) this.takeLine(textOf(block, start, at));
      }
      at += block[at] === RETURN && block[at + 1] === LINE_FEED ? 2 : 1;
      if (!plain || !skipsRepeats) continue;
      // With a row for every sample, nearly all repeat the one before.
      const length = at - start;
      const repeats = Math.floor((endOfRepeats(view, at, block.length, length) - at) / length);
      at += repeats * length;
      this.row += repeats;
      this.line += repeats;
    }
    if (block.length > 0) this.afterReturn = block[block.length - 1] === RETURN;
  }

  finish(): CaptureEnd {
    if (this.row === 0) throw noRows(this.head.name);
    return { endNs: this.hasTime ? this.lastNs : this.timeBase.timeNs(0, this.row - 1), truncated: false };
  }

  /** The quickest way, for decimal times and single digits. Returns as {@link takePlainRow} does. */
  private takeLevelRow(block: Uint8Array, start: number): number {
    const { delimiter, hasTime, lastLevels } = this;
    let at = start;
    let time = 0;
    if (hasTime) {
      let point = -1;
      for (; ; at++) {
        const digit = block[at] - DIGIT_ZERO;
        if (digit >= 0 && digit <= 9) time = time * 10 + digit;
        else if (block[at] === POINT && point < 0) point = at;
        else break;
      }
      const isDecimal = at > start + 1 && at - start < POWERS_OF_TEN.length && block[at] === delimiter;
      if (!isDecimal) return this.takePlainRow(block, start);
      if (point >= 0) time /= POWERS_OF_TEN[at - point - 1];
    }
    for (let column = hasTime ? 1 : 0; column < lastLevels.length; column++) {
      if (column > 0 && block[at++] !== delimiter) return -1;
      if (block[at] === SPACE) at++;
      const level = block[at++] - DIGIT_ZERO;
      if (level !== 0 && level !== 1) return -1;
      if (level !== lastLevels[column]) this.setLevel(column, level);
    }
    if (block[at] !== LINE_FEED && block[at] !== RETURN) return this.takePlainRow(block, start);
    this.endRow(time);
    return at;
  }

  private setLevel(column: number, level: number): void {
    this.lastLevels[column] = level;
    this.target.level(column, level);
  }

  /** The quick way, for plain numbers and single digits. Returns the end of the line, or -1 for any other row. */
  private takePlainRow(block: Uint8Array, start: number): number {
    const { kinds, delimiter, numbers, lastLevels } = this;
    let at = start;
    let time = 0;
    for (let column = 0; column < kinds.length; column++) {
      if (column > 0 && block[at++] !== delimiter) return -1;
      const kind = kinds[column];
      if (kind === LEVEL) {
        if (block[at] === SPACE) at++;
        const level = block[at++] - DIGIT_ZERO;
        if (level !== 0 && level !== 1) return -1;
        if (level !== lastLevels[column]) this.setLevel(column, level);
      } else if (kind === IGNORED || kind === PACKED) {
        const cellStart = at;
        while (block[at] !== delimiter && block[at] >= SPACE && block[at] !== QUOTE) at++;
        if (kind === PACKED && !this.takePacked(column, block, cellStart, at)) return -1;
      } else {
        at = numbers.scan(block, at);
        if (at < 0) return -1;
        if (kind === TIME) time = numbers.value[0];
        else if (kind === VOLTS) this.rowVolts[column] = numbers.value[0] * this.columns[column].unitVolts;
        else if (numbers.value[0] !== time) return -1;
      }
    }
    while (block[at] === delimiter || block[at] === SPACE) at++;
    if (block[at] !== LINE_FEED && block[at] !== RETURN) return -1;
    this.endRow(time);
    return at;
  }

  private takePacked(column: number, block: Uint8Array, start: number, end: number): boolean {
    const last = this.lastPacked[column];
    let same = last.length === end - start;
    for (let at = start; same && at < end; at++) same = last.charCodeAt(at - start) === block[at];
    if (same) return true;
    const cell = textOf(block, start, end);
    const taken = this.target.packed(column, cell.trim());
    this.lastPacked[column] = taken ? cell : '\n';
    return taken;
  }

  private takeLine(line: string): void {
    const { kinds, head } = this;
    const cells = splitCells(line, head.delimiter);
    if (!cells.some((cell, column) => cell && !head.sideColumns.has(column))) return;
    if (/^(; |META |FRAME-)/.test(line) && (head.isSigrok || !this.hasTime || head.delimiter === ',')) return;
    const needed = kinds.findLastIndex((kind) => kind !== IGNORED) + 1;
    if (cells.length < needed || cells.slice(kinds.length).some(Boolean))
      throw fileError(this.place, `${counted(cells.length, 'cell')}, where the first row has ${kinds.length}`);
    const time = this.hasTime ? this.readTime(cells[kinds.indexOf(TIME)]) : 0;
    kinds.forEach((kind, column) => {
      if (kind === TIME_AGAIN && (cells[column] === '' || this.readTime(cells[column]) !== time))
        throw fileError(this.place, 'each channel has a time column of its own; export the capture with one for all');
      if (kind >= LEVEL) this.takeCell(column, cells[column]);
    });
    this.endRow(time);
  }

  private takeCell(column: number, cell: string): void {
    const { kind, name, unitVolts } = this.columns[column];
    const level = levelOf(cell);
    const refusal = (expected: string): Error =>
      fileError(this.place, `${quote(name)} is ${quote(cell)}, not ${expected}`);
    if (kind === LEVEL) {
      const cure = numberOf(cell) === undefined ? '' : '; if the column is in volts, add (V) to its label';
      if (level === undefined) throw refusal(`0, 1 or X${cure}`);
      this.setLevel(column, level);
    } else if (kind === PACKED) {
      this.lastPacked[column] = '\n';
      if (!this.target.packed(column, cell) && level !== UNKNOWN)
        throw refusal('a whole number with a bit for each channel');
    } else {
      const plain = voltsOf(cell);
      const volts = plain === undefined ? (quantityOf(cell, 'V') ?? level) : plain * unitVolts;
      if (volts === undefined) throw refusal('a voltage');
      this.rowVolts[column] = level === UNKNOWN ? Number.NaN : volts;
      if (level === UNKNOWN) this.target.level(column, level);
    }
  }

  /** In the unit of the column. */
  private readTime(cell: string): number {
    const plain = numberOf(cell);
    if (plain !== undefined) return plain;
    const { unitS = 1 } = this.timeBase;
    const seconds = quantityOf(cell, 's');
    if (seconds !== undefined) return seconds / unitS;
    const instant = instantOf(cell);
    if (!instant)
      throw fileError(this.place, `the time is ${quote(cell)}, not such as 0.0015, 1.5 ms or an ISO 8601 date`);
    this.epoch ??= instant;
    return ((instant.milliseconds - this.epoch.milliseconds) / 1000 + (instant.fraction - this.epoch.fraction)) / unitS;
  }

  private endRow(time: number): void {
    const { timeBase, voltsColumns, target } = this;
    const { stepNs = 0 } = timeBase;
    const timeNs = timeBase.timeNs(time, this.row);
    if (!(Math.abs(timeNs) < FARTHEST_NS)) throw fileError(this.place, `the time ${time} is out of range`);
    if (timeNs < this.writtenNs)
      throw fileError(this.place, `the time goes back to ${time}; the rows must be in order`);
    this.row++;
    this.writtenNs = timeNs;
    // Late in a long record, an oscilloscope's six digits give several rows the same time.
    this.lastNs = timeNs < this.lastNs + stepNs / 2 ? this.lastNs + stepNs : timeNs;
    for (let index = 0; index < voltsColumns.length; index++)
      target.volts(voltsColumns[index], this.rowVolts[voltsColumns[index]]);
    target.endRow(this.lastNs);
  }
}
