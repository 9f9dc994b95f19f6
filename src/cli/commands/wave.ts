import type { Command } from 'commander';
import { checkNumber } from '../../base/checks.js';
import type { Warning } from '../../base/errors.js';
import { MAX_SEGMENTS } from '../../base/limits.js';
import { parseNumberList } from '../../base/number-list.js';
import { withCommas } from '../../base/printable.js';
import type { StrapOptions } from '../../chip/straps.js';
import { glassWarnings } from '../../core/contrast.js';
import { checkMode, defaultDuty, type Inversion, parseBias, parseDuty } from '../../core/mode.js';
import { checkColumns, Simulation } from '../../core/simulation.js';
import { NO_CHIP_FRAME_HZ } from '../../display/no-chip.js';
import { cellSummary, chosenCells, everyCell, lightCells, typicalCells, waveJson } from '../../render/wave/cells.js';
import { frameDiagram, type WaveDiagram } from '../../render/wave/diagram.js';
import { waveSvg } from '../../render/wave/svg.js';
import { waveLines } from '../../render/wave/terminal.js';
import { waveVcd } from '../../render/wave/vcd.js';
import { writeOutput } from '../files.js';
import { addStrapFlags } from '../flags/straps.js';
import { quantity, wholeNumber, withJsonAndExamples } from '../flags/values.js';
import { driveOn } from '../inputs/chip-and-panel.js';
import { type Io, report } from '../terminal/io.js';

interface Options extends StrapOptions {
  chip?: string;
  duty?: number;
  bias?: number;
  inversion?: Inversion;
  columns?: number;
  on?: string;
  cells?: string;
  vlcd?: number;
  frameHz?: number;
  output?: string;
  json?: boolean;
}

const MOST_SEGMENTS_EXPORTED = 16_384;

async function wave(options: Options, io: Io): Promise<void> {
  const {
    duty,
    bias,
    inversion,
    lowFirst,
    pinNames,
    caveats,
    frameHz: askedHz = NO_CHIP_FRAME_HZ,
  } = await driveOn(options);
  const mode = checkMode({
    duty: duty ?? defaultDuty(bias),
    bias,
    inversion: inversion as Inversion | undefined,
    lowFirst,
  });
  const frameHz = checkNumber('--frame-hz', askedHz, 0.1, 100_000);
  const most = options.columns === undefined ? MAX_SEGMENTS : mode.duty * checkColumns(options.columns, mode.duty);
  const on = options.on === undefined ? [] : parseNumberList('--on', options.on, most);
  const cells = options.cells === undefined ? undefined : parseNumberList('--cells', options.cells, most);
  const columns = options.columns ?? Math.ceil(Math.max(on.at(-1) ?? 1, cells?.at(-1) ?? 1) / mode.duty);
  const simulation = new Simulation({ ...mode, columns, vlcd: options.vlcd });
  lightCells(simulation, on);

  const warnings: Warning[] = [...glassWarnings({ on: null, off: null, frameHz }), ...caveats];
  const drawn = cells ? chosenCells(simulation, cells) : typicalCells(simulation);
  const owner = pinNames && { pinNames };
  const picture = frameDiagram(simulation, drawn, frameHz, owner);
  const data = (): WaveDiagram => {
    if (cells) return picture;
    if (mode.duty * columns <= MOST_SEGMENTS_EXPORTED)
      return frameDiagram(simulation, everyCell(simulation), frameHz, owner);
    const message = `past ${withCommas(MOST_SEGMENTS_EXPORTED)} segments the file holds only the drawn traces; choose them with --cells, or get every pin with --json`;
    warnings.push({ code: 'traces-left-out', message });
    return picture;
  };
  const fileWarnings = await writeOutput(
    options.output,
    {
      svg: () => waveSvg(picture),
      vcd: () =>
        waveVcd(
          data(),
          caveats.map(({ message }) => message),
        ),
      csv: async () => (await import('../../render/wave/csv.js')).waveCsv(data()),
    },
    caveats,
  );
  report(io, options, {
    json: () => ({ frameHz, ...waveJson(simulation) }),
    lines: () => [...waveLines(picture, io.style), '', ...cellSummary(simulation, on, drawn, io.style)],
    warnings: [...warnings, ...fileWarnings],
  });
}

export function define(command: Command, io: Io): void {
  command.option('--chip <name|file>', "keep to a chip's duties, biases, phase order and pin names (default: none)");
  addStrapFlags(command)
    .option('--duty <duty>', 'static, or 1/2 to 1/32 (default: 1/4)', parseDuty)
    .option('--bias <bias>', 'static, or 1/2 to 1/8 (default: the best for the duty)', parseBias)
    .option('--inversion <kind>', 'line (type A, the default) or frame (type B)')
    .option('--columns <count>', 'SEG pins (default: as many as the D numbers need)', wholeNumber('--columns'))
    .option('--on <list>', 'lit segments such as 1,5,9-12; D number = seg × duty + com + 1, both from 0')
    .option('--cells <list>', 'D numbers of the segments to draw (default: the first lit and the first unlit)')
    .option('--vlcd <volts>', 'LCD supply (default: 5V)', quantity('--vlcd', 'V'))
    .option('--frame-hz <rate>', 'frame rate, for the time axis (default: 100Hz)', quantity('--frame-hz', 'Hz'))
    .option('-o, --output <file>', 'also write .svg, .png, .vcd or .csv');
  withJsonAndExamples(
    command,
    'wave --duty 4 --bias 3 --on 1,6,7',
    'wave --duty 8 --inversion frame --on 1-4 --cells 4,5 -o wave.svg',
  ).action((options: Options) => wave(options, io));
}
