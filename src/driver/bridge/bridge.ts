import { checkInteger } from '../../base/checks.js';
import { type Clock, realClock } from '../../base/clock.js';
import { SegwaveError } from '../../base/errors.js';
import { printable } from '../../base/printable.js';
import { Turns } from '../../base/turns.js';
import { type Bus, lineOf } from '../../bus/bus.js';
import { BUSES, busOf, DEFAULT_BUS } from '../../bus/list.js';
import { checkOnBus } from '../on-bus.js';
import type { Transport } from '../transport.js';
import { closedError } from '../transport-queue.js';
import { type BridgePort, Connection, type Greeting } from './connection.js';
import { COMMAND, packWrites, SKETCH_FOLDER } from './protocol.js';

type Job<Result> = (connection: Connection, greeting: Greeting) => Promise<Result>;

/**
 * Keeps a board connected. A reset or an unplugging always fails one call, even if the board is back by then: that is
 * what tells the driver to send a whole refresh. The call after it connects again.
 */
class Session {
  private connection: Connection | undefined;
  private greeting: Greeting | undefined;
  private readonly turns = new Turns();
  private closed = false;

  constructor(
    private readonly port: BridgePort,
    private readonly clock: Clock,
  ) {}

  /** Runs `job` after the earlier ones, with a board that has been greeted. */
  run<Result>(job: Job<Result>): Promise<Result> {
    return this.turns.take(() => this.runNow(job));
  }

  /** Does not wait for a job, which may be waiting for a board that is not there. */
  async close(): Promise<void> {
    this.closed = true;
    await this.connection?.close();
    await this.turns.take(() => {});
  }

  private async runNow<Result>(job: Job<Result>): Promise<Result> {
    if (this.closed) throw closedError();
    const connection = this.connection ?? (await this.connect());
    try {
      this.greeting ??= await connection.greet();
      return await job(connection, this.greeting);
    } catch (error) {
      // A bad argument never reached the board, so it must not hide a reset behind a new greeting.
      if (error instanceof SegwaveError && error.code === 'transport') await this.forgetBoard(connection);
      throw error;
    }
  }

  private async connect(): Promise<Connection> {
    const connection = new Connection(this.port, this.clock);
    await connection.open();
    if (this.closed) await connection.close();
    this.connection = connection;
    return connection;
  }

  private async forgetBoard(connection: Connection): Promise<void> {
    this.greeting = undefined;
    if (connection.usable) return;
    await connection.close();
    this.connection = undefined;
  }
}

/** Opens a port with the bridge sketch at its other end, and waits for the board to start. */
export async function openBridge(port: BridgePort, clock: Clock = realClock): Promise<Transport> {
  const session = new Session(port, clock);
  const { chipCount } = await session.run(async (_, greeting) => greeting);
  const checked = (chipIndex: number): number => checkInteger('chipIndex', chipIndex, 0, chipCount - 1);
  const request = (command: number, ...args: number[]): Promise<number[]> =>
    session.run((connection) => connection.request(command, args));
  const { keyRead } = DEFAULT_BUS;
  return {
    // An old sketch is refused in `write`, which can say what to do, and sees a board that has been updated since.
    buses: BUSES.map(({ name }) => name),
    chipCount,
    write: (transfers, chipIndex) =>
      session.run(async (connection, { version, mostArgumentBytes }) => {
        const bus = busOf(transfers[0] ?? {});
        const { writeCommand, sinceVersion, faultOf } = bus.bridge;
        checkOnBus(transfers, bus);
        if (version < sinceVersion) throw outdated(port, bus);
        const select = lineOf(bus, 'select') ? checked(chipIndex) : 0;
        for (const args of packWrites(transfers, select, mostArgumentBytes))
          await connection.request(writeCommand, args, faultOf);
      }),
    keys: keyRead && {
      requested: async (chipIndex) => (await request(COMMAND.readDo, checked(chipIndex)))[0] === 0,
      read: async (address, chipIndex) =>
        keyRead.unpack(Uint8Array.from(await request(COMMAND.readKeys, checked(chipIndex), address))),
    },
    setResetPin: async (high) => void (await request(COMMAND.setReset, Number(high))),
    close: () => session.close(),
  };
}

function outdated({ name }: BridgePort, { title }: Bus): SegwaveError {
  const problem = `the bridge on ${printable(name)} runs an older sketch, which lacks ${title}`;
  return new SegwaveError('unsupported', `${problem}; update it by uploading this release's ${SKETCH_FOLDER}`);
}
