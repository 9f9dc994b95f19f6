// The scope's rolling traces in uPlot, at its cheapest: thin lines with no fill, from data made beforehand.
import { createRequire } from 'node:module';
import type { Page } from 'playwright-core';
import type { Signal } from 'segwave/scope';
import type Plot from 'uplot';

declare const uPlot: typeof Plot;
declare const window: Window & { step?: (frame: number) => unknown };

interface Scene {
  /** They repeat, and all have their steps at the same times. */
  readonly signals: readonly Signal[];
  readonly spanS: number;
  readonly frames: number;
}

/** Opens a blank page of its own, with uPlot in it. */
export async function addUplot(page: Page): Promise<void> {
  await page.goto('about:blank');
  await page.setContent('<!doctype html><body style="margin: 0"></body>');
  const { resolve } = createRequire(import.meta.url);
  await page.addStyleTag({ path: resolve('uplot/dist/uPlot.min.css') });
  await page.addScriptTag({ path: resolve('uplot/dist/uPlot.iife.min.js') });
}

/** Runs in the page. Stacks the signals, and sets `window.step` to move them on by a sixtieth of a second. */
export function rollInUplot({ signals, spanS, frames }: Scene): void {
  const { times, periodSeconds = 1 } = signals[0].waveform;
  const periods = Math.ceil((spanS + frames / 60) / periodSeconds) + 1;
  const steps = Array.from({ length: periods * times.length }, (_, step) => step);
  const startsS = steps.map((step) => Math.floor(step / times.length) * periodSeconds + times[step % times.length]);
  // Two points for each step, because uPlot thins out a dense plain line, but draws every edge of a stepped one.
  const timesS = startsS.flatMap((startS, step) => [startS, startsS[step + 1] ?? startS]);
  const rows = signals.map(({ waveform, levels }, row) => {
    const range = levels[levels.length - 1] - levels[0];
    const heights = Array.from(
      waveform.values,
      (value) => signals.length - row - 0.9 + (0.8 * (value - levels[0])) / range,
    );
    return steps.flatMap((step) => [heights[step % times.length], heights[step % times.length]]);
  });
  const options: Plot.Options = {
    width: window.innerWidth,
    height: window.innerHeight,
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false }, y: { auto: false, range: [0, signals.length] } },
    series: [{}, ...signals.map(() => ({ stroke: '#08c', points: { show: false } }))],
  };
  const plot = new uPlot(options, [timesS, ...rows], document.body);
  window.step = (frame) => plot.batch(() => plot.setScale('x', { min: frame / 60, max: frame / 60 + spanS }));
}
