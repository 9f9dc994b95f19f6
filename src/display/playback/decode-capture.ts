import { checkCallback, checkObject, checkOptionalText, checkOptionNames } from '../../base/checks.js';
import { type ByteSource, byteSourceOf } from '../../capture/bytes.js';
import { decodeBus } from '../../capture/decode.js';
import type { CaptureOptions, DecodedCapture } from '../../capture/types.js';
import type { Panel } from '../../panel/panel.js';
import { resolvePanel } from '../../panel/presets/built-in.js';
import { withPanel } from './capture-on-panel.js';

/** How to read a capture, and the glass to read it through. */
export interface DecodeOptions extends CaptureOptions {
  /** A built-in panel's name, or a panel. It gives the states their text and the keys their names. */
  readonly panel?: string | Panel;
}

const OPTION_NAMES = [
  'name',
  'chip',
  'duty',
  'i2cAddress',
  'subaddress',
  'panel',
  'channels',
  'sampleHz',
  'keepEdges',
  'onProgress',
];

/**
 * Reads a logic-analyser capture (VCD, CSV or sigrok `.sr`) or an analyser's table into what the chip showed
 * and which keys were pressed. A Blob or File is read in pieces, so it may be of any length.
 */
export async function decodeCapture(source: Uint8Array | Blob, options: DecodeOptions = {}): Promise<DecodedCapture> {
  checkOptionNames(options, OPTION_NAMES);
  checkCallback('onProgress', options.onProgress);
  checkOptionalText('name', options.name);
  if (options.channels !== undefined) checkObject('channels', options.channels);
  const name = options.name ?? (source as File | undefined)?.name;
  return decodeSource(byteSourceOf(source), { ...options, name });
}

export async function decodeSource(source: ByteSource, options: DecodeOptions): Promise<DecodedCapture> {
  if (options.panel === undefined) return decodeBus(source, options);
  const panel = resolvePanel(options.panel);
  const { chip = panel.chip, duty = panel.duty } = options;
  return withPanel(await decodeBus(source, { ...options, chip, duty }), panel);
}
