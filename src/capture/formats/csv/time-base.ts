import { NS_PER_SECOND } from '../../../base/clock.js';
import type { CaptureHeader } from '../../samples.js';
import { ASSUMED_RATE, missingSampleRate, sampleRateOf } from '../sample-rate.js';
import { numberOf, quantityOf } from './cells.js';
import { type CsvColumn, TIME, VOLTS } from './columns.js';
import type { CsvHead } from './head.js';
import { isCounterLabel, type Labels } from './labels.js';
import { doubtSeconds, namesUnit, unitNsOf } from './time-unit.js';

/** How a file's rows are placed in time. */
export interface TimeBase extends Pick<CaptureHeader, 'sampleHz' | 'tickNs' | 'warnings'> {
  /** A row's time, from the number in its time column and its place among the rows. */
  timeNs(time: number, row: number): number;
  /** What 1 in the time column is in seconds, where it holds times. */
  readonly unitS?: number;
  /** The step between rows, where the file vouches for one. */
  readonly stepNs?: number;
}

const INTERVAL = /^(sampl(e|ing) (interval|period)|time interval|(x ?|t)inc(rement)?|increment|delta ?t|dt)$/i;
const START = /^(x ?or(g|igin)|t0|start time)$/i;
const RATE = /^sampl(e|ing) rate$/i;
/** Where a setting's name carries its unit, as in `Sample Interval (us)`. */
const UNIT_IN_NAME = /^(.*?) ?[[(]([^[(]*)[\])]$/;
const UNIT_ALONE = /^([pnuµμ\ufffdm]?s|[kmg]?(hz|sa?\/s|sps))$/i;

export function timeBaseOf(
  head: CsvHead,
  labels: Labels,
  columns: readonly CsvColumn[],
  sigrok: boolean,
  givenHz: number | undefined,
): TimeBase {
  const column = columns.findIndex(({ kind }) => kind === TIME);
  const titles = [labels.names[column] ?? '', labels.units[column] ?? ''];
  const unitNs = unitNsOf(titles);
  if (sigrok && (unitNs === undefined ? !/^sec/.test(titles[0]) : head.sigrokHz || givenHz)) {
    const base = sigrokTimeBase(head, column, unitNs, givenHz ?? head.sigrokHz);
    if (base) return base;
  }
  const stated = statedTimeBase(head, labels);
  const cells = head.rows.map((row) => row[column] ?? '');
  const hasUnit = namesUnit(titles);
  // Beside a rate, whole numbers that rise by one count the samples, whatever their label.
  const counts =
    !hasUnit && (givenHz ?? stated.hz) && cells.every((cell, row) => cell === String(Number(cells[0]) + row));
  if (column < 0 || titles.some(isCounterLabel) || stated.inLabels || (counts && cells.length > 1)) {
    const sampleHz = givenHz ?? head.sigrokHz ?? stated.hz;
    if (!sampleHz) throw missingSampleRate(head.name);
    const tickNs = NS_PER_SECOND / sampleHz;
    return { sampleHz, tickNs, timeNs: (time, row) => stated.startNs + (column < 0 ? row : time) * tickNs };
  }
  const scale = unitNs ?? NS_PER_SECOND;
  const decimals = /[.,](\d*)/.exec(head.rows[0][column])?.[1].length ?? 0;
  // An oscilloscope may save fewer points than it took, so its preamble counts only if the rows bear it out.
  const evenHz = evenRateOf(cells.map((cell) => ((numberOf(cell) ?? Number.NaN) * scale) / NS_PER_SECOND));
  const vouchedHz = evenHz && stated.hz && Math.abs(evenHz / stated.hz - 1) < 0.1 ? stated.hz : undefined;
  const inVolts = columns.some(({ kind }) => kind === VOLTS);
  return {
    sampleHz: givenHz ?? head.sigrokHz ?? vouchedHz ?? (inVolts ? evenHz : undefined),
    tickNs: Math.min(scale / 10 ** decimals, sigrok ? scale : 1),
    timeNs: (time) => time * scale,
    unitS: scale / NS_PER_SECOND,
    stepNs: vouchedHz && NS_PER_SECOND / vouchedHz,
    warnings: hasUnit || vouchedHz ? [] : doubtSeconds(titles[0], cells),
  };
}

/** Gives nothing where the times are plain ones after all. */
function sigrokTimeBase(
  head: CsvHead,
  column: number,
  unitNs: number | undefined,
  knownHz: number | undefined,
): TimeBase | undefined {
  if (!knownHz && !head.isSigrok) throw missingSampleRate(head.name);
  const tickNs = NS_PER_SECOND / (knownHz ?? ASSUMED_RATE.hz);
  const base = { sampleHz: knownHz, tickNs, warnings: knownHz ? [] : [ASSUMED_RATE.warning] };
  const first = Number(head.rows[0][column]);
  // libsigrok 0.5 counts from 1 in a sample period that it has rounded down, so its times drift.
  if (knownHz && Number.isInteger(first) && first > 0) {
    const period = unitNs === undefined ? first : Math.max(1, Math.floor(tickNs / unitNs));
    return { ...base, timeNs: (time) => (time / period - 1) * tickNs };
  }
  // Where it did not know the rate, it gives every row the time 0.
  return unitNs === undefined ? { ...base, timeNs: (time, row) => (time || row) * tickNs } : undefined;
}

/** The start and the rate that a preamble gives, or that Rigol puts under the labels `Start` and `Increment`. */
function statedTimeBase(head: CsvHead, { names, units }: Labels): { startNs: number; hz?: number; inLabels: boolean } {
  const under = (label: RegExp): string | undefined => units[names.findIndex((name) => label.test(name))];
  const settingOf = (name: RegExp): string | undefined => quantityIn(head, name);
  // Owon writes `0.2uS`.
  const secondsOf = (text = ''): number | undefined => numberOf(text) ?? quantityOf(text.replace(/S$/, 's'), 's');
  const increment = secondsOf(under(/^increment$/i));
  const intervalS = increment ?? secondsOf(settingOf(INTERVAL));
  const hz = intervalS === undefined ? sampleRateOf(settingOf(RATE) ?? '') : Number((1 / intervalS).toPrecision(12));
  return {
    startNs: (secondsOf(under(/^start$/i) ?? settingOf(START) ?? settingOf(/^start$/i)) ?? 0) * NS_PER_SECOND,
    hz: hz !== undefined && hz > 0 && Number.isFinite(hz) ? hz : undefined,
    inLabels: increment !== undefined && head.rows.every(([cell]) => /^\d+$/.test(cell)),
  };
}

/** A setting's value with its unit, which may be in the name or in the next cell. */
function quantityIn({ settings }: CsvHead, name: RegExp): string | undefined {
  for (const [key, value = '', next = ''] of settings) {
    const [, bare = key, unit = next] = UNIT_IN_NAME.exec(key) ?? [];
    if (!name.test(bare)) continue;
    // Siglent writes `CH1:0.0000002`, and goes on with the other channels.
    const own = value.replace(/^\w+:\s*(\S*).*/, '$1');
    return numberOf(own) !== undefined && UNIT_ALONE.test(unit) ? own + unit : own;
  }
  return undefined;
}

/** The rate of rows that come at even steps, give or take the rounding of their times. */
function evenRateOf(timesS: readonly number[]): number | undefined {
  const [first] = timesS;
  const step = (timesS[timesS.length - 1] - first) / (timesS.length - 1);
  const isEven = timesS.every((time, row) => Math.abs(time - first - row * step) <= step / 2 + 1e-5 * Math.abs(time));
  return step > 1e-15 && step < Infinity && isEven ? Number((1 / step).toPrecision(4)) : undefined;
}
