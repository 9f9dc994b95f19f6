import { checkInteger } from '../base/checks.js';
import { SegwaveError } from '../base/errors.js';
import { type Decimal, toFixed, toHex } from './number.js';
import type { Align, Line, Placer } from './place.js';

export interface NumberOptions {
  /** Rounds to this many decimals; the default is as many as the number has. Those that do not fit are shed. */
  readonly decimals?: number;
  /** Fills the cells on the left with zeros, after the sign. */
  readonly zeroPad?: boolean;
  /** Shows the nearest whole number in hexadecimal. */
  readonly hex?: boolean;
}

/** A number that shows in full when `placer` sets it from `start`. */
export interface SetNumber {
  readonly text: string;
  readonly placer: Placer;
  readonly start: number;
}

const MOST_DECIMALS = 100;
/** Converting to hexadecimal is the one step whose time is not linear. */
const MOST_HEX_SOURCE_DIGITS = 10_000;
/** Cells at the left may be unable to draw a zero, as the leading 1 of a meter is. */
const MOST_UNPADDED_CELLS = 4;

export function checkNumberOptions({ decimals, hex }: NumberOptions): void {
  if (decimals !== undefined) checkInteger('decimals', decimals, 0, MOST_DECIMALS);
  if (hex && decimals) throw new SegwaveError('invalid-argument', 'a hexadecimal number cannot have decimals');
}

/** The fullest form of a number that a line shows without a flaw, or `undefined` if there is none. */
export function fitNumber(
  value: Decimal,
  line: Line,
  options: NumberOptions & { readonly align: Align },
  placerOf: (text: string) => Placer,
): SetNumber | undefined {
  for (const text of formsOf(value, line, options)) {
    const placer = placerOf(text);
    const { start, cut, flaws } = placer.bestFit(options.zeroPad ? 'right' : options.align);
    if (cut + flaws > 0) continue;
    for (let skip = 0; options.zeroPad && skip < Math.min(start, MOST_UNPADDED_CELLS); skip++) {
      const padded = text.replace(/^-?/, (sign) => sign + '0'.repeat(start - skip));
      const paddedPlacer = placerOf(padded);
      const fit = paddedPlacer.place(skip);
      if (fit.cut + fit.flaws === 0) return { text: padded, placer: paddedPlacer, start: skip };
    }
    return { text, placer, start };
  }
  return undefined;
}

/** The number with no decimals, or `undefined` if it is far too long for the line. */
export function shortestForm(value: Decimal, line: Line, { hex }: NumberOptions): string | undefined {
  const [text] = formsOf(value, line, { decimals: 0, hex });
  return text;
}

/** Each form is rounded from the number itself, so that shedding a decimal never rounds twice. */
function* formsOf(value: Decimal, line: Line, { decimals = value.decimals, hex }: NumberOptions): Generator<string> {
  if (hex) {
    if (value.exponent > MOST_HEX_SOURCE_DIGITS) return;
    // On seven segments a capital B or D may look like 8 or 0.
    const hasSevens = line.faces.some(({ kind }) => kind === 7);
    yield hasSevens ? toHex(value).replace(/[BD]/g, (letter) => letter.toLowerCase()) : toHex(value);
  } else if (value.exponent <= line.length) {
    const room = line.marks.has('.') ? line.length - Math.max(value.exponent, 1) : 0;
    for (let count = Math.min(decimals, room); count >= 0; count = Math.min(count - 1, MOST_DECIMALS)) {
      yield toFixed(value, count);
    }
  }
}
