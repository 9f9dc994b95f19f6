import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { VirtualChip } from '../../../src/chip/virtual-chip.js';
import { decodeCapture } from '../../../src/index.js';
import { scratchFile, segwaveJson } from '../../support/cli.js';
import { DSEG_PATHS } from '../../support/fonts.js';
import { Analyser, holtek, i2c, TABLES } from '../../support/other-buses.js';
import {
  choose,
  click,
  drop,
  eventually,
  inkOf,
  listedBytes,
  scopeLabel,
  textOf,
  type,
  usePage,
} from '../../support/page.js';
import { withBridge } from '../../support/page-bridge.js';

const open = usePage();

const PIN_TABLE = 'SEG,COM1,COM2\nS1,1A,1B\nS2,1C,1D\nS3,1E,1F\nS4,1G,<i>BAT</i>\n';
const fixture = (name) => readFileSync(new URL(`../../fixtures/version-1/${name}`, import.meta.url));
const chosen = (page, name) =>
  eventually(() => page.getByRole('combobox', { name, exact: true }).locator(':checked').innerText());

async function exported(page, label) {
  await click(page, 'Export');
  const [download] = await Promise.all([page.waitForEvent('download'), click(page, label)]);
  return readFileSync(await download.path());
}

it('loads a dropped pin table, on a chip that has its duty', async () => {
  const page = await open('#text=7');
  await drop(page, { 'meter.csv': PIN_TABLE });
  await chosen(page, 'Panel').toBe('meter.csv');
  await chosen(page, 'Chip').toBe('LC75852');
  await page.getByLabel('<i>BAT</i>').check();
  // a, b and c are D1 to D3, and the symbol is D8.
  await eventually(async () => (await listedBytes(page))[0]).toMatch(/^42 87 00/);
});

it('loads panel, chip and font files, dropped or chosen', async () => {
  const page = await open();
  for (const [label, name] of [
    ['Font', 'font.json'],
    ['Chip', 'chip.json'],
  ]) {
    await drop(page, { [name]: fixture(name) });
    await chosen(page, label).toBe(name);
  }
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click(page, 'Open…')]);
  await chooser.setFiles(DSEG_PATHS['DSEG14Classic-Regular.woff2']);
  await chosen(page, 'Font').toBe('DSEG14Classic-Regular.woff2');
  await textOf(page, '#warnings').toMatch(/left out, as not made of the cell's 14 segments: .*:/);
  await eventually(() => inkOf(page)).toBeGreaterThan(0.03);
  await drop(page, { 'panel.json': fixture('panel.json') });
  await chosen(page, 'Panel').toBe('panel.json');
});

it('shows the error of a bad file, and goes on working', async () => {
  const page = await open();
  const before = await listedBytes(page);
  for (const [name, content, message] of [
    ['cut.json', '{\n"cells": [', /cut\.json, line 2/],
    ['empty.ttf', '', /empty\.ttf/],
    ['junk.vcd', 'not a capture', /junk\.vcd/],
    ['far.json', '{"chip": "lc75853", "cells": [{"a": 500, "b": 2, "c": 3}]}', /D500/],
    ['photo.png', '\x89PNG', /photo\.png: not a panel/],
  ]) {
    await drop(page, { [name]: content });
    await textOf(page, '#error p').toMatch(message);
    expect(await listedBytes(page)).toEqual(before);
  }
  await type(page, '');
  await eventually(() => inkOf(page, 0.2, 0.8)).toBe(0);
  expect(await page.locator('#error').isVisible()).toBe(false);
});

it('exports PNG, SVG and VCD', async () => {
  const page = await open('#text=HELLO');
  for (const view of ['Glass', 'Scope']) {
    const png = await exported(page, `${view} as PNG`);
    const { width } = await page.locator(`#${view.toLowerCase()} canvas`).boundingBox();
    expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', width]);
  }
  const vcd = await exported(page, 'Bus as VCD');
  const { states } = await decodeCapture(vcd, { panel: 'seg14x8', chip: 'lc75857' });
  expect(states.at(-1).text).toBe('HELLO');
  const svg = String(await exported(page, 'Glass as SVG'));
  expect(svg).toMatch(/<svg /);
  await page.getByLabel('Sleep').check();
  expect(String(await exported(page, 'Glass as SVG'))).not.toBe(svg);
});

it('exports the sketch and the header that segwave firmware writes', async () => {
  const page = await open('#text=HELLO&chip=ht1621');
  const { written } = await segwaveJson('firmware', 'HELLO', '--chip', 'ht1621', '-o', scratchFile('sketch'));
  const files = [await exported(page, 'C driver, lcd.h'), await exported(page, 'Arduino sketch')];
  expect(files.map(String)).toEqual(written.map((path) => readFileSync(path, 'utf8')));
});

it('drives a chip through the serial bridge, hears its keys, and warns of a provisional layout', async () => {
  const chip = new VirtualChip('lc75857');
  const page = await open('#panel=seg7x4&text=1&chip=lc75886', { prepare: withBridge(chip) });
  await textOf(page, '#evidence').toMatch(/LC75886's frame layout is provisional/);
  await choose(page, 'Chip', 'LC75857');
  await click(page, 'Connect');
  // Segments b and c of the first cell.
  await eventually(() => chip.lit).toEqual([2, 3]);
  await choose(page, 'Duty', '1/3');
  await type(page, '7');
  await eventually(() => [chip.duty, chip.lit]).toEqual([3, [1, 2, 3]]);
  chip.press(12);
  await textOf(page, '#key-events').toBe('KD12 down');
  chip.release(12);
  await click(page, 'Disconnect');
  await eventually(() => page.evaluate(() => window.portIsOpen)).toBe(false);
  await type(page, '8');
  await eventually(async () => (await listedBytes(page))[0]).toMatch(/^42 7F/);
  expect(chip.lit).toEqual([1, 2, 3]);
});

it('warns while the bridge does not answer, and catches up when it does', async () => {
  const chip = new VirtualChip('lc75857');
  const cable = { sound: true };
  const page = await open('#panel=seg7x4&text=1', { prepare: withBridge(chip, cable) });
  await click(page, 'Connect');
  await eventually(() => chip.lit).toEqual([2, 3]);
  cable.sound = false;
  await type(page, '7');
  await textOf(page, '#warnings').toContain('trying again');
  await textOf(page, '#link').toContain('The link is down');
  expect(chip.lit).toEqual([2, 3]);
  // If each change waited for the link to fail, these would take minutes.
  await page.getByRole('slider', { name: 'VLCD' }).focus();
  for (let step = 0; step < 30; step++) await page.keyboard.press('ArrowRight');
  await eventually(() => page.url()).toContain('vlcd=5.3');
  cable.sound = true;
  await eventually(() => chip.lit).toEqual([1, 2, 3]);
  await textOf(page, '#warnings').toContain('No warnings');
  await textOf(page, '#link').toContain('Connected');
});

it('scrolls on while the link is down, offers to choose the port again, and disconnects', async () => {
  const chip = new VirtualChip('lc75857');
  const cable = { sound: true };
  const page = await open('#panel=seg7x4&text=1234567890&marquee=1', { prepare: withBridge(chip, cable) });
  await click(page, 'Connect');
  await textOf(page, '#link').toContain('Connected');
  cable.sound = false;
  await textOf(page, '#link').toContain('choose its port again');
  const seen = new Set();
  await eventually(async () => seen.add((await listedBytes(page))[0]).size).toBeGreaterThan(3);
  cable.sound = true;
  await click(page, 'Choose the port again');
  await textOf(page, '#link').toContain('Connected');
  cable.sound = false;
  await textOf(page, '#link').toContain('The link is down');
  await click(page, 'Disconnect');
  await eventually(() => page.evaluate(() => window.portIsOpen)).toBe(false);
});

// Bars b and c of the first cell are D2 and D3.
const ROHM_ONE = [i2c(0x3e, 'EA C8'), i2c(0x3e, 'E8 00 60')];
const HOLTEK_ONE = ['100 00101001 0 00000001 0 00000011 0', '101 000000 0110'].map(holtek);

it.each([
  [
    'i2c.vcd',
    new Analyser('i2c').send(...ROHM_ONE).vcd({ D0: 'SDA', D1: 'SCL' }),
    'SDA is the channel "D0"',
    'SCL; SDA',
  ],
  ['holtek.vcd', new Analyser('holtek').send(...HOLTEK_ONE).vcd(), 'Writes: 2.', 'CS; WR; DATA'],
  ['table.csv', TABLES.i2c["Logic 2's data table"](ROHM_ONE), 'A table has no edges', 'SDA'],
])('plays %s, a capture of another bus, and draws its lines', async (name, content, note, lines) => {
  const page = await open('#panel=seg7x4&show=bus');
  await drop(page, { [name]: content });
  await textOf(page, '#capture-note').toContain(note);
  await textOf(page, '#events').toContain('2 bits on');
  await page.locator('#events button').last().click();
  await scopeLabel(page).toContain(lines);
});
