import type { Polygon } from '../../font/font.js';
import type { RegionData } from '../file/panel-data.js';
import { arc, band, box, dot, roundBox, turned } from './draw.js';
import { GAUGES } from './gauges.js';

/** An icon stands 100 high from the origin, and is as wide as its shapes. */
export type Drawing = readonly RegionData[];

const solid = (...polygons: Polygon[]): Drawing => polygons.map((polygon) => [polygon]);
const ring = (x: number, y: number, inner: number, outer: number): RegionData => [dot(x, y, outer), dot(x, y, inner)];
const degree = (): RegionData => ring(18, 18, 9, 18);
const arrow = (degrees: number): Drawing =>
  solid(turned([50, 0, 96, 52, 66, 52, 66, 100, 34, 100, 34, 52, 4, 52], degrees));
const whole = (gauge: keyof typeof GAUGES, steps: number): Drawing => {
  const drawn = GAUGES[gauge](steps);
  return [...drawn.frame, ...drawn.steps.flat()];
};
const spokes = (count: number, polygon: Polygon): Drawing =>
  Array.from({ length: count }, (_, index) => [turned(polygon, (360 * index) / count)]);

/** segwave's own drawings of the usual symbols. Each is made when it is asked for. */
export const ICONS: Readonly<Record<string, () => Drawing>> = {
  battery: () => whole('battery', 3),
  'battery-low': () => [...GAUGES.battery(1).frame, ...solid([20, 22, 38, 22, 68, 78, 20, 78])],
  signal: () => whole('signal', 4),
  wifi: () => whole('wifi', 3),
  bars: () => whole('bars', 3),
  antenna: () => [
    [
      [0, 0, 84, 0, 48, 50, 48, 100, 36, 100, 36, 50],
      [21, 11, 36, 11, 36, 32],
      [48, 11, 63, 11, 48, 32],
    ],
  ],
  bluetooth: () => [
    [
      [25, 0, 64, 29, 41, 50, 64, 71, 25, 100, 25, 60, 7, 76, 0, 68, 21, 50, 0, 32, 7, 24, 25, 40],
      [35, 20, 48, 30, 35, 42],
      [35, 58, 48, 70, 35, 80],
    ],
  ],
  bell: () =>
    solid(
      [
        ...arc(45, 40, 30, 180, 260),
        ...arc(45, 7, 7, 180, 360),
        ...arc(45, 40, 30, 280, 360),
        77,
        62,
        90,
        76,
        90,
        81,
        0,
        81,
        0,
        76,
        13,
        62,
      ],
      arc(45, 87, 13, 0, 180),
    ),
  clock: () => [ring(50, 50, 39, 50), ...solid([45, 21, 55, 21, 55, 47, 74, 60, 68, 68, 45, 53])],
  colon: () => solid(dot(19, 19, 19), dot(19, 81, 19)),
  degrees: () => [ring(22, 22, 11, 22)],
  celsius: () => [degree(), ...solid(band(88, 53, 30, 47, 42, 318))],
  fahrenheit: () => [
    degree(),
    ...solid([48, 6, 112, 6, 112, 23, 66, 23, 66, 45, 104, 45, 104, 62, 66, 62, 66, 100, 48, 100]),
  ],
  percent: () => [ring(23, 25, 11, 23), ring(81, 75, 11, 23), ...solid([74, 0, 89, 0, 30, 100, 15, 100])],
  up: () => arrow(0),
  right: () => arrow(90),
  down: () => arrow(180),
  left: () => arrow(270),
  play: () => solid([0, 0, 86, 50, 0, 100]),
  pause: () => solid(box(0, 0, 28, 100), box(48, 0, 76, 100)),
  stop: () => solid(roundBox(0, 5, 90, 95, 6)),
  record: () => solid(dot(46, 50, 46)),
  forward: () => solid([0, 5, 62, 50, 0, 95], [64, 5, 126, 50, 64, 95]),
  rewind: () => solid([62, 5, 62, 95, 0, 50], [126, 5, 126, 95, 64, 50]),
  lock: () => [
    [roundBox(0, 44, 78, 100, 8), [...arc(39, 65, 9, 120, 420), 44, 87, 34, 87]],
    ...solid([10, 44, ...arc(39, 29, 29, 180, 360), 68, 44, 56, 44, ...arc(39, 29, 17, 360, 180), 22, 44]),
  ],
  speaker: () =>
    solid([0, 32, 22, 32, 52, 4, 52, 96, 22, 68, 0, 68], band(50, 50, 20, 30, -45, 45), band(50, 50, 42, 52, -50, 50)),
  moon: () => solid([...arc(50, 50, 50, 60, 300), ...arc(85, 50, 44.4, 250, 110)]),
  sun: () => [...solid(dot(50, 50, 23)), ...spokes(8, box(45.5, 0, 54.5, 19))],
  drop: () => solid([35, 0, ...arc(35, 65, 35, -32, 212)]),
  heart: () => solid([54, 98, ...arc(28, 32, 28, 138, 335), ...arc(80, 32, 28, 205, 402)]),
  bolt: () => solid([44, 0, 36, 40, 62, 40, 16, 100, 25, 57, 0, 57]),
  warning: () => [[[56, 0, 112, 100, 0, 100], [50, 34, 62, 34, 60, 70, 52, 70], dot(56, 83, 7)]],
};

/** The icons that a symbol may name. */
export const iconNames: readonly string[] = Object.freeze(Object.keys(ICONS));
