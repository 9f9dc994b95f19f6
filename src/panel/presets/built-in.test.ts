import { expect, test } from 'vitest';
import { litNumbers } from '../../../test/support/cells.js';
import { parseNumberList } from '../../base/number-list.js';
import { builtInFont } from '../../font/built-in.js';
import { withFontShapes } from '../build/font-shapes.js';
import { compose } from '../compose/compose.js';
import { readPanel } from '../compose/read-back.js';
import { definePanel } from '../file/parse.js';
import { segmentAreas, segmentName } from '../segments.js';
import { boxOf } from '../shapes.js';
import { builtInPanel } from './built-in.js';

const toyota = builtInPanel('Toyota-86120-08010');
const lit = (content) => litNumbers(toyota, compose(toyota, content).pattern);

test('plain panels come in any size and case, with a point after every cell', () => {
  expect(['seg7x1', 'SEG14X3', 'seg16x40'].map((name) => builtInPanel(name).segmentCount)).toEqual([8, 45, 680]);
});

test('a long panel is wrapped into a wall', () => {
  const { width, height } = builtInPanel('seg14x10000');
  expect(width / height).toBeCloseTo(2, 0);
});

test.each([
  ['seg7x0', 'invalid-argument', /at least 1/],
  ['seg7xN', 'invalid-argument', /as in seg7x8/],
  ['seg7x2097153', 'over-limit', /the largest is seg7x2097152/],
  [
    'seg9x4',
    'unknown-name',
    /seg7xN, seg14xN, seg16xN, clock, toyota-86120-08010, kenwood-kdc-5060r, .* or lcd-featherwing/,
  ],
])('%s is refused', (name, code, message) => {
  expect(() => builtInPanel(name)).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
});

test.each(['clock', 'toyota-86120-08010', 'kenwood-kdc-5060r', 'ht1621-6digit', 'sonoff-elite', 'lcd-featherwing'])(
  '%s is a valid panel file, and lies within its glass',
  (name) => {
    const panel = builtInPanel(name);
    expect(definePanel(panel.data).cells).toEqual(panel.cells);
    const { left, top, right, bottom } = boxOf(panel.symbols.flatMap(({ shapes }) => shapes));
    expect(Math.min(left, top, panel.width - right, panel.height - bottom)).toBeGreaterThan(0);
  },
);

test('the Toyota lights what the factory unit lit, whichever way the band is given', () => {
  const factory = parseNumberList('D', '29,31-33,35-37,39,40,42,47-49,51,53,55,57,86,87,95,101,102,104', 126);
  expect(lit({ text: '87.9', fields: { band: 'FM1', preset: 1 }, symbols: ['CH'] })).toEqual(factory);
  expect(lit({ number: 87.9, fields: { band: 1, preset: '1' }, symbols: ['fm', 'ch'] })).toEqual(factory);
  expect(lit('BAS 1')).toEqual(parseNumberList('D', '40,42,58,61-63,65,66,69,71-78,80,84', 126));
});

test('segments are named by cell and bar, or by symbol', () => {
  const nameOfBit = (number) =>
    segmentName(
      toyota,
      toyota.wires.findIndex(({ d }) => d === number),
    );
  expect([80, 37, 95].map(nameOfBit)).toEqual(['cell 4, segment i+l', 'cell 8, segment dp', 'symbol CH']);
});

test('areas follow the shapes and the size of the cell', () => {
  const panel = definePanel({
    cells: [{ a: 1, height: 50, outlines: { a: [0, 0, 40, 0, 40, 10, 0, 10] } }],
    symbols: { arrow: { wire: 2, shapes: [[0, 0, 0, 10, 10, 0]] } },
  });
  expect([...segmentAreas(panel)]).toEqual([100, 50]);
});

test("a font's outlines replace those of the cells of its kind, and no others", () => {
  const font = { ...builtInFont(7), outlines: { advance: 82, segments: { a: [1, 0, 81, 0, 41, 10] } } };
  const shaped = withFontShapes(builtInPanel('kenwood-kdc-5060r'), font);
  expect(shaped.cells[8].face.bars[0].shapes).toEqual([{ kind: 'polygon', points: font.outlines.segments.a }]);
  expect(shaped.cells[0]).toEqual(builtInPanel('kenwood-kdc-5060r').cells[0]);
});

test.each([
  ['ht1621-6digit', { number: -21.5, symbols: ['BAT1'] }, '-21.5 BAT1'],
  ['dm8ba10', 'TEMP 21.5', 'TEMP 21.5'],
  ['sonoff-elite', { text: '21.5', fields: { lower: 40.2 }, symbols: ['%RH', '°C'] }, '21.5 °C 40.2 %RH'],
  ['lcd-featherwing', { text: '12:34', symbols: ['PM', 'BELL'] }, 'BELL 12:34 PM'],
])('%s shows %j without a warning', (name, content, text) => {
  const panel = builtInPanel(name);
  const { pattern, warnings } = compose(panel, content);
  expect([readPanel(panel, pattern).text, warnings]).toEqual([text, []]);
});

test("the Sonoff lights the bytes that Tasmota's digit tables give from SEG16 on", () => {
  const panel = builtInPanel('sonoff-elite');
  const { pattern } = compose(panel, { text: '21.5', fields: { lower: '43.6' }, symbols: ['°C', '%RH'] });
  const bytes = Array(8).fill(0);
  for (const [segment, { seg, com }] of panel.wires.entries()) {
    const bit = 4 * (seg - 17) + com - 1;
    bytes[bit >> 3] |= pattern[segment] << (bit % 8);
  }
  expect(bytes).toEqual([0, 0x3d, 0x50 | 0x80, 0x6b | 0x80, 0xf3, 0x97 | 0x08, 0x47 | 0x08, 0]);
});
