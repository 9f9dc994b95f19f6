import type { Transfer } from '../../../bus/transfer.js';
import { agreesWithDuty, describeWrongFixedBits, findPart } from './codec.js';
import type { FrameLayout, TransferLayout } from './layout.js';

/** The layouts that could have made every transfer to their address. Those with a whole refresh there shut out the rest. */
export function layoutsBehind(layouts: readonly FrameLayout[], transfers: readonly Transfer[]): FrameLayout[] {
  const fitting = layouts.flatMap((layout) => {
    const parts = new Set<TransferLayout>();
    for (const transfer of transfers) {
      if (transfer.address !== layout.address) continue;
      const part = findPart(layout, transfer);
      if (!part || describeWrongFixedBits(part, transfer) || !agreesWithDuty(layout, part, transfer)) return [];
      parts.add(part);
    }
    return parts.size > 0 ? { layout, partCount: parts.size, isWhole: parts.size === layout.transfers.length } : [];
  });
  const whole = fitting.filter(({ isWhole }) => isWhole);
  // Three DDs in turn can also be read as two with a narrower DD, but not the other way round.
  const most = Math.max(...whole.map(({ partCount }) => partCount));
  return (whole.length > 0 ? whole.filter(({ partCount }) => partCount === most) : fitting).map(({ layout }) => layout);
}
