import { config } from 'zod';

/**
 * Call this before defining schemas. zod tries `eval` as it makes one, and though it manages without, a page's
 * Content-Security-Policy reports the try. The setting is put back once the modules have loaded, as the page may use zod too.
 */
export function keepZodFromEval(): void {
  const { jitless } = config();
  if (jitless || globalThis.process?.versions?.node) return;
  config({ jitless: true });
  queueMicrotask(() => config({ jitless }));
}
