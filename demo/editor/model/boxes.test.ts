import { expect, it } from 'vitest';
import { dragged, stretched } from './boxes.js';

const BOX = { x: 10, y: 10, width: 20, height: 40 };
const MAGNETS = { boxes: [{ x: 100.5, y: 60.5, width: 50, height: 100 }], reach: 3 };

it("snaps a dragged box to another's edge, and else to whole units", () => {
  expect(dragged(BOX, [69, 3.3], MAGNETS)).toEqual({ box: { ...BOX, x: 80.5, y: 13 }, guideX: 100.5 });
});

it('leaves a drag alone when there is no reach, but keeps it off the negative side', () => {
  expect(dragged(BOX, [69.25, -30], { ...MAGNETS, reach: 0 }).box).toEqual({ ...BOX, x: 79.25, y: 0 });
});

it('moves only the sides of its grip, and never past the opposite one', () => {
  expect(stretched(BOX, [0, 1], [5, 9], MAGNETS)).toEqual({ box: { ...BOX, height: 50.5 }, guideY: 60.5 });
  expect(stretched(BOX, [-1, -1], [50, -4], MAGNETS).box).toEqual({ x: 29, y: 6, width: 1, height: 44 });
});
