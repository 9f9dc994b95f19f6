import { POINT } from '../font/segments.js';
import type { Line } from './place.js';
import { BARS, type Face, spellingsOf, WITH_POINT } from './speller.js';
import type { Typeface } from './typeface.js';
import { isWordy, type Meanings, settleMeasures } from './units.js';

/** Stands for a cell whose lit bars are no known glyph. */
export const UNREADABLE = '\ufffd';

/** The meanings of each shape that one face can draw. */
export type Shapes = ReadonlyMap<number, Meanings>;

function classOf(character: string): keyof Meanings {
  if (/\d/.test(character)) return 'digit';
  if (/[A-Z]/.test(character)) return 'capital';
  return /[a-z]/.test(character) ? 'small' : 'sign';
}

/** Of the signs that share a shape, these are the likeliest on a display. */
const LIKELY_SIGNS = [' ', '-', '°', '/'];

export function shapesOf(face: Face, typeface: Typeface): Shapes {
  const characters = [...LIKELY_SIGNS, ...typeface.characters()];
  const spellings = characters.map((character) => spellingsOf(face, character, typeface));
  const shapes = new Map<number, Meanings>();
  // A shape means what this face would draw with it, and only failing that what another maker might.
  for (const isFirstChoice of [true, false]) {
    const taken = new Set(shapes.keys());
    for (const [index, character] of characters.entries()) {
      for (const [rank, spelling] of spellings[index].entries()) {
        const shape = spelling & (BARS | WITH_POINT);
        if ((rank === 0) !== isFirstChoice || taken.has(shape)) continue;
        if ((shape & BARS) === 0 && character !== ' ') continue;
        const meanings = shapes.get(shape) ?? {};
        meanings[classOf(character)] ??= character;
        shapes.set(shape, meanings);
      }
    }
  }
  // Whoever adds a glyph means it, even if a letter has the same shape.
  for (const character of typeface.addedCharacters()) {
    const shape = spellingsOf(face, character, typeface)[0] & (BARS | WITH_POINT);
    if (shape & BARS) shapes.set(shape, { digit: shapes.get(shape)?.digit, sign: character });
  }
  return shapes;
}

/** Reads the lit segments of a line back as text. `shapes` has an entry for each of its faces. */
export function readLine(line: Line, pattern: ArrayLike<number>, shapes: readonly Shapes[]): string {
  const cells: Meanings[] = [];
  const marks: string[] = [];
  const lineMarks = [...line.marks];
  for (let position = 0; position < line.length; position++) {
    const faceIndex = line.faceIndexes[position];
    let bars = 0;
    for (const [bar, { mask }] of line.faces[faceIndex].bars.entries()) {
      if (pattern[line.firstSegments[position] + bar] && mask !== POINT) bars |= 1 << bar;
    }
    let lit = '';
    for (const [character, segments] of lineMarks) if (pattern[segments[position]]) lit += character;
    const plain = shapes[faceIndex].get(bars);
    const pointed = lit.includes('.') && !isWordy(plain) ? shapes[faceIndex].get(bars | WITH_POINT) : undefined;
    cells.push(pointed ?? plain ?? { sign: UNREADABLE });
    marks.push(pointed ? lit.replace('.', '') : lit);
  }
  const characters = chooseMeanings(cells, marks);
  settleMeasures(characters, cells, marks);
  // A point with a cell to itself was typed without a space, unless it could have folded into the cell before.
  const standsAlone = (position: number): boolean =>
    characters[position] === ' ' && marks[position] === '.' && marks[position - 1] !== '';
  return characters.map((character, position) => (standsAlone(position) ? '' : character) + marks[position]).join('');
}

/** A shape such as S or 5 goes by its nearest neighbour in the word that can be read only one way. */
function chooseMeanings(cells: readonly Meanings[], marks: readonly string[]): string[] {
  const isLetter = ({ capital, small }: Meanings): boolean => (capital ?? small) !== undefined;
  const letterLikeness = lean(cells, marks, (cell) => Number(isLetter(cell)) - Number(cell.digit !== undefined));
  const caseOf = ({ small, capital }: Meanings): number => Number(small !== undefined) - Number(capital !== undefined);
  const smallness = lean(cells, marks, caseOf);
  // On seven bars R has the shape of r. It reads as it looks, as in Err, unless a capital within the word says otherwise.
  const laterSmallness = lean(cells, marks, (cell, position) =>
    position > 0 && isWordy(cells[position - 1]) ? caseOf(cell) : 0,
  );
  return cells.map(({ digit, capital, small, sign }, position) => {
    const isSmall = small === 'r' ? laterSmallness[position] >= 0 : smallness[position] > 0;
    // 9 is also g, but not among capitals.
    const letter = isSmall ? (small ?? capital) : (capital ?? (digit === undefined ? small : undefined));
    return (letterLikeness[position] > 0 ? (letter ?? digit) : (digit ?? letter)) ?? sign ?? UNREADABLE;
  });
}

/** For each cell, the nearest vote (-1 or 1) on either side of it in its word, the nearer one counting more. */
function lean(
  cells: readonly Meanings[],
  marks: readonly string[],
  voteOf: (cell: Meanings, position: number) => number,
): Float64Array {
  const leanings = new Float64Array(cells.length);
  for (const step of [1, -1]) {
    let vote = 0;
    let distance = 0;
    for (let position = step > 0 ? 0 : cells.length - 1; position >= 0 && position < cells.length; position += step) {
      const cell = cells[position];
      if (marks[step > 0 ? position - 1 : position]) vote = 0;
      leanings[position] += vote / ++distance;
      const own = voteOf(cell, position);
      if (!isWordy(cell)) vote = 0;
      else if (own !== 0) [vote, distance] = [own, 0];
    }
  }
  return leanings;
}
