import { expect, it } from 'vitest';
import { choose, click, eventually, pixelsOf, textOf, type, usePage } from '../../support/page.js';

const open = usePage();

const LAPTOP = { viewport: { width: 1280, height: 720 } };
const PHONE = { viewport: { width: 360, height: 740 }, deviceScaleFactor: 2, isMobile: true, hasTouch: true };

/** The texts of the elements that are too small for them. */
function clipped(page, selector) {
  return page.$$eval(selector, (elements) =>
    elements
      .filter((element) => element.scrollWidth > element.clientWidth || element.scrollHeight > element.clientHeight)
      .map((element) => element.textContent),
  );
}

it('fits a phone, draws at its density, and labels every control', async () => {
  const page = await open('#panel=toyota-86120-08010&glass=custom', PHONE);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await page.getByRole('button', { name: 'KD19 FM' }).tap();
  await textOf(page, '#key-events').toContain('FM down');
  const glass = await page.locator('#glass canvas').boundingBox();
  expect(glass.y).toBeGreaterThanOrEqual(0);
  expect((await pixelsOf(page, 'glass')).width).toBe(2 * glass.width);
  const unnamed = await page.$$eval('input, select, button', (controls) =>
    controls.filter(
      (control) => !(control.ariaLabel || control.labels.length || control.matches('button:not(:empty)')),
    ),
  );
  expect(unnamed).toEqual([]);
});

it('names a tapped segment until the finger goes elsewhere', async () => {
  const page = await open('#panel=seg7x1&text=-', PHONE);
  const tooltip = page.locator('#glass [role=status]');
  await page.locator('#glass canvas').tap();
  await eventually(() => tooltip.isVisible()).toBe(true);
  await page.locator('#warnings').tap();
  await eventually(() => tooltip.isVisible()).toBe(false);
});

it("fits a laptop's screen, with nothing wrapped or cut", async () => {
  const page = await open(`#${'long'.repeat(60)}=1`, LAPTOP);
  const heightOf = async (selector) => (await page.locator(selector).boundingBox()).height;
  expect(await heightOf('#scope-card .bar')).toBeLessThan(50);
  expect(await heightOf('#transfers li:last-child')).toBeLessThan(35);
  expect(await clipped(page, '#error button')).toEqual([]);
  await click(page, 'Dismiss');
  await choose(page, 'Panel', 'Toyota 86120-08010');
  await click(page, 'KD20 AUDIO MODE');
  await textOf(page, '#key-events').toContain('AUDIO MODE down');
  expect(await clipped(page, '#symbols div, #key-events li')).toEqual([]);
});

it('leaves the wheel to a page that can scroll, and zooms with Ctrl', async () => {
  const page = await open('', LAPTOP);
  await page.locator('#scope canvas').hover();
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -100);
  await eventually(() => page.url()).toContain('spanS');
  await page.keyboard.up('Control');
  await page.mouse.wheel(0, 100);
  await eventually(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
});

it('shows the focus on a view, and lists its keys', async () => {
  const page = await open();
  for (const view of ['#glass', '#scope']) {
    const { x, y, width } = await page.locator(view).boundingBox();
    const topEdge = () => page.screenshot({ clip: { x: x + width / 2, y, width: 10, height: 5 } });
    const before = await topEdge();
    await page.locator(`${view} canvas`).press('Shift');
    await eventually(async () => before.equals(await topEdge())).toBe(false);
  }
  await click(page, 'Shortcuts');
  await textOf(page, '#shortcuts').toMatch(/Space\s+Run or stop/);
});

it('says that the chip is asleep or its segments are off, and marks only what the glass gets', async () => {
  const page = await open('#text=HELLO&sleep=1');
  const curve = () => eventually(() => page.locator('#curve').textContent());
  await textOf(page, '#warnings').toMatch(/^Asleep/);
  await curve().toMatch(/V RMSasleep/);
  await page.getByLabel('Sleep').uncheck();
  await curve().toContain('on 2.89 V');
  await page.getByLabel('Segments off').check();
  await textOf(page, '#warnings').toMatch(/^Segments off/);
  await curve().toContain('off 1.67 Vsegments off');
});

it("gives each panel a text that suits it, until the user's own", async () => {
  const page = await open();
  const text = () => eventually(() => page.getByRole('textbox', { name: 'Text', exact: true }).inputValue());
  for (const [panel, sample] of [
    ['Clock', '12:34'],
    ['Kenwood KDC-5060R', 'RADIO'],
    ['Toyota 86120-08010', '87.9'],
  ]) {
    await choose(page, 'Panel', panel);
    await text().toBe(sample);
    await textOf(page, '#warnings').toContain('No warnings');
  }
  await type(page, 'FM 87.9');
  await choose(page, 'Panel', 'Clock');
  await textOf(page, '#warnings').toContain('too long');
  await text().toBe('FM 87.9');
});
