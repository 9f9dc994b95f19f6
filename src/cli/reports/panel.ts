import { formatNumberList } from '../../base/number-list.js';
import { comName, pinNumber, segName } from '../../base/pin-names.js';
import { counted, printable } from '../../base/printable.js';
import { describeDrive } from '../../base/quantity.js';
import type { Setup } from '../../chip/control/setup.js';
import { bitsAtOne } from '../../chip/describe.js';
import type { StrapOptions } from '../../chip/straps.js';
import { connectionOf, type Wiring } from '../../display/wiring.js';
import type { Field, Panel } from '../../panel/panel.js';
import { headedTable, textTable } from '../../render/formats/table.js';
import { paint, type TerminalStyle } from '../../render/formats/terminal.js';
import { glassToTerminal } from '../../render/glass/terminal.js';

/** A panel on its chips. */
export interface WiredPanel {
  readonly panel: Panel;
  readonly wiring: Wiring;
  readonly bias: number;
  /** Missing where the glass is driven with no chip. */
  readonly setup?: Setup;
  readonly straps?: StrapOptions;
}

const MOST_PINS_LISTED = 200;

/** A segment's pins and D number, short enough to print on it. */
export function pinLabel({ wiring }: WiredPanel, segment: number): string {
  const { chipIndex, seg, com, d } = connectionOf(wiring, segment);
  const common = wiring.pinNames?.com.replace('COM', 'C') ?? 'C';
  return `${chipPrefix(wiring, chipIndex)}S${pinNumber(wiring, seg)} ${common}${pinNumber(wiring, com)} D${d}`;
}

function chipPrefix({ chipCount }: Wiring, chipIndex: number): string {
  return chipCount > 1 ? `${chipIndex + 1}:` : '';
}

export function panelJson({ panel, wiring, bias, setup }: WiredPanel): Record<string, unknown> {
  const wireOf = (segment: number): object => {
    const { chipIndex, d, seg, com } = connectionOf(wiring, segment);
    return { chip: chipIndex + 1, d, seg, com };
  };
  function* cells(): Generator<object> {
    for (const { face, firstSegment } of panel.cells) {
      const segments = Object.fromEntries(face.bars.map(({ name }, bar) => [name, wireOf(firstSegment + bar)]));
      yield { kind: face.kind, segments };
    }
  }
  return {
    name: panel.name,
    description: panel.description,
    credit: panel.credit,
    readAs: panel.readAs,
    chip: setup?.layout.chip.name ?? null,
    chipCount: wiring.chipCount,
    duty: wiring.duty,
    bias,
    control: setup?.control ?? {},
    segmentCount: panel.segmentCount,
    cells: cells(),
    symbols: Object.fromEntries(panel.symbols.map(({ name, segment }) => [name, wireOf(segment)])),
    levels: panel.levels && Object.fromEntries(stepNames(panel)),
    fields: Object.fromEntries(panel.fields.map(({ name, cells }) => [name, cells.map((cell) => cell + 1)])),
    keys: Object.fromEntries(Array.from(panel.keys, ([number, name]) => [name, number])),
  };
}

export function panelLines(wired: WiredPanel, style: TerminalStyle): string[] {
  const { panel, wiring, bias, setup } = wired;
  const chips = setup ? `${wiring.chipCount > 1 ? `${wiring.chipCount} × ` : ''}${setup.layout.chip.name}` : 'none';
  const keys = [...panel.keys].sort(([a], [b]) => a - b).map(([number, name]) => [`KD${number}`, name]);
  const facts = [
    [
      'Glass',
      `${counted(panel.cells.length, 'cell')}, ${counted(panel.symbols.length, 'symbol')}, ${counted(panel.segmentCount, 'segment')}`,
    ],
    ['Chip', `${chips}, ${describeDrive(wiring.duty, bias)}`],
    ...(setup ? [['Bits at 1', bitsAtOne(setup).join(' ') || 'none']] : []),
    ...panel.fields.map((field, index) => [index === 0 ? 'Fields' : '', describeField(field)]),
    ...stepNames(panel).map(([name, steps], index) => [
      index === 0 ? 'Levels' : '',
      `${name}: 0 to ${steps.length}, lighting ${steps[0]} to ${steps.at(-1)}`,
    ]),
    ...(panel.readAs ? [['Read as', panel.readAs]] : []),
    ...(panel.credit ? [['Credit', panel.credit]] : []),
  ];
  return [
    paint(style, 'bold', printable(panel.name)) + printable(panel.description ? `: ${panel.description}` : ''),
    ...glassToTerminal(panel, new Uint8Array(panel.segmentCount).fill(1), style),
    ...textTable(facts, style),
    '',
    ...pinLines(wired, style),
    ...(keys.length > 0 ? ['', ...headedTable(style, [['Key', 'Name'], ...keys])] : []),
  ];
}

/** Each level's symbols, from the lowest step. */
function stepNames({ symbols, levels = [] }: Panel): [string, string[]][] {
  const names = new Map(symbols.map(({ segment, name }) => [segment, name]));
  return levels.map(({ name, segments }) => [name, segments.map((segment) => names.get(segment) ?? '')]);
}

function describeField({ name, cells, prefixes = [] }: Field): string {
  const after = prefixes.length > 0 ? `, after ${prefixes.map((symbol) => symbol.name).join(' or ')}` : '';
  return `${name}: ${cells.length > 1 ? 'cells' : 'cell'} ${formatNumberList(cells.map((cell) => cell + 1))}${after}`;
}

/** The pin table, as a glass's datasheet prints it: `3a` is segment a of cell 3. */
function pinLines({ panel, wiring }: WiredPanel, style: TerminalStyle): string[] {
  const { duty, bits } = wiring;
  const columns = [...new Set(bits.map((bit) => Math.floor(bit / duty)))].sort((a, b) => a - b);
  const rows = new Map(columns.slice(0, MOST_PINS_LISTED).map((column) => [column, Array<string>(duty + 2).fill('-')]));
  const enter = (segment: number, name: string): void => {
    const row = rows.get(Math.floor(bits[segment] / duty));
    if (row === undefined) return;
    const { chipIndex, seg, com, d } = connectionOf(wiring, segment);
    row[0] = chipPrefix(wiring, chipIndex) + segName(wiring, seg);
    const first = d - (bits[segment] % duty);
    row[1] = duty > 1 ? `D${first}-${first + duty - 1}` : `D${d}`;
    row[com + 1] = row[com + 1] === '-' ? name : `${row[com + 1]}/${name}`;
  };
  for (const [index, { face, firstSegment }] of panel.cells.entries()) {
    for (const [bar, { name }] of face.bars.entries()) enter(firstSegment + bar, `${index + 1}${name}`);
  }
  for (const { segment, name } of panel.symbols) enter(segment, name);
  const heading = ['Pin', 'Bits', ...Array.from({ length: duty }, (_, com) => comName(wiring, com + 1))];
  const rest = columns.length - rows.size;
  return [
    ...headedTable(style, [heading, ...rows.values()]),
    ...(rest > 0 ? [`and ${counted(rest, 'more pin')}; --json lists them all`] : []),
  ];
}
