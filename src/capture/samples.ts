import { SegwaveError, type Warning } from '../base/errors.js';
import { printable, withCommas } from '../base/printable.js';
import type { DecodedCapture } from './types.js';

export { HIGH, LOW, UNKNOWN } from '../bus/decoding/levels.js';

export const MOST_CHANNELS = 1024;

export interface CaptureHeader {
  readonly format: DecodedCapture['format'];
  readonly names: readonly string[];
  /** Further names that the file gives to some channels, in lower case, with each one's place in `names`. */
  readonly aliases?: ReadonlyMap<string, number>;
  readonly sampleHz?: number;
  /** The step in which the file writes its times. */
  readonly tickNs: number;
  readonly thresholds?: DecodedCapture['thresholds'];
  /** What the reader had to assume. */
  readonly warnings?: readonly Warning[];
}

/** Whatever a reader feeds: the search for the channels, or the bus decoder. */
export interface SampleSink {
  /** Once this is true, the reader may stop. */
  readonly done?: boolean;
  start?(header: CaptureHeader): void;
  /** Every channel's level, at a moment when some may have changed. The reader reuses the array. */
  sample(timeNs: number, levels: Uint8Array): void;
}

export interface CaptureEnd {
  readonly endNs: number;
  /** The file itself stops short: in mid-line, or in mid-archive. */
  readonly truncated: boolean;
}

export interface ReadContext {
  /** The file's name, for messages. */
  readonly name: string;
  readonly sink: SampleSink;
  readonly sampleHz?: number;
  readonly onProgress?: (fraction: number) => void;
}

export function checkChannelCount(source: string, count: number): void {
  if (count <= MOST_CHANNELS) return;
  const advice = 'save the capture with only the channels of the bus';
  throw new SegwaveError('over-limit', `${printable(source)}: over ${withCommas(MOST_CHANNELS)} channels; ${advice}`);
}
