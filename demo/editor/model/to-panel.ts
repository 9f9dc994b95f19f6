import { Display, definePanel, type PanelData, SegwaveError } from 'segwave';
import { type Draft, type DraftCell, dataOf, isEmpty, UNWIRED, type Wire, wiresOf, withWires } from './draft.js';
import type { Pinout } from './pinout.js';

/**
 * The draft as a panel file's data. A file has a wire for every segment, so those that have none yet get stand-ins, which
 * it lists. They go on a chip after the last real one, where they light nothing and no capture lights them.
 */
export function panelDataOf(draft: Draft, pinout: Pinout): PanelData {
  if (isEmpty(draft)) throw new Error('there is nothing on the glass yet');
  const bits = wiresOf(draft).map((wire) => pinout.bitOf(wire) ?? 0);
  const chipCount = pinout.chipOf(Math.max(...bits));
  const apart = withStandIns(draft, pinout, chipCount * pinout.bitsPerChip + 1);
  return !apart.unwired || (pinout.chip && fitsOneBus(apart, pinout)) ? apart : withStandIns(draft, pinout, 1);
}

function fitsOneBus(data: PanelData, { chip }: Pinout): boolean {
  try {
    return new Display({ panel: definePanel(data), chip }).chips.length > 0;
  } catch (error) {
    if (error instanceof SegwaveError) return false;
    throw error;
  }
}

function withStandIns(draft: Draft, pinout: Pinout, firstBit: number): PanelData {
  const given = wiresOf(draft);
  // The segments of one bit must all spell its wire in the same way.
  const spellings = new Map(given.map((wire) => [pinout.bitOf(wire) ?? wire, wire]));
  const takesKeyLine = (bit: number): boolean => pinout.chip?.keys?.sharedPins.includes(pinout.segOf(bit)) ?? false;
  const unwired: Wire[] = [];
  let next = firstBit;
  const wires = given.map((wire) => {
    if (wire !== UNWIRED) return spellings.get(pinout.bitOf(wire) ?? wire) ?? wire;
    while (spellings.has(next) || takesKeyLine(next)) next++;
    unwired.push(pinout.wireOf(next++));
    return unwired[unwired.length - 1];
  });
  const wired = withWires(draft, wires);
  const tied = { ...wired, cells: wired.cells.map(withTies) };
  const shared = [...new Set(wiresOf(tied).filter((wire, index, all) => all.indexOf(wire) < index))];
  return { ...dataOf(tied), ...(shared.length > 0 && { shared }), ...(unwired.length > 0 && { unwired }) };
}

/** Bars of a cell that have one wire become one electrode, so that the font knows they light together. */
function withTies(cell: DraftCell): DraftCell {
  // Regions may go by the name of a tie.
  if (cell.regions) return cell;
  const ties = new Map<string, { bars: string[]; wire: Wire }>();
  for (const [bar, wire] of Object.entries(cell.wires)) {
    const key = bar === 'dp' ? bar : wire;
    ties.set(key, { bars: [...(ties.get(key)?.bars ?? []), bar], wire });
  }
  return { ...cell, wires: Object.fromEntries(Array.from(ties.values(), ({ bars, wire }) => [bars.join('+'), wire])) };
}
