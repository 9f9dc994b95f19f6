import { expect, test } from 'vitest';
import { parsePanel } from '../file/parse.js';

const TABLE = 'SEG,COM1,COM2,COM3,COM4\nS1,1F,1G,1E,1D\nS2,1A,1B,1C,1DP\nS3,2F,2G,2E,2D\nS4,2A,2B,2C,°C\n';
const DATA = {
  arrange: true,
  duty: 4,
  cells: [
    { f: 'S1 COM1', g: 'S1 COM2', e: 'S1 COM3', d: 'S1 COM4', a: 'S2 COM1', b: 'S2 COM2', c: 'S2 COM3', dp: 'S2 COM4' },
    { f: 'S3 COM1', g: 'S3 COM2', e: 'S3 COM3', d: 'S3 COM4', a: 'S4 COM1', b: 'S4 COM2', c: 'S4 COM3' },
  ],
  symbols: { '°C': 'S4 COM4' },
};

const ROWS = TABLE.trim()
  .split('\n')
  .map((row) => row.split(','));
const write = (rows) => rows.map((row) => row.join(',')).join('\n');
const transposed = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));
const read = (content) => parsePanel(content, 'glass.csv').data;

test.each(
  Object.entries({
    'as it is': TABLE,
    transposed: write(transposed(ROWS)),
    'with a title and blank rows': `Glass GDC04, rev 2\n\n${TABLE}\n\nNC is not connected`,
    'transposed, with a title': `Pin table\n${write(transposed(ROWS))}`,
    'with semicolons and CR LF': `sep=;\r\n${TABLE.replaceAll(',', ';').replaceAll('\n', '\r\n')}`,
    'with tabs and CR': TABLE.replaceAll(',', '\t').replaceAll('\n', '\r'),
    'quoted and padded': write(ROWS.map((row) => ['', ...row.map((cell) => ` "${cell}" `), ''])),
    'in small letters': TABLE.toLowerCase().replace('°c', '°C'),
    'counting from 0': TABLE.replace(
      /(COM|S)(\d)/g,
      (_, name, number) => `${name === 'S' ? 'SEG' : name} ${number - 1}`,
    ),
    'with bare pin numbers': TABLE.replace(/S(\d)/g, '$1'),
    'letter first': TABLE.replace('1DP', 'P1').replace(/\b(\d)([A-G])/g, '$2$1'),
    'with DP1': TABLE.replace('1DP', 'DP1'),
    'with the commons in falling order': write(ROWS.map(([pin, ...rest]) => [pin, ...rest.reverse()])),
    "with the glass's pins and notes": write(
      ROWS.map((row, index) => [index ? 20 - index : 'Pin', ...row, index ? 'ok' : 'Notes']),
    ),
    'with unused cells': `${TABLE}S5,-,--,/,NC\nS6,,n.c.,—,`,
    'with the common pins listed last': `${TABLE.replace(/S(\d)/g, '$1')}5,COM1,,,\n6,,COM2,,`,
    'in two blocks': `${write(transposed(ROWS.slice(0, 3)))}\n\n${write(transposed([ROWS[0], ...ROWS.slice(3)]))}`,
    'with its headings repeated': write([...ROWS.slice(0, 3), ROWS[0], ...ROWS.slice(3)]),
    'in UTF-16': Buffer.from(`\ufeff${TABLE}`, 'utf16le'),
    'in Windows-1252': Buffer.from(TABLE, 'latin1'),
  }),
)('a pin table %s gives the same panel', (_how, content) => {
  expect(read(content)).toEqual(DATA);
});

test('static glass has one common, either way round', () => {
  const data = { duty: 1, cells: [{ a: 'S1 COM1', b: 'S2 COM1' }], symbols: {} };
  expect([read('SEG,COM\nS1,1A\nS2,1B'), read('SEG,1,2\nCOM1,1A,1B')]).toEqual([data, data]);
});

test('ties, half bars, colons, brackets and a second chip are understood', () => {
  expect(read('SEG,COM1,COM2\nS1,1BC,2A/2D\nS2,2G1,1COL\n2:S1,[24H],1A+2B')).toEqual({
    duty: 2,
    arrange: true,
    cells: [
      { 'b+c': 'S1 COM1', a: '2:S1 COM2' },
      { 'a+d': 'S1 COM2', g1: 'S2 COM1', b: '2:S1 COM2' },
    ],
    symbols: { '1COL': { wire: 'S2 COM2', after: 1 }, '24H': '2:S1 COM1' },
    shared: ['2:S1 COM2'],
  });
});

test("a table can say that its letters are Adafruit's", () => {
  expect(read('naming,Adafruit\nSEG,COM1,COM2,COM3\nS1,1A,1J,1N').cells).toEqual([
    { a: 'S1 COM1', i: 'S1 COM2', m: 'S1 COM3' },
  ]);
});

test.each([
  ['°C', '2D', 'row 5, column E: "2D" is the same segment as "2D" at row 4, column E'],
  ['°C', '24H', 'row 5, column E: "24H" is unclear: it reads as segment h of cell 24'],
  ['°C', 'M1', 'row 5, column E: "M1" is unclear: write "1M"'],
  ['°C', 'G21', 'row 5, column E: "G21" is unclear: it may be segment g of cell 21, or half a bar'],
  ['°C', '1N', '"1N" is unclear: segment N is not one of Linux'],
  ['°C', '°C,BAT', 'row 5, column F: "BAT" belongs to no COM heading'],
  ['1DP', '°c', '"°C" is the same symbol as "°c" at row 3, column E'],
  ['COM3', 'C0M3', 'row 2, column D: "1E" belongs to no COM heading'],
  ['COM3', 'COM2', 'row 1, column D: "COM2" is already the heading at row 1, column C'],
  ['S3', 'S1', 'row 4, column B: "2F" is on the same pins as "1F"'],
  ['S3', 'X3', 'row 4, column A: "X3" is not a pin'],
  ['S3', '', 'row 4, column B: "2F" belongs to no pin'],
  ['2G', '"2G', 'row 4: a quote is not closed'],
  [/COM/g, 'X', 'neither a JSON panel file nor a pin table'],
])('%s written as %s is refused, naming the cell', (right, wrong, message) => {
  expect(() => read(TABLE.replace(right, wrong))).toThrow(message);
});

test('a transposed table names cells as the spreadsheet does', () => {
  expect(() => read(write(transposed(ROWS)).replace('2B', '24H'))).toThrow('row 3, column E: "24H"');
});

test("pin numbers that count the commons are the glass's, and are refused", () => {
  expect(() => read('PIN,1,2,3\nCOM1,COM1,,1A\nCOM2,,COM2,1B')).toThrow(/row 1, column B: "1" is a common/);
});

test("the glass's own pins can be wired in order, or renamed", () => {
  const cells = [{ a: 'S1 COM1', b: 'S1 COM2', c: 'S2 COM1' }];
  const rows = '\nCOM1,COM1,1A,,1C\nCOM2,,1B,COM2,';
  expect(read(`Wiring: in order\nPIN,1,2,3,4${rows}`).cells).toEqual(cells);
  expect(read(`Wiring of the GDC04\nPIN,1,S1,3,S2${rows}`).cells).toEqual(cells);
});

test('static glass may be listed as its maker does, with each pin beside its segment', () => {
  const { duty, cells } = read('wiring,in order\nPIN,SEGMENT,PIN,SEGMENT\n1,COM,4,1B\n2,NC,5,1C\n3,1A,6,COM');
  expect({ duty, cells }).toEqual({ duty: 1, cells: [{ a: 'S1 COM1', b: 'S2 COM1', c: 'S3 COM1' }] });
});

test("a table can say what its maker's letters mean", () => {
  const table = 'SEG,COM1,COM2,COM3\nS1,1A,1G,1K\nS2,1P,1R,1DP';
  expect(read(`naming: G=g1 K = g2,P=l,R=k\n${table}`).cells).toEqual([
    { a: 'S1 COM1', g1: 'S1 COM2', g2: 'S1 COM3', l: 'S2 COM1', k: 'S2 COM2', dp: 'S2 COM3' },
  ]);
  expect(() => read(`naming: G=g3\n${table}`)).toThrow(/row 1, column A: .*"g3"/);
});

test('a table with more rows than a spreadsheet has is refused', () => {
  expect(() => read(TABLE + '\n'.repeat(1_048_576))).toThrow(expect.objectContaining({ code: 'over-limit' }));
});

test('a workbook is recognised', () => {
  expect(() => read(Uint8Array.of(80, 75, 3, 4, 0))).toThrow('save the pin table as CSV');
});
