import { fileError } from '../../../base/text-file.js';
import { type CaptureEnd, checkChannelCount } from '../../samples.js';
import { EXPORT_ADVICE } from '../foreign.js';
import { readSampleRate } from '../sample-rate.js';
import { type TextParser, textOf } from '../text.js';
import { delimiterOf, isTime, levelOf, numberOf, quantityOf, splitCells } from './cells.js';
import { isPacked } from './packed.js';

const MOST_LINES_ABOVE = 10_000;
/** Enough rows to see what each column holds, and few enough to cost no time. */
const ENOUGH = { rows: 200, cells: 20_000 };
/** A preamble's first and last lines say all that matters. */
const MOST_LINES_KEPT = 200;
const ANALYSER_LABEL = /^(packet id|start_time|analyzer name|decoded protocol result|parity error)$/i;
const SIDE_PREAMBLE_COLUMNS = 3;

/** The top of a CSV file: whatever is above the rows, and the first of them. */
export class CsvHead implements TextParser {
  readonly unit = 'line';
  /** The lines above the rows that are no comments, as cells. */
  readonly above: string[][] = [];
  /** Comments and the lines of a preamble, each as a name and its values. */
  readonly settings: string[][] = [];
  readonly rows: string[][] = [];
  /** Small Tektronix and Siglent oscilloscopes put the preamble beside the rows, in these columns. */
  readonly sideColumns = new Set<number>();
  firstRowLine = 0;
  delimiter = ',';
  isSigrok = false;
  sigrokNames: string[] | undefined;
  sigrokHz: number | undefined;
  private line = 1;
  private afterReturn = false;

  constructor(readonly name: string) {}

  get place(): string {
    return `${this.name}, line ${this.line}`;
  }

  get done(): boolean {
    const { rows } = this;
    return rows.length * (rows[0]?.length ?? 0) >= ENOUGH.cells || this.linesOfRows >= ENOUGH.rows;
  }

  private get linesOfRows(): number {
    return this.firstRowLine > 0 ? this.line - this.firstRowLine : 0;
  }

  parse(block: Uint8Array): void {
    const text = textOf(block);
    const lines = text.split(/\r\n?|\n/).slice(this.afterReturn && text[0] === '\n' ? 1 : 0, -1);
    if (text !== '') this.afterReturn = text.endsWith('\r');
    for (const line of lines) {
      if (this.done) return;
      if (this.firstRowLine > 0) this.takeRow(splitCells(line, this.delimiter));
      else this.takeLineAbove(line);
      this.line++;
    }
  }

  finish(): CaptureEnd {
    if (this.rows.length === 0) throw noRows(this.name);
    return { endNs: 0, truncated: false };
  }

  /** The values of the first setting whose name matches. */
  setting(name: RegExp): string[] | undefined {
    return this.settings.find(([key]) => name.test(key))?.slice(1);
  }

  private takeRow(cells: string[]): void {
    for (const column of this.sideColumns) if (cells[column]) this.keepSetting(cells.slice(column, column + 2));
    const row = this.withoutSide(cells);
    if (row.some(Boolean)) this.rows.push(row);
  }

  private takeLineAbove(line: string): void {
    if (this.line > MOST_LINES_ABOVE) throw noRows(this.name);
    const text = line.replaceAll('"', '').trim();
    const delimiter = delimiterOf(line);
    const all = splitCells(line, delimiter);
    const isComment = /^(;|#(?![A-Z])|META )/.test(text);
    if (isComment) this.takeSigrokComment(text);
    else checkChannelCount(this.place, all.length - 1);
    if (this.above.length === 0) this.findSidePreamble(all);
    const cells = this.withoutSide(all);
    if (!isComment && this.isRow(cells)) {
      this.firstRowLine = this.line;
      this.delimiter = delimiter;
      this.takeRow(all);
      return;
    }
    if (cells.some((cell) => ANALYSER_LABEL.test(cell)) && !isComment)
      throw fileError(this.name, `this is the export of a Saleae analyser, without the edges; ${EXPORT_ADVICE}`);
    this.keepSetting(isComment ? [text.replace(/^[;#]\s*/, '')] : all);
    for (const cell of all.slice(1)) if (cell.includes('=')) this.keepSetting([cell]);
    if (isComment || cells.filter(Boolean).length < 2) return;
    if (this.above.push(cells) > MOST_LINES_KEPT) this.above.splice(MOST_LINES_KEPT / 2, 1);
  }

  /** A row begins with a value. A line of a preamble, such as `Vertical Offset,0,0`, begins with a word. */
  private isRow(cells: readonly string[]): boolean {
    const [first = '', ...rest] = cells.slice(this.sideColumns.size > 0 ? SIDE_PREAMBLE_COLUMNS : 0);
    // Some analysers call their channels 0, 1, 2…, which look like levels.
    if (cells.length > 2 && cells.every((cell, index) => cell === String(index))) return false;
    const levelCount = rest.filter((cell) => levelOf(cell) !== undefined).length;
    if (levelOf(first) !== undefined && levelCount > 0) return true;
    if (!isTime(first)) return /^[+-]?\d/.test(first) && levelCount > 1;
    const isValue = (cell: string): boolean =>
      (numberOf(cell) ?? quantityOf(cell, 'V')) !== undefined || (this.above.length > 0 && isPacked(cell));
    return levelCount > 0 || rest.some(isValue);
  }

  private findSidePreamble(cells: readonly string[]): void {
    cells.forEach((cell, column) => {
      const next = cells[column + SIDE_PREAMBLE_COLUMNS] ?? '';
      const besideRows = /^record length$/i.test(cell) && /^(points)?$/i.test(cells[column + 2]);
      if (!besideRows || !(isTime(next) || /^source$/i.test(next))) return;
      for (let offset = 0; offset < SIDE_PREAMBLE_COLUMNS; offset++) this.sideColumns.add(column + offset);
    });
  }

  private withoutSide(cells: string[]): string[] {
    return this.sideColumns.size === 0
      ? cells
      : cells.map((cell, column) => (this.sideColumns.has(column) ? '' : cell));
  }

  /** A name and its value may share a cell, as in `#Sample rate: 1e+08Hz` and `tInc = 4e-07`. */
  private keepSetting([first, ...values]: readonly string[]): void {
    if (first === '' || this.settings.length >= MOST_LINES_KEPT) return;
    const at = first.search(/[:=]/);
    const own = at < 0 ? '' : first.slice(at + 1).trim();
    const name = (at < 0 ? first : first.slice(0, at)).replace(/^#/, '').trim();
    this.settings.push(own === '' ? [name, ...values] : [name, own, ...values]);
  }

  private takeSigrokComment(text: string): void {
    const names = /^. ?Channels \(\d+\/\d+\):(.*)/i.exec(text)?.[1];
    const rate = /^(?:. ?|META )samplerate:\s*([\w. ]*)/i.exec(text)?.[1];
    if (names !== undefined) this.sigrokNames = splitCells(names.replace(/[;\t]/g, ','), ',').filter(Boolean);
    if (rate !== undefined) this.sigrokHz = readSampleRate(rate, this.place);
    this.isSigrok ||= names !== undefined || rate !== undefined;
  }
}

export function noRows(name: string): Error {
  return fileError(
    name,
    `there are no rows with a level or a voltage for each channel; export the samples themselves (${EXPORT_ADVICE})`,
  );
}
