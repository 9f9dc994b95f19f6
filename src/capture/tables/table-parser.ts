import { NS_PER_SECOND } from '../../base/clock.js';
import type { Warning } from '../../base/errors.js';
import { counted, quote } from '../../base/printable.js';
import { fileError, isFiller } from '../../base/text-file.js';
import { delimiterOf, type Instant, instantOf, numberOf, quantityOf, splitCells } from '../formats/csv/cells.js';
import { unitNsOf } from '../formats/csv/time-unit.js';
import { EXPORT_ADVICE } from '../formats/foreign.js';
import { type TextParser, textOf } from '../formats/text.js';
import type { CaptureEnd } from '../samples.js';
import { AnalyserRows } from './analyser-rows.js';
import { isHeading } from './heading.js';
import { byteOf, LAYOUTS, type Row, type TableLayout } from './layouts.js';

const MOST_ANALYSERS = 64;
/** Longer than any row. It keeps the patterns for rows quick. */
const LONGEST_ROW = 2000;
const BYTE_ADVICE = 'set the analyser to hexadecimal, and to 8 bits a transfer';

/** Reads the table of a Saleae protocol analyser. Lines that are no rows are taken for their owner's notes. */
export class TableParser implements TextParser {
  readonly unit = 'line';
  readonly analysers = new Map<string, AnalyserRows>();
  private heading: { layout: TableLayout; labels: string[]; delimiter: string; time: number } | undefined;
  private unitNs = NS_PER_SECOND;
  private line = 0;
  private afterReturn = false;
  private notes = 0;
  private firstNote = '';
  private origin: Instant | undefined;
  private endNs = -Infinity;
  private readonly lastNs = new Map<AnalyserRows, number>();

  constructor(private readonly name: string) {}

  get place(): string {
    return `${this.name}, line ${this.line}`;
  }

  get warnings(): Warning[] {
    const message = `skipped ${counted(this.notes, 'note')} between the rows, the first on ${this.firstNote}`;
    return this.notes > 0 ? [{ code: 'skipped-notes', message }] : [];
  }

  parse(block: Uint8Array): void {
    const text = textOf(block);
    // A block may end between a return and its line feed.
    const lines = text.slice(this.afterReturn && text[0] === '\n' ? 1 : 0).split(/\r\n?|\n/);
    if (text !== '') this.afterReturn = text.endsWith('\r');
    for (const line of lines.slice(0, -1)) {
      this.line++;
      if (isFiller(line) || (line.length <= LONGEST_ROW && this.take(line))) continue;
      if (this.notes++ === 0) this.firstNote = `line ${this.line}: ${quote(line.trim())}`;
    }
  }

  finish(): CaptureEnd {
    return { endNs: this.endNs, truncated: false };
  }

  /** Returns whether the line is a heading or a row. */
  private take(line: string): boolean {
    if (!this.heading) return isHeading(line) && this.takeHeading(line);
    const { layout, labels, delimiter, time } = this.heading;
    const cells = splitCells(line, delimiter);
    const timeNs = cells.length < labels.length ? undefined : this.timeOf(cells[time]);
    if (timeNs === undefined) return false;
    const row = layout.rowOf((label) => cells[labels.indexOf(label)] || undefined);
    this.takeRow(timeNs, row);
    // Other protocols' rows are passed over, but one of ours that makes no sense may have held a byte.
    const isOurs = (): boolean => [...this.analysers.values()].some(({ name }) => name === row.analyser);
    return row.bus !== undefined || row.isSpare === true || !isOurs();
  }

  private takeHeading(line: string): true {
    const delimiter = delimiterOf(line);
    const labels = splitCells(line.toLowerCase(), delimiter);
    const layout = LAYOUTS.find((each) => each.labels.every((label) => labels.includes(label)));
    const time = labels.findIndex((label) => /^(start_)?time\b/.test(label));
    if (!layout || time < 0)
      throw fileError(this.name, `this is the table of a Saleae analyser, but not of I²C or SPI; ${EXPORT_ADVICE}`);
    this.unitNs = unitNsOf([labels[time]]) ?? NS_PER_SECOND;
    this.heading = { layout, labels, delimiter, time };
    return true;
  }

  private timeOf(cell: string): number | undefined {
    const plain = numberOf(cell);
    const timeNs = plain === undefined ? (quantityOf(cell, 's') ?? Number.NaN) * NS_PER_SECOND : plain * this.unitNs;
    if (Number.isFinite(timeNs)) return timeNs;
    const instant = instantOf(cell);
    if (!instant) return undefined;
    this.origin ??= instant;
    const { milliseconds, fraction } = this.origin;
    return (instant.milliseconds - milliseconds) * 1e6 + (instant.fraction - fraction) * NS_PER_SECOND;
  }

  private takeRow(timeNs: number, row: Row): void {
    const { analyser, bus } = row;
    if (!bus) return;
    const key = `${bus} ${analyser}`;
    const rows = this.analysers.get(key) ?? new AnalyserRows(analyser, bus);
    if (this.analysers.set(key, rows).size > MOST_ANALYSERS)
      throw fileError(this.place, `over ${MOST_ANALYSERS} analysers; export only the display's`);
    if (timeNs < (this.lastNs.get(rows) ?? -Infinity)) throw fileError(this.place, 'the time goes back');
    this.lastNs.set(rows, timeNs);
    this.endNs = Math.max(this.endNs, timeNs);
    const read = (text: string | undefined): number | undefined => {
      const byte = text === undefined ? undefined : byteOf(text);
      if (text !== undefined && byte === undefined)
        throw fileError(this.place, `${quote(text)} is no byte; ${BYTE_ADVICE}`);
      return byte;
    };
    rows.add(timeNs, row, read(row.address), read(row.data));
  }
}
