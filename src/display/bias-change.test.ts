import { expect, test } from 'vitest';
import { Display } from './display.js';

test.each([
  ['a chip', { chip: 'lc75857' }],
  ['no chip', { chip: null, duty: 4 }],
])('with %s, the glass stays as dark as it was at a change of bias, and fades from there', async (_, options) => {
  const display = new Display({ panel: 'seg7x1', bias: 3, ...options });
  const { preview } = display;
  await display.show('1');
  const before = [...preview.settle()];
  const [, b] = before;
  expect(b).toBeGreaterThan(0.9);

  await display.configure({ bias: 2 });
  preview.advance(0);
  expect([preview.simulation.mode.bias, ...preview.darkness]).toEqual([2, ...before]);

  // A millisecond is a hundredth of the glass's response time.
  await display.show('');
  preview.advance(0.001);
  expect(preview.darkness[1]).toBeLessThan(b);
  expect(preview.darkness[1]).toBeGreaterThan(0.95 * b);
});
