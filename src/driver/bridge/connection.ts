import type { Clock } from '../../base/clock.js';
import { messageOf, SegwaveError } from '../../base/errors.js';
import { printable } from '../../base/printable.js';
import type { BridgeEncoding } from '../../bus/bus.js';
import { FrameReader, frameOf } from './framing.js';
import { COMMAND, PROTOCOL_VERSION, SKETCH_FOLDER, STATUS } from './protocol.js';

/** A serial port, which is opened again after every fault. */
export interface BridgePort {
  /** What messages call it. */
  readonly name: string;
  open(listener: PortListener): Promise<OpenPort>;
}

export interface PortListener {
  data(chunk: Uint8Array): void;
  /** The port has stopped working, as it does when the board is unplugged. */
  lost(cause: unknown): void;
}

export interface OpenPort {
  write(bytes: Uint8Array): Promise<void>;
  close(): Promise<void>;
}

/** What a board says of itself. */
export interface Greeting {
  readonly version: number;
  readonly chipCount: number;
  readonly mostArgumentBytes: number;
}

interface Patience {
  readonly tries: number;
  readonly waitNs: number;
}

/** Opening the port resets most boards, and chatter can hold one in its boot loader, so greetings are far apart. */
const FOR_GREETING: Patience = { tries: 3, waitNs: 2e9 };
const FOR_COMMAND: Patience = { tries: 5, waitNs: 200e6 };
const LAST_SEQUENCE = 255;

interface Exchange {
  readonly command: number;
  send(): void;
  /** `undefined` is for a board that never answered. */
  end(reply: readonly number[] | undefined): void;
}

/**
 * One opening of the port, carrying one request at a time. A request that gets no reply is sent again under the same
 * sequence number, which the board answers from memory, so nothing is done twice.
 */
export class Connection {
  private port: OpenPort | undefined;
  private sequence = 0;
  private exchange: Exchange | undefined;
  private fault: SegwaveError | undefined;

  constructor(
    private readonly source: BridgePort,
    private readonly clock: Clock,
  ) {}

  /** Whether the port still works, as far as is known. */
  get usable(): boolean {
    return this.fault === undefined;
  }

  async open(): Promise<void> {
    const reader = new FrameReader();
    this.port = await this.source.open({
      data: (chunk) => {
        for (const message of reader.read(chunk)) this.receive(message);
      },
      lost: (cause) => this.lose(cause),
    });
    if (this.fault) await this.close();
  }

  async greet(): Promise<Greeting> {
    const reply = await this.send(COMMAND.hello, [PROTOCOL_VERSION], FOR_GREETING);
    if (!reply) this.giveUp(`does not answer; check the port, and upload ${SKETCH_FOLDER} to the board`);
    const [, version, chipCount, mostArgumentBytes] = reply;
    if (!(version >= 1 && version <= PROTOCOL_VERSION))
      this.giveUp(`speaks protocol ${version}, not ${PROTOCOL_VERSION}; upload this release's ${SKETCH_FOLDER}`);
    return { version, chipCount, mostArgumentBytes };
  }

  /** Has the board carry out a command once, and returns the bytes of its answer. */
  async request(command: number, args: readonly number[], faultOf?: BridgeEncoding['faultOf']): Promise<number[]> {
    const reply = await this.send(command, args, FOR_COMMAND);
    if (!reply) this.giveUp('has stopped answering; check its cable');
    const [status, ...answer] = reply;
    if (status === STATUS.done) return answer;
    if (status === STATUS.busFault && faultOf) throw faultOf(answer);
    throw this.error(status === STATUS.restarted ? 'was reset' : `refused command ${command}`);
  }

  async close(): Promise<void> {
    const { port } = this;
    this.port = undefined;
    this.fail(this.error('has been closed'));
    // A port that has been unplugged may refuse, and is gone all the same.
    await port?.close().catch(() => {});
  }

  private async send(
    command: number,
    args: readonly number[],
    { tries, waitNs }: Patience,
  ): Promise<readonly number[] | undefined> {
    if (this.fault) throw this.fault;
    this.sequence = (this.sequence % LAST_SEQUENCE) + 1;
    const frame = frameOf([this.sequence, command, ...args]);
    let reply: readonly number[] | undefined;
    for (let tried = 0; tried < tries && !reply; tried++) {
      reply = await this.attempt(command, frame, waitNs);
      if (!reply && this.fault) throw this.fault;
    }
    return reply;
  }

  private attempt(command: number, frame: Uint8Array, waitNs: number): Promise<readonly number[] | undefined> {
    return new Promise((resolve) => {
      const exchange: Exchange = {
        command,
        send: () => void this.port?.write(frame).catch((cause: unknown) => this.lose(cause)),
        end: (reply) => {
          cancelTimer();
          this.exchange = undefined;
          resolve(reply);
        },
      };
      const cancelTimer = this.clock.after(waitNs, () => exchange.end(undefined));
      this.exchange = exchange;
      exchange.send();
    });
  }

  private receive([sequence, ...reply]: readonly number[]): void {
    const { exchange } = this;
    if (reply.length === 0) return;
    if (sequence === 0) exchange?.send();
    // A port that echoes would otherwise pass the greeting off as its reply.
    else if (sequence === this.sequence && (exchange?.command !== COMMAND.hello || reply[0] === STATUS.done))
      exchange?.end(reply);
  }

  private lose(cause: unknown): void {
    this.fail(this.error(`was disconnected (${printable(messageOf(cause))})`, cause));
  }

  private fail(fault: SegwaveError): void {
    this.fault ??= fault;
    this.exchange?.end(undefined);
  }

  private giveUp(what: string): never {
    this.fault = this.error(what);
    throw this.fault;
  }

  private error(what: string, cause?: unknown): SegwaveError {
    return new SegwaveError('transport', `the bridge on ${printable(this.source.name)} ${what}`, { cause });
  }
}
