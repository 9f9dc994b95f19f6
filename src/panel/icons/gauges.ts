import type { RegionData } from '../file/panel-data.js';
import { arc, band, box, dot, roundBox } from './draw.js';

/** A gauge stands 100 high from the origin. */
export interface Gauge {
  /** What stands round the steps, such as a battery's case. */
  readonly frame: readonly RegionData[];
  /** From the lowest. */
  readonly steps: readonly (readonly RegionData[])[];
}

function each(count: number, draw: (step: number) => number[]): RegionData[][] {
  return Array.from({ length: count }, (_, step) => [[draw(step)]]);
}

function battery(count: number): Gauge {
  const [left, inside, gap] = [20, Math.max(144, 20 * count), 9];
  const right = 2 * left + inside;
  const pitch = (inside + gap) / count;
  const tip = [...arc(right + 9, 35, 5, 270, 360), ...arc(right + 9, 65, 5, 0, 90), right, 70, right, 30];
  return {
    frame: [[roundBox(0, 0, right, 100, 14), roundBox(11, 11, right - 11, 89, 5)], [tip]],
    steps: each(count, (step) => box(left + step * pitch, 20, left + (step + 1) * pitch - gap, 80)),
  };
}

function signal(count: number): Gauge {
  const [pitch, width] = [32, 22];
  const topOf = (step: number): number => (count > 1 ? 74 * (1 - step / (count - 1)) : 0);
  return { frame: [], steps: each(count, (step) => box(step * pitch, topOf(step), step * pitch + width, 100)) };
}

function wifi(count: number): Gauge {
  const [x, y] = [62, 88];
  const pitch = (y - 12) / Math.max(count - 1, 1);
  const wave = (outer: number): number[] => band(x, y, outer - 0.5 * pitch, outer, 225, 315);
  return { frame: [], steps: each(count, (step) => (step === 0 ? dot(x, y, 12) : wave(12 + step * pitch))) };
}

function bars(count: number): Gauge {
  const [pitch, width] = [80, 62];
  return { frame: [], steps: each(count, (step) => box(step * pitch, 0, step * pitch + width, 100)) };
}

/** The icons that can be drawn in any number of steps. */
export const GAUGES = { battery, signal, wifi, bars } as const;

export const GAUGE_NAMES = Object.keys(GAUGES) as (keyof typeof GAUGES)[];
