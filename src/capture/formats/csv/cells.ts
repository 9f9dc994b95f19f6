import { HIGH, LOW, MOST_CHANNELS, UNKNOWN } from '../../samples.js';

const DELIMITERS = ['\t', ';', '|', ','];
const CELL_LEVELS = new Map([
  ...['0', 'false', 'low'].map((text) => [text, LOW] as const),
  ...['1', 'true', 'high'].map((text) => [text, HIGH] as const),
  ...['x', 'z'].map((text) => [text, UNKNOWN] as const),
]);
const NUMBER = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
/** A µ from a Windows code page is not UTF-8, and so arrives as U+FFFD. */
const WITH_UNIT = /^(.*[\d.])([fpnuµμ\ufffdm]?)([sV])$/;
const ISO_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(?:[.,](\d+))?(Z|[+-]\d\d:\d\d)?$/;
const PREFIXES: Readonly<Record<string, number>> = { '': 1, m: 1e-3, n: 1e-9, p: 1e-12, f: 1e-15 };
const MICRO = 1e-6;

/** No capture has a line break inside a cell, so a line is a row. */
export function splitCells(line: string, delimiter: string): string[] {
  const cells = [''];
  line.split('"').forEach((piece, index) => {
    const [first, ...rest] = index % 2 === 1 ? [piece] : piece.split(delimiter, 2 * MOST_CHANNELS);
    cells[cells.length - 1] += first;
    if (cells.length <= 2 * MOST_CHANNELS) cells.push(...rest);
  });
  return cells.map((cell) => cell.trim());
}

export function delimiterOf(line: string): string {
  const bare = line.replace(/"[^"]*"/g, '').trim();
  // A tab may be mere padding after a comma.
  return DELIMITERS.find((delimiter) => bare.replace(/([,;])\s+/g, '$1').includes(delimiter)) ?? ',';
}

export function levelOf(cell: string): number | undefined {
  return CELL_LEVELS.get(cell) ?? CELL_LEVELS.get(cell.toLowerCase().replace(/^([01])[.,]0+$/, '$1'));
}

/** A plain number, with a decimal point or comma. */
export function numberOf(cell: string): number | undefined {
  return NUMBER.test(cell) ? Number(cell.replace(',', '.')) : undefined;
}

/** A number with its unit, such as `0.002 000 ms` or `40mV`, in seconds or volts. */
export function quantityOf(cell: string, unit: 's' | 'V'): number | undefined {
  const [, digits = '', prefix = '', symbol] = WITH_UNIT.exec(cell.replace(/[\s'’]/g, '')) ?? [];
  const value = symbol === unit ? numberOf(digits) : undefined;
  return value === undefined ? undefined : value * (PREFIXES[prefix] ?? MICRO);
}

/** An ISO 8601 time, in two parts because one number would lose the nanoseconds. */
export interface Instant {
  readonly milliseconds: number;
  readonly fraction: number;
}

export function instantOf(cell: string): Instant | undefined {
  const [, day, clock, decimals = '0', zone = 'Z'] = ISO_TIME.exec(cell) ?? [];
  const milliseconds = day === undefined ? Number.NaN : Date.parse(`${day}T${clock}${zone}`);
  return Number.isNaN(milliseconds) ? undefined : { milliseconds, fraction: Number(`0.${decimals}`) };
}

export function isTime(cell: string): boolean {
  return (numberOf(cell) ?? quantityOf(cell, 's') ?? instantOf(cell)) !== undefined;
}

/** What an oscilloscope writes for a voltage that is off the screen, or missing. */
export function voltsOf(cell: string): number | undefined {
  if (/^[+-]?(inf(inity)?|∞)$/i.test(cell)) return cell[0] === '-' ? -Infinity : Infinity;
  if (/^(nan|)$/i.test(cell)) return Number.NaN;
  return numberOf(cell);
}
