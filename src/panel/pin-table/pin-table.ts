import { printable } from '../../base/printable.js';
import { fileError } from '../../base/text-file.js';
import { WarningList } from '../../text/warnings.js';
import type { PanelData, WireData } from '../file/panel-data.js';
import { formatWire } from '../file/wire-text.js';
import type { Panel } from '../panel.js';
import { takeDirectives } from './directives.js';
import { cellError, placeOf, readGrid } from './layout/grid.js';
import { readCrossings } from './layout/lists.js';
import { wireTable } from './layout/pins.js';
import { readNames } from './names/read-names.js';
import { described, type NamedWire } from './names/survey.js';

/** The data of a panel file, and what only a table has to say. */
export type PinTable = { readonly data: PanelData } & Pick<
  Panel,
  'pinNumbers' | 'readAs' | 'warnings' | 'tableEntries'
>;

/** Reads a glass's pin table, as a spreadsheet saves it or as it is pasted from a datasheet. */
export function readPinTable(text: string, source: string): PinTable {
  const { cells, doubts } = readGrid(text, source);
  const { grid, ...directives } = takeDirectives(cells, source);
  const crossings = readCrossings(grid, source);
  if (crossings === undefined) throw fileError(source, 'a pin table needs headings such as SEG, COM1, COM2');
  const { duty, pinNumbers, ...table } = wireTable(crossings, directives, source);

  const entries = new Map<WireData, NamedWire>();
  for (const { cell, wire: pins } of table.cells) {
    const wire = formatWire(pins);
    const user = entries.get(wire);
    if (user) throw cellError(source, cell, `is on the same pins as ${described(user)}`);
    entries.set(wire, { name: cell.text, wire, place: () => placeOf(cell) });
  }
  const glass = readNames([...entries.values()], source, directives);
  const warnings = new WarningList();
  for (const doubt of [...doubts, ...glass.doubts]) warnings.add('table-guess', printable(`${source}, ${doubt}`));
  return {
    data: { duty, ...glass.data },
    pinNumbers,
    tableEntries: new Map(Array.from(entries, ([wire, { name }]) => [name, wire])),
    readAs: `${glass.reading}; ${table.reading}`,
    warnings: warnings.toArray(),
  };
}
