import { existsSync } from 'node:fs';
import { type Browser, chromium, type Page } from 'playwright-core';
import type * as Core from 'segwave';
import type * as Views from 'segwave/scope';
import { median } from '../../src/benchmark/timing.js';
import { CHROMIUM_PATH, INSTALL_CHROMIUM } from '../../test/support/browser.js';
import { serveViewPage } from '../../test/support/view-page.js';
import { addUplot, rollInUplot } from '../baselines/scope-uplot.js';
import type { SuiteResult } from '../suite.js';

declare const segwave: typeof Core & typeof Views;
/** What a scene does before each frame, if it does not move by itself. */
declare const window: Window & { step?: (frame: number) => unknown };

interface Traces {
  readonly signals: readonly string[];
  readonly spanS: number;
}

interface Wall {
  readonly cells: number;
  readonly chip: string | null;
}

/** Milliseconds per frame. `processor` is the time of all of Chromium's threads. */
interface Times {
  readonly step: number;
  readonly script: number;
  readonly whole: number;
  readonly processor: number;
}

/** As on a machine with no GPU: only WebGL goes through the emulated one. It would slow a 2D canvas severalfold. */
const NO_GPU = ['--disable-gpu', '--enable-unsafe-swiftshader'];
const VIEWPORT = { width: 1200, height: 900 };
const FRAMES = { warmUp: 20, timed: 40 };
/** A slow scene is timed for fewer frames. */
const BUDGET_MS = 4000;
const THREE = ['COM1', 'S1', 'COM1-S1'];
const SIXTY = Array.from({ length: 30 }, (_, pin) => [`S${pin + 1}`, `COM${(pin % 4) + 1}-S${pin + 1}`]).flat();
const TRACES: Readonly<Record<string, Traces>> = {
  '3 traces rolling, 20 ms span': { signals: THREE, spanS: 0.02 },
  '60 traces rolling, 10 ms span': { signals: SIXTY, spanS: 0.01 },
  '60 traces rolling, 1 s span': { signals: SIXTY, spanS: 1 },
  '60 traces rolling, 10 s span': { signals: SIXTY, spanS: 10 },
};
const WALLS: Readonly<Record<string, Wall>> = {
  '100,005 segments scrolling, no chip': { cells: 6667, chip: null },
  '100,005 segments scrolling, through virtual chips': { cells: 6667, chip: 'lc75857' },
};

/** Runs in the page. Returns the signals, for the peer to draw. */
async function rollInScope({ signals, spanS }: Traces): Promise<readonly Views.Signal[]> {
  const element = document.getElementById('scope') as HTMLElement;
  element.style.height = '100vh';
  const display = new segwave.Display();
  await display.showPattern(display.marquee('THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG').patternAt(0));
  const options = { signals, trigger: false, window: { startS: 0, spanS } };
  return (await segwave.ScopeView.create(element, display, options)).signals;
}

/** Runs in the page. */
async function scrollWall({ cells, chip }: Wall): Promise<void> {
  const element = document.getElementById('scope') as HTMLElement;
  element.style.height = '100vh';
  const display = new segwave.Display({ panel: `seg14x${cells}`, chip });
  const marquee = display.marquee('THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG '.repeat(200));
  await display.showPattern(marquee.patternAt(0));
  await segwave.GlassView.create(element, display);
  window.step = (frame) => display.showPattern(marquee.patternAt(frame + 1));
}

/** Runs in the page. Returns, for each frame, the milliseconds of its step, of its drawing, and of the whole of it. */
async function play([first, count, budgetMs]: readonly [number, number, number]): Promise<number[][]> {
  const request = window.requestAnimationFrame;
  let viewMs = 0;
  window.requestAnimationFrame = (callback) =>
    request((nowMs) => {
      const startMs = performance.now();
      callback(nowMs);
      viewMs += performance.now() - startMs;
    });
  const samples: number[][] = [];
  await new Promise(request);
  const endMs = performance.now() + budgetMs;
  for (let frame = first; frame < first + count && performance.now() < endMs; frame++) {
    const startMs = performance.now();
    await window.step?.(frame);
    const stepMs = performance.now() - startMs;
    viewMs = 0;
    await new Promise(request);
    samples.push([stepMs, viewMs, performance.now() - startMs]);
  }
  window.requestAnimationFrame = request;
  return samples;
}

async function processorMs(browser: Browser): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  return 1000 * processInfo.reduce((seconds, { cpuTime }) => seconds + cpuTime, 0);
}

async function measure(browser: Browser, url: string, start: (page: Page) => Promise<unknown>): Promise<Times> {
  const page = await browser.newPage({ viewport: VIEWPORT });
  await page.goto(url);
  await start(page);
  await page.evaluate(play, [0, FRAMES.warmUp, BUDGET_MS / 2] as const);
  const beforeMs = await processorMs(browser);
  const samples = await page.evaluate(play, [FRAMES.warmUp, FRAMES.timed, BUDGET_MS] as const);
  const processor = ((await processorMs(browser)) - beforeMs) / samples.length;
  await page.close();
  return {
    step: median(samples.map(([step]) => step)),
    script: median(samples.map(([step, view]) => step + view)),
    whole: median(samples.map(([, , whole]) => whole)),
    processor,
  };
}

function ms(milliseconds: number): string {
  return `${milliseconds.toFixed(1)} ms`;
}

async function measureAll(browser: Browser, url: string): Promise<SuiteResult['tables']> {
  const traceRows = [['Scene', 'Script', 'Whole frame', 'Processor', 'uPlot: script', 'Whole frame', 'Processor']];
  for (const [name, scene] of Object.entries(TRACES)) {
    let signals: readonly Views.Signal[] = [];
    const ours = await measure(browser, url, async (page) => {
      signals = await page.evaluate(rollInScope, scene);
    });
    const peer = await measure(browser, url, async (page) => {
      await addUplot(page);
      await page.evaluate(rollInUplot, { signals, spanS: scene.spanS, frames: FRAMES.warmUp + FRAMES.timed });
    });
    traceRows.push([
      name,
      ...[ours, peer].flatMap(({ script, whole, processor }) => [script, whole, processor].map(ms)),
    ]);
  }
  const wallRows = [['Scene', 'Script', 'of which text and bus', 'Whole frame']];
  for (const [name, scene] of Object.entries(WALLS)) {
    const { script, step, whole } = await measure(browser, url, (page) => page.evaluate(scrollWall, scene));
    wallRows.push([name, ...[script, step, whole].map(ms)]);
  }
  const where = `time per frame in Chromium, at ${VIEWPORT.width} × ${VIEWPORT.height}`;
  return [
    { title: `The scope and uPlot: ${where}`, rows: traceRows },
    { title: `The glass: ${where}`, rows: wallRows },
  ];
}

export async function run(): Promise<SuiteResult> {
  if (!existsSync(CHROMIUM_PATH)) return { tables: [], notes: [`The browser suite did not run. ${INSTALL_CHROMIUM}`] };
  const notes = [
    "WebGL runs in software here, which is most of a whole frame. The browser's timer ticks every 0.1 ms.",
    "A whole frame waits for the 60 Hz screen, so it is never under 16.7 ms. Processor time is that of all Chromium's threads.",
  ];
  const server = await serveViewPage();
  try {
    const browser = await chromium.launch({ executablePath: CHROMIUM_PATH, args: NO_GPU });
    try {
      return { tables: await measureAll(browser, server.url), notes };
    } finally {
      await browser.close();
    }
  } finally {
    await server.close();
  }
}
