import { checkFields, checkObject } from '../base/checks.js';
import { SegwaveError } from '../base/errors.js';
import { isFunction, isText } from '../base/kinds.js';
import { quote } from '../base/printable.js';
import { describeDrive } from '../base/quantity.js';
import { msbFirst } from '../bus/format.js';
import type { Transfer } from '../bus/transfer.js';
import type { Setup } from '../chip/control/setup.js';
import { bitsAtOne } from '../chip/describe.js';
import { evidenceWarnings } from '../chip/evidence.js';
import { findPart } from '../chip/families/lc758xx/codec.js';
import { type FrameLayout, frameLayoutFor } from '../chip/families/lc758xx/layout.js';
import { requireSetup } from '../display/boards/board.js';
import type { Display } from '../display/display.js';
import type { Wiring } from '../display/wiring.js';
import { cHeader } from './source.js';
import { cTransfers } from './transfers.js';
import { cWiring } from './wiring.js';

/** The names and the bit order of a C header. */
export interface HeaderOptions {
  /** How every name begins. The default is `segwave`. */
  readonly prefix?: string;
  /** Reverses the bits of every byte, for an SPI port that sends the highest bit first. */
  readonly msbFirst?: boolean;
}

/** A C header with each chip's refresh. `more` gives further lines, such as a panel's wiring tables. */
export function firmwareHeader(
  { layout, settings, control }: Setup,
  refreshes: readonly (readonly Transfer[])[],
  options: HeaderOptions,
  more: (prefix: string) => readonly string[] = () => [],
): string {
  const { prefix = 'segwave' } = options;
  if (!isText(prefix) || !/^[A-Za-z]\w*$/.test(prefix))
    throw new SegwaveError('invalid-argument', `the prefix must be a C name such as lcd, not ${quote(prefix)}`);
  const setBits = bitsAtOne({ layout, control });
  const remarks = [
    `${layout.chip.name}, ${describeDrive(layout.duty, settings.bias)}. Control bits at 1: ${setBits.join(' ') || 'none'}.`,
    `Send the ${options.msbFirst ? 'highest' : 'lowest'} bit of each byte first.`,
    `Evidence for the frame layout: ${layout.mode.evidence}. segwave has not been tested on real silicon.`,
    ...evidenceWarnings(layout).map(({ message }) => `Warning: ${message}.`),
  ];
  const ordered = options.msbFirst ? refreshes.map((refresh) => refresh.map(msbFirst)) : refreshes;
  const body = [...cTransfers(ordered, prefix), ...more(prefix)];
  return cHeader(`${prefix.toUpperCase()}_H`, remarks, body, 'Export each with a --prefix of its own.');
}

/**
 * A C header with the bytes of what a display shows, and all that firmware needs to print its own text on that glass.
 * The tables are made for the display's font, custom glyphs and mounting.
 */
export function displayHeader(display: Display, options: HeaderOptions = {}): string {
  checkFields('the display', display, 'a Display', { show: isFunction });
  checkObject('the options', options);
  const { panel, preview, transfers, textOptions } = display;
  const setup = requireSetup(display);
  const bits = frameBits(
    frameLayoutFor(setup.layout.chip, setup.layout.duty),
    transfers[0],
    preview.wiring,
    options.msbFirst ? 7 : 0,
  );
  return firmwareHeader(setup, transfers, options, (prefix) => cWiring(panel, bits, prefix, textOptions));
}

/** Each segment's bit among the bytes of all the refreshes. `flip` is 7 where the bits of a byte are reversed. */
function frameBits(layout: FrameLayout, refresh: readonly Transfer[], wiring: Wiring, flip: number): Uint32Array {
  const places = new Uint32Array(layout.displayBits);
  let bitsPerChip = 0;
  for (const transfer of refresh) {
    const part = transfer.address === layout.address ? findPart(layout, transfer) : undefined;
    for (const field of part?.displayRuns ?? []) {
      for (let bit = 0; bit < field.length; bit++) places[field.firstBit + bit] = bitsPerChip + field.offset + bit;
    }
    bitsPerChip += 8 * transfer.data.length;
  }
  return Uint32Array.from(
    wiring.bits,
    (bit) => (Math.floor(bit / places.length) * bitsPerChip + places[bit % places.length]) ^ flip,
  );
}
