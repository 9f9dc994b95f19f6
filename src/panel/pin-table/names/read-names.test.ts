import { expect, test } from 'vitest';
import { parseLettering } from './letterings.js';
import { readNames } from './read-names.js';

const digit = (spell) => [...'abcdefg'].map(spell).join(' ');
const cellFirst = (cell) => digit((bar) => `${cell}${bar.toUpperCase()}`);
const letterFirst = (cell) => digit((bar) => `${bar.toUpperCase()}${cell}`);
const TWO = `${cellFirst(1)} ${cellFirst(2)}`;

/** Each name's wire is the name itself, so a result shows where every name went. */
function read(names, options?) {
  const list = Array.isArray(names) ? names : names.split(' ');
  const entries = list.map((name, index) => ({ name, wire: name, place: () => `shape ${index + 1}` }));
  const { data, ...rest } = readNames(entries, 'glass', options);
  return { ...data, ...rest, names: Object.keys(data.symbols) };
}

test.each(['#*', '*#', 'A#*', 'D#*', 'A#-*', 'DIG#_*', 'SEG_#*', '#-*', 'digit # *', 'D#_SEG*', '*(#)'])(
  'bars written as %s, with # the cell and * the bar, make cells, and icons that look like bars do not',
  (scheme) => {
    const spell = (cell, bar) => scheme.replace('#', cell).replace('*', bar);
    const bars = [0, 1].flatMap((cell) => [...'abcdefg'].map((bar) => spell(cell, bar)));
    const { cells, names, doubts } = read([...bars, 'E7', 'T1', 'DP0']);
    expect(cells.map(({ a, g }) => [a, g])).toEqual([0, 1].map((cell) => [spell(cell, 'a'), spell(cell, 'g')]));
    expect([cells[0].dp, names, doubts]).toEqual(['DP0', ['E7', 'T1'], []]);
  },
);

test.each([
  [`${digit((bar) => `A0-${bar}`)} G1 G2 E1 E2 B1`, 1, ['G1', 'G2', 'E1', 'E2', 'B1']],
  [`${TWO} G1 E7`, 2, ['G1', 'E7']],
  [`${TWO} L1 L2 L3`, 2, ['L1', 'L2', 'L3']],
  [`${TWO} 1DP P1 P2`, 2, ['P1', 'P2']],
  [`${TWO} km/h m3/h L/100 A/C 12V A C F`, 2, ['km/h', 'm3/h', 'L/100', 'A/C', '12V', 'A', 'C', 'F']],
  [`${letterFirst(1)} DEG1 FEB1 m1/h`, 1, ['DEG1', 'FEB1', 'm1/h']],
  [`${cellFirst(1)} ${letterFirst(2)}`, 2, []],
  [`1G ${cellFirst(2)}`, 2, []],
  [`${TWO} 1DP DOT1`, 2, ['DOT1']],
  [TWO.replace(' 1F', ''), 2, []],
  [`${TWO} [DP]`, 2, ['DP']],
  ['A B C D E F G DP', 1, []],
])('%s is read without a doubt', (names, count, symbols) => {
  const glass = read(names);
  expect([glass.cells.length, glass.names, glass.doubts]).toEqual([count, symbols, []]);
});

test.each([
  [`${TWO} DP`, '"DP" is read as a symbol; if it is a decimal point, name it by the cell before it, as in "1DP"'],
  [`${TWO} DOT2`, '"DOT2" is read as a symbol; if it is a decimal point, name it by the cell before it, as in "2DP"'],
  [`${TWO} 3D`, '"3D" is read as a bar of cell 3, which has too few'],
  [`${TWO} 5G`, '"5G" is read as a symbol, as cell 5 would have too few'],
  [`${letterFirst(1)} E2`, '"E2" is read as a symbol'],
  [`${TWO} P0`, '"P0" is read as a symbol, as there is no cell 0'],
  [TWO.replace('2F', 'F2'), '"F2" is not written as the other bars are'],
  [`${TWO.replace(' 2F', '')} F2 G1`, '"F2" is read as a symbol, though cell 2 lacks that bar'],
  [`${TWO} X3a X3b X3c X3d`, '"X3a" and its like are read as symbols, though they look like a digit\'s bars'],
  [digit((bar) => `TENS_${bar}`), '"TENS_e" and its like are read as symbols'],
  [`${TWO} 1X 2X`, '"2X" is read as a symbol; if it is a bar'],
  [`${TWO} 1H 2H`, '"naming: H=dp" if H is the point'],
  [`${TWO} 1I 1L`, "read by Linux's letters, I=i L=l"],
  [TWO.replace('2B', '28'), 'is of cell 2, which has every bar but b'],
  [`${digit((bar) => `H10_${bar}`)} ${digit((bar) => `H1_${bar}`)}`, 'cell 10, which is put just right of cell 1'],
  [`${TWO} 3BC`, '"3BC" is a half digit, but is read as the last cell'],
])('%s is read with a doubt', (names, doubt) => {
  expect(read(names).doubts).toEqual([expect.stringContaining(doubt)]);
});

test('spaces tie bars too', () => {
  expect(read(['1B 1C']).cells).toEqual([{ 'b+c': '1B 1C' }]);
});

test('half bars written letter first are refused, since G11 may be of cell 11', () => {
  expect(() => read(letterFirst(1).replace('G1', 'G11 G21'))).toThrow('shape 7: "G11" is unclear');
});

test('each prefix that makes whole cells is a field, in a row of its own', () => {
  const named = (prefix) => [...'abcdefg'].map((bar) => `${prefix} ${bar}`);
  const point = 'clock point (between digits 1 and 2)';
  const glass = read([...named('speed digit 1'), 'speed minus', 'clock digit 1 b+c', ...named('clock digit 2'), point]);
  expect(glass.fields).toEqual({ speed: '1-1', clock: '2-3' });
  expect(glass.cells[1]).toEqual({ 'b+c': 'clock digit 1 b+c', dp: point, y: 142 });
  expect(glass.symbols).toEqual({ 'speed minus': { wire: 'speed minus', after: 0 } });
});

test('from right to left, points and colons stay after their own cells', () => {
  const { cells, symbols } = read(`${TWO} 2DP 2COL`, { rightToLeft: true });
  expect([cells[0].a, cells[0].dp, symbols['2COL'].after]).toEqual(['2A', '2DP', 1]);
});

test('a wire may light bars of two cells, a bar and a point, or a bar and a symbol', () => {
  const { cells, shared, names } = read('1B/1C/2A 2B+C 2D/2DP 2G/BAT');
  expect(cells).toEqual([
    { 'b+c': '1B/1C/2A' },
    { a: '1B/1C/2A', 'b+c': '2B+C', d: '2D/2DP', dp: '2D/2DP', g: '2G/BAT' },
  ]);
  expect([names, shared]).toEqual([['BAT'], ['1B/1C/2A', '2D/2DP', '2G/BAT']]);
});

// The letters are listed as the makers' drawings have them: g1, g2, then the upper three and the lower three from the left.
test.each([
  ['vim-878', 'GKHIJNML'],
  ['ti', 'GMHJKQPN'],
  ['st', 'GMHJKQPN'],
])('the %s naming gives each letter its bar', (name, letters) => {
  const names = [...'ABCDEF', ...letters].map((letter) => `A1${letter}`);
  const { cells, doubts, reading } = read(names, { lettering: parseLettering(name) });
  expect(['g1', 'g2', 'h', 'i', 'j', 'k', 'l', 'm'].map((bar) => cells[0][bar].at(-1)).join('')).toBe(letters);
  expect([doubts, reading]).toEqual([[], `cell 1, with bars named like A1A; ${name} letters; 0 symbols`]);
  expect(() => read(names)).toThrow(`"naming: ${name}"`);
});

test('letters that a naming row leaves out are named, with what they were taken for', () => {
  const { cells, doubts } = read(`${cellFirst(1)} 1K 1L`, { lettering: parseLettering('G=g1 K=g2') });
  expect([cells[0].l, doubts]).toEqual(['1L', [expect.stringContaining("Linux's letters, L=l")]]);
});

test.each(['1.', '1DOT', '1_point', '1D.P.', 'D.P.1', 'DP(1)'])('%s is the point of cell 1', (name) => {
  const { cells, names, doubts } = read(`${TWO} ${name}`);
  expect([cells[0].dp, names, doubts]).toEqual([name, [], []]);
});
