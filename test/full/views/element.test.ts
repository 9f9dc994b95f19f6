import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import type { Browser } from 'playwright-core';
import { allChips, builtInPanel, Display, glassToSvg, parsePanel } from 'segwave';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { formatPanel } from '../../../src/panel/file/format.js';
import { BUILT_IN_PANELS } from '../../../src/panel/presets/built-in.js';
import { launchChromium } from '../../support/browser.js';
import { runProgram } from '../../support/outside.js';

const POLICY = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'";
const OWN_PANEL = readFileSync('test/fixtures/version-1/panel.json', 'utf8');
const folder = mkdtempSync(join(tmpdir(), 'segwave-element-'));
let browser: Browser;

beforeAll(async () => {
  runProgram(process.execPath, ['--import', 'tsx', 'scripts/build-element.ts', folder]);
  browser = await launchChromium({ webgl: false });
}, 120_000);

afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

/** Opens a page under the strict policy. A file may be a promise, and so arrive late. Any violation fails the test. */
async function open(body, files = {}) {
  const page = await browser.newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  const served = {
    'index.html': `<!doctype html><meta charset="utf-8">${body}<script type="module" src="element.js"></script>`,
    'element.js': readFileSync(join(folder, 'element.js')),
    ...files,
  };
  await page.route('**/*', async (route) => {
    const name = new URL(route.request().url()).pathname.slice(1);
    const contentType = { html: 'text/html', js: 'text/javascript' }[name.split('.').at(-1)] ?? 'text/plain';
    const headers = { 'Content-Security-Policy': POLICY };
    await route.fulfill(name in served ? { body: await served[name], contentType, headers } : { status: 404 });
  });
  await page.goto('http://localhost/index.html');
  return page;
}

/** Sets properties, and gives every shape of the next picture, or the message. */
function change(page, properties) {
  return page.evaluate(async (values) => {
    const lcd = Object.assign(document.querySelector('segment-lcd'), values);
    const event = await new Promise((resolve) => {
      lcd.onload = resolve;
      lcd.addEventListener('error', resolve);
    });
    return event.message ?? lcd.shadowRoot.innerHTML.match(/ (d|fill-opacity|href)="[^"]*"/g);
  }, properties);
}

/** The same, from the library. */
async function expected(options, content) {
  const display = new Display(options);
  await display.show(content);
  return glassToSvg(display.panel, display.preview.settle()).match(/ (d|fill-opacity|href)="[^"]*"/g);
}

test('it is one file of at most 70 kB gzipped, which a server can import too', async () => {
  const code = readFileSync(join(folder, 'element.js'));
  expect(readdirSync(folder)).toEqual(['element.js']);
  expect(gzipSync(code).length).toBeLessThanOrEqual(70_000);
  expect(String(code)).not.toMatch(/\bimport\s*[({"'`*]|new Function/);
  const url = pathToFileURL(join(folder, 'element.js'));
  runProgram(process.execPath, ['--input-type=module', '-e', `await import('${url}')`]);
});

test("on every chip and built-in panel, it draws the library's picture", async () => {
  const page = await open('<segment-lcd></segment-lcd>');
  for (const chip of [...allChips.map(({ name }) => name), 'none']) {
    const options = { panel: 'seg14x40', chip: chip === 'none' ? null : chip };
    // One I²C address has no room for so many, in the library.
    if (/^(PCF|BU)/.test(chip)) options.panel = 'seg7x4';
    const text = '1234567890'
      .repeat(options.panel === 'seg7x4' ? 1 : 4)
      .slice(0, builtInPanel(options.panel).cells.length);
    expect(await change(page, { ...options, chip, text }), chip).toEqual(await expected(options, text));
  }
  for (const { name } of BUILT_IN_PANELS) {
    const panel = name.replace(/xN$/, 'x3');
    expect(await change(page, { panel, chip: null, text: '12' }), panel).toEqual(await expected({ panel }, '12'));
  }
});

test('a screen reader gets the text, which follows the attribute and stays text', async () => {
  const page = await open('<segment-lcd panel="clock" text="12:34"></segment-lcd>');
  await page.getByRole('img', { name: '12:34' }).waitFor();
  await page.locator('segment-lcd').evaluate((lcd) => lcd.setAttribute('text', '<b>"'));
  await page.getByRole('img', { name: '<b>"' }).waitFor();
  expect(await page.locator('b').count()).toBe(0);
  await change(page, { panel: 'toyota-86120-08010', text: '87.9', content: { symbols: ['FM'] } });
  await page.getByRole('img', { name: '87.9 FM' }).waitFor();
  expect(await page.locator('segment-lcd').ariaSnapshot()).toBe('- img "87.9 FM"');
});

test('plain HTML can set a level', async () => {
  const page = await open(`<segment-lcd panel="ht1621-6digit" content='{"levels": {"BAT": 2}}'></segment-lcd>`);
  await page.getByRole('img', { name: 'BAT 2' }).waitFor();
  const picture = await expected({ panel: 'ht1621-6digit' }, { text: '7', levels: { BAT: 2 } });
  expect(await change(page, { text: '7' })).toEqual(picture);
  await page.locator('segment-lcd').evaluate((lcd) => lcd.setAttribute('content', '{levels: 2}'));
  expect(await page.getByRole('alert').textContent()).toMatch(/content must be an object .* not "\{levels: 2\}"/);
});

test('given a width or a height, it keeps its proportions', async () => {
  const page = await open('<segment-lcd panel="clock" text="12:34"></segment-lcd>');
  const natural = await page.getByRole('img').boundingBox();
  for (const [side, factor] of [
    ['width', 0.5],
    ['width', 2],
    ['height', 0.5],
    ['height', 2],
  ]) {
    const style = { width: '', height: '', [side]: `${factor * natural[side]}px` };
    await page.locator('segment-lcd').evaluate((lcd, size) => void Object.assign(lcd.style, size), style);
    const size = {
      width: expect.closeTo(factor * natural.width, 0),
      height: expect.closeTo(factor * natural.height, 0),
    };
    expect(await page.locator('segment-lcd').boundingBox(), side).toMatchObject(size);
    expect(await page.getByRole('img').boundingBox(), side).toMatchObject(size);
  }
});

test("a user's own panel comes from a URL or from a property", async () => {
  const page = await open('<segment-lcd></segment-lcd>', {
    'my.json': `// Mine\n${OWN_PANEL}`,
  });
  const picture = await expected({ panel: parsePanel(OWN_PANEL) }, '1');
  expect(await change(page, { panel: 'my.json', text: '1' })).toEqual(picture);
  await change(page, { panel: 'clock' });
  expect(await change(page, { panel: parsePanel(OWN_PANEL).data })).toEqual(picture);
});

test('a file that segwave made from a pin table keeps its icons and levels', async () => {
  const panel = parsePanel('SEG,COM1,COM2,COM3,COM4\nS1,1A,1B,1C,1D\nS2,1E,1F,1G,BELL\nS3,BAT1,BAT2,BAT3,-', 'my.csv');
  const page = await open('<segment-lcd></segment-lcd>', { 'my.json': formatPanel(panel.data) });
  const content = { text: '7', symbols: ['BELL'], levels: { BAT: 2 } };
  expect(await change(page, { panel: 'my.json', content })).toEqual(await expected({ panel }, content));
});

test('a panel file that arrives late does not replace a later panel', async () => {
  let release = (_content) => {};
  const late = new Promise((resolve) => (release = resolve));
  const page = await open('<segment-lcd panel="slow.json" text="1"></segment-lcd>', { 'slow.json': late });
  await change(page, { panel: 'clock' });
  const clock = await page.locator('svg').innerHTML();
  release(OWN_PANEL);
  await page.waitForLoadState('networkidle');
  expect(await page.locator('svg').innerHTML()).toBe(clock);
});

test('an error is shown in place of the glass, until it is mended', async () => {
  const files = {
    'table.csv': 'SEG,COM1\nS1,1A',
    'typo.json': '{ "cells": [{ "a": 1 }], "symbol": {} }',
    'wrong.json': '{ "cells": [{ "a": 1, "x": "left" }] }',
    'twice.json': '{ "cells": [{ "a": 1, "a1": 2 }] }',
  };
  const page = await open('<segment-lcd text="1"></segment-lcd>', files);
  for (const [properties, message] of [
    [{ panel: 'clok' }, /unknown panel "clok"; choose .*clock/],
    [{ panel: 'gone.json' }, /cannot load the panel gone\.json: the server answered 404/],
    [{ panel: 'table.csv' }, /table\.csv: .*segwave panels FILE -o panel\.json/],
    [{ panel: 'typo.json' }, /typo\.json, symbol: unknown field/],
    [{ panel: 'wrong.json' }, /wrong\.json, cells\[0\]\.x: expected number, not "left"/],
    [{ panel: 'twice.json' }, /twice\.json, cells\[0\]\.a1: .*wired twice/],
    [{ panel: 'clock', chip: 'lc1' }, /unknown chip "lc1"/],
  ]) {
    expect(await change(page, properties)).toMatch(message);
    expect(await page.getByRole('alert').textContent()).toMatch(message);
  }
  await change(page, { chip: null });
  expect([await page.getByRole('alert').count(), await page.getByRole('img').count()]).toEqual([0, 1]);
});

test('a property that was set before the file loaded counts', async () => {
  const early = "document.querySelector('segment-lcd').text = 'SOON';";
  const page = await open('<segment-lcd></segment-lcd><script src="early.js"></script>', { 'early.js': early });
  await page.getByRole('img', { name: 'SOON' }).waitFor();
  expect(await page.locator('segment-lcd').getAttribute('text')).toBe('SOON');
});
