import { lineOf } from '../bus/bus.js';
import { busOf } from '../bus/list.js';
import type { ChipDefinition } from '../chip/definition.js';
import { layoutFor } from '../chip/families/list.js';

const USUAL_CELLS = 8;
/** Fourteen bars and a point. */
const SEGMENTS_PER_CELL = 15;

export const DEFAULT_PANEL: string = `seg14x${USUAL_CELLS}`;

/** The panel for a user who names none. A second chip on I²C needs an address of its own, so there it fits one chip. */
export function defaultPanelFor(chip: ChipDefinition | null, duty?: number, mostCells: number = USUAL_CELLS): string {
  if (!chip || lineOf(busOf(chip), 'select')) return `seg14x${mostCells}`;
  const cells = Math.floor(layoutFor(chip, duty).displayBits / SEGMENTS_PER_CELL);
  return cells > 0 ? `seg14x${Math.min(cells, mostCells)}` : 'seg7x1';
}
