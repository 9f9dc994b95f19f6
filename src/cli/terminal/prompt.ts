import { printable } from '../../base/printable.js';
import type { Io } from './io.js';

/** Asks questions on standard input. Ctrl-C ends them, and leaves the command to finish its work. */
export class Prompt {
  private readonly signal: AbortSignal;
  private readonly input: AsyncIterable<string> & { close?(): void };
  private readonly lines: AsyncIterator<string>;

  constructor(
    private readonly io: Io,
    private readonly say: (text: string) => void,
  ) {
    this.signal = io.interruption();
    this.input = io.lines();
    this.lines = this.input[Symbol.asyncIterator]();
  }

  /** Returns `undefined` once there will be no more answers. */
  async ask(question: string): Promise<string | undefined> {
    if (this.signal.aborted) return undefined;
    this.say(question);
    const { done, value } = await this.lines.next();
    // A terminal has shown the answer already.
    if (done || !this.io.interactive) this.say(`${printable(value ?? '')}\n`);
    return done ? undefined : value;
  }

  /** An open terminal would keep the process alive. */
  close(): void {
    this.input.close?.();
  }
}
