import { defineConfig, type Plugin, type UserConfig } from 'vite';

// The page has its own configuration, in demo/.

const PACKAGES = /^(node:|@?[a-z][\w.-]*(\/(?!.*\.ts$).*)?$)/;

const library: UserConfig['build'] = {
  target: 'es2022',
  minify: false,
  license: { fileName: 'THIRD-PARTY-LICENSES.md' },
  lib: {
    formats: ['es'],
    entry: {
      index: 'src/index.ts',
      scope: 'src/scope.ts',
      opentype: 'src/opentype.ts',
      artwork: 'src/artwork.ts',
      node: 'src/node.ts',
      uno: 'src/uno.ts',
    },
  },
  rolldownOptions: { external: PACKAGES, output: { chunkFileNames: 'chunks/[name]-[hash].js' } },
};

/**
 * Built apart, so that all that `show` needs, commander included, can be one minified file: opening and parsing dozens
 * would take longer than its work.
 */
const commandLine: UserConfig['build'] = {
  target: 'es2022',
  ssr: true,
  minify: true,
  emptyOutDir: false,
  license: { fileName: 'cli/THIRD-PARTY-LICENSES.md' },
  rolldownOptions: {
    input: { cli: 'src/cli/main.ts' },
    external: (name) => name !== 'commander' && PACKAGES.test(name),
    preserveEntrySignatures: 'allow-extension',
    output: {
      chunkFileNames: 'cli/[name]-[hash].js',
      // Node decodes and parses plain ASCII sooner.
      minify: { compress: true, mangle: true, codegen: { asciiOnly: true } },
      codeSplitting: {
        groups: [
          { name: 'common', test: /cli[\\/]commands[\\/]show\.ts$|[\\/]commander[\\/]/, priority: 1 },
          // `decode` tries every bus and family, so it comes as one file with their readers.
          {
            name: 'decoding',
            test: /src[\\/]((bus|chip)[\\/](.*[\\/])?(capture|decoding)[\\/]|cli[\\/]commands[\\/]decode\.ts$)/,
          },
        ],
      },
    },
  },
};

/** Commander loads child_process, which is slow, for subcommands that are programs of their own. We have none. */
const withoutChildProcess: Plugin = {
  name: 'without-child-process',
  transform: (code, id) =>
    /[\\/]commander[\\/]/.test(id) ? code.replace("require('node:child_process')", 'undefined') : undefined,
};

export default defineConfig(({ mode }) => ({
  logLevel: 'warn',
  plugins: [withoutChildProcess],
  ssr: { noExternal: true },
  build: mode === 'cli' ? commandLine : library,
}));
