import type { Command } from 'commander';
import { SegwaveError, type Warning } from '../../base/errors.js';
import { printable } from '../../base/printable.js';
import { busOf } from '../../bus/list.js';
import { allChips, findBuiltInChip } from '../../chip/built-in.js';
import { mostPorts } from '../../chip/control/settings.js';
import type { ChipDefinition, ModeDefinition } from '../../chip/definition.js';
import { describeFeatures, describeLayout } from '../../chip/describe.js';
import { evidenceWarnings } from '../../chip/evidence.js';
import { familyOf, layoutsOf } from '../../chip/families/list.js';
import type { FamilyManual } from '../../chip/family.js';
import { correctionLines } from '../../chip/file/correction.js';
import { layoutFigure } from '../../render/bus/layout-figure.js';
import { headedTable, textTable } from '../../render/formats/table.js';
import { paint, type TerminalStyle } from '../../render/formats/terminal.js';
import { writeOutput } from '../files.js';
import { withJsonAndExamples } from '../flags/values.js';
import { loadChip } from '../inputs/chip-and-panel.js';
import { type Io, report } from '../terminal/io.js';

const CAVEAT = [
  'Layout grades where the bits go, and Control what the control bits mean.',
  'A provisional layout is partly a guess, and may not drive real silicon.',
  'Nothing here has been tested on a real chip.',
];

const HOW_TO_CORRECT = [
  "To correct the layout, save this as fix.json, make it match the datasheet's",
  'figure, change "provisional" to "verified", and give --chip fix.json:',
];

export function define(command: Command, io: Io): void {
  command
    .argument('[chip]', 'a built-in chip or a chip file')
    .option(
      '-o, --output <file>',
      'draw its transfers as a datasheet does (.svg, .png), or write it as a chip file (.json)',
    );
  withJsonAndExamples(
    command,
    'chips',
    'chips lc75857',
    'chips pcf8576',
    'chips lc75886 -o layout.png',
    'chips lc75886 -o my-lc75886.json',
  );
  command.action(async (name: string | undefined, flags: { output?: string; json?: boolean }) => {
    if (name === undefined) {
      if (flags.output !== undefined)
        throw new SegwaveError('invalid-argument', '-o needs a chip to write, as in: segwave chips lc75857 -o my.json');
      return report(io, flags, { json: () => ({ chips: allChips }), lines: () => listLines(io.style) });
    }
    const chip = await loadChip(name);
    const manual = await familyOf(chip).loadManual();
    const caveats = caveatsOf(chip);
    const fileWarnings = await writeOutput(
      flags.output,
      {
        svg: () => layoutFigure(manual.figureOf(chip), busOf(chip)),
        json: async () => (await import('../../chip/file/chip-file.js')).formatChip(chip),
      },
      caveats,
    );
    const warnings = [...caveats, ...fileWarnings];
    report(io, flags, { json: () => ({ ...chip }), lines: () => chipLines(chip, manual, io.style), warnings });
  });
}

/** One warning of each kind, however many duties share it. */
function caveatsOf(chip: ChipDefinition): Warning[] {
  const all = layoutsOf(chip).flatMap(evidenceWarnings);
  return all.filter(({ code }, index) => all.findIndex((other) => other.code === code) === index);
}

function listLines(style: TerminalStyle): string[] {
  const rows = allChips.flatMap((chip) => {
    const extras = [
      chip.bus && busOf(chip).title,
      chip.keys && 'keys',
      chip.ports && `${mostPorts(chip) + Number(Boolean(chip.extraPort))} ports`,
      (chip.blink ?? chip.blinkAll) && 'blink',
      chip.pwm && 'PWM',
    ];
    return layoutsOf(chip).map((layout, index) => [
      index === 0 ? chip.name : '',
      describeLayout(layout),
      String(layout.displayBits),
      layout.mode.evidence,
      index === 0 ? (chip.controlTables?.evidence ?? '') : '',
      index === 0 ? [...extras, chip.aliases && `also ${chip.aliases.join(', ')}`].filter(Boolean).join(', ') : '',
    ]);
  });
  return [...headedTable(style, [['Chip', 'Drive', 'Segments', 'Layout', 'Control', 'Has'], ...rows]), '', ...CAVEAT];
}

function chipLines(chip: ChipDefinition, manual: FamilyManual, style: TerminalStyle): string[] {
  const modes = layoutsOf(chip).flatMap((layout) => {
    const { evidence, basis } = layout.mode;
    return [
      '',
      paint(style, 'bold', `${describeLayout(layout)}: ${layout.displayBits} segments`),
      ...textTable(
        manual.rowsOf(layout).map((row) => ['', ...row]),
        style,
      ),
      ...notesOn(layout.mode).map((note) => `  ${note}`),
      printable(`  ${evidence}${basis ? `: ${basis}` : ''}`),
    ];
  });
  const isCorrectable =
    findBuiltInChip(chip.name) === chip && chip.modes.some(({ evidence }) => evidence === 'provisional');
  return [
    paint(style, 'bold', printable([chip.name, ...(chip.aliases ?? [])].join(', '))),
    ...textTable(describeFeatures(chip), style),
    ...commandLines(chip, style),
    ...modes,
    ...(isCorrectable ? ['', ...HOW_TO_CORRECT, '', ...correctionLines(chip)] : []),
  ];
}

function commandLines({ commands }: ChipDefinition, style: TerminalStyle): string[] {
  if (!commands) return [];
  const rows = Object.entries(commands).map((row) => ['', ...row]);
  return ['', paint(style, 'bold', 'Commands, highest bit first'), ...textTable(rows, style)];
}

function notesOn({ duty, reversedCommons, partialRefresh, shortRefresh, shortTransfers }: ModeDefinition): string[] {
  return [
    reversedCommons && `D1 is on COM${duty}, and D${duty} on COM1`,
    partialRefresh && 'transfers of display data may be sent alone',
    shortRefresh && 'unused transfers may be left out, but never the first',
    shortTransfers && 'unused display bits at the start may be left out',
  ].filter((note) => typeof note === 'string');
}
