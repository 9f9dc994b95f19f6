import type { ByteSource } from '../../bytes.js';
import type { CaptureEnd, CaptureHeader, ReadContext } from '../../samples.js';
import { parseText } from '../text.js';
import { Channels, Measurements } from './channels.js';
import { type CsvColumn, columnsOf, PACKED, VOLTS } from './columns.js';
import { CsvHead } from './head.js';
import { labelsOf } from './labels.js';
import { CsvRows } from './rows.js';
import { type TimeBase, timeBaseOf } from './time-base.js';

/** What must be known of a file before its first sample can be told. */
interface Study {
  readonly head: CsvHead;
  readonly format: CaptureHeader['format'];
  readonly columns: readonly CsvColumn[];
  readonly timeBase: TimeBase;
  readonly measured: Measurements;
}

/** A capture is read more than once, but studied only the first time. */
const studies = new WeakMap<ByteSource, Study>();
/** The measuring takes the whole file, and what follows it the first time seldom does. */
const MEASURING_SHARE = 0.9;

/** Reads the CSV files of logic analysers and oscilloscopes, also after a spreadsheet has saved them. */
export async function readCsv(source: ByteSource, context: ReadContext): Promise<CaptureEnd> {
  const { name, sink, onProgress } = context;
  const known = studies.get(source);
  const { head, format, columns, timeBase, measured } = known ?? (await study(source, context));
  const channels = new Channels(name, columns, measured, sink);
  const { sampleHz, tickNs } = timeBase;
  const warnings = [timeBase.warnings ?? [], channels.header.warnings ?? []].flat();
  sink.start?.({ ...channels.header, format, sampleHz, tickNs, warnings });
  const share = !known && needsMeasuring(columns) ? MEASURING_SHARE : 0;
  const rows = new CsvRows(head, columns, timeBase, channels);
  return parseText(source, rows, { sink, onProgress: (fraction) => onProgress?.(share + (1 - share) * fraction) });
}

async function study(source: ByteSource, { name, sampleHz, onProgress }: ReadContext): Promise<Study> {
  const head = new CsvHead(name);
  await parseText(source, head, { sink: head });
  const labels = labelsOf(head);
  const sigrok = head.isSigrok || labels.names.includes('logic');
  const format = sigrok ? 'sigrok-csv' : /^time ?\[s\]$/i.test(labels.names[0] ?? '') ? 'saleae-csv' : 'csv';
  const columns = columnsOf(head, labels, format !== 'csv');
  const timeBase = timeBaseOf(head, labels, columns, sigrok, sampleHz);
  const measured = new Measurements(columns, head.setting(/^Digilent WaveForms/) !== undefined);
  if (needsMeasuring(columns)) {
    const rows = new CsvRows(head, columns, timeBase, measured);
    await parseText(source, rows, { sink: {}, onProgress: (fraction) => onProgress?.(MEASURING_SHARE * fraction) });
  }
  const result: Study = { head, format, columns, timeBase, measured };
  studies.set(source, result);
  return result;
}

function needsMeasuring(columns: readonly CsvColumn[]): boolean {
  return columns.some(({ kind }) => kind === VOLTS || kind === PACKED);
}
