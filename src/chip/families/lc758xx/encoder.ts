import { sameTransfer, type Transfer } from '../../../bus/transfer.js';
import type { Setup } from '../../control/setup.js';
import { withDisplay } from './codec.js';
import type { FrameLayout } from './layout.js';

/**
 * The whole refresh of the chip whose display bits begin at `start`, with its ports' levels in their places. Where the
 * datasheet allows it, transfers that hold only D numbers above `usedBits` are left out.
 */
export function buildRefresh(
  { layout, blank, settings, portLevels }: Setup,
  bits: Uint8Array,
  start: number,
  usedBits = Infinity,
): Transfer[] {
  const display = portLevels.length > 0 ? bits.slice(start, start + layout.displayBits) : bits;
  for (let port = 0; port < portLevels.length; port++) display[port * layout.duty] = Number(portLevels[port]);
  const transfers = withDisplay(layout, blank, display, display === bits ? start : 0);
  if (!layout.mode.partialRefresh && !layout.mode.shortRefresh) return transfers;
  const needed = Math.max(1, usedBits, settings.ports.length * layout.duty);
  return transfers.filter((_, index) => {
    const { carriesControl, displayRuns } = layout.transfers[index];
    return carriesControl || displayRuns.some(({ firstBit }) => firstBit < needed);
  });
}

/** What has to be sent to take a chip from one refresh to the next. Without `sent`, that is all of it. */
export function transfersToSend(
  layout: FrameLayout,
  sent: readonly Transfer[] | undefined,
  next: readonly Transfer[],
): readonly Transfer[] {
  if (!sent) return next;
  const differs = (transfer: Transfer, index: number): boolean => !sameTransfer(transfer, sent[index]);
  if (layout.mode.partialRefresh) return next.filter(differs);
  return next.some(differs) ? next : [];
}
