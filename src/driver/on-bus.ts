import { SegwaveError } from '../base/errors.js';
import type { Bus } from '../bus/bus.js';
import { busOf } from '../bus/list.js';
import type { Transfer } from '../bus/transfer.js';

/** For a transport to call before it moves a pin: one bus's bits mean something else on another. */
export function checkOnBus(transfers: readonly Transfer[], bus: Bus): void {
  const other = transfers.map(busOf).find((each) => each !== bus);
  if (other) throw new SegwaveError('wiring', `a transfer for ${other.title} cannot go on ${bus.title}`);
}
