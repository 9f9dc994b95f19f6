import { expect, test } from 'vitest';
import { shown } from '../../../test/support/cells.js';
import { resolveChip } from '../../chip/built-in.js';
import { wirePanel } from '../../display/wiring.js';
import { readPanel } from '../compose/read-back.js';
import { parsePanel } from '../file/parse.js';
import { wiresOnChip } from '../pin-numbers.js';

const read = (...lines) => parsePanel(lines.join('\n'), 'glass.txt');
const DIGIT = { d: 'S1 COM1', e: 'S1 COM2', f: 'S1 COM3', c: 'S2 COM1', g: 'S2 COM2', a: 'S2 COM3', b: 'S3 COM3' };

/** The pins that some content lights. */
function litPins(panel, content) {
  const { pattern } = shown(panel, content);
  return panel.wires.flatMap(({ seg, com }, segment) => (pattern[segment] ? `S${seg} COM${com}` : [])).sort();
}

test.each(
  Object.entries({
    'aligned, with gaps': [
      'Pin   COM1  COM2  COM3',
      'S1    1D    1E    1F',
      'S2    1C    1G    1A',
      'S3                1B',
    ],
    'aligned with tabs and spaces': ['Pin     COM1    COM2    COM3', 'S1\t1D\t1E\t1F', 'S2\t1C\t1G\t1A', 'S3\t\t\t1B'],
    'centred, with no corner': [
      '      COM 1  COM 2  COM 3',
      'SEG 1   1D     1E     1F',
      'SEG 2   1C     1G     1A',
      'SEG 3                 1B',
    ],
    'with headings of two words': ['LCD Pin COM1 COM2 COM3', '1 1D 1E 1F', '2 1C 1G 1A', '3 - none 1B'],
    'with a title and a note': [
      'Pins of the glass',
      'PIN  COM1  COM2  COM3',
      '1  1D  1E  1F',
      '2  1C  1G  1A',
      '3  NC  NC  1B',
      'NC is not connected',
    ],
    'with unheaded addresses': [
      '      COM0  COM1  COM2',
      'SEG0   1D    1E    1F     0',
      'SEG1   1C    1G    1A     2',
      'SEG2   --    --    1B     4',
    ],
    'with a column of notes': [
      'Pin  COM1  COM2  COM3  Notes',
      'S1   1D    1E    1F',
      'S2   1C    1G    1A    ok',
      'S3               1B    see the drawing',
      'Pin 1 is at the left',
    ],
    'transposed and aligned': ['SEG    1    2    3', 'COM1   1D   1C', 'COM2   1E   1G', 'COM3   1F   1A   1B'],
    'in a block comment': [
      '/*',
      ' *    | COM0 COM1 COM2',
      ' * ---+---------------',
      ' * S0 | 1D   1E   1F',
      ' * S1 | 1C   1G   1A',
      ' * S2 |           1B',
      ' */',
    ],
    'in line comments': ['// SEG,COM1,COM2,COM3', '// S1,1D,1E,1F', '// S2,1C,1G,1A', '// S3,,,1B'],
    'in Markdown': [
      '| Pin | BP0 | BP1 | BP2 |',
      '|:--|:-:|:-:|:-:|',
      '| **S0** | `1D` | 1E | 1F |',
      '| **S1** | 1C | 1G | 1A |',
      '| **S2** | | | 1B |',
    ],
    'in a drawn box': [
      '┌────┬────┬────┬────┐',
      '│Pin │COM1│COM2│COM3│',
      '│SG1 │ 1D │ 1E │ 1F │',
      '│SG2 │ 1C │ 1G │ 1A │',
      '│SG3 │    │    │ 1B │',
    ],
    "with a microcontroller's names": [
      ',LCD_COM0,LCD_COM1,LCD_COM2',
      'LCD_SEG0,1D,1E,1F',
      'LCD_SEG1,1C,1G,1A',
      "LCD_SEG2,unused,,'1b'",
    ],
    'with pins of two uses': [',COM1,COM2,COM3', 'S1/P1,1D,1E,1F', 'P2/S2,1C,1G,1A', 'S3,,,1B'],
    'joined by slashes': [
      'wiring: in order',
      'PIN,SEGMENT',
      '1,COM0',
      '2,COM1',
      '3,COM2',
      '4,1D/1E/1F',
      '5,1C/1G/1A',
      '6,-/-/1B',
    ],
    'joined by slashes, with the pins last': [
      'wiring: in order',
      'SEGMENT,PIN',
      'COM0,1',
      'COM1,2',
      'COM2,3',
      '1D/1E/1F,4',
      '1C/1G/1A,5',
      '-/-/1B,6',
    ],
    'joined by slashes, with spaces': [
      'wiring: in order',
      'PIN  SEGMENT',
      '1    1D/1E/1F',
      '2    1C/1G/1A',
      '3    NC/NC/1B',
      '4    COM1',
      '5    COM2',
      '6    COM3',
    ],
    'joined by slashes, as its heading is': ['Pin,COM3/COM2/COM1', 'S1,1F/1E/1D', 'S2,1A/1G/1C', 'S3,1B//'],
    'with a row for each segment': [
      'name,COM,SEG',
      ...Object.entries(DIGIT).map(([bar, wire]) => `1${bar},${wire[6]},${wire[1]}`),
    ],
  }),
)('a table %s is read as its CSV would be', (_how, lines) => {
  const { data, warnings } = read(...lines);
  expect([data, warnings]).toEqual([{ duty: 3, cells: [DIGIT], symbols: {} }, []]);
});

test('an aligned table may have a symbol of two words, and wide characters', () => {
  const { data } = read('Pin  COM1      COM2  COM3', 'S1   LOW BAT         1B', 'S2   温度设定  1C');
  expect(data).toMatchObject({
    cells: [{ b: 'S1 COM3', c: 'S2 COM2' }],
    symbols: { 'LOW BAT': 'S1 COM1', 温度设定: 'S2 COM1' },
  });
});

test.each([
  [['LCD Pin COM1 COM2 COM3', '1 1D 1E 1F', '2 1C 1A'], 'row 3: it is unclear which heading each entry is under'],
  [['Pin   COM1   COM2   COM3', 'S1  1D  1E  1F', 'S2        1A'], 'row 3: it is unclear which heading'],
  [['Pin   COM1  COM2', 'S1    1B    1C', 'Z2    BAT   MAX'], 'row 3, column A: "Z2" is not a pin'],
  [['PIN,SEGMENT', 'S1,1D/1E/1F', 'S2,1C/1G/1A'], 'its parts may be on one common or on several'],
  [['Pin,COM1/COM2/COM3', 'S1,1D/1E'], '"1D/1E" has 2 parts for 3 commons'],
  [['X,COM,Y', 'a,1,1A', 'b,2,1B'], 'needs the headings SEG, COM and NAME'],
  [['pins: from 1', 'SEG,COM1', 'SEG0,1A'], '"SEG0" cannot be in a table whose pins count from 1'],
  [['order: reversed', 'SEG,COM1', 'S1,1A'], 'choose left to right or right to left'],
])('%j is refused', (lines, message) => expect(() => read(...lines)).toThrow(message));

test('where single spaces may have swallowed a gap, the table warns', () => {
  const { warnings } = read('SEG COM1 COM2', 'S1 1B 1C', 'S2 BAT');
  expect(warnings).toEqual([{ code: 'table-guess', message: expect.stringContaining('row 3 has fewer entries') }]);
});

test.each([
  [['PIN,SEGMENT', 'S1,1C', 'S2,1B']],
  [['wiring: in order', 'PIN,SEGMENT', '1,1C', '2,BP', '3,1B']],
  [['wiring: in order', 'Pin No.  Function', '7        1C', '8        COM', '9        1B']],
  [[' COM1', 'S1 1C', 'S2 1B']],
  [['PIN,S1,S2', 'SEGMENT,1C,1B']],
])('%j is static glass', (lines) => {
  expect(read(...lines).data).toEqual({ duty: 1, cells: [{ c: 'S1 COM1', b: 'S2 COM1' }], symbols: {} });
});

const PAIR = ['SEG,COM1,COM2,COM3,COM4', 'S1,1A,1B,1C,1D', 'S2,1E,1F,1G,*', 'S3,2A,2B,2C,2D', 'S4,2E,2F,2G,-'];
const pairWith = (entry) => read(...PAIR.map((line) => line.replace('*', entry)));

test('a quoted point is a point', () => {
  expect(shown(pairWith("'p1'"), 1.5).cells).toEqual(['b c dp', 'a c d f g']);
});

test('one wire for a point and a colon serves as either, and reads as the point', () => {
  const panel = pairWith('1DP/COL');
  const [point, colon] = ['1.5', '1:5'].map((text) => shown(panel, text));
  expect([colon.pattern, colon.warnings, point.warnings]).toEqual([point.pattern, [], []]);
  expect(readPanel(panel, colon.pattern)).toMatchObject({ text: '1.5', symbols: ['COL'] });
});

test('a wire that lights a bar of another cell too says so', () => {
  const { cells, warnings } = shown(read(...PAIR.map((line) => line.replace('1A', '1A/2A').replace(',2A', ','))), '71');
  expect(cells).toEqual(['a b c', 'a b c']);
  expect(warnings).toEqual([
    { code: 'shared-wire', message: 'cell 2, segment a lights too, as it is on the wire of cell 1, segment a' },
  ]);
});

test("a meter's table may begin with the units, and call its leading 1 AB and its sign POL", () => {
  const names = [...[...'ABCDEFG'].map((bar) => `${bar}1`), 'AB2', 'POL'];
  const panel = read('order: right to left', 'PIN,SEGMENT', ...names.map((name, index) => `S${index + 1},${name}`));
  const pins = (...numbers) => numbers.map((number) => `S${number} COM1`);
  expect([litPins(panel, -17), litPins(panel, '1')]).toEqual([pins(1, 2, 3, 8, 9), pins(2, 3)]);
});

test("a naming row that begins the VIM-878's is finished from it, with a warning that names the letters", () => {
  const panel = read('naming: G=g1 K=g2 N=k', 'SEG,COM1,COM2,COM3', 'S1,1A,1I,1M', 'S2,1L,1N,1K', 'S3,1B,1C,1G');
  expect(litPins(panel, 'T')).toEqual(['S1 COM1', 'S1 COM2', 'S1 COM3']);
  expect(shown(panel, 'T').warnings[0].message).toContain('I=i L=m M=l follow the vim-878 naming');
});

test.each([
  ['', 'COM0', 'SEG0', 1, 1],
  ['', 'COM0', 'SEG4', 5, 4],
  ['', 'BP0', 'S4', 5, 4],
  ['', 'COM1', 'S4', 4, 4],
  ['', 'COM1', 'SEG1', 1, 1],
  ['', 'COM1', 'SEG4', 'unclear', 4],
  ['', 'COM0', '4', 'unclear', 4],
  ['', 'COM0', 'S1', 'unclear', 1],
  ['pins: from 0', 'COM1', 'SEG4', 5, 5],
  ['pins: from 1', 'COM0', 'SEG4', 4, 4],
])(
  '%j with %s and %s is column %s of a chip that counts from 0, and %i of others',
  (row, com, pin, fromZero, fromOne) => {
    const panel = read(row, `SEG,${com}`, `${pin},1BC`);
    const columnOn = (firstPin) => wiresOnChip(panel, panel.wires, firstPin)[0].seg;
    expect(columnOn(1)).toBe(fromOne);
    if (fromZero === 'unclear') expect(() => columnOn(0)).toThrow('"pins: from 0"');
    else expect(columnOn(0)).toBe(fromZero);
  },
);

test("a panel file cannot use a chip's own numbers from 0 unnoticed", () => {
  expect(() => read('{ "symbols": { "A": "SEG4 COM0" } }')).toThrow('SEG0 and COM0 are "S1 COM1"');
  const panel = read('{ "symbols": { "A": "SEG4 COM1" } }');
  expect(() => wiresOnChip(panel, panel.wires, 0)).toThrow("write the chip's SEG0 as S1");
});

test('SEG4 with COM0 is the fifth column of a chip that counts from 0', () => {
  const panel = read('SEG,COM0,COM1,COM2,COM3', 'SEG4,BAT');
  const chip = resolveChip('lc75857');
  const fromZero = { ...chip, pinNames: { seg: 'SEG', com: 'COM', first: 0 } };
  expect([chip, fromZero].map((one) => wirePanel(panel, one).wiring.bits[0])).toEqual([12, 16]);
});
