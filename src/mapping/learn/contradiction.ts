import { SegwaveError } from '../../base/errors.js';
import { listChoices } from '../../base/names.js';
import { printable, quote } from '../../base/printable.js';
import { formatTime } from '../../capture/problems.js';
import type { RowSet } from './clues.js';
import { rowError } from './moments.js';
import type { Row } from './readings.js';
import { type Puzzle, type Solution, solve, type Verdict } from './solve.js';

/** Each costs a solution. More wrong rows than this are no slips of the pen. */
const MOST_WRONG_ROWS = 12;
const MOST_SUSPECTS = 64;

/** The rows in which a bit was not as a clue says. */
function missesOf({ clue }: Verdict, history: RowSet): number[] {
  const digits = ((clue.lit & ~history) | (clue.dark & history)).toString(2);
  return Array.from(digits.matchAll(/1/g), ({ index }) => digits.length - 1 - index);
}

/** The rows, most blamed first. Each stranded segment blames those that keep it from the bits that come nearest. */
function suspectsOf({ stranded, histories }: Solution, rows: readonly Row[]): Row[] {
  const blame = new Map<Row, number>();
  for (const verdict of stranded) {
    const misses = histories.map((history) => missesOf(verdict, history)).filter(({ length }) => length > 0);
    const least = Math.min(...misses.map(({ length }) => length));
    for (const index of new Set(misses.filter(({ length }) => length === least).flat()))
      blame.set(rows[index], (blame.get(rows[index]) ?? 0) + 1 / least);
  }
  return [...blame].sort((one, other) => other[1] - one[1]).map(([row]) => row);
}

/** The rows without which, each on its own, the rest would agree. */
export function loneCulprits(puzzle: Puzzle, rows: readonly Row[], solution: Solution, allowTies: boolean): Row[] {
  // A variant that is lit in one row and dark in another blames neither, so a short list is tried whole.
  const suspects = new Set([...suspectsOf(solution, rows), ...rows]);
  const tried = new Set([...suspects].slice(0, MOST_SUSPECTS));
  const agreeWithout = (row: Row): boolean =>
    solve(
      puzzle,
      rows.filter((other) => other !== row),
      allowTies,
    ).stranded.length === 0;
  return rows.filter((row) => tried.has(row) && agreeWithout(row));
}

/** A few rows without which the rest agree, or none if that would take too many. */
function severalCulprits(puzzle: Puzzle, rows: readonly Row[]): Row[] {
  const culprits = new Set<Row>();
  const rest = (): Row[] => rows.filter((row) => !culprits.has(row));
  let solution = solve(puzzle, rows, true);
  while (solution.stranded.length > 0) {
    const [worst] = suspectsOf(solution, rest());
    if (!worst || culprits.size >= Math.min(MOST_WRONG_ROWS, rows.length / 3)) return [];
    culprits.add(worst);
    solution = solve(puzzle, rest(), true);
  }
  // A row that was blamed early may have been innocent.
  for (const row of [...culprits]) {
    culprits.delete(row);
    if (solve(puzzle, rest(), true).stranded.length > 0) culprits.add(row);
  }
  return rows.filter((row) => culprits.has(row));
}

/** Names the rows that are at fault, as nearly as can be told. */
export function contradiction(puzzle: Puzzle, rows: readonly Row[], source: string): SegwaveError {
  const strict = solve(puzzle, rows, false);
  const tied = solve(puzzle, rows, true);
  let lone = loneCulprits(puzzle, rows, strict, false);
  if (lone.length === 0) lone = loneCulprits(puzzle, rows, tied, true);
  const stranded = (tied.stranded.length > 0 ? tied : strict).stranded.map(({ target }) => target.name);
  const effect = `no bit is left for ${listChoices(stranded.length > 8 ? [...stranded.slice(0, 7), 'others'] : stranded, 'and')}`;
  if (lone.length === 1) {
    const [{ place, text, timeS }] = lone;
    const problem = `${quote(text)} at ${formatTime(timeS)} contradicts the other rows: with it, ${effect}`;
    return rowError(source, place, `${problem}; check its text and its time`);
  }
  const list = (some: readonly Row[], conjunction: string): string =>
    listChoices(
      some.map(({ place, text }) => `${place} (${quote(text)})`),
      conjunction,
    );
  const several = lone.length > 0 ? [] : severalCulprits(puzzle, rows);
  let problem = `the rows contradict one another: ${effect}; check their times against the capture's, and the number and kind of cells`;
  if (lone.length > 0)
    problem = `${list(lone, 'or')} contradicts the other rows: ${effect}; check their texts and times`;
  if (several.length > 0) problem = `${list(several, 'and')} contradict the other rows; check their texts and times`;
  return new SegwaveError('invalid-argument', `${printable(source)}: ${problem}`);
}
