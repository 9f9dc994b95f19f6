import { median } from '../src/benchmark/timing.js';
import type { ScalingLine } from '../src/render/benchmark/plot.js';

/** What one benchmark suite found. Each file in suites/ exports `run(): Promise<SuiteResult>`. */
export interface SuiteResult {
  readonly tables: readonly { title: string; rows: readonly (readonly string[])[] }[];
  /** A peer's time divided by ours, or `null` where the peer is not installed. */
  readonly ratios?: Readonly<Record<string, number | null>>;
  /** Lines for the scaling plot. */
  readonly scaling?: readonly ScalingLine[];
  readonly notes?: readonly string[];
}

const BATCH_SECONDS = 0.004;

function timeBatch(work: () => void, calls: number): number {
  const start = performance.now();
  for (let call = 0; call < calls; call++) work();
  return (performance.now() - start) / 1000;
}

/** Warms `work` up, and returns how many calls make a batch that is long enough to time. */
function warmUp(work: () => void, budgetSeconds: number): number {
  let calls = 1;
  for (let spent = 0; spent < budgetSeconds; ) {
    const seconds = timeBatch(work, calls);
    spent += seconds;
    if (seconds < BATCH_SECONDS / 2) calls *= 2;
  }
  return calls;
}

/**
 * The median time in seconds of one call of each peer, after a warm-up. The peers take turns, so that a busy machine
 * slows them alike. `budgetSeconds` is per peer.
 */
export function interleavedSeconds(peers: readonly (() => void)[], budgetSeconds = 0.5): number[] {
  const calls = peers.map((work) => warmUp(work, budgetSeconds / 3));
  const samples = peers.map((): number[] => []);
  for (let spent = 0; spent < budgetSeconds * peers.length || samples[0].length < 5; ) {
    for (const [peer, work] of peers.entries()) {
      const seconds = timeBatch(work, calls[peer]);
      samples[peer].push(seconds / calls[peer]);
      spent += seconds;
    }
  }
  return samples.map(median);
}

/** The median time in seconds of one call, after a warm-up. Short calls are timed in batches. */
export function medianSeconds(work: () => void, budgetSeconds = 0.5): number {
  return interleavedSeconds([work], budgetSeconds)[0];
}
