import { messageOf } from '../../base/errors.js';
import { CELL_HEIGHT, type CellOutlines } from '../../font/font.js';
import { type NamingScheme, segmentNamed } from '../../font/glyphs.js';
import { cellOutlines } from '../../font/outlines.js';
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
import { MARGIN, makeFace } from '../shapes.js';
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
    const look = JSON.stringify([kind, names, cell.outlines]);
    const outlines = cell.outlines ? readOutlines(cell.outlines, naming, [...path, 'outlines'], refuse) : shared;
    const face = faces.get(look) ?? makeFace(kind, names, outlines);
    faces.set(look, face);

    const { height = next.height } = cell;
    // A cell of another size keeps the baseline, and one that gives only a lower y starts a new row.
    const { y = next.y + next.height - height } = cell;
    const startsRow = index === 0 || y >= next.y + next.height;
    const scale = height / CELL_HEIGHT;
    const indent = index === 0 && followedByMark.has(0) ? scale * signRoom() : 0;
    const { x = startsRow ? next.rowStart + indent : next.x } = cell;
    const advance = cellOutlines(kind).advance + (followedByMark.has(index + 1) ? MARK_ROOM : 0);
    next = { x: x + scale * advance, y, height, rowStart: startsRow ? x : next.rowStart };
    const [firstSegment] = electrodes.map(({ key, wire }) => connect(wire, [...path, key]));
    return { face, x, y, scale, firstSegment };
  });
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
  { kind, x, y, height, outlines, ...wires }: CellData,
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
