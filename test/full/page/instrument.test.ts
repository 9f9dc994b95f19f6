import { expect, it } from 'vitest';
import { choose, click, drop, eventually, scopeLabel, textOf, usePage } from '../../support/page.js';

const open = usePage();

const LAPTOP = { viewport: { width: 1280, height: 720 } };

async function enter(page, name, text) {
  const box = page.getByRole('textbox', { name, exact: true });
  await box.fill(text);
  await box.press('Enter');
  return box;
}

it('takes typed values and D numbers, and makes the key matrix one tab stop', async () => {
  const page = await open('', LAPTOP);
  const vlcd = await enter(page, 'VLCD value', '3300mV');
  await eventually(() => vlcd.inputValue()).toBe('3.3 V');
  expect(await page.getByRole('slider', { name: 'VLCD', exact: true }).inputValue()).toBe('3.3');
  await textOf(page, '#warnings').toMatch(/lit segments get 1\.91 V/);
  for (const [bad, reason] of [
    ['3,3', /VLCD must be a number/],
    ['-1', /vlcd.*-1/i],
  ]) {
    await enter(page, 'VLCD value', bad);
    await textOf(page, '#error p').toMatch(reason);
    await eventually(() => vlcd.inputValue()).toBe('3.3 V');
  }

  await enter(page, 'Signals', 'd7');
  await scopeLabel(page).toMatch(/running; COM3-S2, D7, \w+, [\d.]+ V RMS, 0 V DC$/);
  await page.getByText('Load', { exact: true }).click();
  await enter(page, 'Ladder value', '47k');
  await eventually(() => page.url()).toContain('load=1&ladderOhms=47000');
  await scopeLabel(page).toMatch(/running; COM3-S2, [\d.]+ V RMS/);

  const focused = () => page.evaluate(() => document.activeElement.ariaLabel);
  await page.getByRole('button', { name: 'Copy bytes' }).press('Tab');
  expect(await focused()).toBe('KD1');
  for (const key of ['ArrowDown', 'ArrowRight', 'Space']) await page.keyboard.press(key);
  await textOf(page, '#key-events').toContain('KD7 down');
  expect(await page.locator('#key-matrix button[tabindex="0"]').allInnerTexts()).toEqual(['7']);
});

it("keeps the bytes and a high duty's traces in sight on a laptop, fits the glass, and enlarges each view", async () => {
  const page = await open('', LAPTOP);
  const boxOf = (selector) => page.locator(selector).boundingBox();
  for (const panel of ['Toyota 86120-08010', 'Six-digit HT1621 module', 'Sonoff TH and POW Elite', 'Clock']) {
    await choose(page, 'Panel', panel);
    await textOf(page, '#warnings').toContain('No warnings');
    const { y, height } = await boxOf('#transfers li:last-child');
    expect(y + height, panel).toBeLessThan(720);
  }
  // The clock is 355 by 124, inside a bezel of 14.
  await eventually(async () => {
    const { width, height } = await boxOf('#glass');
    return (width - 28) / (height - 28);
  }).toBeCloseTo(355 / 124, 1);

  for (const view of ['glass', 'scope']) {
    await click(page, `Enlarge the ${view}`);
    await eventually(async () => (await boxOf(`#${view} canvas`))?.height).toBeGreaterThan(500);
    await eventually(() => page.url()).toContain(`enlarged=${view}`);
    await click(page, `Enlarge the ${view}`);
    await eventually(async () => (await boxOf(`#${view} canvas`)).height).toBeLessThan(320);
  }

  await page.evaluate(() => location.assign('#chip=none&duty=16&show=commons&segment=11'));
  await scopeLabel(page).toMatch(/; COM12; .*; S1; COM12-S1, D12/);

  const names = ['LOW BATTERY WARNING', 'A', 'DEHUMIDIFIER RUNNING', 'W'.repeat(40)];
  await drop(page, {
    'long.json': JSON.stringify({ symbols: Object.fromEntries(names.map((name, at) => [name, at + 1])) }),
  });
  await eventually(() => page.locator('#symbols label').allInnerTexts()).toEqual(names);
  const cut = await page.$$eval(
    '#symbols div, #symbols label',
    (all) => all.filter((each) => each.scrollWidth > each.clientWidth).length,
  );
  expect(cut).toBe(0);
});

it('gives a sample capture and a sample program in one click each, and their links need no file', async () => {
  const page = await open('#vlcd=3&chip=ht1621', LAPTOP);
  await click(page, 'sample capture');
  await textOf(page, '#player-reading').toContain('87.9');
  await textOf(page, '#events').toMatch(/94\.7[\s\S]*101\.1[\s\S]*106\.5/);
  await textOf(page, '#warnings').toContain('No warnings');
  await click(page, 'sample program');
  await textOf(page, '#serial pre').toContain('Showing HELLO');
  await eventually(() => page.url()).toContain('firmware=sample');
  await page.reload();
  await textOf(page, '#serial pre').toContain('Showing HELLO');
  await click(page, 'KD8');
  await textOf(page, '#key-events').toContain('KD8');
  await textOf(page, '#warnings').toContain('No warnings');
});
