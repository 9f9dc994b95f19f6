import * as z from 'zod';
import { keepZodFromEval } from '../../base/zod-without-eval.js';
import { NAMING_SCHEMES } from '../../font/glyphs.js';
import { CELL_KINDS } from '../../font/segments.js';
import { ALIGNMENTS } from '../../text/place.js';
import { GAUGE_NAMES } from '../icons/gauges.js';
import { iconNames } from '../icons/icons.js';
import type { PanelData } from './panel-data.js';

keepZodFromEval();

const FURTHEST = 1e7;
const LONGEST_NAME = 200;

const name = z.string().min(1).max(LONGEST_NAME);
const coordinate = z.number().min(0).max(FURTHEST);
const length = z.number().min(0.01).max(FURTHEST);
const fromOne = z.int().min(1);

const wire = z
  .union([z.number(), z.string()], 'expected a D number such as 12, or pins such as "S3 COM2"')
  .describe('A D number such as 12, or pins such as "S3 COM2". "2:D12" and "2:S3 COM2" are on the second chip.');

const polygon = z
  .array(z.number().min(-FURTHEST).max(FURTHEST))
  .refine(
    (points) => points.length >= 6 && points.length % 2 === 0,
    'a polygon needs an x and a y for 3 corners or more',
  )
  .describe('A polygon as x, y, x, y…, with y growing downwards.');

const outlines = z.record(z.string(), polygon);

const regions = z.array(z.array(polygon).min(1).describe('A polygon, and after it any holes that it has.'));

const cell = z
  .object({
    kind: z
      .literal(CELL_KINDS)
      .optional()
      .describe('The font that the cell uses. By default, the one its bars suggest.'),
    x: coordinate.optional().describe('The left edge. By default the cell follows the one before it.'),
    y: coordinate.optional().describe('The top edge. A cell below the one before it starts a new row.'),
    height: length.optional().describe('By default, that of the cell before it; 100 for the first.'),
    width: length.optional().describe('The room that it takes. By default, 0.82 of its height.'),
    slant: z
      .number()
      .min(-1)
      .max(1)
      .optional()
      .describe('How far it leans right for each unit of rise. By default, 0.1.'),
    outlines: outlines.optional().describe('A polygon for some of its bars, in a cell that is 100 high.'),
    regions: z
      .record(z.string(), regions)
      .optional()
      .describe('The whole look of some electrodes, by their keys in this cell, in a cell that is 100 high.'),
  })
  .catchall(wire)
  .describe('The wire of each bar that the cell has, by name: "a", "g1", "dp". "i+l" names bars tied to one wire.');

const word = z.strictObject({
  text: name.describe('The word on the glass.'),
  x: coordinate.describe("The left edge of the word's box."),
  y: coordinate.describe("The top edge of the word's box."),
  width: length,
  height: length,
});

const symbol = z.strictObject({
  wire,
  after: z
    .int()
    .min(0)
    .optional()
    .describe('Makes it punctuation that text can light, after the cell of this number. 0 makes it the minus sign.'),
  mark: z
    .string()
    .regex(/^[!-/:-@[-`{-~]$/, 'expected one ASCII punctuation character')
    .optional()
    .describe('The character that lights it. The default is ":".'),
  ...word.partial().shape,
  shapes: z
    .array(z.union([polygon, word], 'expected a polygon or a word'))
    .min(1)
    .optional()
    .describe("Its look, as polygons and words in the panel's units. By default it is drawn as its name."),
  regions: regions.optional().describe("Polygons that may have holes, in the panel's units."),
  icon: z.enum(iconNames).optional().describe("An icon of ours, drawn in the symbol's box."),
});

const steps = z.array(name).min(1).describe('The names of its symbols, from the lowest step.');

const level = z.strictObject({
  symbols: steps,
  icon: z.enum(GAUGE_NAMES).optional().describe('Draws the steps that have no look of their own.'),
  x: coordinate.optional(),
  y: coordinate.optional(),
  width: length.optional(),
  height: length.optional(),
});

const cellList = z
  .union([z.array(fromOne), z.string()], 'expected cell numbers such as [1, 2, 3] or "1-3"')
  .describe('Cell numbers from 1, in reading order: [4, 5, 6] or "4-6".');

const field = z.strictObject({
  cells: cellList,
  align: z.enum(ALIGNMENTS).optional().describe('By default text aligns left, and numbers right.'),
  prefixes: z.array(name).optional().describe('Symbols that the text may begin with, as "FM" in "FM1".'),
});

/** The panel file. `z.toJSONSchema` makes a JSON Schema of it for editors. */
export const panelSchema: z.ZodType<PanelData> = z
  .strictObject({
    $schema: z.string().optional(),
    version: z.literal([1, 2]).optional().describe('The format version: 2 if the file has a key that version 1 lacks.'),
    name: name.optional().describe('By default, the name of the file.'),
    description: z.string().optional(),
    credit: z.string().optional().describe('Who worked out the wiring.'),
    chip: z.string().min(1).optional().describe('A built-in chip, or the path of a chip file.'),
    duty: fromOne.max(32).optional().describe('The number of commons: 4 for 1/4 duty, 1 for static.'),
    bias: fromOne.max(8).optional().describe('3 for 1/3 bias, 1 for static.'),
    bits: z
      .record(name, z.literal([0, 1]))
      .optional()
      .describe('Control bits that the board needs, by datasheet name. Those that the wiring needs are set anyway.'),
    glass: z
      .strictObject({ thresholdVolts: z.number().positive(), saturationVolts: z.number().positive() })
      .refine((volts) => volts.saturationVolts > volts.thresholdVolts, 'the saturation must be above the threshold')
      .optional()
      .describe('The RMS volts at which the crystal is 10 % and 90 % dark.'),
    i2cAddress: z
      .string()
      .regex(/^0[xX][0-7][\da-fA-F]$/, 'expected 7 bits in hexadecimal, such as "0x39"')
      .optional()
      .describe("The first chip's I²C address. By default, its lowest."),
    subaddress: z.int().min(0).max(7).optional().describe("The number on the first chip's pins A2 to A0."),
    glyphs: z
      .record(z.string(), z.string())
      .optional()
      .describe('Its own shapes for some characters, such as { "7": "a b c f" }.'),
    naming: z.enum(NAMING_SCHEMES).optional().describe('Whose names the bars go by. The default is "linux".'),
    width: length.optional().describe('By default, enough for everything on the glass.'),
    height: length.optional().describe('By default, enough for everything on the glass.'),
    outlines: outlines.optional().describe('A polygon for some bars of every cell, in a cell that is 100 high.'),
    cells: z.array(cell).optional().describe('The character cells, in reading order.'),
    symbols: z
      .record(name, z.union([wire, symbol], 'expected a wire such as 12, or an object with a "wire"'))
      .optional()
      .describe('Words, icons and colons, by name.'),
    levels: z
      .record(name, z.union([steps, level], 'expected a list of symbols, or an object with "symbols"'))
      .optional()
      .describe('Battery gauges, signal bars and bar graphs, by name.'),
    arrange: z
      .boolean()
      .optional()
      .describe(
        'Sets the symbols and levels that have no place round the cells, as the icons that their names suggest.',
      ),
    fields: z
      .record(name, z.union([cellList, field], 'expected cell numbers such as [1, 2, 3] or "1-3"'))
      .optional()
      .describe('Runs of cells that each take one text. The default is one field, "main", of all the cells.'),
    shared: z.array(wire).optional().describe('Wires that are meant to light several segments.'),
    unwired: z.array(wire).optional().describe('Wires that only stand in, for segments that are not wired yet.'),
    keys: z.record(name, fromOne).optional().describe('The KD number of each key, by name.'),
  })
  .meta({ title: 'segwave panel' });
