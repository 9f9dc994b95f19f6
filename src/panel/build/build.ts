import { messageOf } from '../../base/errors.js';
import { counted, quote } from '../../base/printable.js';
import { glyphKey, parseShapes } from '../../font/glyphs.js';
import { namesOf } from '../../font/segments.js';
import { arrange } from '../arrange/arrange.js';
import { named } from '../compose/content.js';
import type { CellList, FieldData, PanelData, Refuse } from '../file/panel-data.js';
import { parseWire } from '../file/wire-text.js';
import type { Field, Panel, PanelSymbol, Wire } from '../panel.js';
import { boxOf, extentOf, MARGIN } from '../shapes.js';
import { buildCells, type Connect } from './cells.js';
import { buildLevels } from './levels.js';
import { standInWarnings } from './stand-ins.js';
import { buildSymbols } from './symbols.js';
import { buildTies } from './ties.js';

/** Makes a panel from data that has the right types. `name` serves where the data has none. */
export function buildPanel(data: PanelData, name: string, refuse: Refuse): Panel {
  const wires: Wire[] = [];
  const connect: Connect = (given, path) => {
    const advice =
      'write a D number such as 12, or pins such as "S3 COM2", counting from 1, so that a chip\'s SEG0 and COM0 are "S1 COM1"; "2:D12" is on the second chip';
    return wires.push(parseWire(given) ?? refuse(path, `not a wire; ${advice}`)) - 1;
  };
  const inRows = buildCells(data, connect, refuse);
  const { cells, data: placed } = data.arrange ? arrange(data, inRows, refuse) : { cells: inRows, data };
  const extent = extentOf(cells);
  const symbols = buildSymbols(placed, cells, extent, { connect, refuse });
  if (wires.length === 0) refuse([], 'the panel has neither cells nor symbols');
  const ties = buildTies(data, { cells, symbols }, wires, refuse);
  const symbolBox = boxOf(symbols.flatMap(({ shapes }) => shapes));
  const { description, credit, chip, duty, bias, bits, i2cAddress, subaddress } = data;
  return {
    name: data.name ?? name,
    ...{ description, credit, chip, duty, bias, bits },
    ...(data.glass && { glass: data.glass }),
    ...(i2cAddress !== undefined && { i2cAddress: Number(i2cAddress) }),
    ...(subaddress !== undefined && { subaddress }),
    width: data.width ?? Math.ceil(Math.max(extent.right, symbolBox.right) + MARGIN),
    height: data.height ?? Math.ceil(Math.max(extent.bottom, symbolBox.bottom) + MARGIN),
    cells,
    symbols,
    ...(data.levels && { levels: buildLevels(data, symbols, refuse) }),
    fields: buildFields(data, cells.length, symbols, refuse),
    keys: buildKeys(data, refuse),
    ...(data.glyphs && { glyphs: buildGlyphs(data, refuse) }),
    segmentCount: wires.length,
    wires,
    ...(ties.length > 0 && { ties }),
    ...(data.unwired && { warnings: standInWarnings(data.unwired, wires, refuse) }),
    data,
  };
}

function buildFields({ fields = {} }: PanelData, cellCount: number, symbols: PanelSymbol[], refuse: Refuse): Field[] {
  if (Object.keys(fields).length === 0)
    return cellCount > 0 ? [{ name: 'main', cells: Array.from({ length: cellCount }, (_, index) => index) }] : [];
  const owners: string[] = [];
  // Tools that sort a file's keys must not change which field takes plain text.
  const isMain = ([name]: readonly [string, unknown]): number => Number(name.toLowerCase() === 'main');
  const inOrder = Object.entries(fields).sort((a, b) => isMain(b) - isMain(a));
  return inOrder.map(([name, given]) => {
    const path = ['fields', name];
    // JavaScript would move such a name to the front, and so change which field is the first.
    if (/^\d+$/.test(name)) refuse(path, "a field's name cannot be a number");
    const field: FieldData =
      typeof given === 'string' || Array.isArray(given) ? { cells: given as CellList } : (given as FieldData);
    const cells: number[] = [];
    for (const number of cellNumbers(field.cells, (problem) => refuse(path, problem))) {
      if (number < 1 || number > cellCount)
        refuse(path, `there is no cell ${number}; the panel has ${counted(cellCount, 'cell')}, numbered from 1`);
      if (owners[number] !== undefined) refuse(path, `cell ${number} is already in the field ${quote(owners[number])}`);
      owners[number] = name;
      cells.push(number - 1);
    }
    if (cells.length === 0) refuse(path, 'this field has no cells');
    try {
      return {
        name,
        cells,
        align: field.align,
        prefixes: field.prefixes?.map((prefix) => named('symbol', prefix, symbols)),
      };
    } catch (error) {
      return refuse([...path, 'prefixes'], messageOf(error));
    }
  });
}

/** Unlike a list of D numbers, this keeps its order, and a range may fall. */
function* cellNumbers(list: CellList, refuse: (problem: string) => never): Generator<number> {
  if (typeof list !== 'string') return yield* list;
  for (const item of list.split(',')) {
    const [, first, last = first] =
      /^(\d+)(?: ?- ?(\d+))?$/.exec(item.trim()) ?? refuse('expected a list of cells such as "1-4" or "1,3,5"');
    const step = Number(first) <= Number(last) ? 1 : -1;
    for (let number = Number(first); step * (Number(last) - number) >= 0; number += step) yield number;
  }
}

function buildKeys({ keys = {} }: PanelData, refuse: Refuse): Map<number, string> {
  const names = new Map<number, string>();
  for (const [name, number] of Object.entries(keys)) {
    if (names.has(number)) refuse(['keys', name], `the key ${quote(names.get(number))} has this KD number too`);
    names.set(number, name);
  }
  return names;
}

function buildGlyphs({ glyphs = {}, naming }: PanelData, refuse: Refuse): Record<string, string> {
  const entries = Object.entries(glyphs).map(([character, written]) => {
    try {
      const shapes = parseShapes(written, 16, naming).map((mask) => namesOf(mask, 16).join(' '));
      return [glyphKey(character), shapes.join('|')];
    } catch (error) {
      return refuse(['glyphs', character], messageOf(error));
    }
  });
  return Object.fromEntries(entries);
}
