import { type Clock, NS_PER_SECOND } from '../../../../base/clock.js';
import { KEY_COUNT, type KeyData } from '../../../../bus/keys.js';
import type { KeysDefinition } from '../../../definition.js';
import { scanMatrix } from './matrix.js';

/** What the rest of the chip tells its key scan. */
export interface ScanConditions {
  /** False in reset, and while KSC is set. */
  readonly enabled: boolean;
  readonly sleep: boolean;
  /** As {@link scanMatrix} takes them. */
  readonly lines: string;
  readonly clockHz: number;
}

/** The key scan: two scans that must agree, then a request that stands until the keys are read. */
export class KeyScanner {
  /** The key data that wait to be read. */
  request: KeyData | undefined;
  private pressed = 0;
  private cancelScan: (() => void) | undefined;

  constructor(
    private readonly timing: KeysDefinition,
    private readonly clock: Clock,
    private readonly diodes: boolean,
    private readonly conditions: () => ScanConditions,
    private readonly onRequest: () => void,
  ) {}

  setKey(key: number, down: boolean): void {
    const bit = 1 << (key - 1);
    this.pressed = down ? this.pressed | bit : this.pressed & ~bit;
    this.update();
  }

  /** The keys were read, which clears the request and starts the next scan. */
  acknowledge(): void {
    this.request = undefined;
    this.update();
  }

  /** To be called whenever the conditions change. */
  update(): void {
    const { enabled, sleep, clockHz } = this.conditions();
    if (!enabled) {
      this.cancelScan?.();
      this.cancelScan = undefined;
      this.request = undefined;
    } else if (!this.cancelScan && !this.request && this.sample() !== 0) {
      this.scan(sleep, NS_PER_SECOND / clockHz);
    }
  }

  private sample(): number {
    return scanMatrix(this.pressed, this.conditions().lines, this.diodes);
  }

  private scan(sleep: boolean, tickNs: number): void {
    const { scanTicks, requestTicks } = this.timing;
    const samples: number[] = [];
    const takeSample = (): void => void samples.push(this.sample());
    const conclude = (): void => {
      this.cancelScan = undefined;
      const [first, second] = samples;
      // A press that ends before the request is due is never reported.
      if (first !== second || (first & this.sample()) === 0) {
        this.update();
        return;
      }
      const keys = Array.from({ length: KEY_COUNT }, (_, bit) => bit + 1).filter((key) => (first >> (key - 1)) & 1);
      this.request = { keys, sleep };
      this.onRequest();
    };
    const cancels = [
      this.clock.after(scanTicks * tickNs, takeSample),
      this.clock.after(2 * scanTicks * tickNs, takeSample),
      this.clock.after(requestTicks * tickNs, conclude),
    ];
    this.cancelScan = () => {
      for (const cancel of cancels) cancel();
    };
  }
}
