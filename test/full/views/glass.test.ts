import { expect, it } from 'vitest';
import { drag, pinch, useViewPages } from '../../support/view-tests.js';

const openPage = useViewPages();
const SLOWLY = { timeout: 60_000 };

/** A glass that shows `text`. In the page, `placeOf` finds a segment from the panel's own geometry. */
async function openGlass(text, displayOptions = {}, pageOptions = {}) {
  const page = await openPage(pageOptions);
  await page.evaluate(
    async ([content, options]) => {
      window.display = new segwave.Display(options);
      await display.show(content);
      window.heard = [];
      window.view = await segwave.GlassView.create(glass, display, { onSelect: (info) => heard.push(info) });
      await passFrames(2);
      window.placeOf = (cell, barName) => {
        const { panel } = view.settings.source;
        const { face, x, y } = panel.cells[cell];
        const { points } = face.bars.find(({ name }) => name === barName).shapes[0];
        const mean = (axis) =>
          points.reduce((sum, value, at) => sum + (at % 2 === axis ? value : 0), 0) / (points.length / 2);
        const { clientWidth, clientHeight } = glass;
        const { camera, heatMap } = view.settings;
        const height = clientHeight - (heatMap ? 30 : 0);
        // The bezel takes 28 pixels each way.
        const scale = camera.zoom * Math.min((clientWidth - 28) / panel.width, (height - 28) / panel.height);
        return [
          clientWidth / 2 + scale * (x + mean(0) - camera.x * panel.width),
          height / 2 + scale * (y + mean(1) - camera.y * panel.height),
        ];
      };
      window.colorOf = async (...bar) => (await pixelsOf('glass')).at(...placeOf(...bar));
    },
    [text, displayOptions],
  );
  const green = (cell, bar) => page.evaluate(async (where) => (await colorOf(...where))[1], [cell, bar]);
  return { page, green, placeOf: (cell, bar) => page.evaluate((where) => placeOf(...where), [cell, bar]) };
}

it('draws lit segments dark, fades them at a low VLCD, and ghosts at a high one', async () => {
  const { page, green } = await openGlass('L');
  for (const bar of ['d', 'e', 'f']) expect(await green(0, bar)).toBeLessThan(50);
  for (const bar of ['a', 'b', 'c', 'g1']) expect(await green(0, bar)).toBeGreaterThan(170);
  await page.evaluate(() => display.configure({ vlcd: 3 }));
  await expect.poll(() => green(0, 'e'), SLOWLY).toBeGreaterThan(165);
  await page.evaluate(() => display.configure({ vlcd: 6 }));
  await expect.poll(() => green(0, 'b'), SLOWLY).toBeLessThan(150);
});

it('follows a change in slow motion, and moves one glass no quicker for having two views', async () => {
  const { page, green } = await openGlass('L', { glass: { riseSeconds: 10, decaySeconds: 10 } });
  await page.evaluate(() => view.configure({ speed: 1e-6 }) ?? display.show(''));
  expect(await green(0, 'e')).toBeLessThan(50);
  const { fromMs, toMs, passedS } = await page.evaluate(async () => {
    view.configure({ speed: 1 });
    await segwave.GlassView.create(scope, display);
    await passFrames(2);
    const { advance } = display.preview;
    let passed = 0;
    const start = await new Promise(requestAnimationFrame);
    display.preview.advance = (seconds) => {
      passed += seconds;
      return advance.call(display.preview, seconds);
    };
    await passFrames(4);
    return { fromMs: start, toMs: document.timeline.currentTime, passedS: passed };
  });
  expect(passedS).toBeGreaterThan(0);
  expect(passedS).toBeLessThanOrEqual((toMs - fromMs + 1) / 1000);
});

it('names the segment under the pointer, and reports a click or a key', async () => {
  const { page, placeOf } = await openGlass('L');
  await page.mouse.click(...(await placeOf(0, 'e')));
  // The fifth bar is D5: the first common of the second pin, at 5 V × √(1/3).
  await expect
    .poll(() => page.getByRole('status').textContent(), SLOWLY)
    .toBe('cell 1, segment e\nCOM1, S2, D5\nlit, 2.89 V RMS');
  await page.keyboard.press(',');
  await page.keyboard.press('Escape');
  expect(await page.evaluate(() => heard)).toMatchObject([
    { segment: 4, d: 5, lit: true, signals: ['COM1', 'S2', 'COM1-S2'] },
    { name: 'cell 1, segment d' },
    null,
  ]);
});

it('shows a given RMS as darkness and as heat', async () => {
  const { page, green } = await openGlass('');
  await page.evaluate(() => {
    const rms = new Float32Array(display.panel.segmentCount).fill(1);
    rms.set([3, 2.2]);
    view.configure({ rms });
  });
  const dark = [await green(0, 'a'), await green(0, 'b'), await green(0, 'c')];
  expect(dark[0]).toBeLessThan(50);
  expect(dark[1] - dark[0]).toBeGreaterThan(30);
  expect(dark[2] - dark[1]).toBeGreaterThan(30);
  await page.evaluate(() => view.configure({ heatMap: true }));
  const reds = await page.evaluate(() => Promise.all(['a', 'b', 'c'].map(async (bar) => (await colorOf(0, bar))[0])));
  expect(reds[0]).toBeGreaterThan(reds[1]);
  expect(reds[1] - reds[2]).toBeGreaterThan(100);
});

it('draws a wall from afar and close to, and zooms about the pointer', async () => {
  const { page, green, placeOf } = await openGlass(`${' '.repeat(250)}L`, { panel: 'seg14x400' });
  expect(await green(250, 'e')).toBeLessThan(120);
  expect(await green(250, 'b')).toBeGreaterThan(170);
  const [x, y] = (await placeOf(250, 'e')).map(Math.round);
  await page.mouse.move(x, y);
  for (let turn = 0; turn < 3; turn++) await page.mouse.wheel(0, -200);
  await expect.poll(() => page.evaluate(() => view.settings.camera.zoom), SLOWLY).toBeGreaterThan(1.7);
  await page.evaluate(() => passFrames(3));
  await page.mouse.move(2, 2);
  expect(await green(250, 'e')).toBeLessThan(50);
  expect(await green(250, 'b')).toBeGreaterThan(170);
  const [nearX, nearY] = await placeOf(250, 'e');
  expect(Math.hypot(nearX - x, nearY - y)).toBeLessThan(4);

  await drag(page, [400, 200], [440, 170]);
  expect(await placeOf(250, 'e')).toEqual([expect.closeTo(nearX + 40, 0), expect.closeTo(nearY - 30, 0)]);
  await page.keyboard.press('0');
  expect(await page.evaluate(() => [view.settings.camera.zoom, heard])).toEqual([1, []]);
});

it('zooms by a pinch', async () => {
  const { page } = await openGlass('L', {}, { hasTouch: true });
  await pinch(page, { x: 400, y: 80 }, 100, 300);
  expect(await page.evaluate(() => view.settings.camera.zoom)).toBeCloseTo(3, 1);
});

it("takes another source, draws its words, and keeps a symbol's name as text", async () => {
  const { page } = await openGlass('L');
  const { inked, selected } = await page.evaluate(async () => {
    view.configure({ selected: 100 });
    const panel = segwave.parsePanel(
      JSON.stringify({ cells: [{ a: 1, b: 2, c: 3, d: 4, e: 5, f: 6, g: 7 }], symbols: { '<img src=x>': 8 } }),
      'hostile.json',
    );
    const other = new segwave.Display({ panel });
    view.configure({ source: other });
    const darkPixels = async () => {
      other.preview.settle();
      const { width, height, at } = await pixelsOf('glass');
      let count = 0;
      for (let y = 20; y < height - 20; y += 2) for (let x = 20; x < width - 20; x += 2) count += at(x, y)[1] < 60;
      return count;
    };
    const blank = await darkPixels();
    await other.showPattern([0, 0, 0, 0, 0, 0, 0, 1]);
    return { inked: [blank, await darkPixels()], selected: view.settings.selected };
  });
  expect(selected).toBe(null);
  expect(inked[0]).toBe(0);
  expect(inked[1]).toBeGreaterThan(100);
  await page.locator('#glass canvas').press(',');
  await expect.poll(() => page.getByRole('status').textContent(), SLOWLY).toContain('symbol <img src=x>');
  expect(await page.locator('img').count()).toBe(0);
});
