import { SegwaveError } from '../../base/errors.js';
import { printable } from '../../base/printable.js';
import { sniffUtf16 } from '../../base/text-file.js';
import { type ByteSource, joinBytes } from '../bytes.js';
import type { CaptureEnd, ReadContext, SampleSink } from '../samples.js';

export const LINE_FEED = 10;
export const RETURN = 13;
export const SPACE = 32;
export const DIGIT_ZERO = 48;

export const LONGEST_LINE_BYTES: number = 1 << 20;
/** Small, so that the first look at a capture reads little more than it needs. */
const TEXT_CHUNK_BYTES = 1 << 16;
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];
const NO_BYTES: Uint8Array = new Uint8Array(0);
const utf8 = new TextDecoder();

/** The reader of a text format. It works on bytes, because strings would take most of the time. */
export interface TextParser {
  /** What must not be split between blocks. */
  readonly unit: 'line' | 'word';
  /** The file's name and the current line. */
  readonly place: string;
  /** Takes whole units, each followed by its separator. */
  parse(block: Uint8Array): void;
  finish(): CaptureEnd;
}

/** Who hears of the progress, and who may say that it has had enough. */
interface Listeners extends Pick<ReadContext, 'onProgress'> {
  readonly sink: Pick<SampleSink, 'done'>;
}

export function textOf(bytes: Uint8Array, start = 0, end: number = bytes.length): string {
  return utf8.decode(bytes.subarray(start, end));
}

/** Feeds a file to a parser. If only the last few bytes make no sense, the file was cut off there. */
export async function parseText(source: ByteSource, parser: TextParser, context: Listeners): Promise<CaptureEnd> {
  const separates =
    parser.unit === 'word'
      ? (byte: number): boolean => byte <= SPACE
      : (byte: number): boolean => byte === LINE_FEED || byte === RETURN;
  let rest = NO_BYTES;
  for await (const chunk of utf8Chunks(source, context)) {
    const first = chunk.findIndex(separates);
    if (rest.length + (first < 0 ? chunk.length : first) > LONGEST_LINE_BYTES)
      throw new SegwaveError('over-limit', `${printable(parser.place)}: a ${parser.unit} is over the limit of 1 MiB`);
    // Only the unit that lies across two chunks is copied.
    const end = chunk.findLastIndex(separates) + 1;
    if (first >= 0) {
      parser.parse(joinBytes(rest, chunk.subarray(0, first + 1)));
      parser.parse(new Uint8Array(chunk.buffer, chunk.byteOffset + first + 1, end - first - 1));
    }
    rest = joinBytes(first < 0 ? rest : NO_BYTES, chunk.subarray(end));
    if (context.sink.done) return parser.finish();
  }
  try {
    if (rest.length > 0) parser.parse(joinBytes(rest, Uint8Array.of(LINE_FEED)));
  } catch (error) {
    if (!(error instanceof SegwaveError) || error.code !== 'invalid-file') throw error;
    return { ...parser.finish(), truncated: true };
  }
  return parser.finish();
}

/** Windows shells and spreadsheets write UTF-16 and byte-order marks. */
async function* utf8Chunks(source: ByteSource, { onProgress }: Listeners): AsyncGenerator<Uint8Array> {
  const head = await source.read(0, 4);
  const utf16 = sniffUtf16(head);
  const decoder = utf16 && new TextDecoder(utf16);
  const start = BYTE_ORDER_MARK.every((byte, index) => head[index] === byte) ? BYTE_ORDER_MARK.length : 0;
  for (let offset = start; offset < source.size; offset += TEXT_CHUNK_BYTES) {
    const chunk = await source.read(offset, TEXT_CHUNK_BYTES);
    yield decoder ? new TextEncoder().encode(decoder.decode(chunk, { stream: true })) : chunk;
    onProgress?.(Math.min(1, (offset + TEXT_CHUNK_BYTES) / source.size));
  }
}
