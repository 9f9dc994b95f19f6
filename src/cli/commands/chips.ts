import type { Command } from 'commander';
import { SegwaveError } from '../../base/errors.js';
import { printable } from '../../base/printable.js';
import { builtInChips } from '../../chip/built-in.js';
import { mostPorts } from '../../chip/families/lc758xx/control/settings.js';
import { evidenceWarnings } from '../../chip/families/lc758xx/control/setup.js';
import type { ChipDefinition } from '../../chip/families/lc758xx/definition.js';
import { describeFeatures, describeLayout } from '../../chip/families/lc758xx/describe.js';
import { layoutsOf } from '../../chip/families/lc758xx/layout.js';
import { headedTable, paint, type TerminalStyle, textTable } from '../../render/formats/terminal.js';
import { writeOutput } from '../files.js';
import { withJsonAndExamples } from '../flags/values.js';
import { loadChip } from '../inputs/chip-and-panel.js';
import { type Io, report } from '../terminal/io.js';

const CAVEAT = [
  'A provisional layout is partly a guess, and may not drive real silicon.',
  'Nothing here has been tested on a real chip.',
];

export function define(command: Command, io: Io): void {
  command
    .argument('[chip]', 'a built-in chip or a chip file')
    .option('-o, --output <file>', 'write its definition as a chip file (.json)');
  withJsonAndExamples(command, 'chips', 'chips lc75857', 'chips lc75886 -o my-lc75886.json');
  command.action(async (name: string | undefined, flags: { output?: string; json?: boolean }) => {
    if (name === undefined) {
      if (flags.output !== undefined)
        throw new SegwaveError('invalid-argument', '-o needs a chip to write, as in: segwave chips lc75857 -o my.json');
      return report(io, flags, { json: () => ({ chips: builtInChips }), lines: () => listLines(io.style) });
    }
    const chip = await loadChip(name);
    await writeOutput(flags.output, {
      json: async () => (await import('../../chip/file/chip-file.js')).formatChip(chip),
    });
    const warnings = layoutsOf(chip).flatMap(evidenceWarnings).slice(0, 1);
    report(io, flags, { json: () => ({ ...chip }), lines: () => chipLines(chip, io.style), warnings });
  });
}

function listLines(style: TerminalStyle): string[] {
  const rows = builtInChips.flatMap((chip) => {
    const extras = [
      chip.keys && 'keys',
      chip.ports && `${mostPorts(chip) + Number(Boolean(chip.extraPort))} ports`,
      chip.blink && 'blink',
      chip.pwm && 'PWM',
    ];
    return layoutsOf(chip).map((layout, index) => [
      index === 0 ? chip.name : '',
      describeLayout(layout),
      String(layout.displayBits),
      layout.mode.evidence,
      index === 0 ? [...extras, chip.aliases && `also ${chip.aliases.join(', ')}`].filter(Boolean).join(', ') : '',
    ]);
  });
  return [...headedTable(style, [['Chip', 'Drive', 'Segments', 'Layout', 'Has'], ...rows]), '', ...CAVEAT];
}

function chipLines(chip: ChipDefinition, style: TerminalStyle): string[] {
  const modes = layoutsOf(chip).flatMap((layout) => {
    const { evidence, basis, transfers } = layout.mode;
    return [
      '',
      paint(style, 'bold', `${describeLayout(layout)}: ${layout.displayBits} segments`),
      ...textTable(transfers.map(({ bits, dd }) => ['', `DD ${dd}`, bits])),
      printable(`  ${evidence}${basis ? `: ${basis}` : ''}`),
    ];
  });
  return [
    paint(style, 'bold', printable([chip.name, ...(chip.aliases ?? [])].join(', '))),
    ...textTable(describeFeatures(chip)),
    ...modes,
  ];
}
