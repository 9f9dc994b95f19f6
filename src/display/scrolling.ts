import type { Clock } from '../base/clock.js';
import { SegwaveError } from '../base/errors.js';

interface Pace {
  readonly clock: Clock;
  readonly stepNs: number;
  readonly signal?: AbortSignal;
  readonly onError?: (error: unknown) => void;
}

/**
 * Shows one step after another until it is stopped. The clock alone sets the pace, so a slow or dead link holds up
 * nothing. Any error but a fault of the link ends it.
 */
export function startScrolling(
  showStep: (step: number) => Promise<void>,
  { clock, stepNs, signal, onError }: Pace,
): { stop(): void; ended: Promise<void> } {
  let stopped = false;
  let wake = (): void => {};
  let failure: { error: unknown } | undefined;
  const stop = (): void => {
    stopped = true;
    wake();
  };
  const pause = (): Promise<void> =>
    new Promise((resolve) => {
      const cancel = clock.after(stepNs, resolve);
      wake = () => {
        cancel();
        resolve();
      };
    });
  const tellLinkFault = (error: unknown): void => {
    if (!(error instanceof SegwaveError && error.code === 'transport')) throw error;
    if (!stopped) onError?.(error);
  };
  const fail = (error: unknown): void => {
    failure ??= { error };
    stop();
  };
  const run = async (): Promise<void> => {
    for (let step = 0; !stopped; step++) {
      const pausing = pause();
      showStep(step).catch(tellLinkFault).catch(fail);
      await pausing;
    }
    if (failure) throw failure.error;
  };
  signal?.addEventListener('abort', stop);
  return { stop, ended: run().finally(() => signal?.removeEventListener('abort', stop)) };
}
