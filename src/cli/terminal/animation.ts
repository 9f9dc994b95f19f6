import { setTimeout as sleep } from 'node:timers/promises';
import type { Io } from './io.js';

const FRAME_MS = 40;
const HIDE_CURSOR_AND_WRAP = '\x1b[?25l\x1b[?7l';
const RESTORE = '\x1b[?25h\x1b[?7h';
const CLEAR_REST_OF_LINE = '\x1b[K';
const CLEAR_BELOW = '\x1b[J';

/** Redraws lines in place until the signal aborts. `draw` is told the seconds since it was last called. */
export async function animate(
  io: Io,
  signal: AbortSignal,
  draw: (seconds: number) => readonly string[],
): Promise<void> {
  let shown: readonly string[] = [];
  io.out(HIDE_CURSOR_AND_WRAP);
  try {
    for (
      let before = performance.now();
      !signal.aborted;
      await sleep(Math.max(1, before + FRAME_MS - performance.now()))
    ) {
      const now = performance.now();
      // The cursor cannot go back up to lines that have left the screen.
      const lines = draw((now - before) / 1000).slice(0, (io.rows ?? Infinity) - 1);
      before = now;
      if (lines.join('\n') === shown.join('\n')) continue;
      const backUp = shown.length > 0 ? `\x1b[${shown.length}F` : '';
      io.out(backUp + lines.map((line) => `${line}${CLEAR_REST_OF_LINE}\n`).join('') + CLEAR_BELOW);
      shown = lines;
    }
  } finally {
    io.out(RESTORE);
  }
}
