import { type Command, Option } from 'commander';
import { pickName } from '../../base/names.js';
import { counted } from '../../base/printable.js';
import { type Glass, parseGlass } from '../../core/glass.js';
import { adviseLoad } from '../../core/load/advice.js';
import { type LoadStudy, studyLoad } from '../../core/load/study.js';
import { INVERSIONS, parseBias, parseDuty } from '../../core/mode.js';
import { adviceLines } from '../../render/load/advice.js';
import { loadToSpice } from '../../render/load/spice.js';
import { loadLines } from '../../render/load/text.js';
import { outputFormat, writeOutput } from '../files.js';
import { addStrapFlags } from '../flags/straps.js';
import { quantity, withJsonAndExamples } from '../flags/values.js';
import { millimetres, type PanelFlags, parseCapacitance, parseMargin, readLoadInput } from '../inputs/load.js';
import { type Io, progressOn, report } from '../terminal/io.js';

interface Options extends PanelFlags {
  vlcd?: number;
  ladder?: number;
  tap?: number;
  frameHz?: number;
  comOhms?: number;
  segOhms?: number;
  glass?: Glass;
  temperature?: number;
  advise?: boolean;
  margin?: number;
  output?: string;
  json?: boolean;
}

const ADVICE_HINT = 'These figures are for one display pattern. --advise tries demanding ones.';

function given<Values extends object>(values: Values): Partial<Values> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<Values>;
}

function toJson({ circuit, rms, marks, ideal, ladderAmps, warnings, ...figures }: LoadStudy): Record<string, unknown> {
  const { on, cellFarads, columns, origin, ...drive } = circuit;
  return { ...drive, ...figures, rms: rms.map((row) => Array.from(row)) };
}

async function load(path: string | undefined, options: Options, io: Io): Promise<void> {
  const { vlcd, ladder: ladderOhms, tap: tapFarads, frameHz, comOhms, segOhms, inversion } = options;
  if (options.output !== undefined) outputFormat(options.output, ['cir', 'svg']);
  const input = await readLoadInput(path, options);
  const overrides = given({ vlcd, ladderOhms, tapFarads, frameHz, comOhms, segOhms, inversion });
  const cases = input.cases.map((loadCase) => ({ ...loadCase, ...overrides }));
  const several = cases.length > 1;
  const heaviest = `chip ${input.heaviest + 1}, which has the most glass`;
  const glass = { glass: options.glass, temperatureC: options.temperature };
  const progress = progressOn(io);

  const study = studyLoad(cases, {
    ...glass,
    onProgress: (index, passes) =>
      progress(() => (several ? `Solving chip ${index + 1} of ${cases.length}` : `Solving: pass ${passes}`)),
  });
  const only = (value?: number): number[] | undefined => (value === undefined ? undefined : [value]);
  const advice = options.advise
    ? adviseLoad(cases[input.heaviest], {
        ...glass,
        margin: options.margin,
        ...given({ ladderOhms: only(ladderOhms), tapFarads: only(tapFarads), frameHz: only(frameHz) }),
        onProgress: (solved) => progress(() => `Advising: ${counted(solved, 'circuit')} solved`),
      })
    : undefined;
  const deckTitle = [input.title, ...(several ? [heaviest] : []), ...input.caveats.map(({ message }) => message)];
  const fileWarnings = await writeOutput(
    options.output,
    {
      cir: () => loadToSpice(cases[input.heaviest], deckTitle.join('; ')),
      svg: () => input.svg(study),
    },
    input.caveats,
  );
  // Once there is advice, the circuit as it was is no longer the one to warn about.
  const judged = advice ?? study;
  const judgedVlcd = (advice?.choice ?? advice?.nearest ?? study.circuit).vlcd;
  report(io, options, {
    json: () => ({ ...toJson(study), advice: advice && { ...advice, warnings: undefined } }),
    lines: () => [
      input.title,
      ...loadLines(study, input.nameOf, io.style, input.chip),
      '',
      ...(advice ? adviceLines(advice, study, io.style) : [ADVICE_HINT]),
      ...(advice?.limit?.endsWith('pins') && study.circuit.origin && (comOhms ?? segOhms) === undefined
        ? ['If you know the pin resistances, give them as --com-ohms and --seg-ohms.']
        : []),
      ...(advice && several ? [`This is for ${heaviest}. Each chip needs its own parts.`] : []),
    ],
    warnings: [...input.warnings(judgedVlcd), ...judged.warnings, ...input.caveats, ...fileWarnings],
  });
}

export function define(command: Command, io: Io): void {
  command
    .argument('[case.json]', 'a load case: the circuit, and what is lit')
    .option('--advise', 'find the lowest-current ladder, tap capacitor and frame rate that stay readable')
    .addOption(
      new Option('--margin <percent>', 'how far VLCD may stray either way in the advice (default: 2%)')
        .argParser(parseMargin)
        .implies({ advise: true }),
    )
    .option('-o, --output <file>', 'also write the heat map as .svg or .png, or the circuit for ngspice as .cir')
    .optionsGroup('A panel, in place of a case file:')
    .option('--panel <name|file>', 'a built-in panel such as seg14x8, a panel file or a pin table')
    .option('--artwork <file.svg>', 'give the panel the shapes of a drawing')
    .option('--width <length>', 'of the whole glass, such as 300mm', millimetres('--width'))
    .option(
      '--height <length>',
      'of the tallest character, in place of --width (default: 20mm)',
      millimetres('--height'),
    )
    .option('--capacitance <per-cm²>', 'of a segment, such as 2nF or 20pF/mm2 (default: 1.5nF)', parseCapacitance)
    .option('--chip <name|file>', "gives the resistances and frame rate, or none (default: the panel's, else lc75857)");
  addStrapFlags(command)
    .option('--duty <duty>', "4, 1/4 or static (default: the chip's highest)", parseDuty)
    .option('--bias <bias>', '3 or 1/3, 2 or 1/2', parseBias)
    .option('--text <text>', 'what the panel shows (default: digits)')
    .optionsGroup('Changes to the circuit, which --advise keeps:')
    .option('--vlcd <volts>', 'LCD supply (default for a panel: 5V)', quantity('--vlcd', 'V'))
    .option('--ladder <ohms>', 'each resistor of the bias ladder, such as 4.7k', quantity('--ladder', 'Ω'))
    .option('--tap <farads>', 'the capacitor on each inner tap, such as 47nF', quantity('--tap', 'F'))
    .option('--frame-hz <rate>', 'the frame rate', quantity('--frame-hz', 'Hz'))
    .option('--com-ohms <ohms>', 'the resistance of a COM pin', quantity('--com-ohms', 'Ω'))
    .option('--seg-ohms <ohms>', 'the resistance of a SEG pin', quantity('--seg-ohms', 'Ω'))
    .option('--inversion <kind>', 'line or frame', (text) => pickName('inversion', text, INVERSIONS))
    .optionsGroup('Glass:')
    .option('--glass <glass>', 'tn-5v (the default), tn-3v, or threshold and saturation: 1.2V,1.9V', parseGlass)
    .option('--temperature <°C>', 'of the glass (default: 25)', quantity('--temperature', '°C'))
    .optionsGroup('Options:');
  withJsonAndExamples(
    command,
    'load --panel seg14x8 --width 160mm --advise',
    'load --panel seg14x8 --width 160mm --ladder 4.7k --tap 47nF -o heat.png',
    'load case.json -o case.cir',
  ).action((path: string | undefined, options: Options) => load(path, options, io));
}
