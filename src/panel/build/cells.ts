import { messageOf } from '../../base/errors.js';
import { CELL_HEIGHT, type CellOutlines } from '../../font/font.js';
import { type NamingScheme, segmentNamed } from '../../font/glyphs.js';
import { cellOutlines, SLANT } from '../../font/outlines.js';
import {
  type CellKind,
  type Mask,
  maskOf,
  POINT,
  SEGMENT_MASKS,
  SEGMENT_NAMES,
  type SegmentName,
} from '../../font/segments.js';
import type { CellData, OutlinesData, PanelData, Refuse, WireData } from '../file/panel-data.js';
import type { Cell, CellFace } from '../panel.js';
import { MARGIN, makeFace, regionShape, reshaped } from '../shapes.js';
import { signRoom } from '../sign.js';

type Path = readonly (string | number)[];

/** Gives the next segment its wire, and returns the segment's number. */
export type Connect = (wire: WireData, path: Path) => number;

/** The room between two cells for a colon, in a cell's own units. */
export const MARK_ROOM = 14;

const ORDER: readonly SegmentName[] = [
  'a',
  'a1',
  'a2',
  'b',
  'c',
  'd',
  'd1',
  'd2',
  'e',
  'f',
  'g',
  ...SEGMENT_NAMES[14].slice(6),
  'dp',
];
const INNER_BARS = maskOf(['h', 'i', 'j', 'k', 'l', 'm']);

/** Makes the cells of a panel. Each stands right of the one before, unless it says where. */
export function buildCells(data: PanelData, connect: Connect, refuse: Refuse): Cell[] {
  const { naming = 'linux', symbols = {} } = data;
  const followedByMark = new Set(Object.values(symbols).map((symbol) => typeof symbol === 'object' && symbol.after));
  const shared = readOutlines(data.outlines ?? {}, naming, ['outlines'], refuse);
  const faces = new Map<string, CellFace>();
  let next = { x: MARGIN, y: MARGIN, height: CELL_HEIGHT, rowStart: MARGIN };
  return (data.cells ?? []).map((cell, index) => {
    const path = ['cells', index];
    const electrodes = electrodesOf(cell, naming, path, refuse);
    const names = electrodes.map((electrode) => electrode.names);
    const kind = cell.kind ?? kindOf(names.flat());
    const { height = next.height } = cell;
    const scale = height / CELL_HEIGHT;
    const widening = wideningOf(cell, kind, scale);
    const look = JSON.stringify([kind, names, cell.outlines, widening, cell.slant, cell.regions]);
    const outlines = cell.outlines ? readOutlines(cell.outlines, naming, [...path, 'outlines'], refuse) : shared;
    const face =
      faces.get(look) ??
      withRegions(
        makeFace(kind, names, { ...ownBars(kind, widening, cell.slant), ...outlines }),
        cell,
        electrodes,
        (key) => refuse([...path, 'regions', key], 'this cell has no wire of that name'),
      );
    faces.set(look, face);

    // A cell of another size keeps the baseline, and one that gives only a lower y starts a new row.
    const { y = next.y + next.height - height } = cell;
    const startsRow = index === 0 || y >= next.y + next.height;
    const indent = index === 0 && followedByMark.has(0) ? scale * signRoom() : 0;
    const { x = startsRow ? next.rowStart + indent : next.x } = cell;
    const advance = widening * cellOutlines(kind).advance + (followedByMark.has(index + 1) ? MARK_ROOM : 0);
    next = { x: x + scale * advance, y, height, rowStart: startsRow ? x : next.rowStart };
    const [firstSegment] = electrodes.map(({ key, wire }) => connect(wire, [...path, key]));
    return { face, x, y, scale, firstSegment };
  });
}

/** How much wider than our own a cell is. */
export function wideningOf({ width }: CellData, kind: CellKind, scale: number): number {
  return width === undefined ? 1 : width / (scale * cellOutlines(kind).advance);
}

/** Our bars for a cell of another width or slant, with those that it may borrow from a 16-segment cell. */
function ownBars(kind: CellKind, widening: number, slant = SLANT): CellOutlines['segments'] {
  if (widening === 1 && slant === SLANT) return {};
  return { ...reshaped(16, widening, slant), ...reshaped(kind, widening, slant) };
}

function withRegions(
  face: CellFace,
  { regions }: CellData,
  electrodes: readonly { key: string }[],
  refuse: (key: string) => never,
): CellFace {
  if (regions === undefined) return face;
  const keys = electrodes.map(({ key }) => key);
  for (const key of Object.keys(regions)) if (!keys.includes(key)) refuse(key);
  const bars = face.bars.map((bar, index) => ({
    ...bar,
    shapes: regions[keys[index]]?.map(regionShape) ?? bar.shapes,
  }));
  return { ...face, bars };
}

function barNamed(name: string, naming: NamingScheme, path: Path, refuse: Refuse): SegmentName {
  try {
    return segmentNamed(name, 16, naming);
  } catch (error) {
    const isAdafruits = /^n$/i.test(name.trim());
    return refuse(path, isAdafruits ? 'only Adafruit has a segment n; say "naming": "adafruit"' : messageOf(error));
  }
}

function readOutlines(data: OutlinesData, naming: NamingScheme, path: Path, refuse: Refuse): CellOutlines['segments'] {
  return Object.fromEntries(
    Object.entries(data).map(([name, points]) => [barNamed(name, naming, [...path, name], refuse), points]),
  );
}

/** The wires of a cell with the bars on each, in the order of the bars' names. */
function electrodesOf(
  { kind, x, y, height, width, slant, outlines, regions, ...wires }: CellData,
  naming: NamingScheme,
  path: Path,
  refuse: Refuse,
): { key: string; wire: WireData; names: SegmentName[] }[] {
  const byOrder = (a: SegmentName, b: SegmentName): number => ORDER.indexOf(a) - ORDER.indexOf(b);
  let taken: Mask = 0;
  const electrodes = Object.entries(wires).flatMap(([key, wire]) => {
    if (wire === undefined) return [];
    const names = key.split('+').map((name) => barNamed(name, naming, [...path, key], refuse));
    for (const name of names) {
      if (taken & SEGMENT_MASKS[name])
        refuse([...path, key], `segment ${name}, or a half of it, is wired twice in this cell`);
      taken |= SEGMENT_MASKS[name];
    }
    if (names.length > 1 && maskOf(names) & POINT) refuse([...path, key], 'the point cannot be tied to a bar');
    return { key, wire, names: names.sort(byOrder) };
  });
  if (electrodes.length === 0) refuse(path, 'this cell has no segments; give it some, as in { "a": 1, "b": 2 }');
  return electrodes.sort((one, other) => byOrder(one.names[0], other.names[0]));
}

function kindOf(names: readonly SegmentName[]): CellKind {
  if (names.some((name) => /^[ad][12]$/.test(name))) return 16;
  return names.some((name) => /^g[12]$/.test(name)) || (maskOf(names) & INNER_BARS) === INNER_BARS ? 14 : 7;
}
