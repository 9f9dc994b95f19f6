import { defineConfig } from 'vitest/config';
import { entryPointAliases } from './scripts/entry-points.js';

const PATIENT = { testTimeout: 300_000, hookTimeout: 600_000 };

export default defineConfig({
  resolve: { alias: entryPointAliases },
  test: {
    setupFiles: ['test/support/seed.ts'],
    projects: [
      {
        extends: true,
        test: {
          name: 'quick',
          include: ['{src,fonts,demo,test}/**/*.test.ts'],
          exclude: ['test/{full,shared}/**'],
          testTimeout: 60_000,
        },
      },
      {
        // Needs the build, Chromium or the Debian peers.
        extends: true,
        test: { name: 'full', include: ['test/full/**/*.test.ts'], ...PATIENT },
      },
      {
        // Needs the reference data in ../shared as well.
        extends: true,
        test: { name: 'shared', include: ['test/shared/**/*.test.ts'], ...PATIENT },
      },
    ],
  },
});
