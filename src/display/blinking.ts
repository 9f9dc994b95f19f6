import { checkCallback, checkOptionNames, checkPositive } from '../base/checks.js';
import { type Clock, NS_PER_SECOND } from '../base/clock.js';

/** How a part of the glass blinks. */
export interface BlinkOptions {
  /** The time of one blink, lit for the first half and dark for the second. The default is 1. */
  readonly periodSeconds?: number;
  /** Told of each frame that could not be sent. Blinking goes on. */
  readonly onError?: (error: unknown) => void;
}

/** Calls `show` at each half period. The function that it returns stops that, and says whether it stopped in the dark. */
export function startBlinking(
  show: (isDark: boolean) => Promise<void>,
  clock: Clock,
  options: BlinkOptions,
): () => boolean {
  checkOptionNames(options, ['periodSeconds', 'onError']);
  const { periodSeconds = 1, onError } = options;
  const halfNs = (checkPositive('periodSeconds', periodSeconds, 3600) * NS_PER_SECOND) / 2;
  checkCallback('onError', onError);
  let isDark = false;
  let dueNs = clock.nowNs + halfNs;
  const toggle = (): void => {
    isDark = !isDark;
    // Timers run late. Counting from when each was due keeps a clock's colon in step with its seconds.
    dueNs = dueNs + halfNs > clock.nowNs ? dueNs + halfNs : clock.nowNs + halfNs;
    cancel = clock.after(dueNs - clock.nowNs, toggle);
    show(isDark).catch((error) => onError?.(error));
  };
  let cancel = clock.after(halfNs, toggle);
  return () => {
    cancel();
    return isDark;
  };
}
