import { checkOptionNames, checkShape } from '../base/checks.js';
import type { Warning } from '../base/errors.js';
import { isText } from '../base/kinds.js';
import { listChoices } from '../base/names.js';
import { counted, printable } from '../base/printable.js';
import { fileError } from '../base/text-file.js';
import { resolveChip } from '../chip/built-in.js';
import type { ChipDefinition } from '../chip/definition.js';
import { DEFAULT_CHIP } from '../chip/families/list.js';
import { wireWithoutChip } from '../display/no-chip.js';
import { connectionOf, wirePanel } from '../display/wiring.js';
import { buildPanel } from '../panel/build/build.js';
import { formatWire } from '../panel/file/wire-text.js';
import type { Panel, Wire } from '../panel/panel.js';
import { resolvePanel } from '../panel/presets/built-in.js';
import { segmentName } from '../panel/segments.js';
import { dressedData, isDrawnByTie } from './dress.js';
import { type Matching, matchFigures } from './match.js';
import { readFigures } from './svg/figures.js';
import { type WiredFigure, withWires } from './wires.js';

/** What decides a panel's pins. They matter only where the artwork names wires, and the panel has them in another form. */
export interface ArtworkOptions {
  /** The default is the panel's, else the LC75857. */
  readonly chip?: string | ChipDefinition | null;
  readonly duty?: number;
}

const MOST_LISTED = 60;

/** A panel with the shapes of an SVG. Its wiring, fields and keys stay. `source` names the file in messages. */
export function withArtwork(
  panel: string | Panel,
  content: string | Uint8Array,
  source = 'artwork',
  options: ArtworkOptions = {},
): Panel {
  const plain = resolvePanel(panel);
  checkShape("the file's name", source, isText(source), 'a text');
  checkOptionNames(options, ['chip', 'duty']);
  const figures = withWires(readFigures(content, source), source);
  const matching = matchFigures(plain, figures, wiresFor(plain, figures, options));
  if (matching.bySegment.size === 0) {
    const advice = 'give shapes data-com and data-seg, or a title, label or id such as 1A';
    throw fileError(source, `no shape names a wire or a segment of ${printable(plain.name)}; ${advice}`);
  }
  return dressed(plain, matching, source);
}

/** Each segment's wire in the forms that the figures need. The chip is asked only where the panel cannot say. */
function wiresFor(panel: Panel, figures: readonly WiredFigure[], { chip, duty }: ArtworkOptions): Wire[][] {
  const forms = new Set(figures.flatMap(({ wire }) => (wire ? 'd' in wire : [])));
  if (forms.size === 0) return [];
  const { wires, pinNumbers } = panel;
  if (wires && !pinNumbers && forms.size === 1 && wires.every((wire) => forms.has('d' in wire)))
    return wires.map((wire) => [wire]);
  const { wiring } =
    chip === null
      ? wireWithoutChip(panel, { duty })
      : wirePanel(panel, resolveChip(chip ?? panel.chip ?? DEFAULT_CHIP), { duty });
  return Array.from(wiring.bits, (_, segment) => {
    const { chipIndex, d, seg, com } = connectionOf(wiring, segment);
    return [
      { chip: chipIndex + 1, d },
      { chip: chipIndex + 1, seg, com },
    ];
  });
}

export function dressed(panel: Panel, matching: Matching, source: string): Panel {
  // A panel with no wiring of its own is built on stand-ins, and goes on taking the chip's free pins.
  const data = dressedData(panel, matching, (segment) =>
    panel.wires ? formatWire(panel.wires[segment]) : segment + 1,
  );
  const built = buildPanel(data, panel.name, (_path, problem) => {
    throw fileError(source, problem);
  });
  const { cells, symbols, levels, fields, width, height } = built;
  const warnings = [...(panel.warnings ?? []), ...leftOver(panel, matching, source)];
  return { ...panel, cells, symbols, ...(levels && { levels }), fields, width, height, data, warnings };
}

function leftOver(panel: Panel, { bySegment, unused }: Matching, source: string): Warning[] {
  const warnings: Warning[] = [];
  const list = (code: string, count: number, [one, several]: readonly string[], names: readonly string[]): void => {
    const shown = [...new Set(names)];
    const rest = names.length < count ? [`${count - names.length} more`] : [];
    const message = `${source}: ${counted(count, one, several)}: ${listChoices([...shown, ...rest], 'and')}`;
    if (count > 0) warnings.push({ code, message: printable(message) });
  };
  const describe = ({ names, wire, line, seg, com }: WiredFigure): string => {
    const inWords = wire && ('d' in wire ? `D${wire.d}` : formatWire(wire));
    const pins = seg === undefined ? inWords : `data-com ${com}, data-seg ${seg}`;
    return pins ? `${names[0] ?? `line ${line}`} (${pins})` : (names[0] ?? `line ${line}`);
  };
  // A shape that names a wire is more likely a slip than one that is just decoration.
  const idle = [...unused.filter(({ wire }) => wire), ...unused.filter(({ wire }) => !wire)];
  list(
    'shape-without-wire',
    idle.length,
    ['shape has no wire, and is left out', 'shapes have no wire, and are left out'],
    idle.map(describe),
  );

  const bare: number[] = [];
  for (let segment = 0; segment < panel.segmentCount; segment++)
    if (!bySegment.has(segment) && !isDrawnByTie(panel, bySegment, segment)) bare.push(segment);
  const names = bare.slice(0, MOST_LISTED - 1).map((segment) => segmentName(panel, segment).replace(', segment', ''));
  list('wire-without-shape', bare.length, ['wire has no shape', 'wires have no shape'], names);

  const clipped = [...bySegment.values()].flat().filter(({ isClipped }) => isClipped);
  list(
    'shape-clipped',
    clipped.length,
    ['shape is drawn whole, without its clip or mask', 'shapes are drawn whole, without their clips or masks'],
    clipped.map(describe),
  );
  return warnings;
}
