#!/usr/bin/env node
import { run } from './run.js';
import type { Io } from './terminal/io.js';

const { stdout, stderr, env } = process;
const DEFAULT_COLUMNS = 100;
const interruption = new AbortController();
let cleansUp = false;
let showsProgress = false;

// A reader such as `head` may close the pipe once it has seen enough.
for (const stream of [stdout, stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
    if (stream !== stdout) return;
    if (cleansUp) interruption.abort();
    else process.exit();
  });
}

// Node would queue all that a full pipe cannot take yet, and fails when that is hundreds of megabytes.
(stdout as { _handle?: { setBlocking?(blocks: boolean): void } })._handle?.setBlocking?.(true);

const io: Io = {
  out: (text) => void stdout.write(text),
  err: (text) => {
    io.progress('');
    stderr.write(text);
  },
  style: {
    color: !env.NO_COLOR && (env.FORCE_COLOR ? env.FORCE_COLOR !== '0' : stdout.isTTY === true && env.TERM !== 'dumb'),
    get columns(): number {
      return stdout.columns || Number(env.COLUMNS) || DEFAULT_COLUMNS;
    },
    wraps: stdout.isTTY === true || Number(env.COLUMNS) > 0,
  },
  interactive: stdout.isTTY === true,
  get rows(): number | undefined {
    return stdout.rows || undefined;
  },
  get errColumns(): number | undefined {
    return stderr.columns || undefined;
  },
  progress: (text) => {
    if (stderr.isTTY && (showsProgress || text !== '')) stderr.write(`\r\x1b[K${text}`);
    showsProgress = text !== '';
  },
  async *lines(): AsyncIterable<string> {
    const { createInterface } = await import('node:readline');
    yield* createInterface({ input: process.stdin, terminal: false, signal: interruption.signal });
  },
  typing: (onText) => {
    const { stdin } = process;
    // A raw terminal sends Ctrl-C as a character, and the arrow keys as escapes.
    const onData = (text: string): void => {
      if (text.includes('\x03')) interruption.abort();
      else if (!text.startsWith('\x1b')) onText(text);
    };
    if (stdin.isTTY) stdin.setRawMode(true);
    stdin.setEncoding('utf8').on('data', onData);
    return () => {
      if (stdin.isTTY) stdin.setRawMode(false);
      stdin.off('data', onData).destroy();
    };
  },
  interruption: () => {
    if (!cleansUp)
      for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => interruption.abort());
    cleansUp = true;
    return interruption.signal;
  },
};

process.exitCode = await run(process.argv.slice(2), io);
