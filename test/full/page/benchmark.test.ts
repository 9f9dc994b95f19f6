import { expect, test } from 'vitest';
import { click, inkOf, textOf, usePage } from '../../support/page.js';

const open = usePage();

test('the Benchmark view times the chosen wall by stages, shows it live, and gives the page back', async () => {
  const page = await open();
  await click(page, 'Benchmark');
  await page.fill('#benchmark-cells', '300');
  await page.selectOption('#benchmark-chip', 'bu9796a');
  await click(page, 'Time it');
  await textOf(page, '#benchmark-status').toContain('one I²C bus has addresses for only 1');
  await page.selectOption('#benchmark-chip', 'ht1621');
  await click(page, 'Time it');
  await textOf(page, '#benchmark table').toMatch(/4,500 segments on 36 × HT1621[\s\S]*transfers[\s\S]*darkness/);
  await textOf(page, '#benchmark-status').toMatch(/^Live, with drawing: \d+ frames a second/);
  expect(await page.locator('#benchmark-wall canvas').isVisible()).toBe(true);
  await click(page, 'Close');
  await expect.poll(() => inkOf(page), { timeout: 30_000 }).toBeGreaterThan(0.01);
});

test('the page takes 70,000 cells', async () => {
  const page = await open('#panel=seg14x70000');
  expect(await page.locator('#error').isHidden()).toBe(true);
  expect(await page.inputValue('#cells')).toBe('70000');
});
