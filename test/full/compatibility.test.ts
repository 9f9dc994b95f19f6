import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { links } from '../compatibility/recorded/links.json';
import program from '../compatibility/recorded/program.json';
import laterProgram from '../compatibility/recorded/program-1.1.json';
import views from '../compatibility/recorded/views.json';
import { launchChromium } from '../support/browser.js';
import { scratchFile, segwaveJson } from '../support/cli.js';
import { runProgram } from '../support/outside.js';
import { listedBytes, textOf, usePage } from '../support/page.js';
import { serveViewPage } from '../support/view-page.js';

const FOLDER = resolve('test/compatibility');

test.each([
  ['program', program],
  ['program-1.1', laterProgram],
])("a user's %s compiles against the built types, and gives what it gave with its release", (name, recorded) => {
  const cwd = dirname(scratchFile('package.json', '{ "type": "module" }'));
  cpSync(join(FOLDER, name), cwd, { recursive: true });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(resolve('.'), join(cwd, 'node_modules/segwave'));
  runProgram('npx', ['tsc', '-p', cwd]);
  expect(JSON.parse(runProgram('node', ['main.js'], { cwd }))).toEqual(recorded);
});

test("the program's views give what they gave with the release", async () => {
  const server = await serveViewPage(`
    import { viewResults } from ${JSON.stringify(join(FOLDER, 'program/views.ts'))};
    const elements = ['glass', 'scope'].map((id) => document.getElementById(id));
    for (const { style } of elements) style.height = '200px';
    window.results = viewResults(...elements);`);
  onTestFinished(() => server.close());
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(server.url);
  expect(await page.evaluate(() => window.results)).toEqual(views);
});

const driverOn = (prefix, panel, ...flags) => ['show', '', '--panel', panel, '--prefix', prefix, ...flags];
const HEADERS = {
  firmware: {
    'radio.h': ['show', 'BAS 0', '--panel', 'toyota-86120-08010', '--prefix', 'radio'],
    'sign.h': ['show', '', '--panel', 'seg14x20', '--msb-first'],
    'bits.h': ['encode', '--chip', 'lc75857', '--on', '1,44,164', '--prefix', 'bits'],
    'font.h': ['font', 'export', 'seg7'],
  },
  'firmware-1.1': {
    'radio.h': driverOn('radio', 'toyota-86120-08010'),
    'module.h': driverOn('module', 'ht1621-6digit'),
    'nxp.h': driverOn('nxp', 'seg7x4', '--chip', 'pcf8576'),
    'rohm.h': driverOn('rohm', 'seg7x4', '--chip', 'bu9795a'),
    'direct.h': driverOn('direct', 'seg7x4', '--chip', 'none', '--duty', '4'),
  },
};

test.each(Object.entries(HEADERS))(
  '%s.c compiles against new headers, and prints the same',
  async (source, headers) => {
    const cwd = dirname(scratchFile('firmware.c', readFileSync(join(FOLDER, `${source}.c`))));
    for (const [name, args] of Object.entries(headers)) await segwaveJson(...args, '-o', join(cwd, name));
    const compile = (compiler, ...flags) =>
      runProgram(compiler, [...flags, '-Wall', '-Wextra', '-pedantic', '-Werror', 'firmware.c', '-o', 'firmware'], {
        cwd,
      });

    for (const compiler of [
      ['gcc', '-std=c99'],
      ['g++', '-std=c++11'],
    ]) {
      compile(...compiler);
      expect(runProgram('./firmware', [], { cwd })).toBe(readFileSync(join(FOLDER, `recorded/${source}.txt`), 'utf8'));
    }
    compile('avr-gcc', '-std=c99', '-mmcu=atmega328p', '-Os');
    compile('avr-g++', '-std=gnu++11', '-mmcu=atmega328p', '-Os');
  },
);

describe('links of the release', () => {
  const open = usePage();

  test.each(links)('#$link opens', async ({ link, needsFile, text, chip, bytes }) => {
    const page = await open(`#${link}`);
    if (needsFile) return textOf(page, '#error p').toContain(needsFile);
    expect(await page.locator('#error').isVisible()).toBe(false);
    expect(await page.getByRole('textbox', { name: 'Text', exact: true }).inputValue()).toBe(text);
    expect(await page.getByRole('combobox', { name: 'Chip', exact: true }).inputValue()).toBe(chip);
    // A marquee's bytes move, and those of a provisional layout may be corrected.
    if (bytes) expect(await listedBytes(page)).toEqual(bytes);
  });
});
