import { type Mask, SEGMENT_MASKS, type SegmentName } from '../font/segments.js';
import type { WireData } from '../panel/file/panel-data.js';
import { formatWire } from '../panel/file/wire-text.js';
import type { Panel, Wire } from '../panel/panel.js';
import { partsOf, plainBars } from '../panel/pin-table/names/spelling.js';
import type { WiredFigure } from './wires.js';

/** Which figures draw each segment of a panel, and which draw none. */
export interface Matching {
  readonly bySegment: ReadonlyMap<number, readonly WiredFigure[]>;
  readonly unused: readonly WiredFigure[];
}

const keyOf = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/[ _]/g, '');

function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

function byWire(wires: readonly (readonly Wire[])[]): Map<WireData, number[]> {
  const segments = new Map<WireData, number[]>();
  for (const [segment, forms] of wires.entries()) for (const wire of forms) addTo(segments, formatWire(wire), segment);
  return segments;
}

/** A figure goes by its wire, or else by the first of its names that the panel knows. `wires` has each segment's, in every form. */
export function matchFigures(
  panel: Panel,
  figures: readonly WiredFigure[],
  wires: readonly (readonly Wire[])[],
): Matching {
  const onWire = byWire(wires);
  const segmentNamed = namesOn(panel);
  const bySegment = new Map<number, WiredFigure[]>();
  const unused: WiredFigure[] = [];
  for (const figure of figures) {
    const choices = figure.wire && (onWire.get(formatWire(figure.wire)) ?? []);
    const named = choices && choices.length < 2 ? [] : figure.names.flatMap((name) => segmentNamed(name) ?? []);
    const segment = choices ? (named.find((one) => choices.includes(one)) ?? choices[0]) : named[0];
    if (segment === undefined) unused.push(figure);
    else addTo(bySegment, segment, figure);
  }
  return { bySegment, unused };
}

/** Looks a name up as a symbol's, as an entry of the panel's pin table, or as a bar such as `3a`. */
function namesOn(panel: Panel): (name: string) => number | undefined {
  const known = new Map<string, number>();
  const onWire = byWire(panel.wires?.map((wire) => [wire]) ?? []);
  for (const [entry, wire] of panel.tableEntries ?? []) {
    const segments = onWire.get(wire) ?? [];
    const parts = partsOf(entry);
    // An entry such as 1DP/COL lights several segments, which come in the order of its parts: bars, then symbols.
    for (const [index, { text }] of parts.entries())
      known.set(keyOf(text), segments[segments.length === parts.length ? index : 0]);
    known.set(keyOf(entry), segments[0]);
  }
  for (const { name, segment } of panel.symbols) known.set(keyOf(name), segment);
  return (name) => {
    const [first] = partsOf(name);
    const found = known.get(keyOf(name)) ?? known.get(keyOf(first.text));
    if (found !== undefined) return found;
    const spelt = plainBars(name.replace(/^(digit|dig|cell|char)[ _-]?(?=\d)/i, ''));
    if (!spelt) return undefined;
    // A table may number its cells from the right, so only its own numbers can be trusted.
    if (panel.tableEntries)
      return known.get(`${spelt.cell}${spelt.bars[0]}`) ?? known.get(`${spelt.bars[0]}${spelt.cell}`);
    const cell = panel.cells[spelt.cell - 1];
    const wanted: Mask = SEGMENT_MASKS[spelt.bars[0] as SegmentName] ?? 0;
    const bar = cell?.face.bars.findIndex(({ mask }) => mask & wanted) ?? -1;
    return bar < 0 ? undefined : cell.firstSegment + bar;
  };
}
