import { resolve } from 'node:path';
import type { Command } from 'commander';
import { SegwaveError } from '../../base/errors.js';
import { withCommas } from '../../base/printable.js';
import { evidenceWarnings } from '../../chip/evidence.js';
import type { StrapOptions } from '../../chip/straps.js';
import { parseDuty } from '../../core/mode.js';
import { wireWithoutChip } from '../../display/no-chip.js';
import { connectionOf, strapsOn, wirePanel } from '../../display/wiring.js';
import type { Panel, Wire } from '../../panel/panel.js';
import { BUILT_IN_PANELS } from '../../panel/presets/built-in.js';
import { headedTable } from '../../render/formats/table.js';
import { looksLikePath, writeOutput } from '../files.js';
import { addStrapFlags, strapOptionsOf } from '../flags/straps.js';
import { withJsonAndExamples } from '../flags/values.js';
import { loadArtwork, loadChipOrNone, loadPanel } from '../inputs/chip-and-panel.js';
import { panelJson, panelLines, pinLabel, type WiredPanel } from '../reports/panel.js';
import { type Io, report } from '../terminal/io.js';

interface PanelsFlags extends StrapOptions {
  artwork?: string;
  chip?: string;
  duty?: number;
  output?: string;
  json?: boolean;
}

const MOST_LABELLED_SEGMENTS = 20_000;
/** A wire on a far chip takes up to 21 bytes, so this many stay within the 64 MiB that can be read again. */
const MOST_SEGMENTS_IN_FILE = 3_000_000;

export function define(command: Command, io: Io): void {
  command
    .argument('[panel]', 'a built-in panel, a panel file or a pin table')
    .option('--artwork <file.svg>', 'give the panel the shapes of a drawing')
    .option('--chip <name|file>', "a built-in chip, a chip file or none (default: the panel's, else lc75857)");
  addStrapFlags(command)
    .option('--duty <duty>', "4, 1/4 or static (default: the panel's, else the chip's highest)", parseDuty)
    .option(
      '-o, --output <file>',
      'draw it with its pins and D numbers (.svg, .png), or write it as a panel file (.json)',
    );
  withJsonAndExamples(command, 'panels', 'panels toyota-86120-08010 -o wiring.png', 'panels seg7x4 -o my-glass.json');
  command.action((name: string | undefined, flags: PanelsFlags) =>
    name === undefined ? list(flags, io) : describe(name, flags, io),
  );
}

function list(flags: PanelsFlags, io: Io): void {
  if (flags.output !== undefined)
    throw new SegwaveError('invalid-argument', '-o needs a panel to write, as in: segwave panels clock -o clock.png');
  const rows = BUILT_IN_PANELS.map(({ name, chip, description }) => [name, chip?.toUpperCase() ?? 'any', description]);
  report(io, flags, {
    json: () => ({ panels: BUILT_IN_PANELS }),
    lines: () => [
      ...headedTable(io.style, [['Panel', 'Chip', 'What it is'], ...rows]),
      '',
      'For your own glass, give the path of a panel file (.json), a pin table (.csv, .tsv, .txt) or artwork (.svg).',
    ],
  });
}

async function wire(panel: Panel, flags: PanelsFlags): Promise<WiredPanel> {
  const { duty } = flags;
  const chip = await loadChipOrNone(panel, flags.chip);
  const straps = strapOptionsOf(flags, chip);
  if (!chip) {
    const { wiring, mode } = wireWithoutChip(panel, { duty });
    return { panel, wiring, bias: mode.bias };
  }
  const { wiring, setup } = wirePanel(panel, chip, { duty });
  return { panel, wiring, bias: setup.settings.bias, setup, straps: strapsOn(panel, chip, straps) };
}

async function describe(name: string, flags: PanelsFlags, io: Io): Promise<void> {
  const panel = await loadArtwork(await loadPanel(name), flags);
  const wired = await wire(panel, flags);
  const caveats = wired.setup ? evidenceWarnings(wired.setup.layout) : [];
  const fileWarnings = await writeOutput(
    flags.output,
    {
      svg: () => labelledSvg(wired),
      json: () => panelFile(wired, wired.setup ? (flags.chip ?? panel.chip) : panel.chip),
    },
    caveats,
  );
  const warnings = [...(panel.warnings ?? []), ...caveats, ...fileWarnings];
  report(io, flags, { json: () => panelJson(wired), lines: () => panelLines(wired, io.style), warnings });
}

async function labelledSvg(wired: WiredPanel): Promise<string> {
  const { panel, setup } = wired;
  if (panel.segmentCount > MOST_LABELLED_SEGMENTS) {
    const message = `a picture can label at most ${withCommas(MOST_LABELLED_SEGMENTS)} segments; use --json for this panel`;
    throw new SegwaveError('over-limit', message);
  }
  const { glassToSvg } = await import('../../render/glass/svg.js');
  return glassToSvg(panel, new Uint8Array(panel.segmentCount), {
    labelOf: (segment) => pinLabel(wired, segment),
    caption: `${panel.name} ${setup ? `on the ${setup.layout.chip.name}` : 'with no chip'}: SEG pin, COM pin and D number`,
  });
}

async function panelFile(
  { panel, wiring, setup, straps }: WiredPanel,
  chip = setup?.layout.chip.name.toLowerCase(),
): Promise<string> {
  if (panel.segmentCount > MOST_SEGMENTS_IN_FILE) {
    const message = `a panel file of 64 MiB has room for ${withCommas(MOST_SEGMENTS_IN_FILE)} segments; use --json for this panel`;
    throw new SegwaveError('over-limit', message);
  }
  const { dataWithWires, formatPanel, strapData } = await import('../../panel/file/format.js');
  const wires = Array.from(wiring.bits, (_, segment) => {
    const { chipIndex, d } = connectionOf(wiring, segment);
    return { chip: chipIndex + 1, d };
  });
  // A table's pins may count from 0, as its chip's do, and those of a panel file never do.
  const isRenumbered = (wire: Wire, segment: number): boolean =>
    'seg' in wire && wire.seg !== connectionOf(wiring, segment).seg;
  const keepsWires = panel.wires && wiring.duty === (panel.duty ?? wiring.duty) && !panel.wires.some(isRenumbered);
  const data = (keepsWires ? panel.data : undefined) ?? dataWithWires(panel, wires);
  return formatPanel({
    ...data,
    ...(straps && strapData(straps)),
    chip: chip && looksLikePath(chip) ? resolve(chip) : chip,
    duty: wiring.duty,
  });
}
