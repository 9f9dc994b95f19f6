import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'vite';
import { describe, expect, it, onTestFinished } from 'vitest';
import { entryPointAliases } from '../../../scripts/entry-points.js';
import { servePage } from '../../../src/node/page-server.js';
import { scratchFile } from '../../support/cli.js';
import { blocksOf } from '../../support/markdown.js';
import { useViewPages } from '../../support/view-tests.js';

const SLOWLY = { timeout: 60_000 };

async function createBoth() {
  window.display = new segwave.Display();
  await display.show('L');
  window.views = [await segwave.GlassView.create(glass, display), await segwave.ScopeView.create(scope, display)];
  await passFrames(3);
}

describe('with WebGL', () => {
  const openPage = useViewPages();

  it('draws nothing while nothing changes', async () => {
    const page = await openPage();
    await page.evaluate(createBoth);
    const drawsIn = (frames) =>
      page.evaluate(async (count) => {
        const before = draws;
        await passFrames(count);
        return draws - before;
      }, frames);
    expect(await drawsIn(20)).toBe(0);
    const before = await page.evaluate(() => draws);
    await page.evaluate(() => display.show('X').then(() => passFrames(2)));
    expect(await page.evaluate(() => draws)).toBeGreaterThan(before);
    await expect.poll(() => drawsIn(20), SLOWLY).toBe(0);
  });

  it('follows its element and the density of the screen, and exports that picture', async () => {
    const page = await openPage({ deviceScaleFactor: 2 });
    await page.evaluate(createBoth);
    const sizes = await page.evaluate(async () => {
      for (const { style } of [glass, scope]) Object.assign(style, { width: '320px', height: '200px' });
      await passFrames(2);
      const pictures = await Promise.all(views.map(async (view) => createImageBitmap(await view.toPng())));
      return [...document.querySelectorAll('canvas'), ...pictures].map(({ width, height }) => `${width}×${height}`);
    });
    expect(sizes).toEqual(Array(4).fill('640×400'));
  });

  it('takes a width of its own in a flex row, and shrinks with the row', async () => {
    const page = await openPage();
    await page.evaluate(() => Object.assign(document.body.style, { display: 'flex', width: '2000px' }).width);
    await page.evaluate(createBoth);
    const widths = () => page.$$eval('canvas', (canvases) => canvases.map(({ width }) => width));
    await expect.poll(widths, SLOWLY).toEqual([640, 640]);
    await page.evaluate(() => Object.assign(document.body.style, { width: '300px' }).width);
    await expect.poll(widths, SLOWLY).toEqual([150, 150]);
  });

  it('lets the wheel scroll the page when told to', async () => {
    const page = await openPage();
    await page.evaluate(createBoth);
    await page.evaluate(() => {
      document.body.style.height = '3000px';
      for (const view of views) view.configure({ wheelZoom: false });
      views[0].zoom(2);
    });
    for (const id of ['glass', 'scope']) {
      await page.locator(`#${id} canvas`).hover();
      const before = await page.evaluate(() => scrollY);
      await page.mouse.wheel(0, 20);
      await expect.poll(() => page.evaluate(() => scrollY), SLOWLY).toBeGreaterThan(before);
    }
    expect(await page.evaluate(() => [views[0].settings.camera.zoom, views[1].settings.window])).toEqual([2, null]);
  });

  it('waits in a hidden element, and comes back after its context is lost', async () => {
    const page = await openPage();
    await page.evaluate(() => Object.assign(document.body, { hidden: true }).id);
    await page.evaluate(createBoth);
    const pictures = await page.evaluate(async () => {
      document.body.hidden = false;
      const canvases = [...document.querySelectorAll('canvas')];
      const snap = () => passFrames(4).then(() => canvases.map((canvas) => canvas.toDataURL()));
      const before = await snap();
      for (const canvas of canvases) {
        const context = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
        const event = (type) => new Promise((resolve) => canvas.addEventListener(type, () => setTimeout(resolve)));
        await Promise.all([event('webglcontextlost'), context.loseContext()]);
        await Promise.all([event('webglcontextrestored'), context.restoreContext()]);
      }
      const after = await snap();
      return before.map((picture, index) => ({ drawn: picture.length > 10_000, same: picture === after[index] }));
    });
    expect(pictures).toEqual(Array(2).fill({ drawn: true, same: true }));
  });

  it('releases its context, its element and its frames, and leaves other views working', async () => {
    const page = await openPage();
    await page.evaluate(createBoth);
    const result = await page.evaluate(async () => {
      const lost = [];
      // More than the sixteen contexts that Chromium allows at once.
      for (let round = 0; round < 18; round++) {
        const element = document.body.appendChild(document.createElement('div'));
        element.style.cssText = 'width: 100px; height: 100px';
        const view = await segwave[round % 2 ? 'GlassView' : 'ScopeView'].create(element, display);
        const context = element.querySelector('canvas').getContext('webgl2');
        view.destroy();
        view.destroy();
        lost.push(context.isContextLost() && element.childElementCount === 0);
      }
      const canvases = [...document.querySelectorAll('canvas')];
      const before = canvases.map((canvas) => canvas.toDataURL());
      await display.show('X');
      await passFrames(3);
      const followed = canvases.map((canvas, index) => canvas.toDataURL() !== before[index]);
      for (const view of views) view.destroy();
      await passFrames(2);
      let requests = 0;
      window.requestAnimationFrame = () => requests++;
      await new Promise((resolve) => setTimeout(resolve, 500));
      return { lost, followed, requests };
    });
    expect(result).toEqual({ lost: Array(18).fill(true), followed: [true, true], requests: 0 });
  });

  it('draws at the ends of every range', async () => {
    const page = await openPage();
    await page.evaluate(createBoth);
    const drawn = await page.evaluate(async () => {
      const windows = [null, { startS: 1e6, spanS: 1e-8 }, { startS: -1e6, spanS: 1e6 }];
      const types = [];
      for (const [turn, side] of [1, 60, 240].entries()) {
        for (const { style } of [glass, scope]) Object.assign(style, { width: `${side}px`, height: `${side}px` });
        await passFrames(2);
        for (const [index, signals] of [[], ['DI', 'P1'], null].entries()) {
          views[0].configure({ heatMap: index === 1, selected: 119, camera: { zoom: 1e9, x: 1, y: 0 } });
          views[1].configure({ signals, window: windows[(index + turn) % 3], cursors: [0, 0] });
          views[1].step(-index);
          for (const view of views) types.push((await view.toPng()).type);
        }
      }
      return types;
    });
    expect(drawn).toEqual(Array(18).fill('image/png'));
  });

  it('refuses bad input, and changes nothing', async () => {
    const page = await openPage();
    await page.evaluate(createBoth);
    const { messages, unchanged, canvases } = await page.evaluate(async () => {
      const state = () => JSON.stringify(views.map(({ settings, signals }) => [{ ...settings, source: 0 }, signals]));
      const before = state();
      const attempts = [
        () => segwave.GlassView.create(null, display),
        () => segwave.GlassView.create(glass, display.panel),
        () => segwave.ScopeView.create(scope, null, { signals: ['COM1'] }),
        () => views[0].configure({ heatmap: true }),
        () => views[0].configure({ heatMap: true, rms: [1, 2] }),
        () => views[1].configure({ speed: 0.5, signals: ['COM1', 'COM5'] }),
        () => views[1].configure({ window: { startS: 0, spanS: 0 } }),
        () =>
          views[1].configure({
            signals: [{ name: 'x', kind: 'com', levels: [0, 1], waveform: { times: [1, 0], values: [0, 1] } }],
          }),
      ];
      const errors = [];
      for (const attempt of attempts)
        await (async () => attempt())().catch((error) => errors.push(`${error.name}: ${error.message}`));
      return { messages: errors, unchanged: state() === before, canvases: document.querySelectorAll('canvas').length };
    });
    const causes = [
      'an element',
      'a Display or a Playback',
      'needs a source',
      '"heatmap"',
      'one for each segment',
      '4 commons',
      'window.spanS',
      'never fall',
    ];
    expect(messages).toEqual(causes.map((cause) => expect.stringMatching(new RegExp(`^SegwaveError: .*${cause}`))));
    expect([unchanged, canvases]).toEqual([true, 2]);
  });

  it('runs the example of docs/embedding.md', async () => {
    const root = dirname(scratchFile('package.json', '{}'));
    for (const { title, code } of blocksOf('docs/embedding.md')) if (title) writeFileSync(join(root, title), code);
    await build({ root, configFile: false, logLevel: 'error', resolve: { alias: entryPointAliases } });
    const server = await servePage(join(root, 'dist'), 0);
    onTestFinished(() => server.close());
    const page = await openPage({ url: server.url });
    const label = () => page.locator('#scope canvas').getAttribute('aria-label');
    await page.locator('#glass canvas').press('.');
    await expect.poll(label, SLOWLY).toBe('Oscilloscope, running; COM1; S1; COM1-S1, D1, lit, 2.89 V RMS, 0 V DC');
    await page.getByLabel('Text').fill('1');
    await expect.poll(label, SLOWLY).toContain('D1, unlit, 1.67 V RMS');
  });
});

describe('without WebGL', () => {
  const openPage = useViewPages({ webgl: false });

  it.each(['GlassView', 'ScopeView'])('%s says so, and leaves its element alone', async (name) => {
    const page = await openPage();
    const result = await page.evaluate(
      (view) =>
        segwave[view]
          .create(glass, new segwave.Display())
          .catch(({ code, message }) => ({ code, message, html: glass.innerHTML })),
      name,
    );
    expect(result).toEqual({ code: 'unsupported', message: expect.stringContaining('needs WebGL 2'), html: '' });
  });
});
