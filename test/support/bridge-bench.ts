import { setImmediate } from 'node:timers/promises';
import { ManualClock } from '../../src/base/clock.js';
import { packKeyData } from '../../src/bus/ccb/key-data.js';
import { VirtualChip } from '../../src/chip/virtual-chip.js';
import { openBridge } from '../../src/driver/bridge/bridge.js';
import { FrameReader, frameOf } from '../../src/driver/bridge/framing.js';

const WRITES = { 2: {}, 6: { bus: 'holtek', address: -1 }, 7: { bus: 'i2c' }, 8: { bus: 'spi', address: -1 } };

/** The board as docs/bridge-protocol.md describes it, for tests that have no AVR compiler. It answers at once. */
export function modelBoard({ chips, clock, send }, { version = 2, mostArgumentBytes = 128 } = {}) {
  const reader = new FrameReader();
  let greeted = false;
  let reply = [0, 1];
  const setReset = (level) => chips.map((chip) => chip.definition.reset.pin && chip.setResetPin(level));
  const carryOut = (command, [first, ...rest]) => {
    if (command === 1) return [version, chips.length, mostArgumentBytes];
    if (command === 3) return [Number(chips[first].readDo())];
    if (command === 4) return [...packKeyData(chips[first].readKeys())];
    if (command === 5) setReset(first);
    while (command in WRITES && rest.length > 0) {
      const [address, low, high] = rest.splice(0, 3);
      const bitCount = low + 256 * high;
      const data = Uint8Array.from(rest.splice(0, Math.ceil(bitCount / 8)));
      for (const chip of command === 7 ? chips : [chips[first]])
        chip.write({ address, bitCount, data, ...WRITES[command] });
    }
    return [];
  };
  setReset(0);
  send(frameOf(reply));
  return {
    receive(bytes) {
      for (const [sequence, command, ...args] of reader.read(bytes)) {
        if (args.length > mostArgumentBytes) continue;
        greeted ||= command === 1;
        if (command === 1 || sequence !== reply[0])
          reply = greeted ? [sequence, 0, ...carryOut(command, args)] : [sequence, 1];
        send(frameOf(reply));
      }
    },
    step: () => clock.advance(1e6),
  };
}

/** A board on a cable that a test can disturb, all in simulated time. Opening the port resets the board. */
export class BridgeBench {
  clock = new ManualClock();
  opens = 0;
  bootNs = 20e6;
  plugged = true;
  /** Each changes the bytes that pass. */
  toBoard = (bytes) => bytes;
  toHost = (bytes) => bytes;
  chips;
  board;
  listener;

  constructor(
    private readonly makeBoard,
    chip,
    chipCount = 1,
  ) {
    this.chips = Array.from({ length: chipCount }, () => new VirtualChip(chip, { clock: this.clock }));
  }

  port = {
    name: 'the bench',
    open: async (listener) => {
      if (!this.plugged) throw new Error('no such port');
      this.opens++;
      this.listener = listener;
      this.reset();
      return {
        write: async (bytes) => this.board?.receive(this.toBoard(bytes)),
        close: async () => {
          this.listener = undefined;
        },
      };
    },
  };

  reset() {
    const send = (bytes) => queueMicrotask(() => this.listener?.data(this.toHost(bytes)));
    this.board = undefined;
    this.clock.after(this.bootNs, () => {
      this.board = this.makeBoard({ chips: this.chips, clock: this.clock, send });
    });
  }

  unplug() {
    this.plugged = false;
    this.board = undefined;
    this.listener.lost(new Error('unplugged'));
  }

  open() {
    return this.finish(openBridge(this.port, this.clock));
  }

  /** Lets time pass until `work` ends. */
  async finish(work) {
    let ended = false;
    const end = () => {
      ended = true;
    };
    work.then(end, end);
    for (await setImmediate(); !ended; await setImmediate()) {
      if (this.board) this.board.step();
      else this.clock.advance(1e6);
    }
    return work;
  }

  pass(milliseconds) {
    return this.finish(new Promise((resolve) => this.clock.after(milliseconds * 1e6, resolve)));
  }
}
