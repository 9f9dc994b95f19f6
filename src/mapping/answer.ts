import { SegwaveError } from '../base/errors.js';
import { listChoices } from '../base/names.js';
import { printable, quote } from '../base/printable.js';
import { segmentNamed } from '../font/glyphs.js';
import { maskOf, POINT, type SegmentName } from '../font/segments.js';
import { isUnused } from '../panel/pin-table/layout/headings.js';
import { partsOf, plainBars } from '../panel/pin-table/names/spelling.js';

/** What the user saw light up. */
export type Answer =
  | { readonly kind: 'unused' }
  | { readonly kind: 'symbol'; readonly name: string }
  | { readonly kind: 'bars'; readonly cell: number; readonly bars: readonly SegmentName[] };

const LONGEST_ANSWER = 100;

function refuse(text: string, problem: string): never {
  throw new SegwaveError('invalid-argument', `${quote(text)} ${problem}`);
}

/** Reads the words of a pin table. Nothing may also be said by saying nothing, and a space will do for a tie. */
export function readAnswer(typed: string): Answer {
  const text = typed.trim().replace(/\s+/g, ' ');
  if (/^(nothing|)$/i.test(text) || isUnused(text)) return { kind: 'unused' };
  if (text.length > LONGEST_ANSWER) refuse(text, `is longer than ${LONGEST_ANSWER} characters`);
  // An arrow key arrives as control characters.
  if (printable(text) !== text) refuse(text, 'has control characters in it; type it again');
  const entry = plainBars(text.replaceAll(' ', '+')) ?? plainBars(text);
  if (entry === undefined) {
    const parts = partsOf(text);
    return { kind: 'symbol', name: parts.length === 1 ? parts[0].text : text };
  }
  const bars = [...new Set(entry.bars.map((bar) => segmentNamed(bar, 16)))];
  if (bars.length > 1 && maskOf(bars) & POINT)
    refuse(text, `ties the point to a bar, which is not supported; write ${quote(`[${text}]`)} to make it a symbol`);
  return { kind: 'bars', cell: entry.cell, bars };
}

/** An answer as a pin table has it, in the form that can be read in only one way. */
export function formatAnswer(answer: Answer): string {
  if (answer.kind === 'unused') return '-';
  if (answer.kind === 'symbol') return `[${answer.name}]`;
  return answer.bars.map((bar) => `${answer.cell}${bar.toUpperCase()}`).join('+');
}

/** An answer as it was understood: `cell 1, segments b and c`. */
export function describeAnswer(answer: Answer): string {
  if (answer.kind === 'unused') return 'nothing';
  if (answer.kind === 'symbol') return `symbol ${answer.name}`;
  return `cell ${answer.cell}, segment${answer.bars.length > 1 ? 's' : ''} ${listChoices(answer.bars, 'and')}`;
}

/** Whether two answers name the same piece of glass, or a part of it. */
export function overlap(a: Answer, b: Answer): boolean {
  if (a.kind === 'symbol' && b.kind === 'symbol') return a.name.toLowerCase() === b.name.toLowerCase();
  return a.kind === 'bars' && b.kind === 'bars' && a.cell === b.cell && (maskOf(a.bars) & maskOf(b.bars)) !== 0;
}
