import { fileError, sniffUtf16 } from '../../base/text-file.js';
import type { ByteSource } from '../bytes.js';
import type { CaptureEnd, ReadContext } from '../samples.js';
import { EXPORT_ADVICE } from './csv/columns.js';
import { CsvParser } from './csv/rows.js';
import { parseText } from './text.js';
import { VcdParser } from './vcd.js';

/** How much of a file {@link recognise} wants. */
export const HEAD_BYTES: number = 1 << 16;

const FORMATS = 'segwave reads VCD, Saleae and sigrok CSV, and sigrok .sr';

/** Tells the kind of file from its first bytes, and refuses what is no capture. */
export function recognise(head: Uint8Array, name: string): 'zip' | 'vcd' | 'csv' {
  const text = new TextDecoder(sniffUtf16(head) ?? 'utf-8').decode(head);
  if (text.startsWith('PK\x03\x04')) return 'zip';
  if (text.startsWith('<SALEAE>')) throw fileError(name, `this is Saleae's binary export; ${EXPORT_ADVICE}`);
  if (/\.logicdata$/i.test(name)) throw fileError(name, `this is Saleae Logic 1's own format; ${EXPORT_ADVICE}`);
  if (head[0] === 0x1f && head[1] === 0x8b) throw fileError(name, 'the file is compressed; unpack it with gunzip');
  if (head.length < HEAD_BYTES && !/\S/.test(text)) throw fileError(name, 'the file is empty');
  if (text.slice(0, 512).includes('\0')) throw fileError(name, `this is a binary file of another kind; ${FORMATS}`);
  if (/(^|\s)\$(date|version|comment|timescale|scope|var)\s/.test(text)) return 'vcd';
  if (/[,;\t|]/.test(text)) return 'csv';
  throw fileError(name, `this is not a capture; ${FORMATS}`);
}

/** Plays a capture of any format into a sink. */
export async function readSamples(source: ByteSource, context: ReadContext): Promise<CaptureEnd> {
  const kind = recognise(await source.read(0, HEAD_BYTES), context.name);
  if (kind === 'zip') return (await import('./sr.js')).readSr(source, context);
  return parseText(source, kind === 'vcd' ? new VcdParser(context) : new CsvParser(context), context);
}
