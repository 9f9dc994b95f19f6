import { type Clock, NS_PER_SECOND } from '../base/clock.js';
import type { KeyData } from '../bus/keys.js';

/** A key going down or coming up. */
export interface KeyEvent {
  readonly type: 'down' | 'up';
  /** The KD number, from 1 to 30. */
  readonly key: number;
  /** The key's name, where a panel gives it one. */
  readonly name?: string;
  readonly chipIndex: number;
  /** Whether the chip was asleep when it last reported the key. */
  readonly sleep: boolean;
}

export interface KeyReaderHost {
  readonly clock: Clock;
  readonly chipIndex: number;
  /** The time to leave between two looks at DO. */
  periodNs(): number;
  /** How many times the chips have been started: at power-on, and after each failure. */
  startCount(): number;
  /** Reads the keys if the chip asks for it. */
  look(): Promise<KeyData | undefined>;
  /** Returns `undefined` where DO has to be polled. */
  watch(onRequest: () => void): (() => void) | undefined;
  emit(event: KeyEvent): void;
  fail(error: unknown): void;
}

/** An RC oscillator may run a fifth slow, which stretches the key scan. */
const SLOWEST_CLOCK = 0.8;
/** Covers the key address and data at any sensible bus rate. */
const KEY_READ_ALLOWANCE_NS = 2e6;

/** The time between two looks at DO. The datasheets ask for longer than a scan that is done twice, and the read itself. */
export function keyPeriodNs(requestTicks: number, clockHz: number): number {
  return (2 * requestTicks * NS_PER_SECOND) / (clockHz * SLOWEST_CLOCK) + KEY_READ_ALLOWANCE_NS;
}

/**
 * Turns one chip's key reads into events. A held key makes the chip ask again within a period, and a release is never
 * reported, so a period of silence means that every key is up.
 */
export class KeyReader {
  private held: KeyData = { keys: [], sleep: false };
  private cancelTimer: (() => void) | undefined;
  private readonly unwatch: (() => void) | undefined;
  private waitsForEdge = false;
  private sawEdge = false;
  private stopped = false;
  private startsSeen = 0;

  constructor(private readonly host: KeyReaderHost) {
    this.unwatch = host.watch(() => {
      this.sawEdge = true;
      if (this.waitsForEdge) void this.look();
    });
    void this.look();
  }

  stop(): void {
    this.stopped = true;
    this.cancelTimer?.();
    this.unwatch?.();
  }

  private async look(): Promise<void> {
    const { host } = this;
    this.waitsForEdge = false;
    this.sawEdge = false;
    let data: KeyData | undefined;
    try {
      data = await host.look();
    } catch (error) {
      if (this.stopped) return;
      this.lookAgain();
      host.fail(error);
      return;
    }
    if (this.stopped) return;
    // A chip that has just come out of reset has yet to scan, so its silence says nothing of the held keys.
    const tooSoon = this.startsSeen !== host.startCount() && this.held.keys.length > 0;
    this.startsSeen = host.startCount();
    if (data || tooSoon || this.sawEdge || !this.unwatch) this.lookAgain();
    else this.waitsForEdge = true;
    if (data || !tooSoon) this.report(data ?? { keys: [], sleep: this.held.sleep });
  }

  private lookAgain(): void {
    this.cancelTimer = this.host.clock.after(this.host.periodNs(), () => void this.look());
  }

  private report(now: KeyData): void {
    const { chipIndex } = this.host;
    const before = this.held;
    this.held = now;
    for (const key of before.keys)
      if (!now.keys.includes(key)) this.host.emit({ type: 'up', key, chipIndex, sleep: before.sleep });
    for (const key of now.keys)
      if (!before.keys.includes(key)) this.host.emit({ type: 'down', key, chipIndex, sleep: now.sleep });
  }
}
