import type { Point } from './boxes.js';

/** The glass's top left, top right, bottom right and bottom left in a photograph. */
export type Corners = readonly [Point, Point, Point, Point];

export interface Pixels {
  readonly width: number;
  readonly height: number;
  /** RGBA. */
  readonly data: Uint8ClampedArray;
}

/** Whether the corners go clockwise round a shape with no dent, as those of a photographed rectangle do. */
export function areSound(corners: Corners): boolean {
  return corners.every(([x, y], index) => {
    const [nextX, nextY] = corners[(index + 1) % 4];
    const [lastX, lastY] = corners[(index + 2) % 4];
    return (nextX - x) * (lastY - nextY) - (nextY - y) * (lastX - nextX) > 0;
  });
}

/** The mean lengths of opposite sides. Strong perspective makes this only an estimate of the glass's proportions. */
export function sizeWithin([topLeft, topRight, bottomRight, bottomLeft]: Corners): { width: number; height: number } {
  const length = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
  return {
    width: (length(topLeft, topRight) + length(bottomLeft, bottomRight)) / 2,
    height: (length(topLeft, bottomLeft) + length(topRight, bottomRight)) / 2,
  };
}

/** The perspective map from the unit square onto the corners. */
export function perspective([[x0, y0], [x1, y1], [x2, y2], [x3, y3]]: Corners): (u: number, v: number) => Point {
  // How far the shape is from a parallelogram gives the two terms of the divisor.
  const [skewX, skewY] = [x0 - x1 + x2 - x3, y0 - y1 + y2 - y3];
  const determinant = (x1 - x2) * (y3 - y2) - (x3 - x2) * (y1 - y2);
  const g = (skewX * (y3 - y2) - (x3 - x2) * skewY) / determinant;
  const h = ((x1 - x2) * skewY - skewX * (y1 - y2)) / determinant;
  return (u, v) => {
    const divisor = g * u + h * v + 1;
    return [
      ((x1 * (g + 1) - x0) * u + (x3 * (h + 1) - x0) * v + x0) / divisor,
      ((y1 * (g + 1) - y0) * u + (y3 * (h + 1) - y0) * v + y0) / divisor,
    ];
  };
}

/** Fills `flat` with what lies between the corners, as if seen from straight ahead. */
export function straighten(photo: Pixels, corners: Corners, flat: Pixels): void {
  const placeOf = perspective(corners);
  const { data, width, height } = photo;
  for (let row = 0, out = 0; row < flat.height; row++) {
    for (let column = 0; column < flat.width; column++) {
      const place = placeOf((column + 0.5) / flat.width, (row + 0.5) / flat.height);
      const x = Math.max(0, Math.min(width - 1, place[0] - 0.5));
      const y = Math.max(0, Math.min(height - 1, place[1] - 0.5));
      const [across, down] = [x % 1, y % 1];
      const first = 4 * (Math.floor(y) * width + Math.floor(x));
      const [right, below] = [across > 0 ? 4 : 0, down > 0 ? 4 * width : 0];
      for (let at = first; at < first + 4; at++) {
        const upper = data[at] * (1 - across) + data[at + right] * across;
        const lower = data[at + below] * (1 - across) + data[at + below + right] * across;
        flat.data[out++] = upper * (1 - down) + lower * down;
      }
    }
  }
}
