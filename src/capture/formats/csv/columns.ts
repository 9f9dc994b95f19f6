import { checkChannelCount } from '../../samples.js';
import { instantOf, isTime, levelOf, numberOf, quantityOf, voltsOf } from './cells.js';
import type { CsvHead } from './head.js';
import { isCounterLabel, isTimeLabel, isUnit, isVoltsUnit, type Labels } from './labels.js';
import { hasPrefix, isPacked, saysPacked } from './packed.js';

export const IGNORED = 0;
export const TIME = 1;
/** A further time column, as some oscilloscopes write before each channel. */
export const TIME_AGAIN = 2;
export const LEVEL = 3;
export const VOLTS = 4;
/** Several channels as the bits of one number. */
export const PACKED = 5;

export interface CsvColumn {
  readonly kind: number;
  readonly name: string;
  /** What a plain number in a column of voltages stands for. */
  readonly unitVolts: number;
}

const VOLTS_LABEL = /analog(ue)?\W*\d*$|[[(]m?V[\])]|^CH\d+m?V$|^V\(.*\)$/i;
/** Rigol gives its time base as two more columns, which have no rows. */
const SETTING_LABEL = /^(start|increment)$|=/i;

/** Tells what each column holds, from its label and its first rows. `fromAnalyser` is for Saleae's and sigrok's files. */
export function columnsOf(head: CsvHead, labels: Labels, fromAnalyser: boolean): CsvColumn[] {
  const time = timeColumnOf(head, labels);
  const verticalUnits = head.setting(/^(vertical |y ?)units?$/i) ?? [];
  const inVolts = verticalUnits.some((unit) => isVoltsUnit(unit.replace(/^\w+:\s*/, '')));
  const [firstRow] = head.rows;
  const lone = firstRow.filter((cell, column) => cell !== '' && column !== time).length === 1;
  const saysVolts = (column: number): boolean => {
    const label = labels.names[column] ?? '';
    if (labels.names.includes('logic')) return label !== 'logic';
    return isVoltsUnit(labels.units[column] ?? '') || isVoltsUnit(label) || VOLTS_LABEL.test(label);
  };
  const kindOf = (first: string, column: number): number => {
    const label = labels.names[column] ?? '';
    const cells = head.rows.map((row) => row[column] ?? '').filter(Boolean);
    if (column === time) return TIME;
    if (head.sideColumns.has(column) || SETTING_LABEL.test(label) || (column < time && isCounterLabel(label)))
      return IGNORED;
    const afterPreamble = head.sideColumns.has(column - 1);
    if (time >= 0 && (afterPreamble || /^time ?($|[[(])|^x ?\(.*\)$/i.test(label)) && !saysVolts(column))
      return TIME_AGAIN;
    if (saysVolts(column)) return VOLTS;
    if (first === '' && cells.length <= head.rows.length / 2) return IGNORED;
    // A bad cell does not change its column's kind, so that it is refused at its line.
    const mostly = (test: (cell: string) => boolean): boolean => cells.filter(test).length > cells.length / 2;
    if (saysPacked(label) || mostly(hasPrefix) || (lone && !inVolts && mostly(isPacked))) return PACKED;
    if (holdsLevels(cells) && !inVolts && head.sideColumns.size === 0) return LEVEL;
    return mostly((cell) => (voltsOf(cell) ?? quantityOf(cell, 'V') ?? levelOf(cell)) !== undefined) ? VOLTS : IGNORED;
  };
  const found = firstRow.map(kindOf);
  const levelCount = found.filter((kind) => kind === LEVEL).length;
  // Beside a logic analyser's own channels, the rest is a supply voltage, a decoded bus or the like.
  const enoughLevels = fromAnalyser
    ? levelCount >= 2
    : levelCount >= 3 && !found.some((_, column) => saysVolts(column));
  const kinds = found.map((kind, column) => {
    if (kind === PACKED) return levelCount >= 2 && !saysPacked(labels.names[column] ?? '') ? IGNORED : kind;
    if (kind === VOLTS) return enoughLevels ? IGNORED : kind;
    // Among voltages, a column that starts at 0 may be one too.
    return kind === LEVEL && !enoughLevels && found.includes(VOLTS) ? VOLTS : kind;
  });
  const names = namesOf(head, labels, kinds);
  checkChannelCount(head.name, kinds.filter((kind) => kind >= LEVEL).length);
  const inMillivolts = (column: number): boolean =>
    /(^|[[(\d /_])mV/.test(labels.units[column] || labels.names[column]);
  return kinds.map((kind, column) => ({ kind, name: names[column], unitVolts: inMillivolts(column) ? 1e-3 : 1 }));
}

/** A stray 2 among many a 1 is damage, and is refused at its line. Voltages are seldom exactly 1. */
function holdsLevels(cells: readonly string[]): boolean {
  const ones = cells.filter((cell) => levelOf(cell) === 1).length;
  const numbers = cells.filter((cell) => levelOf(cell) === undefined && numberOf(cell) !== undefined).length;
  const levels = cells.filter((cell) => levelOf(cell) !== undefined).length;
  return levels > cells.length / 2 && (numbers <= 1 || numbers < ones);
}

/** The column of the times or the samples' numbers, or -1. */
function timeColumnOf({ rows, sideColumns, sigrokNames }: CsvHead, { names, units }: Labels): number {
  if (sideColumns.has(0)) return 3;
  const saysTime = (label = ''): boolean => isTimeLabel(label) || isCounterLabel(label);
  const later = names.findIndex((label) => /^time(s|stamp)? ?($|[[(])/i.test(label));
  if (later > 0 && !isTimeLabel(names[0]) && isTime(rows[0][later] ?? '')) return later;
  if (saysTime(names[0]) || saysTime(units[0])) return 0;
  if (sigrokNames && names.length === 0 && rows[0].length > sigrokNames.length) return 0;
  const [[first]] = rows;
  if (isVoltsUnit(names[0] ?? '') || VOLTS_LABEL.test(names[0] ?? '')) return -1;
  if (instantOf(first) || rows.length < 4) return levelOf(first) === undefined ? 0 : -1;
  // With no label to go by, times are what keeps rising.
  const values = rows.map(([cell]) => numberOf(cell) ?? quantityOf(cell, 's') ?? levelOf(cell));
  if (values[0] === undefined) return 0;
  const rises = values.filter((value = 0, row) => value > (values[row - 1] ?? Infinity)).length;
  const falls = values.filter((value = 0, row) => value < (values[row - 1] ?? -Infinity)).length;
  return rises > rows.length / 2 && falls <= Math.max(1, rises / 10) ? 0 : -1;
}

function namesOf(head: CsvHead, labels: Labels, kinds: readonly number[]): string[] {
  const firstChannel = kinds[0] === TIME ? 1 : 0;
  // Where the rows have no times, a line of labels may still leave room for them.
  const shift = firstChannel === 0 && labels.names.length === kinds.length + 1 && labels.names[0] === '' ? 1 : 0;
  const sources = head.settings.filter(([key]) => /^source$/i.test(key)).map(([, source]) => source);
  const usersLabels = head.setting(/^label$/i) ?? [];
  let count = 0;
  return kinds.map((kind, column) => {
    if (kind < LEVEL) return '';
    count++;
    const label = labels.names[column + shift] ?? '';
    const own =
      head.sideColumns.size === 0 && firstChannel === 1 && !kinds.includes(TIME_AGAIN) && usersLabels[column - 1];
    if (own) return `${label} ${own}`.trim();
    if (kind === VOLTS && !isUnit(label)) return label.replace(/ ?[[(]m?V[\])]$|(?<=^CH\d+)m?V$/i, '');
    if (kind !== VOLTS && label !== '' && label !== 'logic') return label;
    const fallback = kind === VOLTS ? sources[count - 1] || `CH${count}` : `D${column - firstChannel}`;
    return head.sigrokNames?.[column - firstChannel] ?? fallback;
  });
}
