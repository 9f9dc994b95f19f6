import { expect, it } from 'vitest';
import { drop, eventually, inkOf, listedBytes, slide, textOf, usePage } from '../../support/page.js';

const open = usePage();

const TABLE = 'SEG,COM1,COM2,COM3,COM4\nS1,RING,,,\n';
const drawing = (attributes) =>
  `<svg xmlns="http://www.w3.org/2000/svg"><path ${attributes} fill-rule="evenodd" d="M0 0h400v100h-400z M100 5h200v90h-200z"/><circle id="logo" r="5"/></svg>`;

it('draws dropped artwork with its holes, on the pin table that is open', async () => {
  const page = await open();
  await drop(page, { 'glass.csv': TABLE });
  await page.getByRole('checkbox', { name: 'RING' }).waitFor();
  await drop(page, { 'art.svg': drawing('data-com="0" data-seg="0"') });
  await textOf(page, 'body').toContain('1 shape has no wire, and is left out: logo');
  await page.getByRole('checkbox', { name: 'RING' }).check();
  await eventually(() => inkOf(page, 0.2, 0.25)).toBeGreaterThan(0.9);
  expect(await inkOf(page, 0.4, 0.6)).toBe(0);
});

it('takes a drawing with its table, or alone, and refuses a damaged one', async () => {
  const page = await open();
  await drop(page, { 'alone.svg': drawing('id="FRAME" data-com="0" data-seg="0"') });
  await page.getByRole('checkbox', { name: 'FRAME' }).waitFor();
  await drop(page, { 'art.svg': drawing('id="RING"'), 'glass.csv': TABLE });
  await textOf(page, 'body').toContain('art.svg: 1 shape has no wire');
  await drop(page, { 'cut.svg': drawing('').slice(0, -9) });
  await textOf(page, 'body').toMatch(/cut.svg.*not valid XML/);
  expect(await page.getByRole('checkbox', { name: 'RING' }).count()).toBe(1);
});

it('sets a level with a slider, and keeps it in the link', async () => {
  const page = await open('#panel=ht1621-6digit&text=&levels=1');
  const one = await listedBytes(page);
  await slide(page, 'BAT', 3);
  await eventually(() => page.url()).toContain('levels=3');
  const named = await open('#panel=ht1621-6digit&text=&symbols=BAT1&symbols=BAT2&symbols=BAT3');
  expect(await listedBytes(page)).toEqual(await listedBytes(named));
  expect(await listedBytes(page)).not.toEqual(one);
});
