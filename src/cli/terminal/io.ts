import type { Warning } from '../../base/errors.js';
import { printable } from '../../base/printable.js';
import type { TerminalStyle } from '../../render/formats/terminal.js';
import { wrapLine } from './wrap.js';

/** A command's link to the outside, which tests replace. */
export interface Io {
  out(text: string): void;
  err(text: string): void;
  /** What standard output can show. */
  readonly style: TerminalStyle;
  /** Whether standard output is a terminal, and so can be redrawn. */
  readonly interactive: boolean;
  /** The height of the terminal, if there is one. */
  readonly rows?: number;
  /** The width of standard error, if it is a terminal. Elsewhere a message stays on one line. */
  readonly errColumns?: number;
  /** Shows how far long work has come, if standard error is a terminal. Empty text clears it. */
  progress(text: string): void;
  /** The lines of standard input. */
  lines(): AsyncIterable<string>;
  /** Hears standard input as it is typed, with no echo, until the returned function is called. */
  typing?(onText: (text: string) => void): () => void;
  /** Takes over Ctrl-C: from this call on it aborts the signal, and the command is to clean up and return. */
  interruption(): AbortSignal;
}

export interface Report {
  /** The document for `--json`; `warnings` is added to it. A long list may be given as a generator. */
  json(): Record<string, unknown>;
  lines(): readonly string[];
  readonly warnings?: readonly Warning[];
}

/** Prints an error or a warning. It may hold users' text. */
export function complain(io: Io, message: string): void {
  io.err(`${wrapLine(printable(message), io.errColumns ?? Infinity)}\n`);
}

export function warn(io: Io, warnings: readonly Warning[]): void {
  for (const { message } of warnings) complain(io, `warning: ${message}`);
}

const PIECE_LENGTH = 1 << 16;

/** Prints a document's lists item by item, as at the limits the whole is longer than a string can be. */
function printJson(io: Io, document: Record<string, unknown>): void {
  let piece = '';
  const add = (text: string): void => {
    // JSON escapes only the C0 controls by itself.
    piece += printable(text);
    if (piece.length < PIECE_LENGTH) return;
    io.out(piece);
    piece = '';
  };
  const entries = Object.entries(document).filter(([, value]) => value !== undefined);
  for (const [index, [key, value]] of entries.entries()) {
    add(`${index === 0 ? '{' : ','}${JSON.stringify(key)}:`);
    if (typeof value !== 'object' || value === null || !(Symbol.iterator in value)) {
      add(JSON.stringify(value));
      continue;
    }
    let count = 0;
    add('[');
    for (const item of value as Iterable<unknown>) add((count++ > 0 ? ',' : '') + JSON.stringify(item ?? null));
    add(']');
  }
  io.out(`${piece}}\n`);
}

/** Prints a command's result, for people or as JSON, and its warnings. */
export function report(io: Io, options: { json?: boolean }, { json, lines, warnings = [] }: Report): void {
  io.progress('');
  if (options.json) {
    printJson(io, { ...json(), warnings: warnings.map(({ message }) => message) });
  } else {
    const columns = io.style.wraps ? io.style.columns : Infinity;
    const fitted = lines().map((line) => wrapLine(line, columns));
    io.out(`${fitted.join('\n')}\n`);
  }
  warn(io, warnings);
}

const PROGRESS_MS = 100;

/** Shows progress now and then, and not at all for quick work. */
export function progressOn(io: Io): (text: () => string) => void {
  let shownAt = performance.now();
  return (text) => {
    if (performance.now() - shownAt < PROGRESS_MS) return;
    shownAt = performance.now();
    io.progress(text());
  };
}
