import { NS_PER_SECOND } from '../../base/clock.js';
import { SegwaveError } from '../../base/errors.js';
import { printable, quote } from '../../base/printable.js';
import { fileError } from '../../base/text-file.js';
import { type ByteSource, endOfRepeats, viewOf } from '../bytes.js';
import { type CaptureEnd, checkChannelCount, type ReadContext, type SampleSink } from '../samples.js';
import { refuseByNames } from './foreign.js';
import { ASSUMED_RATE, readSampleRate } from './sample-rate.js';
import { LONGEST_LINE_BYTES, textOf } from './text.js';
import { listZip, unzipEntry, type ZipEntry } from './zip.js';

/** Turns packed samples, in pieces of any length, into the moments at which they change. */
class SampleScanner {
  private bytesSeen = 0;
  private changed = true;
  private readonly unit: Uint8Array;
  private readonly levels: Uint8Array;

  constructor(
    unitBytes: number,
    private readonly bits: readonly number[],
    private readonly sampleNs: number,
    private readonly sink: SampleSink,
  ) {
    this.unit = new Uint8Array(unitBytes);
    this.levels = new Uint8Array(bits.length);
  }

  get endNs(): number {
    return Math.max(0, Math.floor(this.bytesSeen / this.unit.length) - 1) * this.sampleNs;
  }

  scan(piece: Uint8Array): void {
    const { unit, bits, levels } = this;
    const view = viewOf(piece);
    for (let at = 0; at < piece.length; at++) {
      if (!this.changed && at >= unit.length) at = endOfRepeats(view, at, piece.length, unit.length);
      if (at === piece.length) break;
      const position = this.bytesSeen + at;
      const lane = position % unit.length;
      this.changed ||= unit[lane] !== piece[at];
      unit[lane] = piece[at];
      if (!this.changed || lane < unit.length - 1) continue;
      this.changed = false;
      for (let channel = 0; channel < bits.length; channel++)
        levels[channel] = (unit[bits[channel] >> 3] >> (bits[channel] & 7)) & 1;
      this.sink.sample(((position - lane) / unit.length) * this.sampleNs, levels);
    }
    this.bytesSeen += piece.length;
  }
}

/** Reads a sigrok session file. */
export async function readSr(source: ByteSource, context: ReadContext): Promise<CaptureEnd> {
  const { name, sink, onProgress } = context;
  const { entries, truncated } = await listZip(source, name);
  const metadata = await readMetadata(source, entries, name);
  const place = `${name}, metadata`;
  const sampleHz = context.sampleHz ?? readSampleRate(metadata.get('samplerate') ?? '', place);
  const parts = samplePartsOf(entries, metadata.get('capturefile') ?? 'logic-1', name);
  const unitSize = metadata.get('unitsize') ?? '';
  if (!/^[1-9]\d*$/.test(unitSize))
    throw fileError(place, `unitsize must be a number of bytes, not ${quote(unitSize)}`);
  checkChannelCount(place, 8 * Number(unitSize));
  const bits = Array.from({ length: 8 * Number(unitSize) }, (_, bit) => bit).filter((bit) =>
    metadata.has(`probe${bit + 1}`),
  );
  const tickNs = NS_PER_SECOND / (sampleHz ?? ASSUMED_RATE.hz);
  const names = bits.map((bit) => metadata.get(`probe${bit + 1}`) ?? '');
  sink.start?.({ format: 'sr', names, sampleHz, tickNs, warnings: sampleHz ? [] : [ASSUMED_RATE.warning] });

  const scanner = new SampleScanner(Number(unitSize), bits, tickNs, sink);
  const allBytes = parts.reduce((sum, { bytes }) => sum + bytes, 0);
  let doneBytes = 0;
  for (const part of parts) {
    for await (const piece of unzipEntry(source, part, name)) {
      scanner.scan(piece);
      doneBytes += piece.length;
      onProgress?.(doneBytes / (allBytes || 1));
      if (sink.done) return { endNs: scanner.endNs, truncated: false };
    }
  }
  return { endNs: scanner.endNs, truncated };
}

/** The keys of the first device. */
async function readMetadata(source: ByteSource, entries: ZipEntry[], name: string): Promise<Map<string, string>> {
  const entry = entries.find((candidate) => candidate.name === 'metadata');
  if (!entry)
    refuseByNames(
      name,
      entries.map((other) => other.name),
    );
  if (!entry) throw fileError(name, 'this zip archive has no metadata, so it is not a sigrok session; unpack it first');
  if (entry.bytes > LONGEST_LINE_BYTES)
    throw new SegwaveError('over-limit', `${printable(name)}: the metadata are over the limit of 1 MiB`);
  let text = '';
  for await (const piece of unzipEntry(source, entry, name)) text += textOf(piece);
  const keys = new Map<string, string>();
  for (const line of text.split(/^\[device 2\]/m)[0].split('\n')) {
    const equals = line.indexOf('=');
    if (equals > 0) keys.set(line.slice(0, equals).trim(), line.slice(equals + 1).trim());
  }
  return keys;
}

function samplePartsOf(entries: readonly ZipEntry[], stem: string, name: string): ZipEntry[] {
  const whole = entries.find((entry) => entry.name === stem);
  if (whole) return [whole];
  const numberOf = (entry: ZipEntry): number => Number(entry.name.slice(stem.length + 1));
  const parts = entries
    .filter((entry) => entry.name.startsWith(`${stem}-`) && numberOf(entry) > 0)
    .sort((a, b) => numberOf(a) - numberOf(b));
  if (parts.length === 0) throw fileError(name, 'the session holds no logic samples');
  const gap = parts.findIndex((part, index) => numberOf(part) !== index + 1);
  if (gap >= 0) throw fileError(name, `the archive lacks ${quote(`${stem}-${gap + 1}`)}`);
  return parts;
}
