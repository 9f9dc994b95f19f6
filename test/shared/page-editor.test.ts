import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { drag, enter, field, middleOf, pointIn, savedPanel, segment, straightenAt, tab } from '../support/editor.js';
import { sharedFile } from '../support/outside.js';
import { click, drop, slide, textOf, usePage } from '../support/page.js';

const open = usePage();

/** The D numbers that are written on the photograph: a to g, and then the bars that only this cell has. */
const DIGITS = [
  ['i+l', 84, 78, 74, 76, 79, 81, 77, 80],
  ['k m', 72, 69, 65, 67, 73, 75, 71, 70, 68],
  ['', 63, 60, 58, 61, 64, 66, 62],
  ['h+j k m', 48, 51, 47, 49, 55, 57, 53, 54, 52, 50],
  ['i+l dp', 39, 42, 40, 43, 46, 45, 44, 41, 37],
  ['', 36, 33, 29, 31, 34, 35, 32],
  ['', 27, 23, 22, 25, 28, 30, 26],
];

it("builds the Toyota's main digits over its photograph, and plays its capture on them", async () => {
  const page = await open();
  await click(page, 'Edit glass');
  await page.getByText('Nothing on the glass yet').waitFor();
  await drop(page, { 'radio.png': readFileSync(sharedFile('reference/panels/toyota-86120-08010.png')) });
  await page.locator('#corners image').waitFor();
  await straightenAt(page, [
    [0.018, 0.125],
    [0.987, 0.075],
    [0.99, 0.905],
    [0.015, 0.955],
  ]);

  await enter(page, { Count: 7 });
  await click(page, 'Add cells');
  const onGlass = (across, down) => pointIn(page, '#drawing .backing', across, down);
  await drag(page, await middleOf(page.locator('[data-grip="1 1"]')), await onGlass(0.839, 0.89));
  await drag(page, await middleOf(page.locator('[data-grip="-1 -1"]')), await onGlass(0.4255, 0.22));
  await page.keyboard.press('Escape');
  for (const [index, [bars]] of DIGITS.entries()) {
    if (!bars) continue;
    await segment(page, `cell ${index + 1}, segment g`).click();
    await enter(page, { Bars: `a b c d e f g ${bars}` });
  }

  await drop(page, { 'radio.vcd': readFileSync(sharedFile('reference/capture/toyota-lc75853.vcd')) });
  await page.getByText(/on the LC75853 at 1\/3 duty/).waitFor();
  await tab(page, 'Type');
  await segment(page, 'cell 1, segment a').click();
  await page.keyboard.type(DIGITS.flatMap(([, ...wires]) => wires.map((wire) => `${wire}\n`)).join(''));
  await page.getByText('57 of 57 segments are wired.').waitFor();
  await tab(page, 'Capture');
  expect(await field(page, 'Chip').inputValue()).toBe('lc75853');
  expect((await savedPanel(page)).segmentCount).toBe(57);

  await click(page, 'Back to the bench');
  await slide(page, 'Time', 5);
  await textOf(page, '#player-reading').toBe('87.9');
  await slide(page, 'Time', 8.7);
  await textOf(page, '#player-reading').toBe('BAS 1');
});
