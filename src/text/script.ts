import { checkTextLength, graphemesOf } from './graphemes.js';
import { nearestCharacters } from './nearest.js';

/** A text cut into characters that have glyphs. Each distinct one is listed once, so its shape is worked out once. */
export interface Script {
  readonly alphabet: readonly string[];
  /** The text, as indexes into the alphabet. */
  readonly letters: Int32Array;
}

/** Every alphabet begins with these two. */
export const SPACE = 0;
export const FULL_STOP = 1;

const LATIN_CODES = 256;

export interface Repertoire {
  hasGlyph(character: string): boolean;
  /** The character to show for a grapheme that nothing comes near. It is asked once for each. */
  replace(grapheme: string): string;
}

/** Cuts a text into graphemes, and takes the nearest glyph for each. A decimal comma becomes a point. */
export function toScript(text: string, repertoire: Repertoire): Script {
  checkTextLength(text);
  const indexes = new Map([
    [' ', SPACE],
    ['.', FULL_STOP],
  ]);
  const indexOf = (character: string): number => {
    if (!indexes.has(character)) indexes.set(character, indexes.size);
    return indexes.get(character) as number;
  };
  const spellings = new Map<string, number[]>();
  const graphemes = graphemesOf(text);
  let letters = new Int32Array(graphemes.length);
  let count = 0;
  // Most texts are Latin, and a table by code finds their letters many times as fast as the map does.
  const latinLetters = new Int32Array(LATIN_CODES).fill(-1);
  for (let at = 0; at < graphemes.length; at++) {
    const code = typeof graphemes === 'string' ? graphemes.charCodeAt(at) : LATIN_CODES;
    if (code < LATIN_CODES && latinLetters[code] >= 0 && count < letters.length) {
      letters[count++] = latinLetters[code];
      continue;
    }
    const grapheme = graphemes[at];
    let spelling = spellings.get(grapheme);
    if (spelling === undefined) {
      spelling = (nearestCharacters(grapheme, repertoire.hasGlyph) ?? [repertoire.replace(grapheme)]).map(indexOf);
      spellings.set(grapheme, spelling);
      if (code < LATIN_CODES && spelling.length === 1) latinLetters[code] = spelling[0];
    }
    if (count + spelling.length > letters.length) {
      const roomier = new Int32Array(2 * (count + spelling.length));
      roomier.set(letters);
      letters = roomier;
    }
    for (const letter of spelling) letters[count++] = letter;
  }
  const script = { alphabet: [...indexes.keys()], letters: letters.subarray(0, count) };
  if (indexes.has(',')) foldDecimalCommas(script, indexOf(','));
  return script;
}

function foldDecimalCommas({ alphabet, letters }: Script, comma: number): void {
  const isDigit = alphabet.map((character) => /^\d$/.test(character));
  for (let at = 1; at < letters.length - 1; at++) {
    if (letters[at] === comma && isDigit[letters[at - 1]] && isDigit[letters[at + 1]]) letters[at] = FULL_STOP;
  }
}
