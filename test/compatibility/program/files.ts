import {
  builtInFont,
  builtInPanel,
  Display,
  type DisplayOptions,
  definePanel,
  type Font,
  type Panel,
  type PanelData,
  parseFont,
  parsePanel,
  withGlyphs,
} from 'segwave';
import { exportFont, importFont } from 'segwave/opentype';
import { failureOf } from './report.js';
import { cornersOf } from './unions.js';

const TRIANGLE = [0, 0, 10, 0, 5, 10];

const METER: PanelData = {
  $schema: 'panel.json',
  version: 1,
  name: 'meter',
  description: 'A digit and a half',
  credit: 'segwave',
  chip: 'lc75857',
  duty: 4,
  bias: 3,
  bits: { P0: 0 },
  naming: 'linux',
  width: 200,
  height: 160,
  outlines: { dp: TRIANGLE },
  cells: [
    { 'b+c': 1, kind: 7, x: 10, y: 10, height: 100 },
    { a: 5, b: 'D6', c: 7, d: 8, e: 9, f: 10, g: 'S3 COM3', outlines: { a: TRIANGLE } },
  ],
  symbols: {
    BAT: 2,
    point: { wire: 3, after: 1, mark: '.' },
    UP: { wire: 4, shapes: [TRIANGLE, { text: 'UP', x: 20, y: 130, width: 30, height: 20 }] },
  },
  fields: { value: { cells: '1-2', align: 'right', prefixes: ['UP'] } },
  keys: { MODE: 1 },
};

/** A panel that no parser made. */
const LAMP: Panel = {
  name: 'lamp',
  width: 10,
  height: 10,
  cells: [],
  symbols: [{ name: 'ON', segment: 0, shapes: [{ kind: 'polygon', points: TRIANGLE }] }],
  fields: [],
  keys: new Map(),
  segmentCount: 1,
  wires: [{ chip: 1, d: 9 }],
};

async function bitsOf(options: DisplayOptions, text: string | undefined, symbols: string[] = []): Promise<string> {
  const display = new Display(options);
  await display.show({ text, symbols });
  return display.chips[0].on.join(' ');
}

export async function fileResults(): Promise<object> {
  const meter = definePanel(METER);
  const table = 'PIN,COM1,COM2,COM3,COM4\n1,1A,1B,1C,1D\n2,1E,1F,1G,BAT\n';
  const seven = builtInFont(7);
  const byHand: Font = { name: 'ones', kind: 7, glyphs: new Map([['I', seven.glyphs.get('1') ?? []]]) };
  const parsed = parseFont('{ "version": 1, "extends": "seg7", "glyphs": { "1": "e f" } }', 'font.json');
  const imported = await importFont(exportFont(seven), 'lcd.otf');
  return {
    defined: await bitsOf({ panel: meter }, '1.4', ['BAT']),
    corners: meter.symbols.find(({ name }) => name === 'UP')?.shapes.map(cornersOf),
    parsed: await bitsOf({ panel: parsePanel(new TextEncoder().encode(JSON.stringify(METER))) }, '17'),
    table: await bitsOf({ panel: parsePanel(table, 'glass.csv') }, '4', ['BAT']),
    byHand: await bitsOf({ panel: LAMP }, undefined, ['ON']),
    builtIn: ['seg7x4', 'seg14x8', 'seg16x2', 'clock'].map((name) => builtInPanel(name).segmentCount),
    fonts: [
      await bitsOf({ panel: 'seg7x1', font: byHand }, 'I'),
      await bitsOf({ panel: 'seg7x1', font: parsed }, '1'),
      await bitsOf({ panel: 'seg7x1', font: withGlyphs(seven, { '1': ['a', 'g'] }) }, '1'),
      await bitsOf({ panel: 'seg7x1', font: imported }, '4'),
    ],
    failures: [
      await failureOf(() => parsePanel('{', 'broken.json')),
      await failureOf(() => importFont(new ArrayBuffer(40))),
      await failureOf(() => new Display({ panel: definePanel({ symbols: { FAR: 999 } }) })),
    ],
  };
}
