import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, SegwaveError } from '../../base/errors.js';
import { printable } from '../../base/printable.js';
import type { Display } from '../../display/display.js';
import { keyNamed } from '../../display/key-names.js';
import type { KeyEvent } from '../../driver/key-reader.js';
import type { Marquee } from '../../panel/compose/marquee.js';
import { type Io, warn } from './io.js';

/** A chip cannot say that it has lost power, so it is sent everything this often. */
const REFRESH_SECONDS = 1;
/** Longer than the slowest chip takes to report a key, or to let it go. */
const KEY_TAP_SECONDS = 0.15;

/** Keeps a display going until a signal aborts, through faults of the link, each of which is told once. */
export class LiveDisplay {
  private readonly faults = new Set<string>();

  constructor(
    private readonly display: Display,
    private readonly io: Io,
    private readonly signal: AbortSignal,
  ) {}

  async keepRefreshing(): Promise<void> {
    await this.pause(REFRESH_SECONDS);
    while (!this.signal.aborted) await Promise.all([this.watch(this.display.refresh()), this.pause(REFRESH_SECONDS)]);
  }

  /** Shows each step of a marquee for `stepSeconds`. Unless `once`, it goes round again, and never waits for the link. */
  async scroll(marquee: Marquee, stepSeconds: number, once: boolean): Promise<void> {
    for (let step = 0; !this.signal.aborted && !(once && step === marquee.stepCount); step++) {
      const showing = this.display.showPattern(marquee.patternAt(step));
      const pausing = this.pause(stepSeconds);
      this.io.progress(`Showing ${printable(this.display.read().text)}`);
      await (once ? Promise.all([showing, pausing]) : Promise.race([this.watch(showing).then(() => pausing), pausing]));
    }
  }

  listen(onKey: (event: KeyEvent) => void): void {
    this.display.onKey(onKey, (error) => this.tell(error));
  }

  /** Taps the virtual chip's keys as their names or KD numbers are typed. */
  async tapTypedKeys(): Promise<void> {
    const [chip] = this.display.chips;
    for await (const line of this.io.lines()) {
      const key = line.trim() === '' ? undefined : this.keyOrWarning(line.trim());
      if (key === undefined) continue;
      chip.press(key);
      await this.pause(KEY_TAP_SECONDS);
      chip.release(key);
      await this.pause(KEY_TAP_SECONDS);
    }
  }

  private keyOrWarning(typed: string): number | undefined {
    try {
      return keyNamed(this.display.panel, typed);
    } catch (error) {
      warn(this.io, [{ code: 'unknown-key', message: messageOf(error) }]);
      return undefined;
    }
  }

  private watch(sending: Promise<void>): Promise<void> {
    const recovered = (): void => {
      if (this.faults.size > 0) this.io.err('The link is back, and everything has been sent again.\n');
      this.faults.clear();
    };
    return sending.then(recovered, (error) => this.tell(error));
  }

  private tell(error: unknown): void {
    if (!(error instanceof SegwaveError)) throw error;
    if (this.signal.aborted || this.faults.has(error.message)) return;
    this.faults.add(error.message);
    warn(this.io, [{ code: 'link-fault', message: `${error.message}; trying again` }]);
  }

  private pause(seconds: number): Promise<void> {
    // The timer fails only by being aborted.
    return sleep(seconds * 1000, undefined, { signal: this.signal }).catch(() => {});
  }
}
