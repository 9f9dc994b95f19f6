import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { build, preview } from 'vite';
import { expect, it, onTestFinished } from 'vitest';
import { entryPointAliases } from '../../scripts/entry-points.js';
import { builtInPanel } from '../../src/panel/presets/built-in.js';
import { glassToSvg } from '../../src/render/glass/svg.js';
import { launchChromium } from '../support/browser.js';
import { scratchFile } from '../support/cli.js';
import { DSEG_PATHS } from '../support/fonts.js';

const PAGE = `<script type="module">import * as fonts from 'segwave/opentype'; window.fonts = { ...fonts };</script>`;

async function newPage() {
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  return browser.newPage();
}

async function servedPage(head = '') {
  const root = dirname(scratchFile('index.html', head + PAGE));
  const config = { root, configFile: false, logLevel: 'error', resolve: { alias: entryPointAliases } };
  await build(config);
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  const page = await newPage();
  await page.goto(server.resolvedUrls.local[0]);
  return page;
}

it('imports every format in a browser, and exports a font that the browser accepts', async () => {
  const page = await servedPage();
  for (const extension of ['ttf', 'woff', 'woff2']) {
    const bytes = [...readFileSync(DSEG_PATHS[`DSEG14Classic-Regular.${extension}`])];
    const result = await page.evaluate(async (content) => {
      const font = await window.fonts.importFont(new Uint8Array(content).buffer);
      document.fonts.add(await new FontFace('Exported', window.fonts.exportFont(font)).load());
      const context = document.createElement('canvas').getContext('2d');
      context.font = '1000px Exported';
      const cells = context.measureText('3.14').width / context.measureText('8').width;
      return { kind: font.kind, cells };
    }, bytes);
    expect(result).toEqual({ kind: 14, cells: expect.closeTo(3) });
  }
});

it('under a policy that forbids eval, imports TTF, WOFF and WOFF2', async () => {
  const policy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'";
  const page = await servedPage(`<meta http-equiv="Content-Security-Policy" content="${policy}">`);
  const outcomeOf = (extension) =>
    page.evaluate(
      (content) =>
        window.fonts.importFont(new Uint8Array(content)).then(
          ({ kind }) => kind,
          ({ code, message }) => `${code}: ${message}`,
        ),
      [...readFileSync(DSEG_PATHS[`DSEG14Classic-Regular.${extension}`])],
    );
  expect([await outcomeOf('ttf'), await outcomeOf('woff')]).toEqual([14, 14]);
  expect(await outcomeOf('woff2')).toBe(14);
});

it('fits the words on the glass to their boxes', async () => {
  const panel = builtInPanel('toyota-86120-08010');
  const boxes = panel.symbols.flatMap(({ shapes }) => shapes.filter(({ kind }) => kind === 'text'));
  const page = await newPage();
  await page.setContent(glassToSvg(panel, new Uint8Array(panel.segmentCount)));
  const widths = await page.$$eval('text', (words) => words.map((word) => word.getBBox().width));
  expect(widths).toHaveLength(boxes.length);
  for (const [index, { width }] of boxes.entries()) expect(Math.abs(widths[index] / width - 1)).toBeLessThan(0.1);
});
