import { expect, it } from 'vitest';
import { allChips } from '../../../src/chip/built-in.js';
import { BUILT_IN_PANELS } from '../../../src/panel/presets/built-in.js';
import {
  choose,
  click,
  eventually,
  inkOf,
  listedBytes,
  pixelsOf,
  scopeLabel,
  slide,
  textOf,
  type,
  usePage,
} from '../../support/page.js';

const open = usePage();

/** The heights, from the top down, at which a trace runs level for a good part of the screen. */
async function plateausOf(page) {
  const { width, height, data } = await pixelsOf(page, 'scope');
  const isTrace = (x, y) => {
    const colour = data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3);
    return Math.max(...colour) > 170 && Math.max(...colour) - Math.min(...colour) > 70;
  };
  const level = (y) => {
    let longest = 0;
    for (let x = 0, run = 0; x < width; x++, longest = Math.max(longest, run)) run = isTrace(x, y) ? run + 1 : 0;
    return longest > width / 30;
  };
  const belowBadges = (y) => y > 30;
  return Array.from({ length: height }, (_, y) => y).filter((y) => belowBadges(y) && level(y) && !level(y - 1));
}

it('draws lit segments darker than unlit ones, and fades them as VLCD falls', async () => {
  const page = await open();
  await type(page, '8888');
  await eventually(() => inkOf(page, 0.55, 0.8)).toBe(0);
  await eventually(() => inkOf(page, 0.2, 0.45)).toBeGreaterThan(0.1);
  await slide(page, 'VLCD', 3.3);
  await eventually(() => inkOf(page, 0.2, 0.45)).toBe(0);
  await textOf(page, '#warnings').toMatch(/faint: lit segments get 1\.91 V/);
  await eventually(() => page.locator('#curve').textContent()).toMatch(/off 1\.1 V.*on 1\.91 V.*4\.68 V to 5\.40 V/);
  await choose(page, 'Glass', 'Twisted nematic, 3 V');
  await eventually(() => inkOf(page, 0.2, 0.45)).toBeGreaterThan(0.1);
});

it('rounds the usable VLCD inwards, as the command line does', async () => {
  const page = await open('#duty=3');
  await eventually(() => page.locator('#curve').textContent()).toContain('4.24 V to 5.40 V');
});

it('draws a common at the levels of its bias', async () => {
  const page = await open();
  await page.getByLabel('Signals').fill('com1');
  await page.keyboard.press('Enter');
  for (const bias of [3, 2]) {
    await choose(page, 'Bias', `1/${bias}`);
    await eventually(() => plateausOf(page)).toHaveLength(bias + 1);
    const heights = await plateausOf(page);
    for (const [level, y] of heights.entries())
      expect((y - heights[0]) / (heights[bias] - heights[0])).toBeCloseTo(level / bias, 1.5);
  }
});

it('puts a clicked segment on the scope, which holds its traces while stopped', async () => {
  const page = await open('#panel=seg7x1&text=-');
  await page.getByRole('radio', { name: 'Bus' }).check();
  await scopeLabel(page).toMatch(/CE.*CL.*DI.*DO/);
  // The middle bar is g: the seventh bit, so the third of the second pin.
  const { width, height } = await page.locator('#glass canvas').boundingBox();
  await page.locator('#glass canvas').click({ position: { x: width / 2 - 8, y: height / 2 } });
  await scopeLabel(page).toMatch(/COM3.S2, D7, lit, 2\.89 V RMS/);
  await click(page, 'Stop');
  await type(page, '');
  await eventually(() => inkOf(page, 0.45, 0.55, 60)).toBe(0);
  await scopeLabel(page).toMatch(/stopped.*2\.89 V RMS/);
  await click(page, 'Run');
  await scopeLabel(page).toMatch(/running.*1\.67 V RMS/);
});

it('drives a duty that no chip has', async () => {
  const page = await open();
  await choose(page, 'Chip', 'None: any duty');
  await choose(page, 'Duty', '1/16');
  // 5 V × √((5² + 15) / 16) / 5, at the best bias of 1/5.
  await scopeLabel(page).toMatch(/COM1.S1, .*1\.58/);
  await choose(page, 'Duty', '1/32');
  await eventually(() => inkOf(page, 0.2, 0.7)).toBe(0);
  await slide(page, 'VLCD', 12);
  await textOf(page, '#warnings').toMatch(/^ghosting[^\n]*$/);
  await eventually(() => inkOf(page, 0.2, 0.7, 60)).toBeGreaterThan(0.03);
  await textOf(page, '#transfers-note').toBe('With no chip, nothing is sent.');
  expect(await page.locator('#keys-card').isVisible()).toBe(false);
});

it('offers every built-in panel and chip, and each shows without an error', async () => {
  const page = await open();
  const count = (label) => page.getByRole('combobox', { name: label, exact: true }).locator('option').count();
  expect([await count('Panel'), await count('Chip')]).toEqual([BUILT_IN_PANELS.length, allChips.length + 1]);
  for (const [label, items] of [
    ['Chip', allChips],
    ['Panel', BUILT_IN_PANELS],
  ]) {
    for (const { name } of items) {
      const value = name.toLowerCase().replace(/xn$/, '');
      const menu = page.getByRole('combobox', { name: label, exact: true });
      await menu.selectOption(value);
      expect([await menu.inputValue(), await page.locator('#error').isVisible()]).toEqual([value, false]);
    }
  }
});

it("turns a click or a key press on the matrix into the driver's events", async () => {
  const page = await open('#panel=toyota-86120-08010');
  await click(page, 'KD19 FM');
  await textOf(page, '#key-events').toBe('FM up\nFM down');
  await page.getByRole('button', { name: 'KD30' }).focus();
  await page.keyboard.down('Space');
  await textOf(page, '#key-events li:first-child').toMatch(/ down$/);
  await page.keyboard.up('Space');
  await textOf(page, '#key-events li:first-child').toMatch(/ up$/);
});

it('scrolls, sleeps, blinks, and shows PWM on a port', async () => {
  const page = await open('#chip=lc75890&text=88888888');
  await textOf(page, '#warnings').toContain('provisional');
  const goesDarkAndClear = async () => {
    await eventually(() => inkOf(page, 0.4, 0.47)).toBeGreaterThan(0.1);
    await eventually(() => inkOf(page, 0.4, 0.47)).toBe(0);
  };
  for (const option of ['Sleep', 'Segments off', 'Marquee']) {
    await eventually(() => inkOf(page)).toBeGreaterThan(0.1);
    await page.getByLabel(option).check();
    await (option === 'Marquee' ? goesDarkAndClear() : eventually(() => inkOf(page, 0.3, 0.7)).toBe(0));
    await page.getByLabel(option).uncheck();
  }
  await page.getByRole('combobox', { name: 'Blink', exact: true }).selectOption({ index: 1 });
  await goesDarkAndClear();
  await goesDarkAndClear();

  await choose(page, 'Ports', '1');
  await choose(page, 'P1', 'PWM channel 2');
  await slide(page, 'Channel 2', 25);
  await page.getByRole('radio', { name: 'Ports' }).check();
  await scopeLabel(page).toMatch(/P1.*25 %/);
});

it('rounds the edges and ghosts the glass as the load grows', async () => {
  const page = await open('#text=88&signals=COM1');
  // Ghosts are the grey that is neither ink nor clear glass. Smooth edges give a little of it.
  const grey = async () => (await inkOf(page, 0.1, 0.4, 165)) - (await inkOf(page, 0.1, 0.4, 70));
  await eventually(() => inkOf(page, 0.1, 0.4, 50)).toBeGreaterThan(0.05);
  await eventually(() => plateausOf(page)).toHaveLength(4);
  const sharp = await plateausOf(page);
  const edges = await grey();
  await page.getByText('Load', { exact: true }).click();
  await slide(page, 'Ladder', 5.5);
  await textOf(page, '#warnings').toContain('under this load');
  await eventually(grey).toBeGreaterThan(1.5 * edges);
  await eventually(() => plateausOf(page)).not.toEqual(sharp);
  await slide(page, 'Ladder', 3);
  await textOf(page, '#warnings').toContain('No warnings');
  await eventually(grey).toBeLessThan(1.2 * edges);
  // 5 V over three of 1 kΩ, and a little for the glass.
  await textOf(page, '#load-note').toMatch(/supplies 1\.(6[7-9]|70?) mA/);
});

it('offers no ladder or tap capacitor on a chip that has no bias pins', async () => {
  const page = await open('#text=88&panel=seg7x4&chip=lc75890&load=1&ladderOhms=1000');
  await textOf(page, '#load-note').toMatch(/supplies 9\d(\.\d)? µA.*The LC75890 has no bias pins/);
  const labels = await page.locator('#load label:visible > span:first-child').allTextContents();
  expect(labels).toEqual(['Glass width', 'COM pins', 'SEG pins']);
});

it('restores a view from its link', async () => {
  const page = await open();
  await choose(page, 'Panel', '7-segment cells');
  await type(page, '12 & #3');
  await slide(page, 'VLCD', 4.4);
  await page.getByRole('radio', { name: 'Commons' }).check();
  await click(page, 'Zoom in');
  await page.getByLabel('Cursors').check();
  await click(page, 'Step');
  await page.getByLabel('Heat map').check();
  await click(page, 'Copy link');
  await eventually(() => page.url()).toMatch(/heat=1/);
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link).toBe(page.url());

  const shared = await open(link);
  expect(await listedBytes(shared)).toEqual(await listedBytes(page));
  await scopeLabel(shared).toMatch(/stopped; COM1.*COM4.*Δt/);
  const { data } = await pixelsOf(page, 'scope');
  await eventually(async () => data.equals((await pixelsOf(shared, 'scope')).data)).toBe(true);
  expect(await shared.getByLabel('Heat map').isChecked()).toBe(true);
});

it('takes what it can of a bad link, and puts a refused setting back', async () => {
  const page = await open('#chip=lc9&text=OK&vlcd=-1&panel=seg14x99999999&segment=1e9&font=file:x.ttf&show=x&bogus=1');
  await textOf(page, '#error p').toMatch(
    /"panel".*70,000 cells[\s\S]*"chip"[\s\S]*x\.ttf; drop[\s\S]*"vlcd"[\s\S]*"segment"[\s\S]*"show"[\s\S]*"bogus"/,
  );
  await eventually(() => new URL(page.url()).hash).toBe('#text=OK');
  await choose(page, 'Panel', 'Toyota 86120-08010');
  await choose(page, 'Chip', 'LC75852');
  await textOf(page, '#error p').toMatch(/LC75852.*1\/3 duty|1\/3 duty.*LC75852/);
  expect(await page.getByRole('combobox', { name: 'Chip' }).inputValue()).toBe('lc75853');
});

it('keeps markup as text', async () => {
  const markup = '<img src=x onerror=document.title=1><b>';
  const page = await open(`#${new URLSearchParams({ font: markup })}`);
  await textOf(page, '#error p').toContain(markup);
  await type(page, markup);
  await textOf(page, '#warnings').not.toContain('No warnings');
  expect(await page.locator('main img, #error img, #warnings b').count()).toBe(0);
  expect(await page.getByRole('textbox', { name: 'Text' }).inputValue()).toBe(markup);
});
