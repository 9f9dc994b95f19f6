import { fileError, sniffUtf16 } from '../../base/text-file.js';
import type { ByteSource } from '../bytes.js';
import type { CaptureEnd, ReadContext } from '../samples.js';
import { readCsv } from './csv/read-csv.js';
import { refuseByNames, refuseByStart } from './foreign.js';
import { parseText } from './text.js';
import { VcdParser } from './vcd.js';

/** How much of a file {@link recognise} wants. */
export const HEAD_BYTES: number = 1 << 16;

const FORMATS = 'segwave reads VCD, sigrok .sr, and the CSV files of logic analysers and oscilloscopes';

/** Tells the kind of file from its first bytes, and refuses what is no capture. */
export function recognise(head: Uint8Array, name: string): 'zip' | 'vcd' | 'csv' {
  const text = new TextDecoder(sniffUtf16(head) ?? 'utf-8').decode(head);
  if (text.startsWith('PK\x03\x04')) return 'zip';
  refuseByStart(name, head);
  const isBinary = text.slice(0, 512).includes('\0');
  if (isBinary || text.startsWith('<?xml') || text.slice(0, 16).includes('\ufffd')) refuseByNames(name);
  if (head[0] === 0x1f && head[1] === 0x8b) throw fileError(name, 'the file is compressed; unpack it with gunzip');
  if (head.length < HEAD_BYTES && !/\S/.test(text)) throw fileError(name, 'the file is empty');
  if (isBinary) throw fileError(name, `this is a binary file of another kind; ${FORMATS}`);
  if (/(^|\s)\$(date|version|comment|timescale|scope|var)\s/.test(text)) return 'vcd';
  if (/[,;\t|]/.test(text)) return 'csv';
  refuseByNames(name);
  throw fileError(name, `this is not a capture; ${FORMATS}`);
}

/** Plays a capture of any format into a sink. */
export async function readSamples(source: ByteSource, context: ReadContext): Promise<CaptureEnd> {
  const kind = recognise(await source.read(0, HEAD_BYTES), context.name);
  if (kind === 'zip') return (await import('./sr.js')).readSr(source, context);
  return kind === 'vcd' ? parseText(source, new VcdParser(context), context) : readCsv(source, context);
}
