import type { Group } from './scheme.js';
import { CELL_FIRST, LETTER_FIRST, NO_NUMBER } from './spelling.js';
import { asSymbol, barCount, type Candidate, type Cells, type Critic, outerOf, type Piece } from './survey.js';

const BARS_THAT_SUGGEST_A_DIGIT = 4;
const LIKE_BARS = "and its like are read as symbols, though they look like a digit's bars";
const LIKE_A_POINT = /^(?:d\.?p\.?|\.|(?:dot|point|pt|dec|decimal(?: point)?)[ _-]?(\d{1,7})?)$/i;

/** Questions the symbols that look like bars. `main` is the group that plain numbers refer to. */
export function checkLookalikes(
  symbols: readonly Piece[],
  families: ReadonlyMap<string, Cells>,
  groups: readonly Group[],
  critic: Critic,
): void {
  const left = new Set(symbols);
  for (const [family, cells] of families) {
    for (const cell of cells.values()) {
      const unused = cell.filter((candidate) => left.has(candidate));
      if (barCount(unused) < BARS_THAT_SUGGEST_A_DIGIT + Number(family === NO_NUMBER)) continue;
      critic.doubt(unused[0].entry, `${LIKE_BARS}; name all the cells in one way, or ${asSymbol(unused[0])}`);
    }
  }
  checkStems(symbols, critic);
  if (groups.length === 0) return;
  const byFamily = new Map(groups.map((group) => [group.family, group]));
  const main = byFamily.get(CELL_FIRST) ?? groups[0];
  checkPoints(symbols, main, critic);
  const numbered = symbols.filter(({ spelling }) => spelling?.family === LETTER_FIRST);
  for (const piece of numbered) checkLetterFirst(piece, main, numbered.length === 1, critic);

  // 12V is a symbol, but 1X, 2X and 3X are bars that the lettering lacks.
  const seen = new Set<string>();
  for (const { spelling, entry, text } of symbols) {
    const cell = spelling && byFamily.get(spelling.family)?.cells.get(spelling.cell);
    if (!spelling || !cell || spelling.family === LETTER_FIRST || spelling.family === NO_NUMBER) continue;
    const [letter] = spelling.letters;
    if (seen.has(letter) || cell.some(isInner)) {
      const cure = `if it is a bar, say which in a row such as "naming: ${letter.toUpperCase()}=k"`;
      critic.doubt(entry, `is read as a symbol; ${cure}, or else ${asSymbol({ text })}`);
    }
    seen.add(letter);
  }
}

/** `DP` names no cell, and `DOT2` may be half a colon. Text cannot use either as a point. */
function checkPoints(symbols: readonly Piece[], { cells }: Group, critic: Critic): void {
  const pointed = new Set([...cells].flatMap(([number, cell]) => (cell.some(({ isPoint }) => isPoint) ? number : [])));
  for (const piece of symbols) {
    const [name, number] = LIKE_A_POINT.exec(piece.entry.name) ?? [];
    const isFree = number === undefined ? pointed.size < cells.size : !pointed.has(Number(number));
    if (name === undefined || !isFree) continue;
    const cure = `if it is a decimal point, name it by the cell before it, as in "${number ?? 1}DP", or else ${asSymbol(piece)}`;
    critic.doubt(piece.entry, `is read as a symbol; ${cure}`);
  }
}

/** Finds digits in a scheme that has no cell numbers, as in `TENS_A` to `TENS_G`. */
function checkStems(symbols: readonly Piece[], critic: Critic): void {
  const counts = new Map<string, number>();
  for (const { text, spelling, entry } of symbols) {
    if (spelling !== undefined) continue;
    for (const bar of [/[a-g]$/i, /^[a-g]/i].filter((end) => end.test(text))) {
      const stem = text.replace(bar, '\n').toLowerCase();
      counts.set(stem, (counts.get(stem) ?? 0) + 1);
      if (counts.get(stem) === BARS_THAT_SUGGEST_A_DIGIT + 1)
        critic.doubt(entry, `${LIKE_BARS}; give each cell a number, as in "1A"`);
    }
  }
}

export function isInner({ outer, isPoint }: Candidate): boolean {
  return outer === 0 && !isPoint;
}

/** Among other icons such as `L1` and `T2`, a name is one of them. On its own it may as well be a bar. */
function checkLetterFirst(piece: Piece, { family, cells }: Group, isAlone: boolean, critic: Critic): void {
  const { spelling, entry, text } = piece;
  if (spelling === undefined || text !== entry.name) return;
  const { cell, letters } = spelling;
  const [letter] = letters;
  const unclear = (problem: string): never => critic.refuse(entry, `is unclear: ${problem}`);
  if (isAlone && family === CELL_FIRST && /^[h-n]$/.test(letter) && cells.has(cell))
    unclear(`write "${cell}${letter.toUpperCase()}" for a segment of cell ${cell}, or ${asSymbol(piece)}`);

  const bit = 1 << (letter.charCodeAt(0) - 97);
  const lacksBar = (number: number): boolean => cells.has(number) && (outerOf(cells.get(number)) & bit) === 0;
  const halvesOf = [/^[adg][12](\d+)$/i, /^[adg](\d+)[12]$/i].flatMap((half) => half.exec(text)?.[1] ?? []).map(Number);
  if (halvesOf.length > 0 && (isAlone || halvesOf.some(lacksBar)))
    unclear(`it may be segment ${letter} of cell ${cell}, or half a bar; put the cell first, as in "1G2"`);
  if (/^[a-g]$/.test(letters.join('')) && lacksBar(cell) && barCount(cells.get(cell)) >= BARS_THAT_SUGGEST_A_DIGIT)
    critic.doubt(entry, `is read as a symbol, though cell ${cell} lacks that bar; name all the bars in one way`);
}
