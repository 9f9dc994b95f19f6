import type { PanelData, Refuse, WireData } from '../file/panel-data.js';
import { formatWire, parseWire } from '../file/wire-text.js';
import type { Panel, Wire } from '../panel.js';
import { pointsBesideMarks } from '../ties.js';

/** The segments that are meant to share a wire. Any other repeat is a slip, which the wiring's check refuses. */
export function buildTies(
  { shared = [] }: PanelData,
  glass: Pick<Panel, 'cells' | 'symbols'>,
  wires: readonly Wire[],
  refuse: Refuse,
): number[][] {
  const ties = new Map<WireData, number[]>();
  const keys = shared.map((given, index) => formatWire(parseWire(given) ?? refuse(['shared', index], 'not a wire')));
  for (const key of keys) ties.set(key, []);
  if (ties.size > 0) for (const [segment, wire] of wires.entries()) ties.get(formatWire(wire))?.push(segment);
  for (const [index, key] of keys.entries()) {
    if ((ties.get(key)?.length ?? 0) < 2)
      refuse(['shared', index], 'fewer than two segments are on this wire; write it in the same way for each');
  }
  for (const [mark, point] of pointsBesideMarks(glass)) {
    const key = formatWire(wires[mark]);
    if (key === formatWire(wires[point]) && !ties.has(key)) ties.set(key, [point, mark]);
  }
  return [...ties.values()];
}
