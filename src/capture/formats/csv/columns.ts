import { NS_PER_SECOND } from '../../../base/clock.js';
import { fileError } from '../../../base/text-file.js';
import { type CaptureHeader, checkChannelCount, HIGH, LOW, MOST_CHANNELS, UNKNOWN } from '../../samples.js';
import { missingSampleRate, readSampleRate } from '../sample-rate.js';

/** What the lines above the first row say about the rows. */
export interface CsvColumns {
  readonly header: CaptureHeader;
  readonly delimiter: string;
  /** Each column's channel, or -1 for the time and for analogue and empty columns. */
  readonly channels: Int16Array;
  readonly hasTime: boolean;
  /** A row's time, from the number in its first column and its place among the rows. */
  timeNs(time: number, row: number): number;
}

const DELIMITERS = ['\t', ';', '|', ','];
const MOST_LINES_ABOVE = 10_000;
const UNITS_NS: readonly (readonly [RegExp, number])[] = [
  [/^picoseconds|[[( _]ps\b/i, 1e-3],
  [/^nanoseconds|[[( _]ns\b/i, 1],
  [/^microseconds|[[( _][uµμ]s\b/i, 1e3],
  [/^milliseconds|[[( _]ms\b/i, 1e6],
];
const TIME_LABEL = /^(time|t$|samples?\b|(milli|micro|nano|pico)?seconds)/i;
const ANALYSER_LABEL = /^(packet id|start_time|analyzer name|decoded protocol result|parity error)$/i;
const CELL_LEVELS = new Map([
  ...['0', 'false', 'low'].map((text) => [text, LOW] as const),
  ...['1', 'true', 'high'].map((text) => [text, HIGH] as const),
  ...['x', 'z'].map((text) => [text, UNKNOWN] as const),
]);

export const EXPORT_ADVICE = 'in Logic, choose File, Export Raw Data, and CSV with a column for each digital channel';

export function levelOf(cell: string): number | undefined {
  return CELL_LEVELS.get(cell.toLowerCase().replace(/^([01])[.,]0+$/, '$1'));
}

/** No capture has a line break inside a cell, so a line is a row. */
export function splitCells(line: string, delimiter: string): string[] {
  const cells = [''];
  line.split('"').forEach((piece, index) => {
    const [first, ...rest] = index % 2 === 1 ? [piece] : piece.split(delimiter, 2 * MOST_CHANNELS);
    cells[cells.length - 1] += first;
    cells.push(...rest);
  });
  return cells.map((cell) => cell.trim());
}

function delimiterOf(line: string): string {
  const bare = line.replace(/"[^"]*"/g, '').trim();
  // A tab may be mere padding after a comma.
  return DELIMITERS.find((delimiter) => bare.replace(/([,;])\s+/g, '$1').includes(delimiter)) ?? ',';
}

/** Gathers sigrok's comments and the column labels, up to the first row of levels. */
export class CsvHeader {
  private commentNames: string[] | undefined;
  private isSigrok = false;
  private sampleHz: number | undefined;
  private labels: string[] = [];
  private lineCount = 0;

  constructor(
    private readonly name: string,
    private readonly givenSampleHz: number | undefined,
  ) {}

  /** Returns the columns if this line is the first row. */
  take(line: string, place: string): CsvColumns | undefined {
    if (++this.lineCount > MOST_LINES_ABOVE) throw this.noRows();
    const text = line.replaceAll('"', '').trim();
    if (/^(;|#(?![A-Z])|META )/.test(text)) return this.takeComment(text, place);
    const delimiter = delimiterOf(line);
    const cells = splitCells(line, delimiter);
    checkChannelCount(place, cells.length - 1);
    if (cells.filter(Boolean).length < 2) return undefined;
    const levelCount = cells.filter((cell) => levelOf(cell) !== undefined).length;
    // Some analysers call their channels 0, 1, 2…, which look like levels.
    const numbered = cells.length > 2 && cells.every((cell, index) => cell === String(index));
    if (levelCount >= 2 && !numbered && !TIME_LABEL.test(cells[0])) return this.columnsFor(cells, delimiter);
    if (cells.some((cell) => ANALYSER_LABEL.test(cell)))
      throw fileError(this.name, `this is the export of a Saleae analyser, without the edges; ${EXPORT_ADVICE}`);
    if (cells.filter((cell) => /^time ?($|[[(])/i.test(cell)).length > 1)
      throw fileError(place, 'each channel has a time column of its own; export the capture with one for all');
    if (cells.findIndex((cell) => /^time ?\[/i.test(cell)) > 0)
      throw fileError(place, 'the time must be the first column');
    // A row of units may follow the labels.
    if (!TIME_LABEL.test(this.labels[0] ?? '') || this.labels.length !== cells.length) this.labels = cells;
    return undefined;
  }

  noRows(): Error {
    return fileError(this.name, `there are no rows with a 0 or 1 for each channel; ${EXPORT_ADVICE}`);
  }

  private takeComment(text: string, place: string): undefined {
    const names = /^. ?Channels \(\d+\/\d+\):(.*)/i.exec(text)?.[1];
    const rate = /^(?:. ?|META )samplerate:\s*([\w. ]*)/i.exec(text)?.[1];
    if (names !== undefined) this.commentNames = splitCells(names.replace(/[;\t]/g, ','), ',').filter(Boolean);
    if (rate !== undefined) this.sampleHz = readSampleRate(rate, place);
    this.isSigrok ||= names !== undefined || rate !== undefined;
    return undefined;
  }

  private columnsFor(cells: readonly string[], delimiter: string): CsvColumns {
    const { labels, commentNames } = this;
    const hasTime =
      labels.length > 0
        ? TIME_LABEL.test(labels[0]) || levelOf(cells[0]) === undefined || /\[s\]|\(s\)/.test(labels[0])
        : levelOf(cells[0]) === undefined || cells.length > (commentNames?.length ?? Infinity);
    const names: string[] = [];
    const channels = Int16Array.from(cells, (cell, column) => {
      const index = column - Number(hasTime);
      const label = labels[column] ?? '';
      // sigrok labels its columns with their units, and an analogue channel may start at 0 V.
      const analogue = labels.includes('logic') ? label !== 'logic' : /analog(ue)?\W*\d*$|\[m?V\]/i.test(label);
      if (index < 0 || analogue || levelOf(cell) === undefined) return -1;
      return names.push(label === 'logic' || label === '' ? (commentNames?.[index] ?? `D${index}`) : label) - 1;
    });
    checkChannelCount(this.name, names.length);
    const sigrok = this.isSigrok || labels.includes('logic');
    const format = sigrok ? 'sigrok-csv' : /^time ?\[s\]$/i.test(labels[0] ?? '') ? 'saleae-csv' : 'csv';
    const sampleHz = this.givenSampleHz ?? this.sampleHz;
    const { tickNs, timeNs } = this.timeBase(hasTime ? cells[0] : undefined, sigrok, sampleHz);
    return { header: { format, names, sampleHz, tickNs }, delimiter, channels, hasTime, timeNs };
  }

  private timeBase(
    firstTime: string | undefined,
    sigrok: boolean,
    sampleHz: number | undefined,
  ): { tickNs: number; timeNs: CsvColumns['timeNs'] } {
    const label = this.labels[0] ?? '';
    const unitNs = UNITS_NS.find(([pattern]) => pattern.test(label))?.[1];
    const sampleNs = NS_PER_SECOND / (sampleHz ?? Number.NaN);
    const first = Number(firstTime);
    // libsigrok 0.5 counts from 1 in a sample period that it has rounded down, so its times drift.
    if (sigrok && sampleHz && Number.isInteger(first) && first > 0) {
      const period = unitNs === undefined ? first : Math.max(1, Math.floor(sampleNs / unitNs));
      return { tickNs: sampleNs, timeNs: (time) => (time / period - 1) * sampleNs };
    }
    if (firstTime === undefined || /^sample/i.test(label) || (sigrok && unitNs === undefined && !/^sec/.test(label))) {
      if (!sampleHz) throw missingSampleRate(this.name);
      // Where it did not know the rate, it gives every row the time 0.
      return {
        tickNs: sampleNs,
        timeNs: (time, row) => (sigrok || firstTime === undefined ? time || row : time) * sampleNs,
      };
    }
    const scale = unitNs ?? NS_PER_SECOND;
    const decimals = /[.,](\d*)/.exec(firstTime)?.[1].length ?? 0;
    return { tickNs: Math.min(scale / 10 ** decimals, sigrok ? scale : 1), timeNs: (time) => time * scale };
  }
}
