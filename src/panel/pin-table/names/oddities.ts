import { barCount, type Candidate, type Critic, outerOf } from './survey.js';

/** A group's cells in reading order, each with the table's number for it. */
export type Run = readonly (readonly [number, readonly Candidate[]])[];

const OUTER_BARS = [...'abcdefg'];

/** `HOUR10_A` and `HOUR1_A` give weights, not places, and would come out mirrored. */
export function doubtGaps(run: Run, critic: Critic): void {
  const after = run.findIndex(([number], index) => index > 0 && Math.abs(number - run[index - 1][0]) > 1);
  if (after < 0) return;
  const [[before], [number, [{ entry }]]] = [run[after - 1], run[after]];
  const cure = 'if that is wrong, number the cells 1, 2, 3 and so on from the left';
  critic.doubt(entry, `is of cell ${number}, which is put just right of cell ${before} as none is between; ${cure}`);
}

/** One bar short is a slip of the copy, such as 28 for 2B. Only a clock's tens of hours do without f. */
export function doubtMissingBar(run: Run, critic: Critic): void {
  for (const [number, cell] of run) {
    if (barCount(cell) !== OUTER_BARS.length - 1) continue;
    const bar = OUTER_BARS.find((_, bit) => (outerOf(cell) & (1 << bit)) === 0);
    if (bar === 'f') continue;
    critic.doubt(
      cell[0].entry,
      `is of cell ${number}, which has every bar but ${bar}; look for a name that is mistyped`,
    );
  }
}
