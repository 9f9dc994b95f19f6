import type { Clock } from '../base/clock.js';
import { messageOf, SegwaveError } from '../base/errors.js';
import { printable } from '../base/printable.js';
import { Turns } from '../base/turns.js';
import type { Transport } from './transport.js';

/** How long a closing queue waits for one call of the transport, before it takes the link for dead. */
const CLOSING_PATIENCE_NS = 700e6;

/** A frame that waits for its turn. */
interface Waiting<Frame> {
  frame: Frame;
  whole: boolean;
  replaceable: boolean;
}

/** Decides whose turn it is on a transport. It knows nothing of what a frame holds. */
export class TransportQueue<Frame> {
  /** Set by a failure, after which nothing is known of what the chips hold. */
  failed = false;
  private readonly turns = new Turns();
  /** The last in line, if that is a frame. */
  private last: { waiting: Waiting<Frame>; sent: Promise<void> } | undefined;
  private closing: Promise<void> | undefined;
  private abandoned = false;
  private renewPatience: (() => void) | undefined;

  constructor(
    private readonly link: Transport,
    private readonly clock: Clock,
    private readonly transmit: (frame: Frame, whole: boolean) => void | Promise<void>,
  ) {}

  /** The transport, for a job to make one call on. Asking for it tells a closing queue that the link is alive. */
  get transport(): Transport {
    if (this.abandoned) throw closedError();
    this.renewPatience?.();
    return this.link;
  }

  checkOpen(): void {
    if (this.closing) throw closedError();
  }

  /** Queues a frame. While a `replaceable` one is last in line, a newer one takes its place and ends its promise too. */
  addFrame(frame: Frame, whole: boolean, replaceable: boolean): Promise<void> {
    const { last } = this;
    if (last?.waiting.replaceable) {
      Object.assign(last.waiting, { frame, whole: whole || last.waiting.whole, replaceable });
      return last.sent;
    }
    const waiting = { frame, whole, replaceable };
    const waits = !this.turns.idle;
    const sent = this.add(() => {
      if (this.last?.waiting === waiting) this.last = undefined;
      return this.transmit(waiting.frame, waiting.whole);
    });
    if (waits) this.last = { waiting, sent };
    return sent;
  }

  /** Runs `job` once every earlier one has ended. No frame overtakes it. */
  add<Result>(job: () => Result | Promise<Result>): Promise<Result> {
    this.last = undefined;
    return this.turns.take(() => this.run(job));
  }

  /** Runs `job` ahead of any backlog. */
  addUrgent<Result>(job: () => Result | Promise<Result>): Promise<Result> {
    return this.turns.takeUrgent(() => this.run(job));
  }

  /** Finishes what is queued, for as long as the link answers, and then closes the transport. */
  close(): Promise<void> {
    this.closing ??= this.drain()
      .then(() => this.link.close?.())
      .catch((error: unknown) => Promise.reject(asSegwaveError(error)));
    return this.closing;
  }

  private async drain(): Promise<void> {
    if (this.turns.idle) return;
    let cancel: (() => void) | undefined;
    this.renewPatience = () => {
      cancel?.();
      cancel = this.clock.after(CLOSING_PATIENCE_NS, () => {
        this.abandoned = true;
        this.failAll(new SegwaveError('transport', 'the transport did not answer, and has been closed'));
      });
    };
    this.renewPatience();
    // A failure goes to the calls that it stopped, and closing goes ahead.
    await this.add(() => {}).catch(() => {});
    cancel?.();
  }

  private run<Result>(job: () => Result | Promise<Result>): Result | Promise<Result> {
    try {
      const result = job();
      return result instanceof Promise ? result.catch((error: unknown) => this.fail(error)) : result;
    } catch (error) {
      return this.fail(error);
    }
  }

  /** Each job that waits would take as long again to find that the link is down, so they all fail with this one. */
  private fail(thrown: unknown): never {
    const error = asSegwaveError(thrown);
    this.failed = true;
    if (error.code === 'transport') this.failAll(error);
    throw error;
  }

  private failAll(error: SegwaveError): void {
    this.last = undefined;
    this.turns.failAll(error);
  }
}

function asSegwaveError(thrown: unknown): SegwaveError {
  if (thrown instanceof SegwaveError) return thrown;
  return new SegwaveError('transport', `the transport failed: ${printable(messageOf(thrown))}`, { cause: thrown });
}

export function closedError(): SegwaveError {
  return new SegwaveError('transport', 'the transport has been closed');
}
