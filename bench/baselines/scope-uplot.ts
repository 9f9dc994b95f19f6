// The scope's rolling traces in uPlot, at its cheapest: thin stepped lines with no fill, from data made beforehand.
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
  const timesS = steps.map((step) => Math.floor(step / times.length) * periodSeconds + times[step % times.length]);
  const rows = signals.map(({ waveform, levels }, row) => {
    const range = levels[levels.length - 1] - levels[0];
    return steps.map(
      (step) => signals.length - row - 0.9 + (0.8 * (waveform.values[step % times.length] - levels[0])) / range,
    );
  });
  const line = { stroke: '#08c', paths: uPlot.paths.stepped?.({ align: 1 }), points: { show: false } };
  const options: Plot.Options = {
    width: window.innerWidth,
    height: window.innerHeight,
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false }, y: { auto: false, range: [0, signals.length] } },
    series: [{}, ...signals.map(() => ({ ...line }))],
  };
  const plot = new uPlot(options, [timesS, ...rows], document.body);
  window.step = (frame) => plot.batch(() => plot.setScale('x', { min: frame / 60, max: frame / 60 + spanS }));
}
