import { ManualClock } from '../../src/base/clock.js';
import { hexByte } from '../../src/bus/transfer.js';
import { VirtualChip } from '../../src/chip/virtual-chip.js';
import { Driver } from '../../src/driver/driver.js';
import { virtualTransport } from '../../src/driver/virtual-transport.js';

/** A driver on virtual chips. `log` has each transfer's address and last byte; the transport yields between them. */
export function rig(chip, { polled, board, ...options } = {}) {
  const clock = new ManualClock();
  const chips = Array.from({ length: options.chipCount ?? 1 }, () => new VirtualChip(chip, { clock, ...board }));
  const bus = virtualTransport(chips);
  const state = { clock, chips, log: [], looks: [], failAfter: Infinity, closed: 0 };
  const transport = {
    async write(transfers, chipIndex) {
      for (const transfer of transfers) {
        await Promise.resolve();
        if (state.failAfter-- === 0) throw new Error('unplugged');
        state.log.push(`${chipIndex}:${hexByte(transfer.address)}…${hexByte(transfer.data.at(-1))}`);
        bus.write([transfer], chipIndex);
      }
    },
    setResetPin(high) {
      state.log.push(high ? 'release' : 'reset');
      bus.setResetPin(high);
    },
    keys: {
      read: bus.keys.read,
      watch: polled ? undefined : bus.keys.watch,
      requested(chipIndex) {
        state.looks.push(clock.nowNs);
        return bus.keys.requested(chipIndex);
      },
    },
    close: () => void state.closed++,
  };
  return Object.assign(state, {
    driver: new Driver({ chip, transport, clock, ...options }),
    sent: () => state.log.splice(0),
  });
}
