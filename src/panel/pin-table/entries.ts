/** What a cell of a pin table says. */
export type PinEntry =
  | { readonly kind: 'unused' }
  | { readonly kind: 'symbol'; readonly name: string }
  | {
      readonly kind: 'bars';
      /** The number that the table gives the character cell. */
      readonly cell: number;
      /** In small letters, and in the table's own naming scheme. Several are tied together. */
      readonly bars: readonly string[];
      readonly isLetterFirst: boolean;
    };

/** Linux's names for a glass maker's own letters, which are given in small letters. */
export type Letters = ReadonlyMap<string, string>;

const UNUSED = /^(?:[-‐-―−_/\\]+|N[./]?C\.?|N\/A)$/i;
const NUMBER_FIRST = /^(\d{1,7})[ _-]?(dp|[adg][12]|[a-z]|[a-g]{2,7})$/;
const LETTER_FIRST = /^(dp|p|[a-n]|[adg][12](?=[ _-]))[ _-]?(\d{1,7})$/;

/** Reads `1A`, `A1`, `1DP`, a tie such as `1B/1C` or `1BC`, or a symbol. Brackets make a symbol of anything. */
export function readPinEntry(text: string, letters?: Letters): PinEntry {
  if (UNUSED.test(text)) return { kind: 'unused' };
  const bracketed = /^\[(.+)\]$/.exec(text);
  if (bracketed) return { kind: 'symbol', name: bracketed[1] };
  const parts = text
    .toLowerCase()
    .split(/ ?[+/,&] ?/)
    .map((part) => readBars(part, letters));
  const [first] = parts;
  if (first === undefined || parts.some((part) => part === undefined)) return { kind: 'symbol', name: text };
  // Bars of several cells on one wire can only be lit as a whole, as a symbol is.
  if (parts.some((part) => part?.cell !== first.cell)) return { kind: 'symbol', name: text };
  return { kind: 'bars', ...first, bars: parts.flatMap((part) => part?.bars ?? []) };
}

function readBars(
  text: string,
  letters?: Letters,
): { cell: number; bars: string[]; isLetterFirst: boolean } | undefined {
  const numberFirst = NUMBER_FIRST.exec(text);
  const [cell, name] = numberFirst?.slice(1) ?? LETTER_FIRST.exec(text)?.slice(1).reverse() ?? [];
  if (name === undefined || (/^[oq-z]$/.test(name) && !letters?.has(name))) return undefined;
  const bars = (/^[a-g]+$/.test(name) ? [...name] : [name]).map(
    (bar) => letters?.get(bar) ?? (bar === 'p' ? 'dp' : bar),
  );
  return { cell: Number(cell), bars, isLetterFirst: numberFirst === null };
}
