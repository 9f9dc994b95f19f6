import { withCommas } from '../../src/base/printable.js';
import { formatQuantity } from '../../src/base/quantity.js';
import { Display } from '../../src/display/display.js';
import { compose } from '../../src/panel/compose/compose.js';
import { median, medianSeconds, type SuiteResult } from '../suite.js';

const CELL_COUNTS = [1_000, 10_000, 100_000];
const MARQUEE_CELLS = 10_000;
const FRAME_SECONDS = 1 / 60;
const PHRASE = 'FM 87.9 The quick brown fox, 21°C; ';

const time = (seconds: number): string => formatQuantity(seconds, 's');

/** A text that overfills that many cells. Two different shifts change the bits of every chip. */
function textFor(cellCount: number, shift = 0, phrase = PHRASE): string {
  return phrase.repeat(Math.ceil((1.1 * cellCount) / phrase.length) + 1).slice(shift);
}

/** The median time of a step that has to be awaited, after a warm-up. */
async function medianAsyncSeconds(step: (index: number) => Promise<unknown>, budgetSeconds: number): Promise<number> {
  const samples: number[] = [];
  for (let spent = 0; spent < budgetSeconds || samples.length < 9; spent += samples[samples.length - 1]) {
    const start = performance.now();
    await step(samples.length);
    samples.push((performance.now() - start) / 1000);
  }
  return median(samples.slice(Math.floor(samples.length / 3)));
}

async function showRow(cellCount: number): Promise<{ row: string[]; segments: number; seconds: number }> {
  const display = new Display({ panel: `seg14x${cellCount}` });
  const texts = [textFor(cellCount), textFor(cellCount, 1)];
  const combining = textFor(cellCount, 0, PHRASE.replace('e', 'e\u0301'));
  const layout = medianSeconds(() => compose(display.panel, texts[0]), 0.3);
  const graphemes = medianSeconds(() => compose(display.panel, combining), 0.3);
  const seconds = await medianAsyncSeconds((index) => display.show(texts[index % 2]), 1);
  const row = [
    withCommas(cellCount),
    withCommas(display.chips.length),
    ...[layout, graphemes, seconds, seconds / cellCount].map(time),
  ];
  return { row, segments: display.panel.segmentCount, seconds };
}

async function marqueeRows(): Promise<string[][]> {
  const display = new Display({ panel: `seg14x${MARQUEE_CELLS}` });
  const marquee = display.marquee(textFor(2 * MARQUEE_CELLS));
  let step = 0;
  const layout = medianSeconds(() => marquee.patternAt(step++), 0.3);
  const sent = await medianAsyncSeconds((index) => display.showPattern(marquee.patternAt(index)), 1);
  const simulated = await medianAsyncSeconds(async (index) => {
    await display.showPattern(marquee.patternAt(index));
    display.preview.advance(FRAME_SECONDS);
  }, 1);
  const parts = {
    'Lit segments': layout,
    '+ transfers and virtual chips': sent,
    '+ waveforms, RMS and darkness': simulated,
  };
  return Object.entries(parts).map(([part, seconds]) => [
    part,
    time(seconds),
    `${Math.round((100 * seconds) / FRAME_SECONDS)}%`,
  ]);
}

export async function run(): Promise<SuiteResult> {
  const shows: Awaited<ReturnType<typeof showRow>>[] = [];
  for (const cellCount of CELL_COUNTS) shows.push(await showRow(cellCount));
  return {
    tables: [
      {
        title: 'Text to display bits to transfers, on seg14xN and the LC75857',
        rows: [
          ['Cells', 'Chips', 'Layout', 'Layout, combining marks', 'To the virtual chips', 'Per cell'],
          ...shows.map(({ row }) => row),
        ],
      },
      {
        title: `One marquee step on seg14x${MARQUEE_CELLS}`,
        rows: [['Work', 'Time', 'Of a 60 Hz frame'], ...(await marqueeRows())],
      },
    ],
    scaling: [{ name: 'Text to transfers', points: shows.map(({ segments, seconds }) => ({ segments, seconds })) }],
  };
}
