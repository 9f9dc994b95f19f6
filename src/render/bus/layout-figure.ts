import { counted } from '../../base/printable.js';
import { svgDocument, svgElement, svgText } from '../formats/svg.js';

/** A transfer's bits by name, in wire order, under the headings that a datasheet gives them. */
export type NamedTransfer = readonly { readonly kind: keyof typeof GROUPS; readonly names: readonly string[] }[];

/** The transfers of one duty. */
export interface FigureSection {
  readonly heading: string;
  readonly transfers: readonly NamedTransfer[];
}

/** One clock of a transfer. Without a name it stands for the middle of a long run. */
interface Slot {
  readonly name?: string;
  readonly group: Group;
}

/** Bits under one bracket. */
interface Group {
  readonly title: string;
  readonly bitCount: number;
  readonly fill: string;
}

const ADDRESS_NAMES = ['B0', 'B1', 'B2', 'B3', 'A0', 'A1', 'A2', 'A3'];
const GROUPS = {
  address: { title: 'CCB address', fill: '#eceff1' },
  display: { title: 'Display data', fill: '#dff0d8' },
  control: { title: 'Control data', fill: '#fff3cd' },
  fixed: { title: 'Fixed data', fill: '#ffffff' },
  dd: { title: 'DD', fill: '#d9e8fb' },
};
/** Numbered runs longer than this, such as D1..D42, show only their ends. */
const LONGEST_RUN_DRAWN = 12;
const MOST_SLOTS_IN_ROW = 40;

// In pixels.
const LEFT = 56;
const MARGIN = 20;
const SLOT = 36;
const SLANT = 3;
const SWING = 18;
const [CE_TOP, CL_TOP, DI_TOP, BRACKET_Y] = [0, 30, 60, 106];
const ROW_HEIGHT = 160;
const LEAST_WIDTH = 900;
const LINE = { fill: 'none', stroke: '#000' };

/** A chip's transfers, drawn as the figure in a Sanyo datasheet is, so that the two can be compared at a glance. */
export function layoutFigure(chipName: string, sections: readonly FigureSection[]): string {
  const title = `${chipName}: serial data input as segwave sends it, with CL stopped low`;
  const body = [svgText(title, { x: MARGIN, y: 34, 'font-size': 18, 'font-weight': 'bold' })];
  let y = 50;
  let width = LEAST_WIDTH;
  for (const { heading, transfers } of sections) {
    body.push(svgText(heading, { x: MARGIN, y: y + 20, 'font-size': 15, 'font-weight': 'bold' }));
    y += 44;
    for (const transfer of transfers) {
      const slots = slotsOf(transfer);
      const perRow = Math.ceil(slots.length / Math.ceil(slots.length / MOST_SLOTS_IN_ROW));
      for (let start = 0; start < slots.length; start += perRow) {
        const row = drawRow(slots.slice(start, start + perRow), start, start + perRow >= slots.length);
        body.push(svgElement('g', { transform: `translate(${LEFT} ${y})`, 'text-anchor': 'middle' }, row));
        y += ROW_HEIGHT;
      }
      width = Math.max(width, LEFT + perRow * SLOT + 2 * MARGIN);
    }
  }
  return svgDocument(title, width, y, [svgElement('rect', { width, height: y, fill: '#fff' }), ...body]);
}

function slotsOf(transfer: NamedTransfer): Slot[] {
  return transfer.flatMap(({ kind, names }) => {
    const group = { ...GROUPS[kind], bitCount: names.length };
    return withoutMiddles(names).map((name) => ({ name, group }));
  });
}

/** Keeps the first two and the last two of each long run of names that count upwards. */
function withoutMiddles(names: readonly string[]): (string | undefined)[] {
  const runs: string[][] = [];
  for (const [index, name] of names.entries()) {
    const next = names[index - 1]?.replace(/(?<=[A-Z])\d+$/, (digits) => String(Number(digits) + 1));
    if (name === next && name !== names[index - 1]) runs[runs.length - 1].push(name);
    else runs.push([name]);
  }
  return runs.flatMap((run) => (run.length > LONGEST_RUN_DRAWN ? [run[0], run[1], undefined, ...run.slice(-2)] : run));
}

/** `start` is the place of the row's first slot in its transfer, which may take several rows. */
function drawRow(slots: readonly Slot[], start: number, endsTransfer: boolean): string[] {
  const rise = start === 0 ? `M0 ${CE_TOP + SWING}H${ADDRESS_NAMES.length * SLOT}V${CE_TOP}` : `M0 ${CE_TOP}`;
  const fall = endsTransfer ? `v${SWING}h12` : '';
  const lineNames = Object.entries({ CE: CE_TOP, CL: CL_TOP, DI: DI_TOP });
  return [
    ...lineNames.map(([name, top]) => svgText(name, { x: -24, y: top + 14, 'font-size': 13 })),
    svgElement('path', { d: `${rise}H${slots.length * SLOT}${fall}`, ...LINE }),
    ...slots.flatMap((slot, index) => drawSlot(slot, index * SLOT, ADDRESS_NAMES[start + index])),
    ...[...new Set(slots.map(({ group }) => group))].flatMap((group) => {
      const inGroup = (slot: Slot): boolean => slot.group === group;
      return drawBracket(group, slots.findIndex(inGroup) * SLOT, (slots.findLastIndex(inGroup) + 1) * SLOT);
    }),
  ];
}

function drawSlot({ name, group }: Slot, x: number, subscript: string | undefined): string[] {
  if (name === undefined) {
    const d = [CL_TOP + SWING, DI_TOP, DI_TOP + SWING].map((y) => `M${x} ${y}h${SLOT}`).join('');
    return [svgElement('path', { d, ...LINE, 'stroke-dasharray': '3 3' })];
  }
  const [flat, half, middle] = [SLOT - 2 * SLANT, SWING / 2, x + SLOT / 2];
  const clock = `M${x} ${CL_TOP + SWING}h${SLOT / 2}v${-SWING}h${SLOT / 2}v${SWING}`;
  const cell = `M${x} ${DI_TOP + half}l${SLANT} ${-half}h${flat}l${SLANT} ${half}l${-SLANT} ${half}h${-flat}z`;
  return [
    svgElement('path', { d: clock, ...LINE }),
    svgElement('path', { d: cell, ...LINE, fill: group.fill }),
    svgText(name, { x: middle, y: DI_TOP + 13, 'font-size': Math.min(11, 44 / name.length) }),
    ...(subscript ? [svgText(subscript, { x: middle, y: DI_TOP + SWING + 14, 'font-size': 11 })] : []),
  ];
}

function drawBracket({ title, bitCount }: Group, from: number, to: number): string[] {
  const x = (from + to) / 2;
  return [
    svgElement('path', { d: `M${from} ${BRACKET_Y - 8}v8H${to}v-8`, ...LINE, stroke: '#666' }),
    svgText(title, { x, y: BRACKET_Y + 15, 'font-size': 12 }),
    svgText(counted(bitCount, 'bit'), { x, y: BRACKET_Y + 30, 'font-size': 12 }),
  ];
}
