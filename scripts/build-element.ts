/** Builds `segwave/element`: one minified file that needs no other. */
import { fileURLToPath } from 'node:url';
import { build, type Plugin } from 'vite';
import { z } from 'zod';
import { panelSchema } from '../src/panel/file/schema.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Pin-level buses, the checks of chip files and labels on the glass: reached from code that the element has, but never run. */
const NEVER_RUN =
  /src\/(bus\/\w+\/(chip-pins|sender|faults)|chip\/(ram\/limits|families\/\w+\/consistency)|render\/glass\/labels)\.ts$/;

/** Empties those modules, and leaves out the capture readers and manuals, which are reached by `import()`. */
const withoutUnusedParts: Plugin = {
  name: 'without-unused-parts',
  enforce: 'pre',
  resolveId: (_source, _importer, { kind }) => (kind === 'dynamic-import' ? '\0left-out' : null),
  load: (id) => (id === '\0left-out' || NEVER_RUN.test(id) ? 'export {};' : null),
};

/** The panel file's schema without its prose. With it the element needs no zod, which is half its allowance. */
function bareSchema(): string {
  const schema = z.toJSONSchema(panelSchema, { io: 'input', target: 'draft-7' });
  const isProse = (key: string, value: unknown): boolean => key === 'description' && typeof value === 'string';
  return JSON.stringify(schema, (key, value: unknown) => (isProse(key, value) ? undefined : value));
}

await build({
  root: ROOT,
  configFile: false,
  logLevel: 'warn',
  plugins: [withoutUnusedParts],
  define: { PANEL_SCHEMA: bareSchema() },
  build: {
    target: 'es2022',
    outDir: process.argv[2] ?? 'dist',
    emptyOutDir: false,
    lib: { formats: ['es'], entry: 'src/element.ts', fileName: 'element' },
    rolldownOptions: {
      shimMissingExports: true,
      onLog: (level, log, report) => void (log.code === 'SHIMMED_EXPORT' || report(level, log)),
      output: { minify: true, codeSplitting: false, comments: false },
    },
  },
});
