import {
  closeSync,
  existsSync,
  fstatSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { extname } from 'node:path';
import { messageOf, SegwaveError, type Warning } from '../base/errors.js';
import { listChoices } from '../base/names.js';
import { printable } from '../base/printable.js';
import { checkFileSize } from '../base/text-file.js';

const CHUNK_BYTES = 1 << 20;
const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'the name is too long',
};

/** Puts an error from the file system into plain words. */
export function ioError(action: 'read' | 'write', path: string, error: unknown): SegwaveError {
  if (error instanceof SegwaveError) return error;
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
  return new SegwaveError('io', `cannot ${action} ${printable(path)}: ${cause}`, { cause: error });
}

/** Whether a name given for a panel, chip or font is meant as a file. */
export function looksLikePath(name: string): boolean {
  return /[/\\]|\.[a-z]\w*$/i.test(name);
}

/** Reads a whole panel, chip, font or load-case file. It stops at the size limit, also on an endless pipe. */
export function readInput(path: string): Uint8Array {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    checkFileSize(path, fstatSync(file).size);
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    const chunks: Buffer[] = [];
    let total = 0;
    for (let count = readSync(file, buffer); count > 0; count = readSync(file, buffer)) {
      total += count;
      checkFileSize(path, total);
      chunks.push(Buffer.from(buffer.subarray(0, count)));
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw ioError('read', path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** All of a file, or a function that writes it piece by piece. */
export type FileContent = string | Uint8Array | ((write: (piece: string) => void) => void);

/** Writes a file whole or not at all. An existing file keeps its permissions, and a link is written through. */
export function writeWhole(path: string, content: FileContent): void {
  let draft: string | undefined;
  try {
    const exists = existsSync(path);
    const target = exists ? realpathSync(path) : path;
    draft = `${target}.${process.pid}.part`;
    const file = openSync(draft, 'w', exists ? statSync(target).mode : undefined);
    try {
      if (typeof content === 'function') content((piece) => writeFileSync(file, piece));
      else writeFileSync(file, content);
    } finally {
      closeSync(file);
    }
    renameSync(draft, target);
  } catch (error) {
    if (draft !== undefined && existsSync(draft)) rmSync(draft);
    throw ioError('write', path, error);
  }
}

/** How to make each kind of file that a command writes, by extension. Whoever offers `svg` gets `png` too. */
export type Formats = Readonly<Record<string, () => FileContent | Promise<FileContent>>>;

/** The format that `path` asks for, so that a command can refuse a wrong one before it starts long work. */
export function outputFormat(path: string, formats: readonly string[]): string {
  const offered = formats.flatMap((format) => (format === 'svg' ? ['svg', 'png'] : [format]));
  const format = extname(path).slice(1).toLowerCase();
  if (offered.includes(format)) return format;
  const choices = listChoices(offered.map((choice) => `.${choice}`));
  throw new SegwaveError('invalid-argument', `cannot write ${printable(path)}: the name must end in ${choices}`);
}

/** A picture travels without the command's warnings, so it carries those about a provisional chip. */
async function withCaveats(svg: string, warnings: readonly Warning[]): Promise<string> {
  const notes = warnings.filter(({ code }) => code.startsWith('provisional-')).map(({ message }) => message);
  return notes.length > 0 ? (await import('../render/formats/footnote.js')).withFootnotes(svg, notes) : svg;
}

/**
 * Serves `-o`: writes the format that the path's extension names, or nothing if there is no path. It takes the command's
 * warnings so far, and returns those of its own.
 */
export async function writeOutput(
  path: string | undefined,
  formats: Formats,
  warnings: readonly Warning[] = [],
): Promise<Warning[]> {
  if (path === undefined) return [];
  const format = outputFormat(path, Object.keys(formats));
  const content = await formats[format === 'png' ? 'svg' : format]();
  if (format !== 'png') {
    writeWhole(path, format === 'svg' && typeof content === 'string' ? await withCaveats(content, warnings) : content);
    return [];
  }
  const { pngWarnings, svgToPng } = await import('../render/formats/png.js');
  const svg = await withCaveats(String(content), warnings);
  writeWhole(path, svgToPng(svg));
  return pngWarnings(svg);
}
