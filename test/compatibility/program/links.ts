import {
  type Clock,
  Display,
  Driver,
  type KeyData,
  type KeyTransport,
  ManualClock,
  openWebSerial,
  type Transfer,
  type Transport,
  VirtualChip,
} from 'segwave';
import { type GpioOptions, openGpio, openSerial } from 'segwave/node';
import { failureOf, hex } from './report.js';
import { signOf } from './unions.js';

/** Clocks each bit out by hand. A virtual chip's pins stand in for the board. */
class BitBanger implements Transport {
  readonly chipCount = 1;
  readonly keys: KeyTransport = {
    requested: (): boolean => !this.chip.readDo(),
    read: async (address: number, chipIndex: number): Promise<KeyData> => {
      this.reads.add(`${address.toString(16)} from ${chipIndex}`);
      return this.chip.readKeys();
    },
    watch: (onRequest: () => void): (() => void) => {
      this.chip.onKeyRequest = onRequest;
      return () => {
        this.chip.onKeyRequest = undefined;
      };
    },
  };
  readonly reads = new Set<string>();
  closed = false;

  constructor(private readonly chip: VirtualChip) {}

  async write(transfers: readonly Transfer[]): Promise<void> {
    for (const { address, data, bitCount } of transfers) {
      for (let bit = 0; bit < 8; bit++) this.clockOut(address >> bit);
      this.chip.setCe(true);
      for (let bit = 0; bit < bitCount; bit++) this.clockOut(data[bit >> 3] >> (bit % 8));
      this.chip.setCe(false);
    }
  }

  setResetPin(high: boolean): void {
    this.chip.setResetPin(high);
  }

  close(): void {
    this.closed = true;
  }

  private clockOut(bits: number): void {
    this.chip.setDi((bits & 1) === 1);
    this.chip.setCl(true);
    this.chip.setCl(false);
  }
}

async function bitBanged(): Promise<object> {
  const manual = new ManualClock();
  const clock: Clock = {
    get nowNs(): number {
      return manual.nowNs;
    },
    after: (delayNs, callback) => manual.after(delayNs, callback),
  };
  const wait = async (milliseconds: number): Promise<void> => {
    for (let passed = 0; passed < milliseconds; passed += 10) {
      manual.advance(10e6);
      await new Promise((resolve) => setTimeout(resolve));
    }
  };
  const chip = new VirtualChip('lc75853', { clock });
  const transport = new BitBanger(chip);
  const display = new Display({ panel: 'toyota-86120-08010', transport, clock });
  const events: string[] = [];
  const stop = display.onKey(
    (event) => events.push(`${signOf(event)}${event.key} ${event.name} ${event.chipIndex} ${event.sleep}`),
    (error: unknown) => events.push(String(error)),
  );
  await display.show('BAS 0');
  await display.show('BAS 1');
  chip.press(25);
  await wait(100);
  chip.release(25);
  await wait(200);
  stop();
  const { on, problems } = chip;
  await display.close();
  return { on: on.join(' '), problems, events, reads: [...transport.reads], closed: transport.closed };
}

/** A transport may be no more than a function. */
async function logged(): Promise<string[]> {
  const log: string[] = [];
  const transport: Transport = {
    write(transfers, chipIndex): void {
      log.push(...transfers.map((transfer) => `${chipIndex}: ${hex(transfer)}`));
    },
  };
  await new Driver({ chip: 'lc75857', transport, usedBits: 164 }).write([1, 164]);
  return log;
}

export async function linkResults(): Promise<object> {
  const pins: GpioOptions = { chip: './no-such-gpiochip', ce: [8], cl: 11, di: 10, do: 9, res: 7, busHz: 1e5 };
  const busyPort = {
    readable: null,
    writable: null,
    open: (): Promise<void> => Promise.reject(new Error('in use')),
    close: (): Promise<void> => Promise.resolve(),
    getInfo: () => ({}),
  };
  const unplugged: Transport = { write: () => Promise.reject(new Error('unplugged')) };
  return {
    bitBanged: await bitBanged(),
    logged: await logged(),
    failures: [
      await failureOf(() => new Display({ transport: unplugged }).show('HI')),
      await failureOf((): Promise<Transport> => openGpio(pins)),
      await failureOf((): Promise<Transport> => openSerial('./no-such-port')),
      await failureOf((): Promise<Transport> => openWebSerial(busyPort)),
      await failureOf((): Promise<Transport> => openWebSerial()),
    ],
  };
}
