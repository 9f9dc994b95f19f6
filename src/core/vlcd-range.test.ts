import { expect, test } from 'vitest';
import { formatVlcdRange } from './vlcd-range.js';

test.each([
  // 1/3 duty and bias on the 5 V glass: 2.7 V over √(11/27) is 4.2301 V, so at 4.23 V the glass is faint.
  [[2.7 / Math.sqrt(11 / 27), 1.8 * 3], '4.24 V to 5.40 V'],
  [[3, 3.339], '3.00 V to 3.33 V'],
  [[4.99123, 5.00128], '4.9913 V to 5.0012 V'],
  [[2.7, Infinity], '2.70 V or more'],
  [null, 'none'],
])('the range %j is rounded inwards, to %s', (range, text) => {
  expect(formatVlcdRange(range)).toBe(text);
});
