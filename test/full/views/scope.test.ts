import { expect, it } from 'vitest';
import { drag, pinch, useViewPages } from '../../support/view-tests.js';

const openPage = useViewPages();
/** The graticule of a scope 800 pixels wide. */
const PLOT = { left: 162, width: 628 };
const FRAME = { startS: 0, spanS: 0.01 };

/** A scope on glass with no chip, whose frame lasts 10 ms. */
async function openScope(options, displayOptions = { chip: null }, pageOptions = {}) {
  const page = await openPage(pageOptions);
  await page.evaluate(
    async ([scopeOptions, given]) => {
      window.display = new segwave.Display(given);
      await display.show('8');
      window.changes = 0;
      window.view = await segwave.ScopeView.create(scope, display, { ...scopeOptions, onChange: () => changes++ });
    },
    [options, displayOptions],
  );
  return page;
}

/** For each share of the graticule's width, the rows in which a trace is at its full colour. */
function tracePixels(page, shares) {
  return page.evaluate(
    async (columns) => {
      const { height, at } = await pixelsOf('scope');
      const isTrace = (color) => Math.max(...color) > 220 && Math.min(...color) < 170;
      const rows = Array.from({ length: height - 75 }, (_, index) => 50 + index);
      return columns.map((x) => rows.filter((y) => isTrace(at(x, y))));
    },
    shares.map((share) => PLOT.left + share * PLOT.width),
  );
}

/** The trace's height in the middle of each phase, from 0 at its lowest to 1 at its highest. */
async function phaseHeights(page, phases) {
  const columns = await tracePixels(
    page,
    Array.from({ length: phases }, (_, phase) => (phase + 0.5) / phases),
  );
  const ys = columns.map(([y]) => y);
  return ys.map((y) => (Math.max(...ys) - y) / (Math.max(...ys) - Math.min(...ys)));
}

it.each([
  { duty: 4, bias: 3, levels: [3, 0, 1, 2, 1, 2, 1, 2] },
  { duty: 3, bias: 2, levels: [2, 0, 1, 1, 1, 1] },
  { duty: 4, bias: 5, levels: [5, 0, 1, 4, 1, 4, 1, 4] },
])('draws COM1 at the levels of 1/$bias bias', async ({ duty, bias, levels }) => {
  const page = await openScope({ signals: ['COM1'], window: FRAME }, { chip: null, duty, bias });
  const heights = await phaseHeights(page, levels.length);
  for (const [phase, level] of levels.entries()) expect(Math.abs(heights[phase] - level / bias)).toBeLessThan(0.01);
});

it('follows the display while it runs, and holds its traces while it is stopped', async () => {
  const page = await openScope({ signals: ['S1'], window: FRAME });
  const firstPhase = async () => (await phaseHeights(page, 8))[0];
  const label = () => page.locator('#scope canvas').getAttribute('aria-label');
  expect(await firstPhase()).toBe(0);
  await page.locator('#scope canvas').press(' ');
  await page.evaluate(() => display.show('1'));
  expect((await phaseHeights(page, 8))[0]).toBe(0);
  expect(await label()).toContain('stopped');
  await page.keyboard.press(' ');
  expect(await firstPhase()).toBeCloseTo(2 / 3, 1);
});

it('keeps a pulse of a nanosecond in a window of ten seconds', async () => {
  const waveform = { times: [0, 5.001, 5.001 + 1e-9], values: [0, 1, 0] };
  const signals = [{ name: '<b>x</b>', kind: 'logic', levels: [0, 1], waveform }];
  const page = await openScope({ signals, window: { startS: 0, spanS: 10 } });
  const [beside, pulse] = await tracePixels(page, [0.4, 0.5]);
  expect(beside).toHaveLength(2);
  expect(pulse.length).toBeGreaterThan(80);
});

it('pans and zooms by wheel, drag, pinch and keys', async () => {
  const page = await openScope({ window: FRAME }, undefined, { hasTouch: true });
  const y = 350;
  const windowMs = () => page.evaluate(() => [view.window.startS * 1000, view.window.spanS * 1000]);
  const near = (...values) => values.map((value) => expect.closeTo(value, 1));
  await page.mouse.move(PLOT.left + PLOT.width / 2, y);
  await page.mouse.wheel(0, -150);
  await expect.poll(windowMs, { timeout: 60_000 }).toEqual(near(5 - 5 / Math.SQRT2, 10 / Math.SQRT2));
  await page.evaluate((frame) => view.configure({ window: frame }), FRAME);
  await drag(page, [600, y], [600 - PLOT.width / 4, y]);
  expect(await windowMs()).toEqual(near(2.5, 10));
  await pinch(page, { x: PLOT.left + PLOT.width / 2, y }, 100, 200);
  expect(await windowMs()).toEqual(near(5, 5));
  await page.keyboard.press('ArrowRight');
  expect((await windowMs())[0]).toBeGreaterThan(5.4);
  await page.keyboard.press('0');
  expect(await windowMs()).toEqual(near(0, 20));
  expect(await page.evaluate(() => changes)).toBeGreaterThan(4);
});

it('measures between two cursors that the user drags', async () => {
  const page = await openScope({ window: FRAME });
  await page.locator('#scope canvas').press('c');
  const label = () => page.evaluate(() => passFrames(2).then(() => scope.querySelector('canvas').ariaLabel));
  expect(await label()).toContain('Δt 5 ms; 1/Δt 200 Hz');
  // The table of the cursors' volts takes 186 pixels.
  const width = PLOT.width - 186;
  await drag(page, [PLOT.left + width / 4, 350], [PLOT.left + width / 2, 350]);
  expect(await label()).toContain('Δt 2.5 ms; 1/Δt 400 Hz');
  expect(await page.evaluate(() => view.window)).toEqual(FRAME);
});

it('draws the beam in the phase that it has stepped to, and rolls without a trigger', async () => {
  const page = await openScope({ signals: ['COM1'], window: FRAME });
  for (let step = 0; step < 3; step++) await page.locator('#scope canvas').press('.');
  const [second, third] = await tracePixels(page, [1.5 / 8, 2.5 / 8]);
  expect([second.length < 5, third.length > 300]).toEqual([true, true]);
  await page.evaluate(() => view.configure({ running: true, trigger: false }) ?? passFrames(3));
  expect(await page.evaluate(() => view.window.startS)).toBeGreaterThan(0.01);
  expect(await page.evaluate(() => view.configure({ trigger: true }) ?? view.window)).toEqual(FRAME);
});

it("colours the bus's fields under DI", async () => {
  const page = await openScope({ signals: ['DI'], window: { startS: 0, spanS: 0.0008 } }, { chip: 'lc75857' });
  const weakest = await page.evaluate(async ({ left, width }) => {
    const { height, at } = await pixelsOf('scope');
    // At 100 kHz the address is at 60 µs, D1 to D44 round 300 µs, and DD at 735 µs. A field's top edge is at full colour.
    return [60, 300, 735].map((micros) => {
      const column = Array.from({ length: height - 75 }, (_, y) => at(left + (width * micros) / 800, 50 + y));
      const bright = column.filter((color) => Math.max(...color) > 220 && Math.min(...color) < 170).at(-1);
      return bright.indexOf(Math.min(...bright));
    });
  }, PLOT);
  // Violet has least green; green and cyan have least red.
  expect(weakest).toEqual([1, 0, 0]);
});

it('scrolls through more rows than fit', async () => {
  const page = await openScope({ signals: Array.from({ length: 41 }, (_, pin) => `S${pin + 1}`) }, { chip: 'lc75853' });
  const label = () => page.evaluate(() => passFrames(2).then(() => scope.querySelector('canvas').ariaLabel));
  expect(await label()).toMatch(/running; S1; .*S31$/);
  await drag(page, [400, 450], [400, 200]);
  expect(await label()).toMatch(/running; S11; .*S41$/);
});
