import { existsSync, readFileSync } from 'node:fs';
import { withCommas } from '../../src/base/printable.js';
import { formatQuantity, fraction } from '../../src/base/quantity.js';
import { adviseLoad } from '../../src/core/load/advice.js';
import { checkLoadCase, type LoadCase, MAX_LOADED_SEGMENTS } from '../../src/core/load/load-case.js';
import { Network } from '../../src/core/load/network.js';
import { parseLoadCase } from '../../src/core/load/parse.js';
import { solveLoad } from '../../src/core/load/solve.js';
import { bestBias } from '../../src/core/mode.js';
import { cheapestRun, hasNgspice, race, runNgspice, TOLERANCE, worstError } from '../baselines/load-ngspice.js';
import { medianSeconds, type SuiteResult } from '../suite.js';

const REFERENCE = new URL('../../../shared/reference/load/duty4-large-glass', import.meta.url).href;
const CHIP_COLUMNS = 56;
const SIZES = [1000, 4096, 16_384, 65_536, 262_144, MAX_LOADED_SEGMENTS];
const OTHER_DUTIES = [1, 2, 3, 8, 16, 32];
const DUTY_SEGMENTS = 65_536;

/** Random large glass. The ladder and the COM pins are scaled with the columns, so that every size is as hard. */
function makeCase(duty: number, segments: number): LoadCase {
  const columns = Math.floor(segments / duty);
  const chips = columns / CHIP_COLUMNS;
  let state = 75857;
  const random = (): number => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (state >>> 8) / 2 ** 24;
  };
  const table = <Row>(row: () => Row): Row[] => Array.from({ length: duty }, row);
  return {
    ...{ duty, bias: bestBias(duty), vlcd: 5, frameHz: 99, segOhms: 45e3, strayFarads: 10e-12 },
    ...{ ladderOhms: 33e3 / chips, tapFarads: 100e-12 * chips, comOhms: 9e3 / chips },
    on: table(() => Array.from({ length: columns }, () => (random() < 0.5 ? '1' : '0')).join('')),
    cellFarads: table(() => new Float64Array(columns).map(() => ((0.25 + 0.75 * random()) * 4e-9) / duty)),
  };
}

function headlineCase(): { name: string; loadCase: LoadCase; exact?: number[][] } {
  const [file, answers] = ['.json', '.expected.json'].map((ending) => new URL(REFERENCE + ending));
  if (!existsSync(file)) return { name: 'a generated circuit', loadCase: makeCase(4, 4 * CHIP_COLUMNS) };
  const exact: number[][] = JSON.parse(readFileSync(answers, 'utf8')).rms;
  return { name: 'duty4-large-glass', loadCase: parseLoadCase(readFileSync(file)), exact };
}

function seconds(value: number): string {
  return formatQuantity(value, 's');
}

function percent(part: number): string {
  return `${(100 * part).toPrecision(2)} %`;
}

function againstNgspice({ name, loadCase, exact }: ReturnType<typeof headlineCase>): SuiteResult {
  if (!hasNgspice())
    return { tables: [], ratios: { loadVsNgspice: null }, notes: ['To compare with ngspice: apt install ngspice'] };
  const expected = exact ?? runNgspice(loadCase).rms;
  const ourError = worstError(solveLoad(loadCase).rms, expected);
  if (!(ourError <= TOLERANCE)) throw new Error(`segwave is ${percent(ourError)} out on ${name}`);
  const { run, error, tried } = cheapestRun(loadCase, expected);
  const { theirs, ours } = race(loadCase, run, () => medianSeconds(() => solveLoad(loadCase), 0.15));
  const settings = `${run.frames} frames, ${Math.round(1 / run.step)} steps a phase, edges of ${run.edge} phase, ${run.options}`;
  const rows = [
    ['Solver', 'Time', 'Worst segment', 'What is timed'],
    ['segwave', seconds(ours), percent(ourError), 'the whole of solveLoad, with its checks'],
    ['ngspice', seconds(theirs), percent(error), `its analysis alone: ${settings}; the cheapest of ${tried} runs`],
  ];
  const stand = '../shared is missing, so a generated circuit of the same size stands in for duty4-large-glass.';
  return {
    tables: [{ title: `Loaded panel to ${percent(TOLERANCE)}: ${name}`, rows }],
    ratios: { loadVsNgspice: theirs / ours },
    notes: exact ? [] : [`${stand} Errors are against a fine run of ngspice.`],
  };
}

function measure(loadCase: LoadCase, label: string): { segments: number; seconds: number; row: string[] } {
  const segments = loadCase.duty * loadCase.on[0].length;
  let passes = 0;
  const start = performance.now();
  solveLoad(loadCase, { onProgress: () => passes++ });
  const firstTime = (performance.now() - start) / 1000;
  const time = medianSeconds(() => solveLoad(loadCase), 0.2);
  const bytes = Object.values(new Network(checkLoadCase(loadCase)).views).reduce(
    (sum, view) => sum + view.byteLength,
    0,
  );
  const perSegment = [seconds(time / segments), seconds(firstTime / segments), `${Math.round(bytes / segments)} B`];
  return { segments, seconds: time, row: [label, withCommas(segments), seconds(time), ...perSegment, String(passes)] };
}

export async function run(): Promise<SuiteResult> {
  const headline = headlineCase();
  const { loadCase } = headline;
  const comparison = againstNgspice(headline);
  const sizes = SIZES.map((size) => measure(makeCase(4, size), '1/4'));
  const duties = OTHER_DUTIES.map((duty) => measure(makeCase(duty, DUTY_SEGMENTS), fraction(duty)));
  const calls: [string, () => void][] = [
    ['With 4.7 µF on each tap', () => solveLoad({ ...loadCase, tapFarads: 4.7e-6 })],
    [
      'With traces of 4 COMs and 4 SEGs',
      () => solveLoad(loadCase, { traces: { com: [0, 1, 2, 3], seg: [0, 1, 2, 3] } }),
    ],
    ['The whole advice', () => adviseLoad(loadCase)],
  ];
  const heading = ['Duty', 'Segments', 'Time', 'Per segment', 'In fresh memory', 'Reserved per segment', 'Passes'];
  const perSegment = sizes.map((size) => size.seconds / size.segments);
  const growth = (perSegment[SIZES.length - 1] / perSegment[0]).toFixed(2);
  return {
    ...comparison,
    notes: [
      ...(comparison.notes ?? []),
      `The loaded solver's time per segment grows ${growth} times from the smallest size to the largest.`,
    ],
    tables: [
      ...comparison.tables,
      { title: 'Loaded panel by size, and by duty', rows: [heading, ...[...sizes, ...duties].map(({ row }) => row)] },
      {
        title: `Other work on ${headline.name}`,
        rows: calls.map(([name, call]) => [name, seconds(medianSeconds(call, 0.3))]),
      },
    ],
    scaling: [{ name: 'Loaded, segwave', points: sizes.map(({ segments, seconds }) => ({ segments, seconds })) }],
  };
}
