import { existsSync } from 'node:fs';
import type { Page } from 'playwright-core';
import type * as Core from 'segwave';
import type * as Views from 'segwave/scope';
import { median } from '../../src/benchmark/timing.js';
import { CHROMIUM_PATH, INSTALL_CHROMIUM, launchChromium } from '../../test/support/browser.js';
import { serveViewPage } from '../../test/support/view-page.js';
import type { SuiteResult } from '../suite.js';

declare const segwave: typeof Core & typeof Views;

type Scene = { readonly spanS: number } | { readonly cells: number; readonly chip: string | null };

const VIEWPORT = { width: 1200, height: 900 };
const FRAMES = { warmUp: 20, timed: 40 };
const WALL_CELLS = 6667;
const SCENES: Readonly<Record<string, Scene>> = {
  '60 traces rolling, 10 ms span': { spanS: 0.01 },
  '60 traces rolling, 1 s span': { spanS: 1 },
  '60 traces rolling, 10 s span': { spanS: 10 },
  '100,005 segments scrolling, no chip': { cells: WALL_CELLS, chip: null },
  '100,005 segments scrolling, through virtual chips': { cells: WALL_CELLS, chip: 'lc75857' },
};

/** Runs in the page. Returns, for each frame, the milliseconds of its scroll step, its drawing, and the whole frame. */
async function play([scene, frames]: readonly [Scene, number]): Promise<number[][]> {
  const { Display, GlassView, ScopeView } = segwave;
  const request = requestAnimationFrame.bind(window);
  let viewMs = 0;
  window.requestAnimationFrame = (callback) =>
    request((nowMs) => {
      const startMs = performance.now();
      callback(nowMs);
      viewMs += performance.now() - startMs;
    });
  const element = document.getElementById('scope') as HTMLElement;
  element.style.height = '100vh';
  const display = new Display('cells' in scene ? { panel: `seg14x${scene.cells}`, chip: scene.chip } : {});
  const marquee = display.marquee('THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG '.repeat(200));
  await display.showPattern(marquee.patternAt(0));
  if ('cells' in scene) await GlassView.create(element, display);
  else {
    const signals = Array.from({ length: 30 }, (_, pin) => [`S${pin + 1}`, `COM${(pin % 4) + 1}-S${pin + 1}`]).flat();
    await ScopeView.create(element, display, { signals, trigger: false, window: { startS: 0, spanS: scene.spanS } });
  }
  const samples: number[][] = [];
  for (let frame = 0; frame < frames; frame++) {
    const startMs = performance.now();
    if ('cells' in scene) await display.showPattern(marquee.patternAt(frame + 1));
    const stepMs = performance.now() - startMs;
    viewMs = 0;
    await new Promise(request);
    samples.push([stepMs, viewMs, performance.now() - startMs]);
  }
  return samples;
}

async function measure(page: Page, scene: Scene): Promise<string[]> {
  const samples = (await page.evaluate(play, [scene, FRAMES.warmUp + FRAMES.timed] as const)).slice(FRAMES.warmUp);
  const middle = (of: (sample: number[]) => number): string => `${median(samples.map(of)).toFixed(1)} ms`;
  return [
    middle(([step, view]) => step + view),
    'cells' in scene ? middle(([step]) => step) : '',
    middle(([, , whole]) => whole),
  ];
}

export async function run(): Promise<SuiteResult> {
  if (!existsSync(CHROMIUM_PATH)) return { tables: [], notes: [`The browser suite did not run. ${INSTALL_CHROMIUM}`] };
  const rows = [['Scene', 'Script', 'of which text and bus', 'Whole frame']];
  const server = await serveViewPage();
  try {
    const browser = await launchChromium();
    try {
      for (const [name, scene] of Object.entries(SCENES)) {
        const page = await browser.newPage({ viewport: VIEWPORT });
        await page.goto(server.url);
        rows.push([name, ...(await measure(page, scene))]);
        await page.close();
      }
    } finally {
      await browser.close();
    }
  } finally {
    await server.close();
  }
  return {
    tables: [{ title: `Median time per frame in Chromium, at ${VIEWPORT.width} × ${VIEWPORT.height}`, rows }],
    notes: ["WebGL runs in software here, which is most of a whole frame. The browser's timer ticks every 0.1 ms."],
  };
}
