import type { ByteSource } from '../../bytes.js';
import type { CaptureEnd, ReadContext } from '../../samples.js';
import { parseText } from '../text.js';
import { Channels, Measurements } from './channels.js';
import { columnsOf, PACKED, VOLTS } from './columns.js';
import { CsvHead } from './head.js';
import { labelsOf } from './labels.js';
import { CsvRows } from './rows.js';
import { timeBaseOf } from './time-base.js';

/** A capture is read more than once, but measured only the first time. */
const measuredSources = new WeakMap<ByteSource, Measurements>();
/** The measuring takes the whole file, and what follows it the first time seldom does. */
const MEASURING_SHARE = 0.9;

/** Reads the CSV files of logic analysers and oscilloscopes, also after a spreadsheet has saved them. */
export async function readCsv(source: ByteSource, context: ReadContext): Promise<CaptureEnd> {
  const { name, sink, onProgress } = context;
  const head = new CsvHead(name);
  await parseText(source, head, { sink: head });
  const labels = labelsOf(head);
  const sigrok = head.isSigrok || labels.names.includes('logic');
  const format = sigrok ? 'sigrok-csv' : /^time ?\[s\]$/i.test(labels.names[0] ?? '') ? 'saleae-csv' : 'csv';
  const columns = columnsOf(head, labels, format !== 'csv');
  const timeBase = timeBaseOf(head, labels, columns, sigrok, context.sampleHz);

  const known = measuredSources.get(source);
  const measured = known ?? new Measurements(columns, head.setting(/^Digilent WaveForms/) !== undefined);
  const measures = !known && columns.some(({ kind }) => kind === VOLTS || kind === PACKED);
  const share = measures ? MEASURING_SHARE : 0;
  if (measures) {
    const rows = new CsvRows(head, columns, timeBase, measured);
    await parseText(source, rows, { sink: {}, onProgress: (fraction) => onProgress?.(share * fraction) });
    measuredSources.set(source, measured);
  }

  const channels = new Channels(name, columns, measured, sink);
  const { sampleHz, tickNs } = timeBase;
  const warnings = [timeBase.warnings ?? [], channels.header.warnings ?? []].flat();
  sink.start?.({ ...channels.header, format, sampleHz, tickNs, warnings });
  const rows = new CsvRows(head, columns, timeBase, channels);
  return parseText(source, rows, { sink, onProgress: (fraction) => onProgress?.(share + (1 - share) * fraction) });
}
