import type { Content } from '../panel/compose/content.js';
import type { Field, Panel } from '../panel/panel.js';
import { MAX_TEXT_CHARACTERS } from '../text/graphemes.js';

const DIGITS = '0123456789';
const LETTERS = `${DIGITS}ABCDEFGHIJKLMNOPQRSTUVWXYZ`;

/** What a panel is shown while it is timed. */
export interface Contents {
  /** Each differs from the other in nearly every cell, and in every symbol. */
  readonly unlike: readonly [Content, Content];
  /** These differ in one cell. */
  readonly alike: readonly [Content, Content];
}

/** The same every time. The characters come in no order, since a pattern would flatter the processor's guesses. */
export function contentsFor({ fields, cells, symbols }: Panel): Contents {
  let seed = 1;
  const textFor = (field: Field): string =>
    Array.from(field.cells.slice(0, MAX_TEXT_CHARACTERS), (cell) => {
      const characters = cells[cell].face.kind === 7 ? DIGITS : LETTERS;
      seed = (seed * 48_271) % 2_147_483_647;
      return characters[seed % characters.length];
    }).join('');
  const contentOf = (texts: readonly string[], symbolsLit: boolean): Content => ({
    fields: Object.fromEntries(fields.map(({ name }, index) => [name, texts[index]])),
    symbols: symbolsLit ? symbols.map(({ name }) => name) : [],
  });
  const texts = fields.map(textFor);
  const withMiddle = (character: string): Content =>
    contentOf(
      texts.map((text, index) => (index > 0 ? text : [...text].with(text.length >> 1, character).join(''))),
      false,
    );
  return {
    unlike: [contentOf(texts, false), contentOf(fields.map(textFor), true)],
    alike: [withMiddle('1'), withMiddle('8')],
  };
}
