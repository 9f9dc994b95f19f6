import { checkShape } from '../base/checks.js';
import { lineOf } from '../bus/bus.js';
import { busOf } from '../bus/list.js';
import type { Transfer } from '../bus/transfer.js';
import type { VirtualChip } from '../chip/virtual-chip.js';
import type { Transport } from './transport.js';

/** A bus with virtual chips on it, each on its own select line if the bus has any. Their RES or INH pins are joined. */
export function virtualTransport(chips: readonly VirtualChip[]): Transport {
  checkShape('the chips', chips, Array.isArray(chips), 'a list of virtual chips');
  const bus = busOf(chips[0]?.definition ?? {});
  const hasSelect = lineOf(bus, 'select') !== undefined;
  const writeToAll = (transfer: Transfer): void => {
    const takers = chips.filter(({ memory }) => memory.write(transfer));
    if (takers.length > 0 || !bus.noAcknowledge) return;
    const isHeard = chips.some(({ straps }) => straps.address === transfer.address);
    throw bus.noAcknowledge(transfer.address, isHeard ? 'data' : 'address');
  };
  return {
    buses: [bus.name],
    chipCount: hasSelect ? chips.length : undefined,
    write(transfers, chipIndex): void {
      for (const transfer of transfers) {
        if (hasSelect) chips[chipIndex].memory.write(transfer);
        else writeToAll(transfer);
      }
    },
    keys: {
      requested: (chipIndex) => !chips[chipIndex].pins.get('reply'),
      read: (_address, chipIndex) => chips[chipIndex].readKeys(),
      watch(onRequest, chipIndex): () => void {
        chips[chipIndex].onKeyRequest = onRequest;
        return () => {
          chips[chipIndex].onKeyRequest = undefined;
        };
      },
    },
    setResetPin(high): void {
      for (const chip of chips) if (chip.definition.reset.pin) chip.setResetPin(high);
    },
  };
}
