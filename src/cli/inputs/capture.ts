import { closeSync, fstatSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type ByteSource, CHUNK_BYTES } from '../../capture/bytes.js';
import { HEAD_BYTES, recognise } from '../../capture/formats/read.js';
import { ioError } from '../files.js';

const STANDARD_INPUT = 0;
const RETRY_MS = 5;

/** Opens a capture, or standard input for `-`, for as long as `use` takes. */
export async function withCaptureFile<Result>(
  path: string,
  use: (source: ByteSource, name: string) => Promise<Result>,
): Promise<Result> {
  const name = path === '-' ? 'standard input' : path;
  const opened: number[] = [];
  const reading = <Value>(work: () => Value): Value => {
    try {
      return work();
    } catch (error) {
      throw ioError('read', name, error);
    }
  };
  try {
    const file = reading(() => {
      const given = path === '-' ? STANDARD_INPUT : openSync(path, 'r');
      if (given !== STANDARD_INPUT) opened.push(given);
      if (fstatSync(given).isFile()) return given;
      const copy = openScratchFile();
      opened.push(copy);
      spool(given, copy, name);
      return copy;
    });
    const buffer = new Uint8Array(CHUNK_BYTES);
    const read = (offset: number, length: number): Uint8Array =>
      reading(() => buffer.subarray(0, readSync(file, buffer, 0, length, offset)));
    return await use({ size: fstatSync(file).size, read }, name);
  } finally {
    for (const file of opened) closeSync(file);
  }
}

/** It has no name once it is open, so nothing is left behind, even by Ctrl-C. */
function openScratchFile(): number {
  const folder = mkdtempSync(join(tmpdir(), 'segwave-'));
  const file = openSync(join(folder, 'capture'), 'w+');
  rmSync(folder, { recursive: true, force: true });
  return file;
}

/** A capture is read twice and a pipe only once, so it is copied. What is no capture is refused before that. */
function spool(pipe: number, copy: number, name: string): void {
  const buffer = new Uint8Array(HEAD_BYTES);
  let count = fill(pipe, buffer);
  recognise(buffer.subarray(0, count), name);
  for (; count > 0; count = count < buffer.length ? 0 : fill(pipe, buffer))
    writeFileSync(copy, buffer.subarray(0, count));
}

function fill(pipe: number, buffer: Uint8Array): number {
  let filled = 0;
  while (filled < buffer.length) {
    try {
      const count = readSync(pipe, buffer, filled, buffer.length - filled, null);
      if (count === 0) break;
      filled += count;
    } catch (error) {
      // The program at the other end may have made the pipe non-blocking.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
  return filled;
}
