import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { SegwaveError } from '../base/errors.js';
import { pickName } from '../base/names.js';
import * as show from './commands/show.js';
import { complain, type Io } from './terminal/io.js';

type Definition = Promise<{ define(command: Command, io: Io): void }>;

/** Only the chosen command is loaded, which keeps start-up short. `show` comes with this file, as most others build on it. */
const COMMANDS: Readonly<Record<string, readonly [summary: string, load: () => Definition]>> = {
  show: ['put text on a simulated panel, and see the bytes and the contrast', async () => show],
  wave: ['draw the COM and SEG waveforms of a duty and bias', () => import('./commands/wave.js')],
  contrast: ['work out on and off RMS, and the usable VLCD range', () => import('./commands/contrast.js')],
  encode: ["turn D numbers and control bits into a chip's transfers", () => import('./commands/encode.js')],
  decode: ['read a logic-analyser capture back into text and keys', () => import('./commands/decode.js')],
  load: ['solve a large panel with its resistances and capacitances', () => import('./commands/load.js')],
  bench: ['time a panel on this machine, stage by stage', () => import('./commands/bench.js')],
  font: ['show, import and export glyph tables', () => import('./commands/font.js')],
  drive: ['put text on a real panel, and print its key presses', () => import('./commands/drive.js')],
  firmware: ['write a C driver for your glass, and an Arduino sketch', () => import('./commands/firmware.js')],
  run: ["run an Arduino Uno's program against a virtual chip", () => import('./commands/run.js')],
  map: ['work out the wiring of unknown glass, one segment at a time', () => import('./commands/map.js')],
  scope: ['serve the glass and oscilloscope page on this machine', () => import('./commands/scope.js')],
  chips: ['list the chips, or describe one', () => import('./commands/chips.js')],
  panels: ['list the panels, or draw one with its wiring', () => import('./commands/panels.js')],
};

const BAD_INPUT = 2;

/** Commander minds case, so this respells the command at `from`, or after a `help` there. Returns its place. */
function respell(words: string[], from: number, kind: string, names: readonly string[]): number {
  const at = words[from]?.toLowerCase() === 'help' ? from + 1 : from;
  if (at > from) words[from] = 'help';
  if (words[at]?.startsWith('-') === false) words[at] = pickName(kind, words[at], names);
  return at;
}

/** Commander would take a text such as `-12.5°C` for a flag, so this moves it behind a `--`. */
function guardNegativeText(words: string[], { options }: Command): void {
  const takesValue = (word: string): boolean =>
    options.some(({ long, short, required }) => required && [long, short].includes(word));
  const at = words.findIndex((word, index) => /^-[\d.]/.test(word) && !takesValue(words[index - 1]));
  if (at >= 0 && !words.includes('--') && !takesValue(words[words.length - 1]))
    words.push('--', ...words.splice(at, 1));
}

/** Runs one command line, and returns its exit status. */
export async function run(args: readonly string[], io: Io): Promise<number> {
  const program = new Command('segwave')
    .description('Segment LCDs, right to the bit.')
    .version(manifest.version)
    .addHelpText('after', '\nExample:\n  segwave show "FM 87.9"\n\nEach command has its own --help.')
    .exitOverride()
    .configureOutput({
      writeOut: io.out,
      writeErr: io.err,
      outputError: (text) => complain(io, text.trim().replace(/\n(?=\(Did you mean)/, ' ')),
    });
  try {
    const words = args.length > 0 ? [...args] : ['--help'];
    const at = respell(words, 0, 'command', Object.keys(COMMANDS));
    for (const [name, [summary, load]] of Object.entries(COMMANDS)) {
      const command = program
        .command(name)
        .summary(summary)
        .description(`${summary[0].toUpperCase()}${summary.slice(1)}.`);
      if (name !== words[at]) continue;
      (await load()).define(command, io);
      const subcommands = command.commands.map((subcommand) => subcommand.name());
      if (subcommands.length > 0) respell(words, at + 1, `${name} command`, subcommands);
      else if (command.registeredArguments[0]?.name() === 'text') guardNegativeText(words, command);
    }
    await program.parseAsync(words, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
    if (!(error instanceof SegwaveError)) throw error;
    complain(io, `error: ${error.message}`);
    return BAD_INPUT;
  }
}
