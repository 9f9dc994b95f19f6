import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { entryPointAliases } from '../../scripts/entry-points.js';
import { servePage } from '../../src/node/page-server.js';

const HTML = `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">
<div id="glass"></div><div id="scope"></div><script type="module" src="./main.js"></script></html>`;
const SCRIPT = `import * as core from 'segwave';
import * as views from 'segwave/scope';
window.segwave = { ...core, ...views };
document.body.style.margin = '0';`;

/** Serves a page with two empty elements, `glass` and `scope`, and a script: by default, the library in `window.segwave`. */
export async function serveViewPage(script = SCRIPT): Promise<{ url: string; close(): Promise<void> }> {
  const root = mkdtempSync(join(tmpdir(), 'segwave-views-'));
  writeFileSync(join(root, 'index.html'), HTML);
  writeFileSync(join(root, 'main.js'), script);
  await build({
    root,
    configFile: false,
    logLevel: 'error',
    resolve: { alias: entryPointAliases },
    build: { minify: false },
  });
  const server = await servePage(join(root, 'dist'), 0);
  return {
    url: server.url,
    async close(): Promise<void> {
      await server.close();
      rmSync(root, { recursive: true });
    },
  };
}
