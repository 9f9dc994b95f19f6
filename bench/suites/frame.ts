import { withCommas } from '../../src/base/printable.js';
import { type Benchmark, benchmark } from '../../src/benchmark/benchmark.js';
import { medianStepSeconds } from '../../src/benchmark/timing.js';
import { Display } from '../../src/display/display.js';
import { compose } from '../../src/panel/compose/compose.js';
import { describeSubject, formatSeconds, stageRows } from '../../src/render/benchmark/text.js';
import type { SuiteResult } from '../suite.js';

const CELL_COUNTS = [1_000, 10_000, 70_000, 100_000];
const STAGED_CELLS = 70_000;
const PROSE_CELLS = 10_000;
const PHRASE = 'FM 87.9 The quick brown fox, 21°C; ';

function sizeRow(result: Benchmark, cells: number): string[] {
  const { frameSeconds, kernelSeconds, oneChangeSeconds, restSeconds } = result;
  return [
    withCommas(cells),
    result.chip ?? 'none',
    ...[frameSeconds, frameSeconds / cells].map(formatSeconds),
    (frameSeconds / kernelSeconds).toFixed(1),
    ...[oneChangeSeconds, restSeconds].map(formatSeconds),
  ];
}

/** Text with points to fold and marks to combine, which the plain letters of the other figures lack. */
async function proseRows(): Promise<string[][]> {
  const display = new Display({ panel: `seg14x${PROSE_CELLS}` });
  const textOf = (phrase: string): string => phrase.repeat(Math.ceil((1.1 * PROSE_CELLS) / phrase.length));
  const [prose, combining] = [PHRASE, PHRASE.replace('e', 'e\u0301')].map(textOf);
  const marquee = display.marquee(prose + prose);
  const work = {
    Layout: () => compose(display.panel, prose),
    'Layout, with combining marks': () => compose(display.panel, combining),
    'A marquee step, to darkness': async (step: number) => {
      await display.showPattern(marquee.patternAt(step));
      display.preview.advance(1 / 60);
    },
  };
  const rows: string[][] = [];
  for (const [name, step] of Object.entries(work)) rows.push([name, formatSeconds(await medianStepSeconds(step, 0.5))]);
  return rows;
}

export async function run(): Promise<SuiteResult> {
  const runs: { cells: number; result: Benchmark }[] = [];
  for (const chip of ['lc75857', null])
    for (const cells of CELL_COUNTS) runs.push({ cells, result: await benchmark({ panel: `seg14x${cells}`, chip }) });
  const staged = runs.filter(({ cells }) => cells === STAGED_CELLS).map(({ result }) => result);
  const heading = ['Cells', 'Chip', 'New text', 'Per cell', 'Times the kernels', 'One character', 'At rest'];
  const throughChips = runs.map(({ result }) => result).filter(({ chip }) => chip);
  return {
    tables: [
      {
        title: 'A whole frame on seg14xN',
        rows: [heading, ...runs.map(({ result, cells }) => sizeRow(result, cells))],
      },
      ...staged.map((result) => ({ title: describeSubject(result), rows: stageRows(result) })),
      { title: `Prose on seg14x${PROSE_CELLS}`, rows: await proseRows() },
    ],
    scaling: [
      {
        name: 'A whole frame',
        points: throughChips.map(({ segments, frameSeconds }) => ({ segments, seconds: frameSeconds })),
      },
    ],
  };
}
