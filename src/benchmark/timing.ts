const BATCH_SECONDS = 0.004;
const LEAST_SAMPLES = 6;

export function nowSeconds(): number {
  return performance.now() / 1000;
}

export function median(samples: readonly number[]): number {
  return samples.toSorted((a, b) => a - b)[samples.length >> 1];
}

/** Work to be timed. It is told how many calls came before, and may return a promise. */
export type Step = (call: number) => unknown;

/**
 * The median time in seconds of one call. Short calls are timed in batches, because a browser's clock is coarse, and the
 * first third of the samples is left out as a warm-up. `pause` is awaited between batches.
 */
export async function medianStepSeconds(step: Step, budgetSeconds: number, pause?: () => unknown): Promise<number> {
  const samples: number[] = [];
  let calls = 1;
  for (let call = 0, spent = 0; spent < budgetSeconds || samples.length < LEAST_SAMPLES; ) {
    const start = nowSeconds();
    for (const end = call + calls; call < end; call++) {
      const result = step(call);
      if (result instanceof Promise) await result;
    }
    const seconds = nowSeconds() - start;
    spent += seconds;
    if (seconds < BATCH_SECONDS / 2) calls *= 2;
    else samples.push(seconds / calls);
    await pause?.();
  }
  return median(samples.slice(Math.floor(samples.length / 3)));
}
