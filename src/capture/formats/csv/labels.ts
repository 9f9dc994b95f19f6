import { levelOf, numberOf } from './cells.js';
import type { CsvHead } from './head.js';

/** What stands over each column. Either list may be empty. */
export interface Labels {
  readonly names: readonly string[];
  readonly units: readonly string[];
}

const TIME_LABEL = /^(time|t$|x$|x-axis$|x ?\(|(milli|micro|nano|pico)?sec(onds?)?\b)|\[s\]|\(s\)/i;
const COUNTER_LABEL = /^(samples?\b|(sequence|counter|index|points?|nr?|no)\.?$)/i;
const TIME_UNIT = /^[[(]?([pnuµμ\ufffdm]?s|(milli|micro|nano|pico)?sec(onds?)?|sequence|counter)[\])]?$/i;
const VOLTS_UNIT = /^[[(]?(m?V( DC)?|[Vv]olts?|VOLTS?)[\])]?$/;
const OTHER_UNIT = /^[[(]?(value|logic|bool(ean)?|bits?|level|-|)[\])]?$/i;

export const isTimeLabel = (label: string): boolean => TIME_LABEL.test(label);
export const isCounterLabel = (label: string): boolean => COUNTER_LABEL.test(label);
export const isVoltsUnit = (label: string): boolean => VOLTS_UNIT.test(label);
export const isUnit = (label: string): boolean => VOLTS_UNIT.test(label) || OTHER_UNIT.test(label);

/** The labels are the last line above the rows, or the last but one if units follow them. */
export function labelsOf({ above, sideColumns }: CsvHead): Labels {
  const start = sideColumns.has(0) ? 3 : 0;
  const [last = [], before = []] = above.slice(-2).reverse();
  const [first = '', ...rest] = last.slice(start);
  const headsColumns = (line: readonly string[]): boolean =>
    line.length > start &&
    (/^(source|channel|x|x-axis|time|t|)$/i.test(line[start]) || /^(x|time) ?[[(]/i.test(line[start]));
  const ofSources = above.findLast((line) => /^(source|channel|)$/i.test(line[start]) && line !== last) ?? [];
  const named = before.length === last.length && isTimeLabel(before[start] ?? '') && isUnit(rest[0] ?? '');
  const unitsOnly = rest.every((cell) => isUnit(cell) || TIME_UNIT.test(cell));
  if (TIME_UNIT.test(first) && headsColumns(before)) return { names: before, units: last };
  if (named || (unitsOnly && headsColumns(before))) return { names: before, units: last };
  if (TIME_UNIT.test(first) && unitsOnly) return { names: ofSources.length > 0 ? ofSources : last, units: last };
  // Keysight's Infiniium names its channels in the first line, and ends its preamble with a setting.
  if (isSetting(first, rest)) return { names: ofSources, units: [] };
  return { names: last, units: [] };
}

function isSetting(first: string, rest: readonly string[]): boolean {
  if (first.endsWith(':') || /^sample (interval|rate|period)/i.test(first)) return true;
  const isValue = (cell: string): boolean => cell === '' || numberOf(cell) !== undefined;
  const headsTimes = first === '' || isTimeLabel(first) || isCounterLabel(first) || levelOf(first) !== undefined;
  return !headsTimes && rest.every(isValue);
}
