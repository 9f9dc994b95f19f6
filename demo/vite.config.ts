import { defineConfig } from 'vite';
import { entryPointAliases } from '../scripts/entry-points.js';

export default defineConfig({
  base: './',
  resolve: { alias: entryPointAliases },
  server: { host: '127.0.0.1' },
  preview: { host: '127.0.0.1' },
  build: {
    target: 'es2022',
    outDir: '../dist/page',
    emptyOutDir: true,
    license: { fileName: 'THIRD-PARTY-LICENSES.md' },
    modulePreload: { polyfill: false },
    chunkSizeWarningLimit: 1200,
  },
});
