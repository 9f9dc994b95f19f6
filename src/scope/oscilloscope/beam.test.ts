import { expect, test } from 'vitest';
import { shapeBeam } from './beam.js';

/** Each column is its least and greatest value. 0 V is at y = 100, and a volt is 10 pixels. */
function shapeOf(columns, thickness) {
  const decimated = Float32Array.from(
    columns.flatMap(([least, greatest = least]) => [least, least, greatest, greatest]),
  );
  const shape = new Float32Array(decimated.length);
  const changes = shapeBeam(decimated, { zeroY: 100, pixelsPerUnit: 10, thickness }, shape);
  return { changes, columns: columns.map((_, column) => shape.subarray(4 * column, 4 * column + 4).join(' ')) };
}

test('a level is centred on its value', () => {
  expect(shapeOf([[3], [3], [3]], 2)).toEqual({ changes: 0, columns: Array(3).fill('69 71 71 71') });
});

test('an edge is as wide as the beam is thick, and bright all the way', () => {
  expect(shapeOf([[0], [0], [0, 5], [5], [5], [5]], 2)).toEqual({
    changes: 2,
    columns: ['99 101 101 101', '99 101 101 101', '49 101 101 101', '49 101 101 101', '49 51 51 51', '49 51 51 51'],
  });
});

test('edges in every column make a dim band between two bright lines', () => {
  expect(shapeOf(Array(4).fill([0, 5]), 1)).toEqual({ changes: 0, columns: Array(4).fill('50 101 51 100') });
});

test('a value far beyond the row stays on its own side', () => {
  const [above, below] = shapeOf([[1e30], [-1e30]], 1).columns.map(Number.parseFloat);
  expect([above < 0, below > 4096]).toEqual([true, true]);
});
