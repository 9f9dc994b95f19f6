import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { LibraryHandle } from 'koffi';
import { emptyResults, type IdealJob, type IdealPeer } from './ideal-peer.js';

const SOURCE = fileURLToPath(new URL('ideal.c', import.meta.url));
const BUILD_FOLDER = fileURLToPath(new URL('../../build', import.meta.url));

// Without -fno-math-errno, gcc cannot vectorise a square root.
const GCC_FLAGS: readonly string[] = ['-O3', '-march=native', '-fno-math-errno'];

/** Every instruction that the processor has, but on vectors no wider than WebAssembly's. Arm's are that wide anyway. */
export const FLAGS_FOR_128_BITS: readonly string[] = process.arch === 'x64' ? ['-mprefer-vector-width=128'] : [];

/** Narrow blocks stay in registers, which suits low duties; wide ones suit the prefetcher at high duties. */
const BLOCK_COLUMNS = [32, 1024];

export interface NativeBaseline {
  /** The same job in each build. The fastest counts. */
  peers(job: IdealJob): IdealPeer[];
  readonly flags: readonly string[];
  /** The width in bytes of each loop that gcc says it vectorised. */
  readonly vectorBytes: readonly number[];
}

function nativePeer(library: LibraryHandle, job: IdealJob): IdealPeer {
  const create = library.func('void *create_panel(int, int, int, float, const uint8_t *, const uint8_t *)');
  const run = library.func('void run_panel(void *)');
  const read = library.func('void read_panel(void *, _Out_ uint8_t *, _Out_ float *, _Out_ float *)');
  const panel = create(job.duty, job.bias, job.columns, job.vlcd, job.bits, job.drive);
  return {
    run: () => run(panel),
    results: () => {
      const results = emptyResults(job);
      read(panel, results.levels, results.rms, results.dc);
      return results;
    },
    free: () => library.func('void free_panel(void *)')(panel),
  };
}

/** Compiles the C baseline and loads it into this process, or returns advice on what to install. */
export async function loadNativeBaseline(moreFlags: readonly string[] = []): Promise<NativeBaseline | string> {
  const koffi = (await import('koffi').catch(() => undefined))?.default;
  if (!koffi) return 'The C baseline is loaded with koffi, which is not installed: npm install --include=optional';
  mkdirSync(BUILD_FOLDER, { recursive: true });
  const flags = [...GCC_FLAGS, ...moreFlags];
  const libraries: LibraryHandle[] = [];
  const vectorBytes: number[] = [];
  for (const block of BLOCK_COLUMNS) {
    const path = `${BUILD_FOLDER}/ideal-baseline-${block}${moreFlags.join('')}.so`;
    const args = [
      ...flags,
      `-DBLOCK=${block}`,
      '-fopt-info-vec-optimized',
      '-shared',
      '-fPIC',
      SOURCE,
      '-o',
      path,
      '-lm',
    ];
    const { error, status, stderr } = spawnSync('gcc', args, { encoding: 'utf8' });
    if (status !== 0) {
      const problem = error ? 'gcc is not installed' : `gcc failed (${stderr.split('\n')[0]})`;
      return `There is no C baseline, as ${problem}: sudo apt-get install gcc libc6-dev`;
    }
    for (const [, bytes] of stderr.matchAll(/loop vectorized using (\d+) byte/g)) vectorBytes.push(Number(bytes));
    libraries.push(koffi.load(path));
  }
  return { flags, vectorBytes, peers: (job) => libraries.map((library) => nativePeer(library, job)) };
}
