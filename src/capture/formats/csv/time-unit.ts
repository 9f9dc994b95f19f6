import type { Warning } from '../../../base/errors.js';
import { quote } from '../../../base/printable.js';
import { numberOf } from './cells.js';

/** Matches a unit wherever a label has it: `Time (ms)`, `t/ms`, `timeMs`, `Time in msec`, `millis`. */
function unitPattern(letter: string, word: string): RegExp {
  return new RegExp(`(^|[^a-z]|time|stamp)(${letter}s(ecs?)?(?![a-z])|${word}[ -]?s(e[ck]|(?![a-z])))`, 'i');
}

const FRACTIONS_NS: readonly (readonly [RegExp, number])[] = [
  [unitPattern('p', 'pico'), 1e-3],
  [unitPattern('n', 'nano'), 1],
  [unitPattern('[uµμ\ufffd]', 'micro'), 1e3],
  [unitPattern('m', 'milli'), 1e6],
];
const SECONDS = /(^|[^a-z])(s|secs?|seconde?s?)(?![a-z])/i;
/** No bus is clocked so slowly that its rows are all this far apart. The margin is for rounding. */
const SLOWEST_STEP_S = 0.99e-3;

/** The fraction of a second that one of the labels names, in nanoseconds. */
export function unitNsOf(labels: readonly string[]): number | undefined {
  return FRACTIONS_NS.find(([pattern]) => labels.some((label) => pattern.test(label)))?.[1];
}

export function namesUnit(labels: readonly string[]): boolean {
  return unitNsOf(labels) !== undefined || labels.some((label) => SECONDS.test(label));
}

/** Doubts times that have no unit, where as seconds they would be too far apart. */
export function doubtSeconds(label: string, cells: readonly string[]): Warning[] {
  const times = cells.map((cell) => numberOf(cell) ?? Number.NaN);
  const steps = times.slice(1).map((time, row) => time - times[row]);
  if (!steps.some((step) => step > 0) || steps.some((step) => step > 0 && step < SLOWEST_STEP_S)) return [];
  const subject = label === '' ? 'the times' : `the times under ${quote(label)}`;
  const cure = 'give their label a unit, as in "Time (us)"';
  return [{ code: 'assumed-seconds', message: `${subject} are read as seconds, which is slow for a bus; ${cure}` }];
}
