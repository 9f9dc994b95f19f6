import { checkInteger, checkNumber, checkOptionNames } from '../base/checks.js';
import { BUSES, busOf } from '../bus/list.js';
import { resolveChip } from '../chip/built-in.js';
import type { ChipDefinition } from '../chip/definition.js';
import { layoutFor } from '../chip/families/list.js';
import { strapsOf } from '../chip/straps.js';
import type { ByteSource } from './bytes.js';
import { CaptureDecoder } from './capture-decoder.js';
import { BUS_LINES } from './channels/names.js';
import { ChannelSearch } from './channels/search.js';
import { HEAD_BYTES, readSamples } from './formats/read.js';
import { loadBus } from './known-buses.js';
import { isTable } from './tables/heading.js';
import type { CaptureOptions, DecodedCapture } from './types.js';

/** Reads a capture twice: a first look finds the bus and its channels, and then it all goes through the decoders. */
export async function decodeBus(source: ByteSource, options: CaptureOptions): Promise<DecodedCapture> {
  const { name = 'the capture', duty, sampleHz, onProgress } = options;
  const chip = options.chip === undefined ? undefined : resolveChip(options.chip);
  if (chip) layoutFor(chip, duty);
  else if (duty !== undefined) checkNumber('duty', duty, 1, 32);
  checkStraps(chip, options);
  if (sampleHz !== undefined) checkNumber('the sample rate in Hz', sampleHz, 1, 1e12);
  checkOptionNames(options.channels ?? {}, BUS_LINES);
  const buses = await Promise.all((chip ? [busOf(chip)] : BUSES).map((bus) => loadBus(bus, chip)));
  if (isTable(await source.read(0, HEAD_BYTES)))
    return (await import('./tables/decode-table.js')).decodeTable(source, buses, { ...options, name });

  // The first look nearly always ends at once; when it does not, it has its share of the progress.
  let searched = 0;
  const search = new ChannelSearch(name, options.channels, buses);
  const onSearched = (fraction: number): void => {
    searched = fraction / 2;
    onProgress?.(searched);
  };
  await readSamples(source, { name, sampleHz, sink: search, onProgress: onSearched });

  const decoder = new CaptureDecoder(search.finish(), search.header, options);
  const onRead = (fraction: number): void => onProgress?.(searched + (1 - searched) * fraction);
  return decoder.finish(await readSamples(source, { name, sampleHz, sink: decoder, onProgress: onRead }));
}

function checkStraps(chip: ChipDefinition | undefined, { i2cAddress, subaddress }: CaptureOptions): void {
  if (chip) strapsOf(chip, { i2cAddress, subaddress });
  if (i2cAddress !== undefined) checkInteger('the 7-bit I²C address', i2cAddress, 0, 0x7f);
  if (subaddress !== undefined) checkInteger('the subaddress', subaddress, 0, 7);
}
