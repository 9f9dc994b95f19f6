import { expect, test } from 'vitest';
import {
  choose,
  click,
  drop,
  eventually,
  inkOf,
  listedBytes,
  scopeLabel,
  textOf,
  usePage,
} from '../../support/page.js';
import { delayMs, program, radioProgram, store, twi } from '../../support/uno-programs.js';

const open = usePage();
const RADIO = '#panel=toyota-86120-08010';

test('dropped firmware lights the glass, the scope and the transfers, and answers a key', async () => {
  const page = await open(`${RADIO}&text=`);
  await drop(page, { 'radio.hex': await radioProgram() });
  await textOf(page, '#uno-reading').toBe('87.9');
  await eventually(() => inkOf(page)).toBeGreaterThan(0.01);
  await scopeLabel(page).toMatch(/CE.*CL.*DI.*DO/);
  expect((await listedBytes(page)).map((bytes) => bytes.slice(0, 2))).toEqual(['42', '42', '42']);

  await click(page, 'KD25 POWER');
  await textOf(page, '#uno-reading').toBe('101.5');
  await textOf(page, '#key-events').toContain('POWER');
  await textOf(page, '#serial pre').toBe(`${'0'.repeat(25)}1000000`);

  await click(page, 'Restart');
  await textOf(page, '#uno-reading').toBe('87.9');
  await click(page, 'Pause');
  const pausedAt = await page.locator('#uno-time').innerText();
  await page.waitForTimeout(500);
  expect(await page.locator('#uno-time').innerText()).toBe(pausedAt);
  await click(page, 'Close firmware');
  await eventually(() => page.locator('#entry').isVisible()).toBe(true);
});

test('firmware on other pins is told so, and runs once they are given', async () => {
  const page = await open(RADIO);
  await drop(page, { 'radio.hex': await radioProgram({ ce: 10, cl: 13, di: 11, do: 12 }) });
  await textOf(page, '#warnings').toContain('try the pins ce=10,cl=13,di=11');
  const give = async (pins) => {
    await page.getByRole('textbox', { name: 'Pins' }).fill(pins);
    await page.keyboard.press('Enter');
  };
  await give('ce=99');
  await textOf(page, '#error').toContain('the pin of ce');
  await give('ce=10,cl=13,di=11,do=12');
  await textOf(page, '#uno-reading').toBe('87.9');
  await choose(page, 'Chip', 'None: any duty');
  await textOf(page, '#error').toContain('firmware needs a chip');
});

test('damaged firmware is refused, and leaves the page as it was', async () => {
  const page = await open(RADIO);
  await drop(page, { 'radio.hex': (await radioProgram()).slice(0, 100) });
  await textOf(page, '#error').toContain('radio.hex, line 3');
  expect(await page.locator('#entry').isVisible()).toBe(true);
});

test('firmware that never rests leaves the page its thread, and the checks stop', async () => {
  const page = await open('#chip=pcf85176');
  const transfer = twi.transfer({ address: 0x38, data: [0xc8, 0xe0, 0, 0x55] });
  await drop(page, { 'busy.hex': program(delayMs(1), store(0xb8, 12), 'again:', transfer, 'rjmp again') });
  await textOf(page, '#warnings').toContain('the program was checked for its first');
  await click(page, 'Pause');
  await textOf(page, '#uno-pause').toBe('Continue');
});
