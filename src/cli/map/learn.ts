import { dirname } from 'node:path';
import type { Command } from 'commander';
import { SegwaveError } from '../../base/errors.js';
import { printable } from '../../base/printable.js';
import { readInput } from '../files.js';
import type { ChannelFlags } from '../flags/capture.js';
import type { ChipFlags } from '../flags/chip.js';
import { loadChip, loadPanel } from '../inputs/chip-and-panel.js';
import { type Io, progressOn, report } from '../terminal/io.js';
import { shellWord } from '../terminal/shell-word.js';
import { chipNameFrom } from './board.js';
import { checkReplaceable, writeLearned } from './learned-file.js';
import { learnedLines } from './learned-report.js';

export interface LearnFlags extends ChipFlags, ChannelFlags {
  capture?: string;
  saw?: string;
  panel?: string;
  output?: string;
  json?: boolean;
}

const CAPTURE_FLAGS = ['capture', 'saw', 'ce', 'cl', 'di', 'do', 'sampleHz'];
const COMMON_FLAGS = ['panel', 'output', 'json', 'chip', 'duty', 'i2cAddress', 'subaddress'];

/** Tells which way of mapping the flags ask for, and refuses those that belong to the other. */
export function checkMode(command: Command, { capture }: LearnFlags): 'learn' | 'survey' {
  const isLearning = capture !== undefined;
  for (const option of command.options) {
    const name = option.attributeName();
    if (command.getOptionValueSource(name) !== 'cli' || COMMON_FLAGS.includes(name)) continue;
    if (CAPTURE_FLAGS.includes(name) === isLearning) continue;
    const problem = isLearning ? 'is for driving a chip, and cannot go with --capture' : 'needs --capture';
    throw new SegwaveError('invalid-argument', `${option.long} ${problem}`);
  }
  return isLearning ? 'learn' : 'survey';
}

function needed(value: string | undefined, flag: string, what: string): string {
  if (value !== undefined) return value;
  throw new SegwaveError('invalid-argument', `${flag} is needed: ${what}`);
}

/** The panel file holds the chip and its address, but not how to read the capture. */
function decodeCommand({ capture, output, ce, cl, di, do: reply, sampleHz }: LearnFlags): string {
  const options = Object.entries({ panel: output, ce, cl, di, do: reply, 'sample-hz': sampleHz });
  const words = options.flatMap(([name, value]) => (value === undefined ? [] : [`--${name}`, value]));
  return ['segwave', 'decode', capture, ...words].map((word) => shellWord(String(word))).join(' ');
}

export async function learn(flags: LearnFlags, io: Io): Promise<void> {
  const { ce, cl, di, duty, i2cAddress, subaddress, sampleHz, output } = flags;
  const sawPath = needed(flags.saw, '--saw', 'a CSV file of time_s,text that says what the glass showed');
  const panel = await loadPanel(needed(flags.panel, '--panel', 'the kind and number of cells, such as seg7x4'));
  const saw = readInput(sawPath);
  if (output !== undefined) checkReplaceable(output);
  const chip = flags.chip === undefined ? undefined : await loadChip(flags.chip);
  // The survey has no use for these, and they are slow to load.
  const { withCaptureFile } = await import('../inputs/capture.js');
  const { decodeBus } = await import('../../capture/decode.js');
  const { learnWiring } = await import('../../mapping/learn/learn.js');
  const progress = progressOn(io);
  const capture = await withCaptureFile(flags.capture ?? '-', (source, name) =>
    decodeBus(source, {
      ...{ name, chip, duty, i2cAddress, subaddress, sampleHz, channels: { ce, cl, di, do: flags.do } },
      onProgress: (fraction) => progress(() => `Reading: ${Math.floor(100 * fraction)} %`),
    }),
  );

  const learned = learnWiring(capture, saw, panel, sawPath);
  const { data, decided, unknown, next } = learned;
  let outcome = data
    ? 'Add -o my-glass.json to write the panel.'
    : 'Nothing is decided, so there is no panel to write.';
  if (data && output !== undefined) {
    writeLearned(output, { ...data, chip: chip ? chipNameFrom(dirname(output), chip, flags.chip) : data.chip });
    outcome = `Wrote ${output}. See it with: ${decodeCommand(flags)}`;
  }
  report(io, flags, {
    json: () => ({
      panel: (data && output) ?? null,
      chip: capture.chip?.name,
      decided: Object.fromEntries(decided.map(({ name, wire }) => [name, wire])),
      unknown: unknown.map(({ name }) => name),
      candidates: Object.fromEntries(unknown.map(({ name, candidates }) => [name, candidates])),
      decidedBy: Object.fromEntries(unknown.map(({ name, decidedBy }) => [name, decidedBy])),
      next,
    }),
    lines: () => [...learnedLines(learned, capture.chip), '', printable(outcome)],
    warnings: [...capture.warnings, ...learned.warnings],
  });
}
