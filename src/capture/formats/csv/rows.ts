import { counted, quote } from '../../../base/printable.js';
import { fileError } from '../../../base/text-file.js';
import { endOfRepeats, viewOf } from '../../bytes.js';
import { type CaptureEnd, type ReadContext, UNKNOWN } from '../../samples.js';
import { DIGIT_ZERO, LINE_FEED, RETURN, SPACE, type TextParser, textOf } from '../text.js';
import { type CsvColumns, CsvHeader, levelOf, splitCells } from './columns.js';

const POINT = 46;
const FARTHEST_NS = 1e24;
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const ISO_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(?:[.,](\d+))?(Z|[+-]\d\d:\d\d)?$/;

/** Reads the CSV files of Saleae Logic 1 and 2 and of sigrok, also after a spreadsheet has saved them. */
export class CsvParser implements TextParser {
  readonly unit = 'line';
  private readonly header: CsvHeader;
  private columns: CsvColumns | undefined;
  private levels = new Uint8Array(0);
  private changed = true;
  private line = 1;
  private afterReturn = false;
  private row = 0;
  private lastNs = -Infinity;
  /** Dates count from the first row. */
  private epoch: { milliseconds: number; fraction: number } | undefined;

  constructor(private readonly context: ReadContext) {
    this.header = new CsvHeader(context.name, context.sampleHz);
  }

  get place(): string {
    return `${this.context.name}, line ${this.line}`;
  }

  parse(block: Uint8Array): void {
    const view = viewOf(block);
    for (let at = this.afterReturn && block[0] === LINE_FEED ? 1 : 0; at < block.length; this.line++) {
      const start = at;
      const { columns } = this;
      at = columns ? this.takePlainRow(columns, block, start) : -1;
      const plain = at >= 0;
      if (!plain) {
        for (at = start; block[at] !== LINE_FEED && block[at] !== RETURN; ) at++;
        this.takeLine(textOf(block, start, at));
      }
      at += block[at] === RETURN && block[at + 1] === LINE_FEED ? 2 : 1;
      if (!plain || columns?.hasTime !== false) continue;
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
    if (!this.columns || this.row === 0) throw this.header.noRows();
    return { endNs: this.columns.hasTime ? this.lastNs : this.columns.timeNs(0, this.row - 1), truncated: false };
  }

  /** The quick way, for a plain decimal and single digits. Returns the end of the line, or -1 for any other row. */
  private takePlainRow(columns: CsvColumns, block: Uint8Array, start: number): number {
    const { channels, hasTime } = columns;
    const delimiter = columns.delimiter.charCodeAt(0);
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
      if (at === start || at - start >= POWERS_OF_TEN.length) return -1;
      if (point >= 0) time /= POWERS_OF_TEN[at - point - 1];
    }
    for (let column = hasTime ? 1 : 0; column < channels.length; column++) {
      if (column > 0 && block[at++] !== delimiter) return -1;
      if (channels[column] < 0) {
        while (block[at] !== delimiter && block[at] >= SPACE) at++;
        continue;
      }
      if (block[at] === SPACE) at++;
      const level = block[at++] - DIGIT_ZERO;
      if (level !== 0 && level !== 1) return -1;
      this.setLevel(channels[column], level);
    }
    if (block[at] !== LINE_FEED && block[at] !== RETURN) return -1;
    this.endRow(columns, time);
    return at;
  }

  private takeLine(line: string): void {
    if (!this.columns) {
      this.columns = this.header.take(line, this.place);
      if (!this.columns) return;
      this.levels = new Uint8Array(this.columns.header.names.length).fill(UNKNOWN);
      this.context.sink.start?.(this.columns.header);
    }
    const { channels, delimiter, hasTime, header } = this.columns;
    const cells = splitCells(line, delimiter);
    if (!cells.some(Boolean) || (header.format === 'sigrok-csv' && /^(; |META |FRAME-)/.test(line))) return;
    const needed = channels.findLastIndex((channel) => channel >= 0) + 1;
    if (cells.length < needed || cells.slice(channels.length).some(Boolean))
      throw fileError(this.place, `${counted(cells.length, 'cell')}, where the first row has ${channels.length}`);
    const time = hasTime ? this.readTime(cells[0]) : 0;
    channels.forEach((channel, column) => {
      if (channel < 0) return;
      const level = levelOf(cells[column]);
      if (level === undefined)
        throw fileError(this.place, `${quote(header.names[channel])} is ${quote(cells[column])}, not 0, 1 or X`);
      this.setLevel(channel, level);
    });
    this.endRow(this.columns, time);
  }

  private readTime(cell: string): number {
    if (/^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(cell)) return Number(cell.replace(',', '.'));
    const [, day, clock, decimals = '0', zone = 'Z'] = ISO_TIME.exec(cell) ?? [];
    const milliseconds = Date.parse(`${day}T${clock}${zone}`);
    if (day === undefined || Number.isNaN(milliseconds))
      throw fileError(this.place, `the time is ${quote(cell)}, which is neither a number nor an ISO 8601 date`);
    const fraction = Number(`0.${decimals}`);
    this.epoch ??= { milliseconds, fraction };
    return (milliseconds - this.epoch.milliseconds) / 1000 + (fraction - this.epoch.fraction);
  }

  private setLevel(channel: number, level: number): void {
    if (this.levels[channel] === level) return;
    this.levels[channel] = level;
    this.changed = true;
  }

  private endRow(columns: CsvColumns, time: number): void {
    const timeNs = columns.timeNs(time, this.row);
    if (!(Math.abs(timeNs) < FARTHEST_NS)) throw fileError(this.place, `the time ${time} is out of range`);
    if (timeNs < this.lastNs) throw fileError(this.place, `the time goes back to ${time}; the rows must be in order`);
    this.row++;
    this.lastNs = timeNs;
    if (this.changed) this.context.sink.sample(timeNs, this.levels);
    this.changed = false;
  }
}
