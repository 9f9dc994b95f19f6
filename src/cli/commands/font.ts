import type { Command } from 'commander';
import { SegwaveError, type Warning } from '../../base/errors.js';
import { printable } from '../../base/printable.js';
import { fontToCTable } from '../../c/font-table.js';
import { parseBitOrder } from '../../font/bit-order.js';
import type { Font } from '../../font/font.js';
import { glyphSegments } from '../../font/glyphs.js';
import { fontSummary, specimenToSvg, specimenToTerminal } from '../../render/font/specimen.js';
import { outputFormat, writeOutput } from '../files.js';
import { withJsonAndExamples } from '../flags/values.js';
import { FONT_HELP, loadFont } from '../inputs/font.js';
import { type Io, report } from '../terminal/io.js';

interface Options {
  readonly font?: string;
  readonly output?: string;
  readonly order?: string;
  readonly json?: boolean;
}

const DEFAULT_FONT = 'seg14';

export function define(command: Command, io: Io): void {
  command.addHelpText('after', '\nExample:\n  segwave font show seg7');

  const show = command.command('show').description('Draw every glyph of a font.');
  withJsonAndExamples(withFont(show), 'font show seg7', 'font show seg16 -o specimen.png')
    .option('-o, --output <file>', 'write the specimen sheet as .svg or .png')
    .action(async (name: string | undefined, options: Options) => {
      const font = await chosenFont(name, options);
      finish(io, font, options, await writeOutput(options.output, { svg: () => specimenToSvg(font) }));
    });

  const importing = command.command('import').description('Recover the glyphs and segment shapes of a segment font.');
  withJsonAndExamples(importing, 'font import DSEG14Classic-Regular.ttf -o table.json')
    .argument('<file>', 'a TTF, OTF, WOFF or WOFF2 file')
    .option('-o, --output <file>', 'write the font table as .json, or a specimen sheet as .svg or .png')
    .action(async (file: string, options: Options) => {
      const font = await loadFont(file);
      const warnings = await writeOutput(options.output, { json: () => tableOf(font), svg: () => specimenToSvg(font) });
      finish(io, font, options, warnings);
    });

  const exporting = command.command('export').description('Write a font to install, to compile or to edit.');
  withJsonAndExamples(withFont(exporting), 'font export seg14 -o lcd.otf', 'font export seg7 --order max7219 -o font.h')
    .requiredOption('-o, --output <file>', 'an installable .otf, a C table as .h, or a font table as .json')
    .option('--order <bits>', 'for .h: linux, adafruit, max7219, or segments from bit 0 up, such as a,b,c,-,dp')
    .action(async (name: string | undefined, options: Options & { output: string }) => {
      if (outputFormat(options.output, ['otf', 'h', 'json']) !== 'h' && options.order !== undefined)
        throw new SegwaveError('invalid-argument', '--order is for a C table, so the output must end in .h');
      const font = await chosenFont(name, options);
      const warnings: Warning[] = [];
      await writeOutput(options.output, {
        otf: async () => (await import('../../font/opentype/export.js')).exportFont(font),
        json: () => tableOf(font),
        h: () => {
          const table = fontToCTable(font, parseBitOrder(options.order, font.kind));
          warnings.push(...table.warnings);
          return table.source;
        },
      });
      finish(io, font, options, warnings);
    });
}

function withFont(command: Command): Command {
  return command
    .argument('[font]', `${FONT_HELP} (default: ${DEFAULT_FONT})`)
    .option('--font <font>', 'the same, spelt as in other commands');
}

function chosenFont(name: string | undefined, { font }: Options): Promise<Font> {
  if (name !== undefined && font !== undefined)
    throw new SegwaveError('invalid-argument', 'name the font once: as an argument or with --font');
  return loadFont(name ?? font ?? DEFAULT_FONT);
}

async function tableOf(font: Font): Promise<string> {
  return (await import('../../font/font-file.js')).formatFont(font);
}

function finish(io: Io, font: Font, options: Options, warnings: readonly Warning[]): void {
  const { output } = options;
  report(io, options, {
    json: () => ({ name: font.name, segments: font.kind, naming: 'linux', glyphs: glyphSegments(font) }),
    lines: () => (output ? [fontSummary(font), `Wrote ${printable(output)}`] : specimenToTerminal(font, io.style)),
    warnings: [...unplacedWarnings(font), ...warnings],
  });
}

function unplacedWarnings({ kind, unplaced }: Font): Warning[] {
  if (!unplaced) return [];
  const characters = printable(unplaced.join(' '));
  return [{ code: 'unplaced-glyphs', message: `left out, as not made of the cell's ${kind} segments: ${characters}` }];
}
