import { basename } from 'node:path';
import { refuse } from '../../base/checks.js';
import { SegwaveError, type Warning } from '../../base/errors.js';
import type { NamesPins } from '../../base/pin-names.js';
import { counted, printable, quote } from '../../base/printable.js';
import { formatQuantity, parseQuantity } from '../../base/quantity.js';
import { evidenceWarnings } from '../../chip/evidence.js';
import type { StrapOptions } from '../../chip/straps.js';
import { MOST_MARGIN } from '../../core/load/goal.js';
import type { LoadCase } from '../../core/load/load-case.js';
import type { LoadStudy } from '../../core/load/study.js';
import type { Inversion } from '../../core/mode.js';
import { connectionOf, placesByPins } from '../../display/wiring.js';
import { CELL_HEIGHT } from '../../font/font.js';
import { panelLoad, segmentRms } from '../../load/panel-load.js';
import { compose } from '../../panel/compose/compose.js';
import type { Panel } from '../../panel/panel.js';
import { segmentName } from '../../panel/segments.js';
import { loadGlassSvg, loadGridSvg } from '../../render/load/svg.js';
import { type CellNamer, nameByPins } from '../../render/load/text.js';
import { readInput } from '../files.js';
import { strapOptionsOf } from '../flags/straps.js';
import { loadArtwork, loadChipOrNone, loadPanel } from './chip-and-panel.js';

/** The flags that turn a panel into circuits. */
export interface PanelFlags extends StrapOptions {
  panel?: string;
  artwork?: string;
  chip?: string;
  duty?: number;
  bias?: number;
  inversion?: Inversion;
  width?: number;
  height?: number;
  capacitance?: number;
  text?: string;
}

/** What `load` works on: a case file, or a panel. */
export interface LoadInput {
  readonly title: string;
  readonly cases: readonly LoadCase[];
  /** The case that the advice and the deck are about. */
  readonly heaviest: number;
  /** What every output must say of a provisional chip. */
  readonly caveats: readonly Warning[];
  readonly nameOf: CellNamer;
  readonly chip?: NamesPins;
  svg(study: LoadStudy): string;
  warnings(vlcd: number): readonly Warning[];
}

const PANEL_ONLY = ['artwork', 'chip', 'duty', 'bias', 'width', 'height', 'capacitance', 'text'] as const;
const MM_PER_UNIT: Readonly<Record<string, number>> = { '': 1, mm: 1, cm: 10, m: 1000, in: 25.4 };
const DIGITS = '1234567890';

/** A parser for a flag whose value is a length, which it gives in millimetres. */
export function millimetres(flag: string): (text: string) => number {
  return (text) => {
    const [, digits, unit = ''] = /^\s*(\d+\.?\d*|\.\d+)\s*(mm|cm|m|in)?\s*$/.exec(text.toLowerCase()) ?? [];
    if (digits !== undefined) return Number(digits) * MM_PER_UNIT[unit];
    throw new SegwaveError(
      'invalid-argument',
      `${flag} must be a length such as 300mm, 30cm or 12in, not ${quote(text)}`,
    );
  };
}

function widthOf({ width, cells }: Panel, flags: PanelFlags): number | undefined {
  if (flags.height === undefined) return flags.width;
  if (flags.width !== undefined) throw new SegwaveError('invalid-argument', 'give --width or --height, not both');
  const tallest = cells.reduce((most, { scale }) => Math.max(most, scale), 0) || 1;
  return (flags.height * width) / (tallest * CELL_HEIGHT);
}

/** Reads `--capacitance` into farads per cm². */
export function parseCapacitance(text: string): number {
  const [, farads = text, unit = 'cm'] = /^(.*)\/\s*(mm|cm|m)\^?[2²]\s*$/i.exec(text) ?? [];
  return parseQuantity('--capacitance', farads, 'F') * (MM_PER_UNIT.cm / MM_PER_UNIT[unit.toLowerCase()]) ** 2;
}

/** Reads `--margin` into a part of VLCD. */
export function parseMargin(text: string): number {
  const [, digits, percent] = /^\s*(\d+\.?\d*|\.\d+)\s*(%?)\s*$/.exec(text) ?? [];
  const margin = Number(digits) / (percent ? 100 : 1);
  if (margin <= MOST_MARGIN) return margin;
  return refuse('--margin', `from 0% to ${100 * MOST_MARGIN}%, written like 2% or 0.02`, text);
}

async function caseInput(path: string, flags: PanelFlags): Promise<LoadInput> {
  const misplaced = PANEL_ONLY.find((flag) => flags[flag] !== undefined);
  if (misplaced)
    throw new SegwaveError('invalid-argument', `--${misplaced} goes with --panel; a case file states its own circuit`);
  strapOptionsOf(flags, null);
  const { parseLoadCase } = await import('../../core/load/parse.js');
  const loadCase = parseLoadCase(readInput(path), path);
  const title = `${printable(basename(path))}: ${counted(loadCase.duty * loadCase.on[0].length, 'cell')}`;
  const svg = (study: LoadStudy): string => loadGridSvg(study, title);
  return { title, cases: [loadCase], heaviest: 0, caveats: [], nameOf: nameByPins, svg, warnings: () => [] };
}

/** Digits in every field, and every second symbol. */
function samplePattern(panel: Panel): Uint8Array {
  const digits = (count: number): string => DIGITS.repeat(Math.ceil(count / DIGITS.length)).slice(0, count);
  return compose(panel, {
    fields: Object.fromEntries(panel.fields.map(({ name, cells }) => [name, digits(cells.length)])),
    symbols: panel.symbols.filter((_, index) => index % 2 === 0).map(({ name }) => name),
  }).pattern;
}

async function panelInput(name: string, flags: PanelFlags): Promise<LoadInput> {
  const panel = await loadArtwork(await loadPanel(name), flags);
  const chip = await loadChipOrNone(panel, flags.chip);
  strapOptionsOf(flags, chip);
  const { pattern, warnings } =
    flags.text === undefined
      ? { pattern: samplePattern(panel), warnings: panel.warnings ?? [] }
      : compose(panel, flags.text);
  const { duty, bias, inversion, capacitance: faradsPerCm2 } = flags;
  const options = { duty, bias, inversion, widthMm: widthOf(panel, flags), faradsPerCm2 };
  const load = chip ? panelLoad(panel, pattern, { ...options, chip }) : panelLoad(panel, pattern, { ...options, chip });
  const { wiring, cases, heaviest } = load;
  const chips = chip ? `on ${cases.length > 1 ? `${cases.length} × ` : ''}${chip.name}` : 'with no chip';
  const size = [load.widthMm, load.heightMm].map((mm) => Number(mm.toPrecision(3))).join(' × ');
  return {
    title: printable(`${panel.name} ${chips}: ${size} mm of glass at ${formatQuantity(load.faradsPerCm2, 'F')}/cm²`),
    cases,
    heaviest,
    chip: wiring,
    caveats: chip?.modes.flatMap((mode) => (mode.duty === wiring.duty ? evidenceWarnings({ chip, mode }) : [])) ?? [],
    nameOf: ({ com, seg }) => {
      const segment = placesByPins(wiring).indexOf(seg * wiring.duty + com);
      const place = connectionOf(wiring, segment);
      return `${segmentName(panel, segment)} (${cases.length > 1 ? `${place.chipIndex + 1}:` : ''}D${place.d})`;
    },
    svg: (study) => loadGlassSvg(study, panel, pattern, segmentRms(load, study)),
    warnings: (vlcd) => {
      if (!chip) return warnings;
      const [least, most] = chip.electrical.vlcdVolts;
      const message = `VLCD is ${formatQuantity(vlcd, 'V')}, outside the ${chip.name}'s range of ${least} to ${most} V`;
      return vlcd < least || vlcd > most ? [...warnings, { code: 'vlcd-range', message }] : warnings;
    },
  };
}

export function readLoadInput(path: string | undefined, flags: PanelFlags): Promise<LoadInput> {
  if (path !== undefined && flags.panel === undefined) return caseInput(path, flags);
  if (path === undefined && flags.panel !== undefined) return panelInput(flags.panel, flags);
  throw new SegwaveError('invalid-argument', 'give either a case file or --panel, as in: segwave load --panel seg14x8');
}
