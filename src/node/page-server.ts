import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { dirname, extname, join } from 'node:path';
import { checkInteger } from '../base/checks.js';
import { messageOf, SegwaveError } from '../base/errors.js';

export interface PageServer {
  readonly url: string;
  readonly port: number;
  /** Stops listening, and drops the connections that browsers keep open. */
  close(): Promise<void>;
}

interface PageFile {
  readonly type: string;
  readonly bytes: Buffer;
}

const HOST = '127.0.0.1';
const HIGHEST_PORT = 65_535;
const PLAIN_TEXT = 'text/plain; charset=utf-8';

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.md': PLAIN_TEXT,
};

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  // The core and the WOFF2 decoder are WebAssembly.
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self'",
  "img-src 'self' blob: data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** Where the built page lies in this copy of the package. */
export function pageFolder(): string {
  return join(dirname(createRequire(import.meta.url).resolve('segwave/package.json')), 'dist', 'page');
}

/** Every file by its URL path. Links are left out, and no request ever reaches the file system. */
function readFolder(folder: string, urlPath = ''): [urlPath: string, file: PageFile][] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry): [string, PageFile][] => {
    const path = join(folder, entry.name);
    const entryPath = `${urlPath}/${encodeURIComponent(entry.name)}`;
    if (entry.isDirectory()) return readFolder(path, entryPath);
    const type = CONTENT_TYPES[extname(path)] ?? 'application/octet-stream';
    return entry.isFile() ? [[entryPath, { type, bytes: readFileSync(path) }]] : [];
  });
}

function answer(files: ReadonlyMap<string, PageFile>, request: IncomingMessage, response: ServerResponse): void {
  const send = (status: number, { type, bytes }: PageFile): void => {
    response.writeHead(status, {
      Allow: 'GET, HEAD',
      'Cache-Control': 'no-cache',
      'Content-Length': bytes.length,
      'Content-Security-Policy': CONTENT_SECURITY_POLICY,
      'Content-Type': type,
      'X-Content-Type-Options': 'nosniff',
    });
    response.end(bytes);
  };
  const [path] = (request.url ?? '').split('?');
  const file = files.get(path === '/' ? '/index.html' : path);
  if (request.method !== 'GET' && request.method !== 'HEAD')
    send(405, { type: PLAIN_TEXT, bytes: Buffer.from('Only GET and HEAD are allowed\n') });
  else if (file) send(200, file);
  else send(404, { type: PLAIN_TEXT, bytes: Buffer.from('Not found\n') });
}

function listenError(port: number, cause: unknown): SegwaveError {
  const problems: Record<string, string> = { EADDRINUSE: 'is in use', EACCES: 'needs rights that this user lacks' };
  const problem = problems[(cause as NodeJS.ErrnoException).code ?? ''] ?? `cannot be opened (${messageOf(cause)})`;
  const message = `port ${port} ${problem}; choose another with --port, or let --port 0 pick a free one`;
  return new SegwaveError('io', message, { cause });
}

/** Serves the files that `folder` holds now, to this machine only. Port 0 picks a free one. */
export async function servePage(folder: string, port: number): Promise<PageServer> {
  checkInteger('the port', port, 0, HIGHEST_PORT);
  if (!existsSync(join(folder, 'index.html')))
    throw new SegwaveError('io', `the page is missing from ${folder}; in a checkout, npm run build makes it`);
  const files = new Map(readFolder(folder));
  const server = createServer((request, response) => answer(files, request, response));
  await once(server.listen(port, HOST), 'listening').catch((cause: unknown) => {
    throw listenError(port, cause);
  });
  const bound = server.address() as AddressInfo;
  return {
    url: `http://${bound.address}:${bound.port}/`,
    port: bound.port,
    async close(): Promise<void> {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
