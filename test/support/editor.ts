import { readFileSync } from 'node:fs';
import { parsePanel } from '../../src/index.js';
import { click, eventually } from './page.js';

export function field(page, label) {
  return page.locator('#editor').getByLabel(label, { exact: true });
}

export function shownIn(page, label) {
  return eventually(() => field(page, label).inputValue());
}

/** Types values into the editor's form, as `{ label: value }`. */
export async function enter(page, values) {
  for (const [label, value] of Object.entries(values)) {
    await field(page, label).fill(String(value));
    await field(page, label).press('Enter');
  }
}

export function tab(page, name) {
  return page.getByRole('radio', { name, exact: true }).check();
}

export async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Where a point of an element is on the screen, from parts of its width and height. */
export async function pointIn(page, selector, across, down) {
  const { x, y, width, height } = await page.locator(selector).boundingBox();
  return [x + across * width, y + down * height];
}

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

export function segment(page, name) {
  return page.locator(`#drawing [aria-label="${name}"]`);
}

export function namesOf(page, selector) {
  return page.locator(selector).evaluateAll((elements) => elements.map((element) => element.ariaLabel));
}

/** Drags the four rings to these parts of the photograph, clockwise from the top left, and straightens it. */
export async function straightenAt(page, corners) {
  await page.locator('#corners image').waitFor();
  for (const [index, corner] of corners.entries())
    await drag(
      page,
      await middleOf(page.locator('#corners .ring').nth(index)),
      await pointIn(page, '#corners image', ...corner),
    );
  await click(page, 'Straighten');
  await page.locator('#drawing').waitFor();
}

export async function savedPanel(page) {
  const [download] = await Promise.all([page.waitForEvent('download'), click(page, 'Save panel')]);
  return parsePanel(readFileSync(await download.path()), download.suggestedFilename());
}
