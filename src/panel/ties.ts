import { bitAt, setBit } from '../base/bits.js';
import type { Panel } from './panel.js';

/** Sets the packed bit of every segment that shares a wire with a lit one. `onLit` hears of each, and of the segment that lit it. */
export function lightTies(
  { ties = [] }: Panel,
  bits: Uint8Array,
  onLit?: (segment: number, cause: number) => void,
): Uint8Array {
  for (const tie of ties) {
    const cause = tie.find((segment) => bitAt(bits, segment));
    if (cause === undefined) continue;
    for (const segment of tie) {
      if (!bitAt(bits, segment)) onLit?.(segment, cause);
      setBit(bits, segment, 1);
    }
  }
  return bits;
}

/** The point of the cell that each colon or other mark follows, by the mark's segment. */
export function pointsBesideMarks({ cells, symbols }: Pick<Panel, 'cells' | 'symbols'>): Map<number, number> {
  const points = new Map<number, number>();
  for (const { mark, segment } of symbols) {
    const cell = mark && cells[mark.afterCell];
    const bar = cell?.face.bars.findIndex(({ name }) => name === 'dp') ?? -1;
    if (cell && bar >= 0) points.set(segment, cell.firstSegment + bar);
  }
  return points;
}
