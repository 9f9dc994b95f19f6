import { expect, test } from 'vitest';
import { dataWithWires, formatPanel } from './format.js';
import { definePanel, parsePanel } from './parse.js';

test('a panel that is saved with other wires keeps its lettering and its look', () => {
  const cell = { x: 30, height: 60, 'c+b': 1, n: 2, j: 3, regions: { 'c+b': [[[0, 0, 9, 0, 0, 9]]] } };
  const panel = definePanel({ naming: 'adafruit', cells: [cell] });
  const wires = [7, 8, 9].map((d) => ({ chip: 1, d }));
  const saved = parsePanel(formatPanel(dataWithWires(panel, wires)), 'saved.json');
  expect(saved.cells).toEqual(panel.cells);
  expect(saved.wires).toEqual(wires);
});
