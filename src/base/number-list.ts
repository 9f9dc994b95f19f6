import { SegwaveError } from './errors.js';
import { quote } from './printable.js';

/** Reads a list such as `1,5,9-12` into ascending numbers from 1 to `most`. The text calls 1 `least`. */
export function parseNumberList(what: string, text: string, most: number, least = 1): number[] {
  const shift = 1 - least;
  const listed = new Uint8Array(most + 1);
  for (const item of text.split(/[\s,]+/).filter(Boolean)) {
    const match = /^d?(\d+)(?:-d?(\d+))?$/i.exec(item);
    const first = Number(match?.[1]) + shift;
    const last = Number(match?.[2] ?? match?.[1]) + shift;
    if (!(first <= last)) {
      throw new SegwaveError(
        'invalid-argument',
        `${what}: ${quote(item)} is not a number or a rising range; write a list like 1,5,9-12`,
      );
    }
    if (first < 1 || last > most) {
      throw new SegwaveError(
        'invalid-argument',
        `${what}: ${quote(item)} is out of range; the numbers run from ${least} to ${most - shift}`,
      );
    }
    listed.fill(1, first, last + 1);
  }
  return numbersOf(listed.subarray(1));
}

/** The positions, counted from 1, of the flags that are set. */
export function numbersOf(flags: ArrayLike<number>): number[] {
  const numbers: number[] = [];
  for (let index = 0; index < flags.length; index++) if (flags[index]) numbers.push(index + 1);
  return numbers;
}

/** Writes ascending numbers as {@link parseNumberList} reads them. */
export function formatNumberList(numbers: readonly number[]): string {
  const items: string[] = [];
  for (let start = 0, end = 0; start < numbers.length; start = ++end) {
    while (numbers[end + 1] === numbers[end] + 1) end++;
    items.push(end - start > 1 ? `${numbers[start]}-${numbers[end]}` : numbers.slice(start, end + 1).join(','));
  }
  return items.join(',');
}
