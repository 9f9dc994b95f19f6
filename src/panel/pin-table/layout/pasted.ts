const COMMENT_OPENING = /^[ \t]*(?:\/\/+!?|\/\*+|\*+\/?|#+)(?=[ |+]|$|[A-Z]{3})/i;
const RULE = /^[-=+|:_*~ \t\u2500-\u257f]*$/;
const TAB_STOP = 8;

/** Blanks what a source comment, Markdown or a drawn box puts round a table. Every word keeps its line and column. */
export function withoutFrame(text: string): string {
  const blank = (found: string): string => found.replace(/[^\t]/g, ' ');
  return text
    .split(/\r\n?|\n/)
    .map((line) => {
      const bare = line.replace(COMMENT_OPENING, blank).replace('*/', blank);
      return RULE.test(bare) ? '' : bare.replace(/[│┃║]/g, '|');
    })
    .join('\n');
}

/** Takes off what typing and exporting add: odd spaces, full-width forms, quotes, and Markdown's bold. */
export function tidy(raw: string): string {
  return raw
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .replace(/^=?"([^"]*)"$|^'(?=[^']+$)/, '$1')
    .replace(/^(?:['`‘“]|\*\*)([^'`*]+)(?:['`’”]|\*\*)$/, '$1');
}

/** A run of characters between spaces, with the columns that it covers on a screen. */
export interface Word {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60]/g;
/** A quoted name, a heading with a space before its number, or anything else up to a space or a bar. */
const WORD = /"[^"]{1,200}"(?!\S)|\b(?:COM|SEG|BP) \d{1,3}(?![^\s|])|[^\s|{}]+/gi;

/** The words of a line. `numberedHeadings` takes `COM 1` as one word, which in a row such as `SEG 1 2 3` it is not. */
export function wordsOf(line: string, numberedHeadings = true): Word[] {
  const words: Word[] = [];
  let column = 0;
  let done = 0;
  const pattern = numberedHeadings ? WORD : /[^\s|{}]+/g;
  for (const { 0: text, index } of line.matchAll(pattern)) {
    if (/^\/[/*]/.test(text)) break;
    for (; done < index; done++) column += line[done] === '\t' ? TAB_STOP - (column % TAB_STOP) : 1;
    const end = column + text.length + (text.match(WIDE)?.length ?? 0);
    words.push({ text, start: column, end });
    [column, done] = [end, index + text.length];
  }
  return words;
}
