import { counted } from '../../base/printable.js';
import { type Bus, type LineRole, lineOf, neededLines } from '../../bus/bus.js';
import type { BitGroup, Figure } from '../../bus/figure.js';
import { svgDocument, svgElement, svgText } from '../formats/svg.js';

/** One clock of a transfer. Without a name it stands for the middle of a long run. */
interface Slot {
  readonly name?: string;
  readonly subscript?: string;
  readonly group: BitGroup;
}

const FILLS: Partial<Record<BitGroup['kind'], string>> = {
  address: '#eceff1',
  display: '#dff0d8',
  control: '#fff3cd',
  dd: '#d9e8fb',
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
const [SELECT_TOP, CLOCK_TOP, DATA_TOP, BRACKET_Y] = [0, 30, 60, 106];
const TOPS: Partial<Record<LineRole, number>> = { select: SELECT_TOP, clock: CLOCK_TOP, data: DATA_TOP };
const ROW_HEIGHT = 160;
const LEAST_WIDTH = 900;
const LINE = { fill: 'none', stroke: '#000' };

/** A chip's transfers, drawn as the figure in a datasheet is, so that the two can be compared at a glance. */
export function layoutFigure({ title, sections }: Figure, bus: Bus): string {
  const body = [svgText(title, { x: MARGIN, y: 34, 'font-size': 18, 'font-weight': 'bold' })];
  let y = 50;
  let width = LEAST_WIDTH;
  for (const { heading, transfers } of sections) {
    body.push(svgText(heading, { x: MARGIN, y: y + 20, 'font-size': 15, 'font-weight': 'bold' }));
    y += 44;
    for (const transfer of transfers) {
      if (!lineOf(bus, 'select')) y -= CLOCK_TOP;
      const slots = slotsOf(transfer);
      const perRow = Math.ceil(slots.length / Math.ceil(slots.length / MOST_SLOTS_IN_ROW));
      for (let start = 0; start < slots.length; start += perRow) {
        const row = drawRow(bus, slots.slice(start, start + perRow), start === 0, start + perRow >= slots.length);
        body.push(svgElement('g', { transform: `translate(${LEFT} ${y})`, 'text-anchor': 'middle' }, row));
        y += ROW_HEIGHT;
      }
      width = Math.max(width, LEFT + perRow * SLOT + 2 * MARGIN);
    }
  }
  return svgDocument(title, width, y, [svgElement('rect', { width, height: y, fill: '#fff' }), ...body]);
}

function slotsOf(transfer: readonly BitGroup[]): Slot[] {
  return transfer.flatMap((group) => {
    const names = group.kind === 'gap' ? [undefined] : withoutMiddles(group.names);
    return names.map((name, index) => ({ name, subscript: group.subscripts?.[index], group }));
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

/** A transfer may take several rows. */
function drawRow(bus: Bus, slots: readonly Slot[], begins: boolean, ends: boolean): string[] {
  const select = lineOf(bus, 'select');
  return [
    ...neededLines(bus).map(({ name, role }) => svgText(name, { x: -24, y: (TOPS[role] ?? 0) + 14, 'font-size': 13 })),
    ...(select ? [svgElement('path', { d: selectPath(select.idleHigh, slots, begins, ends), ...LINE })] : []),
    ...slots.flatMap((slot, index) => drawSlot(slot, index * SLOT, bus.clockRests[0] === 'high')),
    ...[...new Set(slots.map(({ group }) => group))].flatMap((group) => {
      const inGroup = (slot: Slot): boolean => slot.group === group;
      return drawBracket(group, slots.findIndex(inGroup) * SLOT, (slots.findLastIndex(inGroup) + 1) * SLOT);
    }),
  ];
}

function selectPath(idleHigh: boolean, slots: readonly Slot[], begins: boolean, ends: boolean): string {
  const [idle, active] = idleHigh ? [SELECT_TOP, SELECT_TOP + SWING] : [SELECT_TOP + SWING, SELECT_TOP];
  const waiting = slots.filter(({ group }) => group.beforeSelect).length;
  const start = begins ? `M${waiting > 0 ? 0 : -SLANT} ${idle}H${waiting * SLOT}V${active}` : `M0 ${active}`;
  return `${start}H${slots.length * SLOT}${ends ? `v${idle - active}h12` : ''}`;
}

function drawSlot({ name, subscript, group }: Slot, x: number, clockRestsHigh: boolean): string[] {
  const [flat, half, middle] = [SLOT - 2 * SLANT, SWING / 2, x + SLOT / 2];
  const below = (text: string): string =>
    svgText(text, { x: middle, y: DATA_TOP + SWING + 14, 'font-size': Math.min(11, 40 / text.length) });
  if (name === undefined) {
    const clockY = CLOCK_TOP + (clockRestsHigh ? 0 : SWING);
    const d = [clockY, DATA_TOP, DATA_TOP + SWING].map((y) => `M${x} ${y}h${SLOT}`).join('');
    return [svgElement('path', { d, ...LINE, 'stroke-dasharray': '3 3' })];
  }
  if (group.kind === 'start' || group.kind === 'stop')
    return [svgElement('path', { d: conditionPath(group.kind, x), ...LINE }), below(name)];
  const clock = clockRestsHigh
    ? `M${x} ${CLOCK_TOP}v${SWING}h${SLOT / 2}v${-SWING}h${SLOT / 2}`
    : `M${x} ${CLOCK_TOP + SWING}h${SLOT / 2}v${-SWING}h${SLOT / 2}v${SWING}`;
  const cell = `M${x} ${DATA_TOP + half}l${SLANT} ${-half}h${flat}l${SLANT} ${half}l${-SLANT} ${half}h${-flat}z`;
  return [
    svgElement('path', { d: clock, ...LINE }),
    svgElement('path', { d: cell, ...LINE, fill: FILLS[group.kind] ?? '#ffffff' }),
    svgText(name, { x: middle, y: DATA_TOP + 13, 'font-size': Math.min(11, 44 / name.length) }),
    ...(subscript ? [below(subscript)] : []),
  ];
}

/** The data line falls, or rises, while the clock is high. */
function conditionPath(kind: 'start' | 'stop', x: number): string {
  const third = SLOT / 3;
  return kind === 'start'
    ? `M${x} ${CLOCK_TOP}h${SLOT}M${x} ${DATA_TOP}h${third}v${SWING}h${2 * third}`
    : `M${x} ${CLOCK_TOP}v${SWING}h${third}v${-SWING}h${2 * third}M${x} ${DATA_TOP + SWING}h${2 * third}v${-SWING}h${third}`;
}

function drawBracket({ title, names }: BitGroup, from: number, to: number): string[] {
  if (title === undefined) return [];
  const x = (from + to) / 2;
  return [
    svgElement('path', { d: `M${from} ${BRACKET_Y - 8}v8H${to}v-8`, ...LINE, stroke: '#666' }),
    svgText(title, { x, y: BRACKET_Y + 15, 'font-size': 12 }),
    svgText(counted(names.length, 'bit'), { x, y: BRACKET_Y + 30, 'font-size': 12 }),
  ];
}
