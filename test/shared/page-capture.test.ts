import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { captureSignals } from '../../src/display/signals/bus.js';
import { decodeCapture } from '../../src/index.js';
import { sharedFile } from '../support/outside.js';
import {
  choose,
  click,
  drop,
  eventually,
  inkOf,
  listedBytes,
  scopeLabel,
  slide,
  textOf,
  type,
  usePage,
} from '../support/page.js';

const open = usePage();

const radio = () => readFileSync(sharedFile('reference/capture/toyota-lc75853.vcd'));
const TOYOTA = '#panel=toyota-86120-08010';

/** The scope's time, as the address gives it. */
function viewOf(page) {
  const link = new URLSearchParams(new URL(page.url()).hash.slice(1));
  const [timeS, startS, spanS] = ['timeS', 'startS', 'spanS'].map((name) => Number(link.get(name)));
  const cursorShares = link.getAll('cursorsS').map((cursorS) => (cursorS - startS) / spanS);
  return { timeS, startS, spanS, cursorShares };
}

async function openRadio() {
  const page = await open(TOYOTA);
  await drop(page, { 'radio.vcd': radio() });
  await textOf(page, '#player-reading').toBe('FM1 CH 1 87.9');
  return page;
}

it('plays the real capture back, with the glass and the bus in step', async () => {
  const page = await open();
  await drop(page, { 'radio.vcd': radio() });
  await textOf(page, '#warnings').toContain('choose or drop the panel');
  await choose(page, 'Panel', 'Toyota 86120-08010');
  await scopeLabel(page).toMatch(/CE.*CL.*DI.*DO/);

  const reading = () => page.locator('#player-reading').innerText();
  await eventually(reading).toBe('FM1 CH 1 87.9');
  await click(page, 'Next event');
  await textOf(page, '#events [aria-current]').toMatch(/key AUDIO MODE$/);
  await click(page, 'Next event');
  await eventually(reading).toBe('BAS 0');
  await page.getByRole('button', { name: /BAS 1$/ }).click();
  await eventually(reading).toBe('BAS 1');
  await click(page, 'Previous event');
  await eventually(reading).toBe('BAS 0');
  await eventually(() => inkOf(page, 0.3, 0.8)).toBeGreaterThan(0.01);
  const timeS = Number(await page.getByRole('slider', { name: 'Time' }).inputValue());
  const table = readFileSync(sharedFile('reference/capture/toyota-lc75853.transfers.tsv'), 'utf8');
  const sent = table
    .split('\n')
    .map((line) => line.split('\t'))
    .findLast(([atS]) => Number.parseFloat(atS) < timeS);
  expect((await listedBytes(page)).at(-1)).toBe(`${sent[2]} ${sent[6]}`);

  await slide(page, 'Time', 1);
  await eventually(() => inkOf(page, 0.3, 0.8)).toBe(0);
  expect(await listedBytes(page)).toEqual([]);
  await click(page, 'Play');
  await eventually(reading).not.toBe('');
  await click(page, 'Close capture');
  await type(page, '888');
  await eventually(() => inkOf(page, 0.3, 0.7)).toBeGreaterThan(0.05);
});

it("brings back a link's view when its capture is dropped, and not for another file", async () => {
  const link = `${TOYOTA}&capture=file%3Aradio.vcd&timeS=6.87&show=bus&startS=6.867&spanS=0.0005&cursorsS=6.8671&cursorsS=6.8674`;
  const page = await open(link);
  await textOf(page, '#error p').toMatch(/^[^\n]*radio\.vcd; drop it on the page$/);
  await drop(page, { 'other.vcd': radio() });
  await textOf(page, '#player-reading').toBe('FM1 CH 1 87.9');
  await eventually(() => page.url()).toContain('other.vcd');
  await drop(page, { 'radio.vcd': radio() });
  await textOf(page, '#player-reading').toBe('BAS 0');
  await scopeLabel(page).toMatch(/CE.*Δt 300 µs/);
  await eventually(() => new URL(page.url()).hash).toBe(link);
});

it('goes to a key read or a transfer that is clicked, and puts it across the scope', async () => {
  const page = await openRadio();
  // The times are those of the capture's table of transfers.
  const shows = (startS) =>
    eventually(() => viewOf(page)).toMatchObject({
      startS: expect.closeTo(startS, 3),
      spanS: expect.closeTo(0.0005, 3),
    });
  await page.getByRole('radio', { name: 'Segment' }).check();
  await page.getByRole('button', { name: /key AUDIO MODE$/ }).click();
  await shows(6.8413);
  await scopeLabel(page).toMatch(/CE.*DO/);
  await textOf(page, '#transfers li:last-child').toMatch(/^43 00 00 08/);
  await click(page, '4.18 POWER');
  await shows(4.1779);
  await page.getByRole('button', { name: /4\.1424 s$/ }).click();
  await shows(4.1424);
});

it('names the key of a read under DO', async () => {
  const dout = captureSignals(await decodeCapture(radio(), { keepEdges: true })).at(-1);
  const labelsIn = (startS, endS) => dout.fieldsIn(startS, endS, 100).map(({ labels }) => labels[0]);
  expect(labelsIn(4.1778, 4.1783)).toEqual(['KD25, key data 00 00 00 01 00']);
  expect(labelsIn(6.8413, 6.8418)).toEqual(['KD20, key data 00 00 08 00 00']);
});

it('takes the cursors along when the time moves away', async () => {
  const page = await openRadio();
  await click(page, 'Next event');
  await textOf(page, '#events [aria-current]').toContain('AUDIO MODE');
  await page.getByLabel('Cursors').check();
  await scopeLabel(page).toContain('Δt');
  await slide(page, 'Time', 9);
  await eventually(() => viewOf(page)).toMatchObject({
    startS: expect.closeTo(9, 2),
    cursorShares: [expect.closeTo(0.25, 2), expect.closeTo(0.75, 2)],
  });
});

it("keeps the bus's zoom off the pins, which run only while the capture plays", async () => {
  const page = await openRadio();
  await click(page, 'Previous event');
  await textOf(page, '#events [aria-current]').toContain('POWER');
  await page.getByRole('radio', { name: 'Segment' }).check();
  await scopeLabel(page).toMatch(/stopped; COM/);
  await click(page, 'Next event');
  await eventually(() => viewOf(page)).toMatchObject({ timeS: expect.closeTo(4.19, 2), spanS: 0 });
  // So slowly that the capture cannot end first.
  await choose(page, 'Speed', '1000× slower');
  await click(page, 'Play');
  await scopeLabel(page).toMatch(/running; COM/);
  await click(page, 'Pause');
  await scopeLabel(page).toMatch(/stopped; COM/);
});

it('shows the bus of a capture that no chip fits, and says why none does', async () => {
  const page = await open();
  await drop(page, { 'tiny.vcd': radio().subarray(0, 2000) });
  await textOf(page, '#warnings').toMatch(/^tiny\.vcd: no chip fits it[\s\S]*no whole transfer[\s\S]*cut off/);
  await scopeLabel(page).toMatch(/CE.*CL.*DI.*DO/);
  await eventually(() => viewOf(page).startS).toBeCloseTo(1.9224, 3);
  await choose(page, 'Chip', 'LC75853');
  await textOf(page, '#warnings').toMatch(/^tiny\.vcd: .*LC75853[\s\S]*no whole transfer/);
});

it('lists the bytes that the factory unit sent, and copies them in either bit order', async () => {
  const page = await open();
  await choose(page, 'Panel', 'Toyota 86120-08010');
  await type(page, '87.9');
  await page.getByLabel('band').fill('FM1');
  await page.getByLabel('preset').fill('1');
  await page.getByLabel('CH', { exact: true }).check();
  const rows = await listedBytes(page);
  const captured = readFileSync(sharedFile('reference/capture/toyota-lc75853.transfers.tsv'), 'utf8');
  expect(rows).toHaveLength(3);
  for (const row of rows) expect(captured).toContain(`\t${row.slice(3)}\t`);
  const colours = await page.$$eval('#transfers .byte', (bytes) => bytes.map((byte) => getComputedStyle(byte).color));
  expect(new Set([colours[0], colours[1], colours[7], colours[15]]).size).toBe(4);

  const copied = () => eventually(() => page.evaluate(() => navigator.clipboard.readText()));
  await page.locator('#copy-bytes').click();
  await copied().toBe(`${rows.join('\n')}\n`);
  expect(rows[1]).toMatch(/ 80$/);
  await page.getByLabel('MSB first').check();
  await page.locator('#copy-bytes').click();
  await copied().toMatch(/\n42 .* 01\n/);
});
