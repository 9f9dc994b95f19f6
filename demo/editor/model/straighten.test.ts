import fc from 'fast-check';
import { expect, it } from 'vitest';
import { areSound, perspective, sizeWithin, straighten } from './straighten.js';

const UNIT_SQUARE = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

it('finds every point of a flat glass from its corners, as a pinhole camera sees them', () => {
  const angle = fc.integer({ min: -50, max: 50 }).map((degrees) => (degrees * Math.PI) / 180);
  const part = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);
  fc.assert(
    fc.property(angle, angle, part, part, (yaw, pitch, u, v) => {
      const seen = ([across, down]) => {
        const [x, y] = [3 * across - 1.5, down - 0.5];
        const depth = 6 + x * Math.sin(yaw) + y * Math.cos(yaw) * Math.sin(pitch);
        return [
          (900 * (x * Math.cos(yaw) - y * Math.sin(yaw) * Math.sin(pitch))) / depth,
          (900 * y * Math.cos(pitch)) / depth,
        ];
      };
      const corners = UNIT_SQUARE.map(seen);
      expect(areSound(corners)).toBe(true);
      const [x, y] = perspective(corners)(u, v);
      expect(Math.hypot(x - seen([u, v])[0], y - seen([u, v])[1])).toBeLessThan(1e-6);
    }),
  );
});

it('refuses corners that cross, go the wrong way or make a dent', () => {
  expect(
    areSound([
      [0, 0],
      [9, 0],
      [0, 9],
      [9, 9],
    ]),
  ).toBe(false);
  expect(areSound(UNIT_SQUARE.toReversed())).toBe(false);
  expect(
    areSound([
      [0, 0],
      [9, 0],
      [2, 2],
      [0, 9],
    ]),
  ).toBe(false);
});

it('turns a glass that was photographed on its side upright', () => {
  const greys = (values) => Uint8ClampedArray.from(values.flatMap((grey) => [grey, grey, grey, 255]));
  const photo = { width: 2, height: 3, data: greys([10, 20, 30, 40, 50, 60]) };
  const corners = [
    [2, 0],
    [2, 3],
    [0, 3],
    [0, 0],
  ];
  const flat = { ...sizeWithin(corners), data: new Uint8ClampedArray(24) };
  straighten(photo, corners, flat);
  expect(flat).toEqual({ width: 3, height: 2, data: greys([20, 40, 60, 10, 30, 50]) });
});
