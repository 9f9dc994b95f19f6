import { tieUnits, untieUnits } from '../../render/formats/terminal.js';
import { textSpots, wrap } from '../../render/glass/window.js';

// biome-ignore lint/suspicious/noControlCharactersInRegex: colours begin with the escape character
const COLOUR = /\x1b\[[\d;]*m/g;
/** A drawing, or a line of JSON that is there to be copied. */
const VERBATIM = /[\u2500-\u259f]|^ *["{]/;
/** A margin, or a label that two spaces part from its text. */
const LEAD = /^(?:\S+(?: \S+)*)? {2,}/;

/** Not string-width and wrap-ansi, as in tables: `show` prints through here, and cannot wait for them to load. */
function widthOf(text: string): number {
  return textSpots(text.replace(COLOUR, ''), 0).length;
}

/**
 * Breaks a line between words, where the terminal would break it anywhere. A number keeps its unit, and the further lines
 * hang under the text.
 */
export function wrapLine(line: string, columns: number): string {
  if (columns === Infinity || VERBATIM.test(line) || widthOf(line) <= columns) return line;
  const leadWidth = widthOf(LEAD.exec(line.replace(COLOUR, ''))?.[0] ?? '');
  const indent = leadWidth > 0 && leadWidth < columns / 2 ? leadWidth : 2;
  const words = tieUnits(line).split(' ');
  // Each word is counted with the space after it, which the last of a line does not need.
  const withSpace = (word: string): number => widthOf(word) + 1;
  const [first] = wrap(words, withSpace, columns + 1);
  const further = wrap(words.slice(first.length), withSpace, columns + 1 - indent);
  const lines = [first.join(' '), ...further.map((part) => ' '.repeat(indent) + part.join(' ').trimStart())];
  return untieUnits(lines.map((text) => text.trimEnd()).join('\n'));
}
