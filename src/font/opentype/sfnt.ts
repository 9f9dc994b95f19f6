import { Unzlib } from 'fflate';
import { SegwaveError } from '../../base/errors.js';
import { printable } from '../../base/printable.js';
import { fileError, MAX_FILE_BYTES } from '../../base/text-file.js';

/** The tables of a font file, by tag. */
export type Tables = Map<string, Uint8Array>;

/** All that the outlines need. The rest are never parsed, so they can do no harm. */
const REQUIRED_TAGS = ['cmap', 'head', 'hhea', 'hmtx', 'maxp', 'name'];
const WANTED_TAGS = [...REQUIRED_TAGS, 'glyf', 'loca', 'CFF '];

const SFNT = { countAt: 4, header: 12, entry: 16 };
const WOFF = { countAt: 12, header: 44, entry: 20 };
const HEAD_ADJUSTMENT_AT = 8;
/** Deflate expands at most about a thousand times, so this bounds what one step can allocate. */
const INFLATE_STEP_BYTES = 4096;

interface Entry {
  readonly tag: string;
  readonly offset: number;
  readonly storedLength: number;
  readonly length: number;
  readonly checksum: number;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function tagAt(bytes: Uint8Array, offset: number): string {
  return String.fromCharCode(...bytes.subarray(offset, offset + 4));
}

export function damaged(source: string, reason: string): SegwaveError {
  return fileError(source, `the font is damaged: ${reason}`);
}

export function checkUnpackedSize(source: string, byteCount: number): void {
  if (byteCount > MAX_FILE_BYTES)
    throw new SegwaveError(
      'over-limit',
      `${printable(source)}: the font is over the limit of 64 MiB once decompressed`,
    );
}

/** Takes the tables that the outlines need out of a TTF, OTF or WOFF file, and checks that they are whole. */
export function readTables(source: string, bytes: Uint8Array, isWoff: boolean): Tables {
  const entries = directoryOf(source, bytes, isWoff);
  const cut = entries.find(({ offset, storedLength }) => offset + storedLength > bytes.length);
  if (cut) throw damaged(source, `the file ends before its "${printable(cut.tag)}" table does`);
  checkUnpackedSize(
    source,
    entries.reduce((sum, { length }) => sum + length, 0),
  );

  const tables: Tables = new Map();
  for (const { tag, offset, storedLength, length, checksum } of entries) {
    if (!WANTED_TAGS.includes(tag)) continue;
    const stored = bytes.subarray(offset, offset + storedLength);
    const table = storedLength === length ? stored : inflate(stored, length);
    if (!table) throw damaged(source, `its "${tag}" table does not decompress`);
    // Tools disagree on whether the sum of `head` takes in its adjustment field.
    const adjustment = tag === 'head' ? checksumOf(table.subarray(HEAD_ADJUSTMENT_AT, HEAD_ADJUSTMENT_AT + 4)) : 0;
    const sum = checksumOf(table);
    if (checksum !== sum && checksum !== (sum - adjustment) >>> 0)
      throw damaged(source, `its "${tag}" table fails its checksum`);
    tables.set(tag, table);
  }
  const missing = REQUIRED_TAGS.find((tag) => !tables.has(tag));
  if (missing) throw damaged(source, `it has no "${missing}" table`);
  if (!tables.has('CFF ') && !(tables.has('glyf') && tables.has('loca')))
    throw fileError(source, 'the font has no TrueType or CFF outlines');
  return tables;
}

/** Every table of a TTF or OTF file that is known to be sound, as views of it. */
export function allTables(bytes: Uint8Array): Tables {
  const entries = directoryOf('font', bytes, false);
  return new Map(entries.map(({ tag, offset, length }) => [tag, bytes.subarray(offset, offset + length)]));
}

function directoryOf(source: string, bytes: Uint8Array, isWoff: boolean): Entry[] {
  const { countAt, header, entry } = isWoff ? WOFF : SFNT;
  const view = viewOf(bytes);
  if (bytes.length < header || bytes.length < header + entry * view.getUint16(countAt))
    throw damaged(source, 'the file ends inside its list of tables');
  return Array.from({ length: view.getUint16(countAt) }, (_, index) => {
    const at = header + entry * index;
    const word = (number: number): number => view.getUint32(at + 4 * number);
    const tag = tagAt(bytes, at);
    return isWoff
      ? { tag, offset: word(1), storedLength: word(2), length: word(3), checksum: word(4) }
      : { tag, checksum: word(1), offset: word(2), storedLength: word(3), length: word(3) };
  });
}

/** Gives up as soon as the data outgrow the length that the file states. */
function inflate(stored: Uint8Array, length: number): Uint8Array | undefined {
  const table = new Uint8Array(length);
  let filled = 0;
  const stream = new Unzlib((chunk) => {
    table.set(chunk, filled);
    filled += chunk.length;
  });
  try {
    for (let at = 0; at < stored.length; at += INFLATE_STEP_BYTES)
      stream.push(stored.subarray(at, at + INFLATE_STEP_BYTES), at + INFLATE_STEP_BYTES >= stored.length);
  } catch {
    return undefined;
  }
  return filled === length ? table : undefined;
}

export function checksumOf(table: Uint8Array): number {
  let sum = 0;
  for (let at = 0; at < table.length; at++) sum = (sum + (table[at] << (24 - 8 * (at % 4)))) | 0;
  return sum >>> 0;
}

/** A plain TTF or OTF file that holds just `tables`. */
export function writeTables(tables: Tables): Uint8Array {
  const padded = (length: number): number => Math.ceil(length / 4) * 4;
  let offset = SFNT.header + SFNT.entry * tables.size;
  const bytes = new Uint8Array([...tables.values()].reduce((sum, { length }) => sum + padded(length), offset));
  const view = viewOf(bytes);
  const encoder = new TextEncoder();
  bytes.set(encoder.encode(tables.has('glyf') ? '\0\x01\0\0' : 'OTTO'));
  // The count, and three numbers for a binary search of the entries.
  const steps = Math.floor(Math.log2(tables.size));
  const searched = SFNT.entry * 2 ** steps;
  for (const [index, number] of [tables.size, searched, steps, SFNT.entry * tables.size - searched].entries())
    view.setUint16(SFNT.countAt + 2 * index, number);
  for (const [index, [tag, table]] of [...tables].entries()) {
    const at = SFNT.header + SFNT.entry * index;
    bytes.set(encoder.encode(tag), at);
    view.setUint32(at + 4, checksumOf(table));
    view.setUint32(at + 8, offset);
    view.setUint32(at + 12, table.length);
    bytes.set(table, offset);
    offset += padded(table.length);
  }
  return bytes;
}
