import type { Command } from 'commander';
import { SegwaveError } from '../../base/errors.js';
import type { StrapOptions } from '../../chip/straps.js';
import { type Contrast, commonContrasts, contrast, glassWarnings } from '../../core/contrast.js';
import { type Glass, parseGlass } from '../../core/glass.js';
import { defaultDuty, parseBias, parseDuty } from '../../core/mode.js';
import { contrastSvg } from '../../render/contrast/svg.js';
import { contrastLines, contrastTable } from '../../render/contrast/text.js';
import { writeOutput } from '../files.js';
import { addStrapFlags } from '../flags/straps.js';
import { quantity, withJsonAndExamples } from '../flags/values.js';
import { driveOn } from '../inputs/chip-and-panel.js';
import { type Io, report } from '../terminal/io.js';

interface Options extends StrapOptions {
  chip?: string;
  duty?: number;
  bias?: number;
  vlcd?: number;
  glass?: Glass;
  temperature?: number;
  output?: string;
  json?: boolean;
}

function toJson({ mode: { duty, bias }, ...figures }: Contrast): Record<string, unknown> {
  return { duty, bias, ...figures };
}

async function showContrast(options: Options, io: Io): Promise<void> {
  const { duty, bias, caveats } = await driveOn(options);
  const { vlcd, glass, temperature: temperatureC } = options;
  if (duty === undefined && bias === undefined) {
    if (options.output !== undefined)
      throw new SegwaveError('invalid-argument', '-o draws the curve of one mode; choose it with --duty');
    const results = commonContrasts({ vlcd, glass, temperatureC });
    return report(io, options, {
      json: () => ({ modes: results.map(toJson) }),
      lines: () => contrastTable(results, io.style),
    });
  }
  const result = contrast({ duty: duty ?? defaultDuty(bias), bias, vlcd, glass, temperatureC });
  const fileWarnings = await writeOutput(options.output, { svg: () => contrastSvg(result) }, caveats);
  report(io, options, {
    json: () => toJson(result),
    lines: () => contrastLines(result, io.style),
    warnings: [...glassWarnings(result), ...caveats, ...fileWarnings],
  });
}

export function define(command: Command, io: Io): void {
  command.option('--chip <name|file>', "keep to a chip's duties and biases (default: none)");
  addStrapFlags(command)
    .option('--duty <duty>', 'static, or 1/2 to 1/32 (default: a table of the common modes)', parseDuty)
    .option('--bias <bias>', 'static, or 1/2 to 1/8 (default: the best for the duty)', parseBias)
    .option('--vlcd <volts>', 'LCD supply (default: 5V)', quantity('--vlcd', 'V'))
    .option('--glass <glass>', 'tn-5v (the default), tn-3v, or threshold and saturation: 1.2V,1.9V', parseGlass)
    .option('--temperature <°C>', 'of the glass (default: 25)', quantity('--temperature', '°C'))
    .option('-o, --output <file>', "also draw the glass's curve as .svg or .png");
  withJsonAndExamples(
    command,
    'contrast',
    'contrast --duty 4 --bias 3 --vlcd 3.3V --glass tn-3v --temperature -10',
  ).action((options: Options) => showContrast(options, io));
}
