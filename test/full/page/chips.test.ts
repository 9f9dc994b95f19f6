import { expect, test } from 'vitest';
import { choose, click, eventually, inkOf, listedBytes, scopeLabel, textOf, usePage } from '../../support/page.js';

const open = usePage();

const clipboardOf = (page) => eventually(() => page.evaluate(() => navigator.clipboard.readText()));

test("an HT1621 has its frames in bits, and Holtek's names on the scope", async () => {
  const page = await open('#panel=seg7x4&text=1');
  await choose(page, 'Chip', 'HT1621');
  await eventually(async () => (await listedBytes(page))[0]).toBe('100 000000010');
  await textOf(page, '#transfers').toMatch(/SYS EN.*BIAS & COM.*SEG0\.\.SEG31.*LCD ON/s);
  await scopeLabel(page).toMatch(/COM1.*SEG0.*COM1-SEG0/);
  await click(page, 'Copy bytes');
  await clipboardOf(page).toMatch(/^100 000000010\n(.*\n)*101 000000 0110( 0000){31}\n100 000000110\n$/);
  await page.getByRole('radio', { name: 'Bus' }).check({ force: true });
  await scopeLabel(page).toMatch(/CS.*WR.*DATA/);
  await page.getByRole('checkbox', { name: 'MSB first' }).check();
  await eventually(async () => (await listedBytes(page))[0]).toBe('80 20');
  await textOf(page, '#transfers').toMatch(/SYS EN, 12 bits/);
});

test('a PCF8576 takes its address pins and its blink from the menus, and a link carries them', async () => {
  const page = await open('#chip=pcf8576&load=1');
  await scopeLabel(page).toMatch(/BP0.*S0.*BP0-S0/);
  await choose(page, 'I²C address', '0x39');
  await choose(page, 'Subaddress', '5');
  await eventually(async () => (await listedBytes(page))[1]).toMatch(/^39 E5/);
  await eventually(() => inkOf(page)).toBeGreaterThan(0.02);
  await choose(page, 'Blink', '2 Hz');
  await eventually(() => inkOf(page)).toBeLessThan(0.005);
  await eventually(() => inkOf(page)).toBeGreaterThan(0.02);
  const started = async () => (await listedBytes(page)).map((line) => line.slice(0, 11));
  await eventually(started).toEqual(['39 C0 F8 71', expect.stringMatching(/^39 E5 00/), '39 48']);
  expect(await page.locator('#blink-pins').isHidden()).toBe(true);
  expect(await page.getByRole('checkbox', { name: 'MSB first' }).isHidden()).toBe(true);
  await click(page, 'Copy link');
  await clipboardOf(page).toContain('i2cAddress=0x39&subaddress=5');
  const [link, bytes] = [await page.evaluate(() => navigator.clipboard.readText()), await listedBytes(page)];
  await page.close();
  const again = await open(`${link}&show=bus&startS=0.001&spanS=0.0008`);
  await eventually(() => listedBytes(again)).toEqual(bytes);
  await scopeLabel(again).toMatch(/SCL.*SDA/);
});

test('a BU9796A gets a panel that fits it, all on, and the frame rates of its inversion', async () => {
  const page = await open('#text=');
  await choose(page, 'Chip', 'BU9796A');
  await eventually(() => page.locator('#cells').inputValue()).toBe('5');
  await choose(page, 'Frame rate', '71.1 Hz');
  await choose(page, 'Inversion', 'Frame (type B)');
  await page.getByRole('checkbox', { name: 'All on' }).check();
  await eventually(async () => (await listedBytes(page))[0]).toBe('3E EA A6 E8 F0 7E');
  await eventually(() => inkOf(page)).toBeGreaterThan(0.1);
  expect(await page.locator('[name=frameHz] option').allInnerTexts()).toEqual([
    '26.7 Hz',
    '31.6 Hz',
    '35.6 Hz',
    '40 Hz',
  ]);
  expect(await page.locator('#error').isHidden()).toBe(true);
});

test('a link says which of these settings its chip lacks', async () => {
  const page = await open('#chip=ht1621&subaddress=1&allOn=1&i2cAddress=x');
  await textOf(page, '#error p').toMatch(/i2cAddress must be a number.*no subaddress pins.*no all-on bit/s);
});
