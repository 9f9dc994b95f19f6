import { commonNumber, isCommon, isPinHeading, isSegmentHeading, pinNumber } from './headings.js';
import { type Word, wordsOf } from './pasted.js';

/** A line that was cut into cells, some of which may be empty. */
export type Cells = string[];

/** Hears of a line whose entries cannot be matched with the headings. */
export type OnUnclear = (row: number) => never;

interface Line {
  readonly row: number;
  readonly words: readonly Word[];
}

const isPin = ({ text }: Word): boolean => pinNumber(text) !== undefined;
const isLabel = (word: Word): boolean => isPin(word) || isCommon(word);
/** D0 to D7 are as often the bits of a byte. */
const looksLikeBar = ({ text }: Word): boolean => /^[a-z]{0,5}\d+[_-]?[a-g]$|^[a-ce-g]\d+$/i.test(text);
const touches = (one: Word, next: Word): boolean => next.start - one.end <= 1;
const joined = (one: Word, next: Word): Word => ({ ...one, text: `${one.text} ${next.text}`, end: next.end });

/** Cuts a table that is laid out with spaces into cells. A gap is found by where the other entries stand. */
export function alignedRows(text: string, onUnclear: OnUnclear): Cells[] {
  const lines = text.split('\n').map((line, row) => ({ row, words: wordsOfLine(line) }));
  const rows = lines.map(({ words }) => (words.length > 0 ? [words.map((word) => word.text).join(' ')] : []));
  for (const [heading, ...rest] of blocksOf(lines.filter(({ words }) => words.length > 0))) {
    const body = rest.filter(({ words }) => words.slice(0, 2).some(isLabel) && !isProse(words));
    const ruler = rulerOf(heading.words, body);
    rows[heading.row] = ruler.map((word) => word.text);
    const placed = body.map(({ words }) => placeUnder(ruler, words));
    // Whole lines show whether the columns survived the copying.
    const isAligned = body.every(({ words }, index) => words.length !== ruler.length || placed[index]);
    for (const [index, { row, words }] of body.entries()) {
      const isWhole = words.length === ruler.length || words.every(isLabel);
      const byPlace = isAligned ? placed[index] : undefined;
      rows[row] = byPlace ?? (isWhole ? words.map((word) => word.text) : onUnclear(row));
    }
    // A line that names no pin is a note. If it has entries it is kept, to be refused with its place.
    const inBody = new Set(body);
    for (const { row, words } of rest.filter((line) => !inBody.has(line) && !isProse(line.words))) {
      if (words.length > 1 && (words.length === ruler.length || words.some(looksLikeBar)))
        rows[row] = placeUnder(ruler, words) ?? onUnclear(row);
    }
  }
  return rows;
}

/** In `SEG 1 2 3`, the word heads a row of pins. */
function wordsOfLine(line: string): Word[] {
  const words = wordsOf(line);
  const headsNumbers = /^SEG \d/i.test(words[0]?.text ?? '') && words.length > 1 && words.every(isPin);
  return headsNumbers && /^\d/.test(words[1].text) ? wordsOf(line, false) : words;
}

/** A note under the table, such as "Pin 1 is at the left", may name a pin too. */
function isProse(words: readonly Word[]): boolean {
  const opening = words.slice(0, 4);
  const link = opening.findIndex(({ text }) => /^(?:is|are|the|and|of|to|for)$/.test(text));
  const runsOn = opening.slice(1, link + 1).every((word, index) => touches(opening[index], word));
  return link >= 0 && runsOn && !opening.slice(1, link).some(looksLikeBar);
}

/** Each line of headings, followed by the lines under it. */
function blocksOf(lines: readonly Line[]): Line[][] {
  const commonsIn = (words: readonly Word[]): number =>
    new Set(words.filter(isCommon).map(({ text }) => commonNumber(text))).size;
  const most = lines.reduce((count, { words }) => Math.max(count, commonsIn(words)), 0);
  const leads = lines.map(({ words }) => words[0]);
  const isPinRow = ({ words }: Line): boolean => words.slice(2).every(isLabel) && isPin(words[words.length - 1]);
  const firstLead = lines.findIndex(({ words }) => isCommon(words[0]));
  const isTransposed = commonsIn(leads) >= most && firstLead > 0 && isPinRow(lines[firstLead - 1]);
  const isListHeading = (words: readonly Word[]): boolean =>
    words.some(({ text }) => isPinHeading(text)) && words.some(({ text }) => isSegmentHeading(text));

  const blocks: Line[][] = [];
  for (const [index, line] of lines.entries()) {
    const { words } = line;
    const isHeading = isTransposed
      ? !isCommon(words[0]) && isPinRow(line) && !(blocks.at(-1)?.length === 1 && isPinRow(lines[index - 1]))
      : (most > 1 || blocks.length === 0) &&
        ((most > 0 && commonsIn(words) === most) || (most < 2 && isListHeading(words)));
    if (isHeading) blocks.push([line]);
    else blocks.at(-1)?.push(line);
  }
  return blocks;
}

/** One word for each column: `LCD Pin` is one heading, and the corner may have none. */
function rulerOf(heading: readonly Word[], body: readonly Line[]): Word[] {
  const longest = body.reduce((most, { words }) => Math.max(most, words.length), 0);
  const isSpread = heading.some((word, index) => index > 0 && !touches(heading[index - 1], word));
  let spare = isSpread ? Infinity : heading.length - longest;
  const ruler: Word[] = [];
  for (const word of heading) {
    const last = ruler.at(-1);
    const isPlain = last !== undefined && !isLabel(last) && !isLabel(word);
    const continues = isPlain && touches(last, word) && !(isPinHeading(last.text) && isSegmentHeading(word.text));
    if (continues && spare-- > 0) ruler[ruler.length - 1] = joined(last, word);
    else ruler.push(word);
  }
  return isLabel(ruler[0]) ? [{ text: '', start: -1, end: 0 }, ...ruler] : ruler;
}

/** Puts each word under its heading, or gives `undefined` where the words do not stand in the columns. */
function placeUnder(ruler: readonly Word[], words: readonly Word[]): Cells | undefined {
  const cells: Cells = [];
  let column = 0;
  for (const [index, word] of words.entries()) {
    // Below 0 where they overlap.
    const gapTo = (heading?: Word): number =>
      heading ? Math.max(heading.start - word.end, word.start - heading.end) : Infinity;
    const isCorner = index === 0 && word.end < (ruler[1]?.start ?? 0);
    while (!isCorner && gapTo(ruler[column + 1]) < gapTo(ruler[column])) column++;
    const [gap, nextGap] = [gapTo(ruler[column]), gapTo(ruler[column + 1])];
    // A column of addresses may have no heading of its own.
    if (index > 0 && gap > 0 && /^\d+$/.test(word.text) && isCommon(ruler[column])) continue;
    const straddles = gap < 0 && (nextGap < 0 || gapTo(ruler[column - 1]) < 0);
    if (!isCorner && (straddles || gap === nextGap)) return undefined;
    if (index === 0 && column > 0 && isLabel(word) && isLabel(ruler[column])) return undefined;
    if (cells[column] === undefined) cells[column] = word.text;
    else if (isLabel(ruler[column]) && !isTwoWordName(words[index - 1], word)) return undefined;
    else if (isLabel(words[index - 1]) && column === 0) return undefined;
    else cells[column] += ` ${word.text}`;
  }
  return Array.from(cells, (text) => text ?? '');
}

function isTwoWordName(one: Word, next: Word): boolean {
  return touches(one, next) && [one, next].every(({ text }) => /^\p{L}{2,}$/u.test(text));
}
