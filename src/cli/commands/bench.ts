import { cpus } from 'node:os';
import type { Command } from 'commander';
import { SegwaveError } from '../../base/errors.js';
import { MAX_SEGMENTS } from '../../base/limits.js';
import { withCommas } from '../../base/printable.js';
import { type Benchmark, type BenchmarkOptions, benchmark } from '../../benchmark/benchmark.js';
import { parseBias, parseDuty } from '../../core/mode.js';
import { defaultPanelFor } from '../../display/default-panel.js';
import type { Panel } from '../../panel/panel.js';
import { builtInPanel } from '../../panel/presets/built-in.js';
import { type ScalingLine, scalingPlot } from '../../render/benchmark/plot.js';
import { describeSubject, formatSeconds, stageRows } from '../../render/benchmark/text.js';
import { textTable } from '../../render/formats/table.js';
import { outputFormat, writeOutput } from '../files.js';
import { withJsonAndExamples } from '../flags/values.js';
import { loadChipOrNone, loadPanel } from '../inputs/chip-and-panel.js';
import { type Io, progressOn, report } from '../terminal/io.js';

interface BenchFlags {
  panel?: string;
  chip?: string;
  duty?: number;
  bias?: number;
  output?: string;
  json?: boolean;
}

const DEFAULT_CELLS = 70_000;
const PLOTTED_CELLS = [10, 100, 1000, 10_000, 100_000];
const SECONDS_PER_SIZE = 0.7;
const SMOOTH_HZ = 60;
/** Below this, a frame's fixed costs are too large a part of it to reckon larger panels from. */
const LEAST_SEGMENTS_TO_SCALE = 100_000;

export function define(command: Command, io: Io): void {
  command
    .option(
      '--panel <name|file>',
      `a built-in panel, a panel file or a pin table (default: seg14x${DEFAULT_CELLS}, or on I²C one chip's worth)`,
    )
    .option('--chip <name|file>', "a built-in chip, a chip file or none (default: the panel's, or lc75857)")
    .option('--duty <duty>', "4, 1/4 or static (default: the chip's highest)", parseDuty)
    .option('--bias <bias>', '3 or 1/3', parseBias)
    .option('-o, --output <file>', 'time other sizes too, and plot time against size (.svg, .png)');
  withJsonAndExamples(command, 'bench', 'bench --panel seg7x10000 --chip none --duty 16 -o sizes.svg');
  command.action((flags: BenchFlags) => bench(flags, io));
}

async function bench(flags: BenchFlags, io: Io): Promise<void> {
  const machine = `${cpus()[0]?.model ?? process.arch}, Node ${process.versions.node}`;
  let sizes: Benchmark[] = [];
  const formats = { svg: () => scalingPlot(linesOf(sizes), machine, 'frame') };
  if (flags.output !== undefined) outputFormat(flags.output, ['svg', 'png']);
  const named = flags.panel === undefined ? undefined : await loadPanel(flags.panel);
  const drive = { chip: await loadChipOrNone(named, flags.chip), duty: flags.duty, bias: flags.bias };
  const panel = named ?? builtInPanel(defaultPanelFor(drive.chip, drive.duty, DEFAULT_CELLS));
  const progress = progressOn(io);
  const time = (options: BenchmarkOptions, name: string): Promise<Benchmark> =>
    benchmark({ ...options, onProgress: (done) => progress(() => `Timing ${name}: ${Math.round(100 * done)} %`) });

  const result = await time({ panel, ...drive }, panel.name);
  const memoryBytes = process.resourceUsage().maxRSS * 1024;
  if (flags.output !== undefined) {
    const others = await timeSizes(panel, (name) =>
      time({ ...drive, panel: name, duty: result.duty, bias: result.bias, seconds: SECONDS_PER_SIZE }, name),
    );
    sizes = [result, ...others.filter(({ segments }) => segments !== result.segments)];
    sizes.sort((a, b) => a.segments - b.segments);
  }
  const warnings = await writeOutput(flags.output, formats);
  const segmentsAt60Hz = largestAt60Hz(result) ?? largestAt60Hz(sizes.at(-1) ?? result);
  report(io, flags, {
    json: () => ({ ...result, memoryBytes, segmentsAt60Hz, machine, sizes: sizes.length > 0 ? sizes : undefined }),
    lines: () => reportLines(result, memoryBytes, segmentsAt60Hz, machine),
    warnings,
  });
}

/** Plain panels of the same kind of cell, as far as the chip's bus has room for them. */
async function timeSizes({ cells }: Panel, time: (name: string) => Promise<Benchmark>): Promise<Benchmark[]> {
  const sizes: Benchmark[] = [];
  try {
    for (const count of PLOTTED_CELLS) sizes.push(await time(`seg${cells.at(0)?.face.kind ?? 7}x${count}`));
  } catch (error) {
    if (!(error instanceof SegwaveError && error.code === 'wiring')) throw error;
  }
  return sizes;
}

function linesOf(sizes: readonly Benchmark[]): ScalingLine[] {
  const line = (name: string, secondsOf: (size: Benchmark) => number): ScalingLine => ({
    name,
    points: sizes.map((size) => ({ segments: size.segments, seconds: secondsOf(size) })),
  });
  return [
    line('All-new text', ({ frameSeconds }) => frameSeconds),
    line('One character changed', ({ oneChangeSeconds }) => oneChangeSeconds),
    line("The core's kernels alone", ({ kernelSeconds }) => kernelSeconds),
  ];
}

/** Time grows in step with size. Two figures are all that a timing is good for. */
function largestAt60Hz({ segments, frameSeconds }: Benchmark): number | null {
  if (segments < LEAST_SEGMENTS_TO_SCALE) return null;
  return Math.min(Number((segments / (SMOOTH_HZ * frameSeconds)).toPrecision(2)), MAX_SEGMENTS);
}

function reportLines(result: Benchmark, memoryBytes: number, segmentsAt60Hz: number | null, machine: string): string[] {
  const { frameSeconds, kernelSeconds, oneChangeSeconds, restSeconds } = result;
  const perSecond = withCommas(Number((1 / frameSeconds).toPrecision(3)));
  const largest =
    segmentsAt60Hz === null
      ? `time a panel of ${withCommas(LEAST_SEGMENTS_TO_SCALE)} segments or more to see how large one can be`
      : `up to about ${withCommas(segmentsAt60Hz)} segments, as time grows in step with size`;
  return [
    ...textTable([[describeSubject(result)], [machine]]),
    '',
    ...textTable([['Stage', 'Time', 'Share', 'Work'], ...stageRows(result)]),
    '',
    ...textTable([
      ['All-new text', `${formatSeconds(frameSeconds)} a frame, ${perSecond} frames a second`],
      [
        '',
        `${(frameSeconds / kernelSeconds).toFixed(1)} times the ${formatSeconds(kernelSeconds)} of the core's kernels alone`,
      ],
      ['One character', formatSeconds(oneChangeSeconds)],
      ['At rest', formatSeconds(restSeconds)],
      ['Memory', `${Math.round(memoryBytes / 1e6)} MB at most, Node included`],
      [`At ${SMOOTH_HZ} Hz`, largest],
    ]),
  ];
}
