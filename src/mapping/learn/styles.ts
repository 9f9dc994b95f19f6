import { type Mask, namesOf } from '../../font/segments.js';
import type { Cell } from '../../panel/panel.js';
import type { Row } from './readings.js';
import { shapesFor } from './shapes.js';
import type { Verdict } from './solve.js';

/**
 * The digits that the firmware draws in another shape than segwave's, as a panel's `glyphs`. Without them, a 6 that
 * has no top bar would be read as a b.
 */
export function glyphsOf(
  cells: readonly Cell[],
  rows: readonly Row[],
  verdicts: readonly Verdict[],
): Record<string, string> | undefined {
  const { kind } = cells[0].face;
  const glyphs: Record<string, string> = {};
  for (const digit of '0123456789') {
    const others = cells.flatMap(({ face }, cell) => {
      const row = rows.find(({ shown }) => shown[cell].character === digit);
      if (!row || face.kind !== kind) return [];
      const bars = verdicts.filter(({ target }) => target.cell === cell && !target.mark);
      const wasDrawn = (shape: Mask): boolean =>
        bars.every(({ target, bit }) => bit === undefined || row.lit.includes(bit) === ((shape & target.mask) !== 0));
      const shapes = shapesFor(digit, face);
      return wasDrawn(shapes[0]) ? [] : (shapes.find(wasDrawn) ?? []);
    });
    if (others.length > 0)
      glyphs[digit] = Array.from(new Set(others), (shape) => namesOf(shape, kind).join(' ')).join(' | ');
  }
  return Object.keys(glyphs).length > 0 ? glyphs : undefined;
}
