import { expect, test } from 'vitest';
import * as z from 'zod';
import { cellFrom, shown } from '../../../test/support/cells.js';
import { readPanel } from '../compose/read-back.js';
import { formatPanel } from './format.js';
import { definePanel, parsePanel } from './parse.js';
import { panelSchema } from './schema.js';

const FILE = `{
  // Comments are allowed.
  "version": 1,
  "chip": "lc75857",
  "cells": [
    { "B+C": "D1" },
    { "g": "S2 COM3", "a": "2:seg4/c1", "dp": "2:D7" },
  ],
  "symbols": { "BAT": 9, "colon": { "wire": 10, "after": 1 } },
  "fields": { "right": [2], "left": { "cells": "1", "align": "right" } },
  "keys": { "UP": 3 }
}`;

test('a panel file gives cells, wires, symbols, fields and keys', () => {
  const panel = parsePanel(FILE, 'glass/meter.json');
  expect(panel).toMatchObject({ name: 'meter', chip: 'lc75857', segmentCount: 6, keys: new Map([[3, 'UP']]) });
  expect(panel.cells.map(({ face }) => face.bars.map(({ name }) => name))).toEqual([['b+c'], ['a', 'g', 'dp']]);
  expect(panel.wires.slice(0, 4)).toEqual([
    { chip: 1, d: 1 },
    { chip: 2, seg: 4, com: 1 },
    { chip: 1, seg: 2, com: 3 },
    { chip: 2, d: 7 },
  ]);
  expect(panel.fields).toMatchObject([
    { name: 'right', cells: [1] },
    { name: 'left', cells: [0], align: 'right' },
  ]);
  expect(panel.symbols[1].mark).toEqual({ character: ':', afterCell: 0 });
});

test.each([
  ['"B+C"', '"B+Z"', /line 6, cells\[0\].B\+Z: unknown segment "Z"; choose a1, a2/],
  ['"B+C"', '"n"', /line 6, .*"naming": "adafruit"/],
  ['"B+C"', '"b+dp"', /point cannot be tied/],
  ['"a"', '"g1"', /line 7, cells\[1\].g1: .*wired twice/],
  ['"S2 COM3"', '"S2 COM0"', /line 7, cells\[1\].g: not a wire; .*counting from 1.*"S2 COM0"/],
  ['"BAT": 9', '"BAT": 1.5', /line 9, symbols.BAT: not a wire/],
  ['"BAT": 9', '"BAT": true', /line 9, symbols.BAT: expected a D number/],
  ['"after": 1', '"after": 3', /symbols.colon.after: there is no cell 3/],
  ['"after": 1', '"afer": 1', /unknown field "afer"/],
  ['"after": 1', '"mark": "."', /needs "after"/],
  ['"after": 1', '"after": 2, "mark": "."', /already has a "."/],
  ['"after": 1', '"shapes": [[1, 2, 3]]', /3 corners/],
  ['[2]', '"2-99999999999"', /line 10, fields.right: there is no cell 3/],
  ['[2]', '[1]', /already in the field "right"/],
  ['"align": "right"', '"prefixes": ["FM"]', /unknown symbol "FM"; choose BAT or colon/],
  ['"UP": 3', '"UP": 3, "GO": 3', /keys.GO: the key "UP" has this KD number too/],
  ['{ "B+C": "D1" }', '{}', /cells\[0\]: this cell has no segments/],
  ['"version": 1', '"version": 3', /upgrade segwave/],
])('%s written as %s is refused, with its place', (right, wrong, message) => {
  expect(() => parsePanel(FILE.replace(right, wrong), 'meter.json')).toThrow(
    expect.objectContaining({ code: 'invalid-file', message: expect.stringMatching(message) }),
  );
});

test("Adafruit's names are used only where the file says so", () => {
  const barsOf = (naming) =>
    definePanel({ naming, cells: [{ j: 1, m: 2 }] }).cells[0].face.bars.map(({ name }) => name);
  expect([barsOf(undefined), barsOf('adafruit')]).toEqual([
    ['j', 'm'],
    ['i', 'l'],
  ]);
});

test("a cell's kind follows from its bars, unless it is given", () => {
  const cells = [{ a: 1 }, { g1: 2 }, { d2: 3 }, cellFrom(4, 'g h i j k l m'), { a: 11, kind: 14 }];
  expect(definePanel({ cells }).cells.map(({ face }) => face.kind)).toEqual([7, 14, 16, 14, 14]);
});

test('cells follow one another, keep their baseline, and start a row when they move down', () => {
  const { cells } = definePanel({ cells: [{ a: 1, x: 20, y: 10 }, { a: 2, height: 50 }, { a: 3 }, { a: 4, y: 150 }] });
  expect(cells.map(({ x, y, scale }) => [x, y, scale])).toEqual([
    [20, 10, 1],
    [102, 60, 0.5],
    [143, 60, 0.5],
    [20, 150, 0.5],
  ]);
});

test('a point that is a symbol between cells folds like any other', () => {
  const panel = definePanel({
    cells: [cellFrom(1), cellFrom(8)],
    symbols: { point: { wire: 15, after: 1, mark: '.' } },
  });
  expect(readPanel(panel, shown(panel, 2.5).pattern)).toMatchObject({ text: '2.5', symbols: ['point'] });
});

test('data from a program gets the same checks', () => {
  expect(() => definePanel({ cells: [{ a: 0 }] })).toThrow(/^panel, cells\[0\].a: not a wire/);
  expect(() => definePanel({})).toThrow('neither cells nor symbols');
  expect(() => definePanel(undefined)).toThrow(expect.objectContaining({ code: 'invalid-argument' }));
  expect(() => parsePanel({ cells: [] })).toThrow('a string or a Uint8Array');
});

test('the schema can be written as a JSON Schema', () => {
  expect(z.toJSONSchema(panelSchema).properties.cells).toMatchObject({
    type: 'array',
    description: expect.any(String),
  });
});

test('gives plain text to the field main wherever it stands', () => {
  const panel = parsePanel('{ "cells": [{ "a": 1 }, { "a": 2 }], "fields": { "band": [1], "main": [2] } }');
  expect(panel.fields.map(({ name }) => name)).toEqual(['main', 'band']);
});

test('a point and its colon may share a wire, and other segments where the file says so', () => {
  const cells = [{ b: 1, dp: 2 }, { b: 1 }];
  const symbols = { colon: { wire: 'D2', after: 1 } };
  expect(definePanel({ cells, symbols }).ties).toEqual([[1, 3]]);
  expect(definePanel({ cells, shared: ['D1'] }).ties).toEqual([[0, 2]]);
  expect(() => definePanel({ cells, shared: [2] })).toThrow('shared[0]: fewer than two segments');
});

test('a file is written as version 2 only if it lists shared wires', () => {
  const versionOf = (data) => parsePanel(formatPanel(data)).data.version;
  const cells = [{ b: 1 }, { b: 1 }];
  expect([versionOf({ cells }), versionOf({ cells, shared: [1] })]).toEqual([1, 2]);
});
