import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boundsOf } from '../../font/polygon.js';
import { compose } from '../compose/compose.js';
import { formatPanel } from '../file/format.js';
import { definePanel, parsePanel } from '../file/parse.js';
import { iconFor } from '../icons/by-name.js';
import { iconNames } from '../icons/icons.js';
import { segmentAreas } from '../segments.js';
import { boxOf, placedOutline } from '../shapes.js';

const numbered = (name, count) => Array.from({ length: count }, (_, index) => `${name}${index + 1}`);

function tableOf(cellCount, symbols) {
  const bars = numbered('', cellCount).flatMap((cell) => [...'ABCDEFG', 'DP'].map((bar) => cell + bar));
  return parsePanel(`SEG,COM1\n${[...bars, ...symbols].map((name, at) => `S${at + 1},${name}`).join('\n')}`, 'a.csv');
}
const litNames = (panel, content) => {
  const { pattern } = compose(panel, content);
  return panel.symbols
    .filter(({ segment }) => pattern[segment])
    .map(({ name }) => name)
    .sort();
};

test('numbered symbols are a level in the order of their numbers, and can still be lit by name', () => {
  const panel = tableOf(1, [...numbered('BAR', 10).sort().reverse(), 'T1', 'T2', 'MODE1']);
  expect(panel.levels.map(({ name }) => name)).toEqual(['BAR']);
  expect(litNames(panel, { levels: { bar: 2 } })).toEqual(['BAR1', 'BAR2']);
  expect(litNames(panel, { levels: { BAR: 0 }, symbols: ['BAR10'] })).toEqual(['BAR10']);
  const lefts = panel.levels[0].segments.map((step) => boxOf(panel.symbols[step - 8].shapes).left);
  expect(lefts).toEqual(lefts.toSorted((a, b) => a - b));
  for (const steps of [11, -1, 1.5])
    expect(() => compose(panel, { levels: { BAR: steps } })).toThrow(/level BAR .*0 to 10/);
  expect(() => compose(panel, { levels: { BAT: 1 } })).toThrow('unknown level "BAT"; choose BAR');
});

test.each([
  [{ levels: { BAT: ['A', 'C'] } }, /levels.BAT: unknown symbol "C"/],
  [{ levels: { BAT: ['A'], SIG: ['a', 'B'] } }, /"A" is already a step of "BAT"/],
  [{ symbols: { A: { wire: 1, icon: 'cat' } } }, /"cat" is not allowed; choose battery/],
  [{ cells: [{ a: 3, regions: { b: [] } }] }, /cells\[0\].regions.b: this cell has no wire/],
])('%j is refused', (data, message) => {
  expect(() => definePanel({ symbols: { A: 1, B: 2 }, ...data })).toThrow(message);
});

test('icons are chosen by name', () => {
  const names = ['BAT', 'Battery', 'LOW_BAT', '°C', '℉', 'DEGC', '%', 'BELL', 'UP ARROW', 'HOLD', 'constructor'];
  expect(names.map(iconFor)).toEqual([
    ...['battery', 'battery', 'battery-low', 'celsius', 'fahrenheit', 'celsius', 'percent', 'bell', 'up'],
    ...[undefined, undefined],
  ]);
});

test.each(iconNames)('the icon %s has ink, and keeps to its box', (icon) => {
  const panel = definePanel({ symbols: { A: { wire: 1, icon, x: 10, y: 20, width: 30, height: 40 } } });
  const { left, top, right, bottom } = boxOf(panel.symbols[0].shapes);
  expect(Math.min(left - 10, top - 20, 40 - right, 60 - bottom)).toBeGreaterThanOrEqual(-0.1);
  expect(segmentAreas(panel)[0]).toBeGreaterThan(150);
});

test('whatever a table has, all is on the glass, nothing overlaps, and it saves as it looks', () => {
  const groups = [
    ...'°C °F % mV kWh METRES AM PM BELL LOCK ANT PLAY LOWBAT HOLD AUTO MINUS A_VERY_LONG_WORD_INDEED'
      .split(' ')
      .map((name) => [name]),
    ...[['BAT', ...numbered('BAT', 3)], numbered('SIG', 5), numbered('BAR', 20), numbered('ZONE', 9)],
  ];
  fc.assert(
    fc.property(fc.nat(6), fc.shuffledSubarray(groups, { minLength: 1 }), (cellCount, chosen) => {
      const panel = tableOf(cellCount, chosen.flat());
      const boxes = [
        ...panel.cells.map((cell) => boundsOf(cell.face.bars.map(({ shapes }) => placedOutline(shapes[0], cell)))),
        // The case of a battery stands round its steps.
        ...panel.symbols.filter(({ name }) => !/^BAT\d/.test(name)).map(({ shapes }) => boxOf(shapes)),
      ];
      const meet = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      expect(boxes.filter((box) => boxes.some((other) => meet(box, other)))).toEqual([]);
      expect(
        boxes.filter((box) => !(box.left > 0 && box.top > 0 && box.right < panel.width && box.bottom < panel.height)),
      ).toEqual([]);
      expect(parsePanel(formatPanel(panel.data), 'a.json').symbols).toEqual(panel.symbols);
    }),
    { numRuns: 40, seed: 17 },
  );
});

test('the days of the week are words, in their order', () => {
  const { symbols } = tableOf(6, ['FRI', 'SUN', 'MON', 'BELL', 'WED', 'SAT', 'TUE', 'THU']);
  const words = symbols.flatMap(({ shapes }) => shapes.filter(({ kind }) => kind === 'text'));
  const read = words.sort((a, b) => a.y - b.y || a.x - b.x).map(({ text }) => text);
  expect(read.join(' ')).toBe('MON TUE WED THU FRI SAT SUN');
  expect(tableOf(1, ['SUN', 'MOON']).symbols[0].shapes[0].kind).toBe('polygon');
});

test('units have one size', () => {
  const { symbols } = tableOf(4, ['METRES', 'KM', 'MPH']);
  expect(new Set(symbols.map(({ shapes }) => shapes[0].height)).size).toBe(1);
});

test('what has a place stays there, and the rest goes below it', () => {
  const word = { text: 'ON', x: 100, y: 200, width: 30, height: 20 };
  const panel = definePanel({ arrange: true, cells: [{ b: 1, c: 2 }], symbols: { ON: { wire: 3, ...word }, BELL: 4 } });
  expect(panel.cells[0]).toMatchObject({ x: 12, y: 12 });
  expect(panel.symbols[0].shapes).toEqual([{ kind: 'text', ...word }]);
  expect(boxOf(panel.symbols[1].shapes).top).toBeGreaterThan(220);
});

test('a file of version 1 keeps its words and its version', () => {
  const data = { cells: [{ b: 1, c: 2 }], symbols: { BAT1: 3, BAT2: 4, BELL: 5 } };
  const panel = definePanel(data);
  expect(panel.symbols.map(({ shapes }) => shapes[0].text)).toEqual(['BAT1', 'BAT2', 'BELL']);
  expect(panel.levels).toBeUndefined();
  const versionWith = (more) => JSON.parse(formatPanel({ ...data, ...more })).version;
  const newer = [
    { arrange: true },
    { levels: {} },
    { cells: [{ a: 1, slant: 0 }] },
    { symbols: { A: { wire: 1, icon: 'bell' } } },
  ];
  expect([{}, ...newer].map(versionWith)).toEqual([1, 2, 2, 2, 2]);
});

test("a cell's width and slant reshape its bars, and move the next cell", () => {
  const { cells } = definePanel({ cells: [{ b: 1, c: 2, width: 41, slant: 0 }, { b: 3 }] });
  const [b, c] = cells[0].face.bars.map(({ shapes }) => boxOf(shapes).right);
  expect(b).toBeCloseTo(c, 1);
  expect(b).toBeLessThan(41);
  expect(cells[1].x - cells[0].x).toBe(41);
});
