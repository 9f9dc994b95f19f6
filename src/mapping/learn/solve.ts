import type { Cell } from '../../panel/panel.js';
import { type Clue, clueOf, fits, historiesOf, type RowSet, type Showing, showingsOf, type Target } from './clues.js';
import { Matching } from './matching.js';
import type { Row } from './readings.js';

/** The glass and the chip, which are the same for any choice of rows. */
export interface Puzzle {
  readonly cells: readonly Cell[];
  readonly targets: readonly Target[];
  readonly bitCount: number;
}

/** What is known of one target. */
export interface Verdict {
  readonly target: Target;
  readonly clue: Clue;
  /** The bits that were 1 at some time, and that it may be. One that was never surely lit may be none of them. */
  readonly candidates: readonly number[];
  /** Set only where every wiring that fits the rows has it. */
  readonly bit?: number;
}

export interface Solution {
  readonly rows: readonly Row[];
  readonly verdicts: readonly Verdict[];
  /** The targets for which no bit is left. With any, the rows contradict one another. */
  readonly stranded: readonly Verdict[];
  readonly histories: readonly RowSet[];
}

/** With `allowTies`, bars of one cell that have the same candidates may share one. */
export function solve({ cells, targets, bitCount }: Puzzle, rows: readonly Row[], allowTies: boolean): Solution {
  const histories = historiesOf(rows, bitCount);
  const active = [...histories.keys()].filter((bit) => histories[bit] !== 0n);
  const judged = cells.flatMap((cell, index) => {
    const own = targets.filter((target) => target.cell === index);
    return judgeCell(own, showingsOf(rows, cell, index), rows, histories, active);
  });

  const needsBit = ({ clue }: Verdict): boolean => clue.lit !== 0n;
  const isTied = (one: Verdict, other: Verdict): boolean =>
    one.target.cell === other.target.cell &&
    one.candidates.join() === other.candidates.join() &&
    [one, other].every((each) => needsBit(each) && !each.target.mark && each.candidates.length > 0);
  const leaders = judged.map((verdict, index) => {
    const first = allowTies ? judged.findIndex((other) => isTied(verdict, other)) : -1;
    return first < 0 ? index : first;
  });
  const matching = new Matching(
    judged.map((verdict, index) => (needsBit(verdict) && leaders[index] === index ? verdict.candidates : undefined)),
  );
  if (matching.unmatched.length > 0)
    return { rows, verdicts: judged, stranded: matching.unmatched.map((index) => judged[index]), histories };

  const bits = leaders.map((leader) => matching.forcedBit(leader));
  const taken = new Set(bits);
  const verdicts = judged.map((verdict, index) => {
    const bit = bits[index];
    const candidates = bit === undefined ? verdict.candidates.filter((each) => !taken.has(each)) : [bit];
    return { ...verdict, candidates, bit };
  });
  return { rows, verdicts, stranded: [], histories };
}

/** Candidate bits rule out shapes, and fewer shapes rule out more bits, until neither changes. */
function judgeCell(
  targets: readonly Target[],
  showings: readonly Showing[],
  rows: readonly Row[],
  histories: readonly RowSet[],
  active: readonly number[],
): Verdict[] {
  const verdicts = targets.map((target) => {
    const clue = clueOf(target, rows, showings);
    return { target, clue, candidates: active.filter((bit) => fits(clue, histories[bit])) };
  });
  const canBe = ({ clue, candidates }: Verdict, when: RowSet, isLit: boolean): boolean =>
    (!isLit && clue.lit === 0n) || candidates.some((bit) => ((histories[bit] & when) !== 0n) === isLit);
  const bars = verdicts.filter(({ target }) => !target.mark);
  const narrowed = showings.map((showing) => {
    const shapes = showing.shapes.filter((shape) =>
      bars.every((bar) => canBe(bar, showing.rows, (shape & bar.target.mask) !== 0)),
    );
    // A shape of the firmware's own may mix the known ones, so then each bar is judged by itself.
    return shapes.length > 0 && shapes.length < showing.shapes.length ? { ...showing, shapes } : showing;
  });
  const isSettled = narrowed.every((showing, index) => showing === showings[index]);
  return isSettled ? verdicts : judgeCell(targets, narrowed, rows, histories, active);
}
