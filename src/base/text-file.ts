import { checkShape } from './checks.js';
import { SegwaveError } from './errors.js';
import { printable } from './printable.js';

/** The limit on a panel, chip, font or load-case file, also once decompressed. */
export const MAX_FILE_BYTES: number = 64 * 1024 * 1024;

/** Western text has no three accented letters in a row, and no UTF-8 pairs; other code pages read as 1252 do. */
const NOT_WESTERN = /\P{ASCII}{3}|[ÂÃ][\u00a0-\u00bf]/u;

/** An error about a file. `source` is its name, with the line or field if there is one. */
export function fileError(source: string, problem: string): SegwaveError {
  return new SegwaveError('invalid-file', `${printable(source)}: ${problem}`);
}

export function checkFileSize(source: string, byteCount: number): void {
  if (byteCount > MAX_FILE_BYTES)
    throw new SegwaveError('over-limit', `${printable(source)}: the file is over the limit of 64 MiB`);
}

/** The UTF-16 flavour that a file's first bytes show, by their mark or by the zeros in ASCII text. */
export function sniffUtf16([first, second, third, fourth]: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth)) return 'utf-16be';
  return undefined;
}

/** A file's text, from any encoding that editors and spreadsheets save: UTF-8, UTF-16 or Windows-1252. */
export function decodeText(source: string, content: string | Uint8Array): string {
  checkShape(
    "a file's content",
    content,
    typeof content === 'string' || content instanceof Uint8Array,
    'a string or a Uint8Array',
  );
  checkFileSize(source, content.length);
  const text = (typeof content === 'string' ? content : decodeBytes(source, content)).replace(/^\ufeff+/, '');
  if (text.includes('\0')) throw fileError(source, 'this is a binary file, where text is expected');
  if (!/\S/.test(text)) throw fileError(source, 'the file is empty');
  return text;
}

function decodeBytes(source: string, bytes: Uint8Array): string {
  const utf16 = sniffUtf16(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Streaming avoids a shortcut in some Node releases that reads Windows-1252 as Latin-1.
    const text = new TextDecoder('windows-1252').decode(bytes, { stream: true });
    const garbled = text.includes('\0') ? null : NOT_WESTERN.exec(text);
    if (!garbled) return text;
    const line = text.slice(0, garbled.index).split(/\r\n?|\n/).length;
    throw fileError(
      `${source}, line ${line}`,
      'the encoding is neither UTF-8, UTF-16 nor Windows-1252; save the file as UTF-8',
    );
  }
}

/** Whether a line is only what a spreadsheet adds: a row of empty cells, or the name of the delimiter. */
export function isFiller(line: string): boolean {
  return /^[\s,;"]*$|^sep=.$/.test(line);
}
