import { checkShape } from '../base/checks.js';
import { isNumber, listOf } from '../base/kinds.js';

/** A range narrower than this gets four decimals, or rounding would close it. */
const NARROW_VOLTS = 0.02;

/** A `vlcdRange` as text, rounded inwards so that either end can be typed back in without a warning. */
export function formatVlcdRange(range: readonly [min: number, max: number] | null): string {
  if (range === null) return 'none';
  checkShape('the range', range, listOf(isNumber)(range) && range.length === 2, 'a vlcdRange such as [4.7, 5.4]');
  const [min, max] = range;
  const decimals = max - min < NARROW_VOLTS ? 4 : 2;
  const rounded = (way: (value: number) => number, volts: number): string => {
    // Without this, 5.4 held as 5.3999… would go down to 5.39.
    const steps = Number((volts * 10 ** decimals).toPrecision(12));
    return `${(way(steps) / 10 ** decimals).toFixed(decimals)} V`;
  };
  const least = rounded(Math.ceil, min);
  return max === Infinity ? `${least} or more` : `${least} to ${rounded(Math.floor, max)}`;
}
