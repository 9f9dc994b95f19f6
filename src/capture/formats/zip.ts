import CRC32 from 'crc-32';
import { Inflate } from 'fflate';
import { quote } from '../../base/printable.js';
import { fileError } from '../../base/text-file.js';
import { type ByteSource, CHUNK_BYTES, viewOf } from '../bytes.js';
import { textOf } from './text.js';

export interface ZipEntry {
  readonly name: string;
  readonly method: number;
  readonly crc: number;
  readonly packedBytes: number;
  readonly bytes: number;
  /** Where its packed bytes begin. */
  readonly start: number;
}

/** The two kinds of header hold the same fields, from `method` on, at different places. */
const LOCAL = { signature: 0x04034b50, bytes: 30, method: 8 };
const CENTRAL = { signature: 0x02014b50, bytes: 46, method: 10 };
const END = { signature: 0x06054b50, bytes: 22, longestComment: 0xffff };
/** The signatures of the plain end record and of Zip64's. */
const DIRECTORY_ENDS = ['PK\x05\x06', 'PK\x06\x06'];
/** A size or offset of all ones says that the real one is in Zip64's extra field. */
const ZIP64 = { marker: 0xffffffff, tag: 1 };
const STORED = 0;
const DEFLATED = 8;
/** Idle samples inflate a thousandfold, so this bounds a piece at about a megabyte. */
const PACKED_PIECE_BYTES = 1024;

/**
 * Lists an archive without loading it. One that has lost its directory, or is too large for a plain one, is walked
 * from header to header instead.
 */
export async function listZip(
  source: ByteSource,
  fileName: string,
): Promise<{ entries: ZipEntry[]; truncated: boolean }> {
  const damaged = fileError(fileName, "the archive's directory is damaged");
  const directory = await findDirectory(source);
  const walks = directory === undefined || directory === ZIP64.marker;
  const kind = walks ? LOCAL : CENTRAL;
  const entries: ZipEntry[] = [];
  let at = walks ? 0 : directory;
  for (;;) {
    const header = await readHeader(source, at, kind);
    if (!header) break;
    const { nameBytes, end, offset, ...fields } = header;
    const name = textOf(await source.read(at + kind.bytes, nameBytes));
    // No checksum covers a name, but it is stored twice.
    if (name !== textOf(await source.read(offset + LOCAL.bytes, nameBytes))) throw damaged;
    const start = walks ? end : (await readHeader(source, offset, LOCAL))?.end;
    if (start === undefined || start + fields.packedBytes > (walks ? Infinity : directory)) throw damaged;
    entries.push({ ...fields, name, start });
    at = walks ? end + fields.packedBytes : end;
  }
  if (!walks && !DIRECTORY_ENDS.includes(textOf(await source.read(at, 4)))) throw damaged;
  return { entries, truncated: directory === undefined };
}

async function findDirectory(source: ByteSource): Promise<number | undefined> {
  const length = Math.min(source.size, END.bytes + END.longestComment);
  const tail = viewOf(await source.read(source.size - length, length));
  for (let at = tail.byteLength - END.bytes; at >= 0; at--)
    if (tail.getUint32(at, true) === END.signature) return tail.getUint32(at + 16, true);
  return undefined;
}

async function readHeader(
  source: ByteSource,
  at: number,
  kind: typeof LOCAL,
): Promise<(Omit<ZipEntry, 'name' | 'start'> & Record<'offset' | 'nameBytes' | 'end', number>) | undefined> {
  const view = viewOf(await source.read(at, kind.bytes));
  if (view.byteLength < kind.bytes || view.getUint32(0, true) !== kind.signature) return undefined;
  const nameBytes = view.getUint16(kind.method + 18, true);
  const extraBytes = view.getUint16(kind.method + 20, true);
  const header = {
    method: view.getUint16(kind.method, true),
    crc: view.getUint32(kind.method + 6, true),
    packedBytes: view.getUint32(kind.method + 10, true),
    bytes: view.getUint32(kind.method + 14, true),
    offset: kind === CENTRAL ? view.getUint32(42, true) : at,
    nameBytes,
    end: at + kind.bytes + nameBytes + extraBytes + (kind === CENTRAL ? view.getUint16(32, true) : 0),
  };
  const wide = (['bytes', 'packedBytes', 'offset'] as const).filter((field) => header[field] === ZIP64.marker);
  if (wide.length === 0) return header;
  const numbers = zip64Numbers(viewOf(await source.read(at + kind.bytes + nameBytes, extraBytes)));
  if (numbers.length < wide.length || !numbers.every(Number.isSafeInteger)) return undefined;
  for (const [index, field] of wide.entries()) header[field] = numbers[index];
  return header;
}

/** The extra fields are a chain of tag, length and content. */
function zip64Numbers(extra: DataView): number[] {
  for (let at = 4; at <= extra.byteLength; at += 4 + extra.getUint16(at - 2, true)) {
    if (extra.getUint16(at - 4, true) !== ZIP64.tag) continue;
    const length = Math.min(extra.getUint16(at - 2, true), extra.byteLength - at) >> 3;
    return Array.from({ length }, (_, index) => Number(extra.getBigUint64(at + 8 * index, true)));
  }
  return [];
}

/** Gives an entry's bytes in pieces, and checks them. Where the file ends within the entry, so do the pieces. */
export async function* unzipEntry(source: ByteSource, entry: ZipEntry, fileName: string): AsyncGenerator<Uint8Array> {
  const damaged = (): Error => fileError(fileName, `the archive's ${quote(entry.name)} is damaged`);
  const { start } = entry;
  if (entry.method !== STORED && entry.method !== DEFLATED)
    throw fileError(fileName, `the archive's ${quote(entry.name)} is neither stored nor deflated`);
  const pieces: Uint8Array[] = [];
  const inflate = entry.method === DEFLATED ? new Inflate((piece) => pieces.push(piece)) : undefined;
  const end = start + entry.packedBytes;
  const step = inflate ? PACKED_PIECE_BYTES : CHUNK_BYTES;
  let bytes = 0;
  let crc = 0;
  for (let offset = start; offset < Math.min(end, source.size); offset += CHUNK_BYTES) {
    const chunk = await source.read(offset, Math.min(CHUNK_BYTES, end - offset));
    for (let at = 0; at < chunk.length; at += step) {
      try {
        if (inflate) inflate.push(chunk.slice(at, at + step), offset + at + step >= end && end <= source.size);
        else pieces.push(chunk);
      } catch {
        throw damaged();
      }
      for (const piece of pieces.splice(0)) {
        bytes += piece.length;
        if (bytes > entry.bytes) throw damaged();
        crc = CRC32.buf(piece, crc);
        yield piece;
      }
    }
  }
  if (end <= source.size && (bytes !== entry.bytes || crc >>> 0 !== entry.crc)) throw damaged();
}
