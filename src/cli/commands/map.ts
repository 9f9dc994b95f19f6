import type { Command } from 'commander';
import { SegwaveError } from '../../base/errors.js';
import { counted, printable } from '../../base/printable.js';
import { fraction } from '../../base/quantity.js';
import { evidenceWarnings } from '../../chip/evidence.js';
import { withStraps } from '../../chip/straps.js';
import { VirtualChip } from '../../chip/virtual-chip.js';
import { connectionOf, wirePanel } from '../../display/wiring.js';
import { Driver } from '../../driver/driver.js';
import { virtualTransport } from '../../driver/virtual-transport.js';
import { INSTRUCTIONS, Interview } from '../../mapping/interview.js';
import { placesOf, Survey } from '../../mapping/progress.js';
import type { Panel } from '../../panel/panel.js';
import { glassToTerminal } from '../../render/glass/terminal.js';
import { addChannelFlags } from '../flags/capture.js';
import { addChipFlags } from '../flags/chip.js';
import { wholeNumber, withJsonAndExamples } from '../flags/values.js';
import { addViaFlag, checkViaSuits, connect, parseVia } from '../flags/via.js';
import { loadPanel } from '../inputs/chip-and-panel.js';
import { type MapBoard, type MapBoardFlags, planMapBoard } from '../map/board.js';
import { MapFiles } from '../map/files.js';
import { checkMode, type LearnFlags, learn } from '../map/learn.js';
import { type Io, report, warn } from '../terminal/io.js';
import { Prompt } from '../terminal/prompt.js';
import { shellWord } from '../terminal/shell-word.js';

interface MapFlags extends MapBoardFlags, LearnFlags {
  via?: string;
  output?: string;
  panel?: string;
  json?: boolean;
}

const PRACTICE_PANEL = 'clock';

export function define(command: Command, io: Io): void {
  addViaFlag(command)
    .option('-o, --output <file>', 'the panel file to write (.json); name it again to go on where you stopped')
    .option(
      '--chips <count>',
      'the number of chips, each on its own select line or subaddress (default: 1)',
      wholeNumber('--chips'),
    )
    .option(
      '--panel <name|file>',
      `with --capture, the cells, such as seg7x4; with --via virtual, the glass to practise on (default: ${PRACTICE_PANEL})`,
    )
    .option('--capture <file>', 'learn the wiring from a capture, with no hardware')
    .option('--saw <file>', 'with --capture, what the glass showed: a CSV file of time_s,text');
  withJsonAndExamples(
    command,
    'map --via virtual -o practice.json',
    'map --chip lc75853 --via serial:/dev/ttyUSB0 -o my-glass.json',
    'map --capture meter.sr --saw saw.csv --panel seg7x4 -o my-glass.json',
    'map --chip pcf8576 --i2c-address 0x39 --via i2c:/dev/i2c-1 -o my-glass.json',
  );
  addChipFlags(command, 'a built-in chip or a chip file (default: lc75857, or the one that fits the capture)');
  addChannelFlags(command).action((flags: MapFlags) =>
    checkMode(command, flags) === 'learn' ? learn(flags, io) : map(flags, io),
  );
}

async function map(flags: MapFlags, io: Io): Promise<void> {
  const via = parseVia(flags.via);
  if (flags.output === undefined)
    throw new SegwaveError('invalid-argument', '-o is needed: name the panel file to write, such as my-glass.json');
  if (via.open && flags.panel !== undefined)
    throw new SegwaveError('invalid-argument', '--panel is the glass of --via virtual; -o names the file to write');
  const files = new MapFiles(flags.output);
  const practice = via.open ? undefined : await loadPanel(flags.panel ?? PRACTICE_PANEL);
  const board = await planMapBoard(flags, files, practice);
  const { chip, chipCount, options, setup, straps, described } = board;
  const survey = new Survey(placesOf(setup, chipCount), chip);
  files.restore(survey);
  const chips = Array.from(
    { length: chipCount },
    (_, index) => new VirtualChip(chip, withStraps({ cascaded: chipCount > 1 }, chip, straps, index)),
  );
  const drawGlass = practice && practiceGlass(practice, board, chips, io);
  const driverOptions = { ...options, ...straps, chip, chipCount, threeWire: flags.threeWire };
  // Made first, so that it refuses what it must before any hardware is opened.
  const virtualDriver = new Driver({ ...driverOptions, transport: virtualTransport(chips) });
  const save = (): void => files.saveAnswers(described, chipCount, survey);

  checkViaSuits(via, chip);
  const transport = await connect(via, chipCount, io);
  // With --json, standard output is for the document alone.
  const say = flags.json ? io.err : io.out;
  const prompt = new Prompt(io, say);
  const ask = (question: string): Promise<string | undefined> => prompt.ask(`${drawGlass?.() ?? ''}${question}`);
  try {
    const driver = transport ? new Driver({ ...driverOptions, transport }) : virtualDriver;
    warn(io, evidenceWarnings(setup.layout));
    const subject = `${chip.name} at ${fraction(described.duty)} duty`;
    const state = files.saved ? `Going on from ${counted(survey.answers.size, 'answer')} in` : 'Answers are kept in';
    say(`${printable(`Mapping the ${subject}. ${state} ${files.answersPath}.`)}\n\n${INSTRUCTIONS}\n\n`);
    await new Interview(survey, driver, { ask, save, tell: (text) => say(`${text}\n`) }).run();
  } finally {
    prompt.close();
    await transport?.close?.();
  }

  const { glass, warnings } = survey.result();
  if (glass) {
    files.savePanel({ ...described, ...glass });
    save();
  }
  const [cells, symbols] = [glass?.cells?.length ?? 0, Object.keys(glass?.symbols ?? {}).length];
  const { panelPath } = files;
  const wrote = `Wrote ${panelPath}, with ${counted(cells, 'cell')} and ${counted(symbols, 'symbol')}. See it with: segwave panels ${shellWord(panelPath)}`;
  report(io, flags, {
    json: () => ({
      ...{ panel: glass ? panelPath : null, cells, symbols },
      ...{ answered: survey.answers.size, places: survey.places.length, evidence: setup.layout.mode.evidence },
    }),
    lines: () => [glass ? printable(wrote) : 'Nothing has lit yet, so there is no panel to write.'],
    warnings,
  });
}

/** Returns a function that draws a glass as it would look on the virtual chips. */
function practiceGlass(panel: Panel, { chip, described }: MapBoard, chips: VirtualChip[], io: Io): () => string {
  const { wiring } = wirePanel(panel, chip, { duty: described.duty });
  return () => {
    const lit = chips.map((each) => new Set(each.lit));
    const darkness = Array.from(wiring.bits, (_, segment) => {
      const { chipIndex, d } = connectionOf(wiring, segment);
      return Number(lit[chipIndex]?.has(d) ?? false);
    });
    return `${glassToTerminal(panel, darkness, io.style).join('\n')}\n`;
  };
}
