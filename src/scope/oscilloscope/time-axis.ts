import { roundTicks } from '../../base/axis.js';
import type { TimeWindow } from './options.js';

const UNITS = [
  { name: 's', seconds: 1 },
  { name: 'ms', seconds: 1e-3 },
  { name: 'µs', seconds: 1e-6 },
  { name: 'ns', seconds: 1e-9 },
];
const NARROWEST_DIVISION = 64;

/** Writes times of this window in one unit, to the nearest `stepS`, so that neighbours differ however late they are. */
export function timeFormat({ startS, spanS }: TimeWindow, stepS: number): (timeS: number) => string {
  const farthest = Math.max(Math.abs(startS), Math.abs(startS + spanS));
  const unit = UNITS.find(({ seconds }) => farthest >= seconds) ?? UNITS[UNITS.length - 1];
  const decimals = Math.max(0, Math.ceil(-Math.log10(stepS / unit.seconds) - 1e-3));
  return (timeS) => `${(timeS / unit.seconds).toFixed(decimals).replace(/^-(?=[0.]+$)/, '')} ${unit.name}`;
}

/** The graticule's vertical lines, as close as their labels allow. */
export function timeTicks(
  window: TimeWindow,
  pixels: number,
  widthOf: (label: string) => number,
): { times: number[]; divisionS: number; format: (timeS: number) => string } {
  const endS = window.startS + window.spanS;
  const longest = widthOf(`${timeFormat(window, window.spanS / 20)(endS)}  `);
  const mostGaps = Math.max(2.5, pixels / Math.max(NARROWEST_DIVISION, longest));
  const divisionS = roundTicks(0, window.spanS, mostGaps)[1];
  const first = Math.ceil(window.startS / divisionS - 1e-6);
  const count = Math.floor(endS / divisionS + 1e-6) - first + 1;
  const times = Array.from({ length: count }, (_, index) => (first + index) * divisionS);
  return { times, divisionS, format: timeFormat(window, divisionS) };
}
