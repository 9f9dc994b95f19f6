import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cellFrom, cellsFor, shown } from '../../../test/support/cells.js';
import { builtInFont } from '../../font/built-in.js';
import { withGlyphs } from '../../font/glyphs.js';
import { definePanel } from '../file/parse.js';
import { builtInPanel } from '../presets/built-in.js';
import { compose } from './compose.js';

describe('layout', () => {
  test.each([
    ['3.14', 'left', '[3.][1][4][ ]'],
    ['0000.', 'left', '[0][0][0][0.]'],
    ['.5', 'left', '[ .][5][ ][ ]'],
    ['0...9', 'left', '[0.][ .][ .][9]'],
    ['0…9', 'left', '[0.][ .][ .][9]'],
    ['No.', 'right', '[ ][ ][N][o.]'],
    ['1.2.', 'center', '[ ][1.][2.][ ]'],
    ['1.2', 'CENTRE', '[ ][1.][2][ ]'],
    ['3,14', 'left', '[3.][1][4][ ]'],
    ['A,1', 'left', '[A][,][1][ ]'],
    ['1 .2', 'left', '[1][ .][2][ ]'],
    ['21°C', 'left', '[2][1][°][C]'],
    ['21℃', 'left', '[2][1][°][C]'],
    ['\u00e9e\u0301ß−', 'left', '[e][e][s][-]'],
    ['１２．３', 'left', '[1][2.][3][ ]'],
    ['A\u200bB\r\nC', 'left', '[A][B][ ][C]'],
    ['\u03bc\u2126', 'left', '[µ][Ω][ ][ ]'],
    ['ABCD  ', 'left', '[A][B][C][D]'],
  ])('%j aligned %s is %s, with no warning', (text, align, drawing) => {
    for (const kind of [7, 14, 16]) {
      expect(shown(`seg${kind}x4`, text, { align })).toMatchObject({ cells: cellsFor(drawing, kind), warnings: [] });
    }
  });

  test('the degree sign is a b f g', () => {
    expect(shown('seg7x4', '21°C').cells[2]).toBe('a b f g');
  });

  test('a point after a glyph that uses the point gets a cell', () => {
    expect(shown('seg7x2', '!.').cells).toEqual(['b dp', 'dp']);
  });

  test('a text that is too long is cut, with a warning', () => {
    const { cells, warnings } = shown('seg7x4', '1.2345', { align: 'right' });
    expect(cells).toEqual(cellsFor('[1.][2][3][4]'));
    expect(warnings).toEqual([{ code: 'text-cut', message: expect.stringContaining('4 cells') }]);
  });

  test('points never change where the other characters stand', () => {
    const cells = fc.array(fc.tuple(fc.constantFrom(...'0123456789AbC-'), fc.boolean()), { maxLength: 8 });
    fc.assert(
      fc.property(cells, fc.constantFrom('left', 'right', 'center'), (pairs, align) => {
        const pointed = shown('seg14x8', pairs.map(([one, point]) => one + (point ? '.' : '')).join(''), { align });
        const plain = shown('seg14x8', pairs.map(([one]) => one).join(''), { align });
        expect(pointed.cells.map((cell) => cell.replace(' dp', ''))).toEqual(plain.cells);
        expect(pointed.cells.filter((cell) => cell.endsWith('dp'))).toHaveLength(
          pairs.filter(([, point]) => point).length,
        );
      }),
    );
  });
});

describe('the clock', () => {
  const [{ segment: colon }] = builtInPanel('clock').symbols;

  test('12:34 is four digits and the colon', () => {
    const { cells, pattern, warnings } = shown('clock', '12:34');
    expect([cells, pattern[colon], warnings]).toEqual([cellsFor('[1][2][3][4]'), 1, []]);
  });

  test('upside down, the digits are turned and reversed, and the colon still folds', () => {
    const { cells, pattern } = shown('clock', '12:34', { upsideDown: true });
    expect([cells, pattern[colon]]).toEqual([['c e f g', 'a d e f g', 'a b d e g', 'e f'], 1]);
  });

  test('9:41 moves right to meet the colon', () => {
    const { cells, pattern } = shown('clock', '9:41');
    expect([cells, pattern[colon]]).toEqual([cellsFor('[ ][9][4][1]'), 1]);
  });

  test.each([
    [':34', '[ ][ ][3][4]'],
    [':', '[ ][ ][ ][ ]'],
  ])('%j lights the colon, with no digit before it', (text, drawing) => {
    const { cells, pattern, warnings } = shown('clock', text);
    expect([cells, pattern[colon], warnings]).toEqual([cellsFor(drawing), 1, []]);
  });

  test('a point, which it lacks, does not vanish', () => {
    expect(shown('clock', '3.14')).toMatchObject({ cells: cellsFor('[3][_][1][4]'), codes: ['glyph-fallback'] });
  });
});

test('upside down, a point still stands between the digits that it parts', () => {
  expect(shown('seg7x3', '1.7', { upsideDown: true }).cells).toEqual(['', 'd e f dp', 'e f']);
});

describe('a character with no glyph', () => {
  test('is blank, and a warning names it once', () => {
    const { cells, warnings } = shown('seg7x4', '1☃☃2');
    expect(cells).toEqual(cellsFor('[1][ ][ ][2]'));
    expect(warnings).toEqual([{ code: 'no-glyph', message: 'there is no glyph for "☃" (U+2603); it is left blank' }]);
  });

  test.each(['👩‍🔧', '🇯🇵', '한'.normalize('NFD'), '½', '≠', '\x1b', '\ud800'])('%j takes one cell', (grapheme) => {
    expect(shown('seg7x3', `1${grapheme}2`)).toMatchObject({ cells: cellsFor('[1][ ][2]'), codes: ['no-glyph'] });
  });

  test('can be replaced, or be an error', () => {
    expect(shown('seg7x2', '☃1', { unknown: '?' }).cells).toEqual(cellsFor('[?][1]'));
    expect(() => shown('seg7x2', '☃', { unknown: 'error' })).toThrow(expect.objectContaining({ code: 'no-glyph' }));
    expect(() => shown('seg7x2', '☃', { unknown: 'ERROR' })).toThrow(expect.objectContaining({ code: 'no-glyph' }));
    expect(shown('seg7x2', '☃1', { unknown: 'Blank' }).cells).toEqual(cellsFor('[ ][1]'));
    expect(() => shown('seg7x2', '1', { unknown: 'skip' })).toThrow(/"blank", "error" or one character/);
  });

  test('a thousand different ones give only a few warnings', () => {
    const text = Array.from({ length: 1000 }, (_, index) => String.fromCodePoint(0x4e00 + index)).join('');
    expect(shown('seg7x1000', text).warnings).toHaveLength(9);
  });
});

describe('irregular glass', () => {
  const meter = definePanel({ cells: [{ 'b+c': 1, g: 2 }, cellFrom(3, 'a b c d e f g dp'), cellFrom(11)] });

  test('text moves off a cell that cannot draw it', () => {
    expect(shown(meter, '25')).toMatchObject({ cells: ['', ...cellsFor('[2][5]')], warnings: [] });
  });

  test('a character that a cell cannot draw is blank, and the warning names the cell', () => {
    const { cells, warnings } = shown(meter, '725');
    expect([cells[0], warnings[0].message]).toEqual(['', 'cell 1 cannot draw "7"; it is left blank']);
    expect(() => shown(meter, '725', { unknown: 'error' })).toThrow('cell 1 cannot draw "7"');
  });

  test('a cell that lacks diagonals falls back to an alternative, with a warning', () => {
    const panel = definePanel({ cells: [cellFrom(1, 'a b c d e f g1 g2 i l')] });
    expect(shown(panel, '0')).toMatchObject({ cells: ['a b c d e f'], codes: ['glyph-fallback'] });
  });

  test('a 7-segment cell uses its extra bars for letters, and not for digits', () => {
    const panel = definePanel({ cells: [cellFrom(1, 'a b c d e f g i+l')] });
    expect(['B', 'T', '1', 'E'].map((text) => shown(panel, text).cells[0])).toEqual([
      'a b c d g i l',
      'a i l',
      'b c',
      'a d e f g',
    ]);
  });

  test('each cell uses the font of its kind', () => {
    const panel = definePanel({ cells: [cellFrom(1), cellFrom(8, 'a b c d e f g1 g2 h i j k l m')] });
    expect(shown(panel, 'XX').cells).toEqual(['b c e f g', 'h j k m']);
  });
});

describe('fonts and glyphs', () => {
  const font = withGlyphs(builtInFont(7), { 7: 'a b c f' });

  test('custom glyphs add characters and override the font', () => {
    expect(shown('seg14x3', '€7A', { glyphs: { '€': 'a d g1', 7: ['a', 'j', 'l'] } }).cells).toEqual([
      'a d g1',
      'a j l',
      ...cellsFor('[A]', 14),
    ]);
  });

  test('a font serves the cells of its kind, or larger ones if there are none', () => {
    const mixed = definePanel({ cells: [cellFrom(1), cellFrom(8, 'a b c d e f g1 g2')] });
    expect(shown(mixed, '77', { font }).cells).toEqual(['a b c f', 'a b c']);
    expect(shown('seg14x1', '7', { font })).toMatchObject({ cells: ['a b c f'], warnings: [] });
  });

  test('a font that no cell can use gives a warning', () => {
    expect(shown('seg7x1', '7', { font: builtInFont(14) })).toMatchObject({ cells: ['a b c'], codes: ['font-unused'] });
  });

  test('a font of capitals serves small letters, and borrows what it lacks', () => {
    const capitals = withGlyphs({ name: 'capitals', kind: 7, glyphs: new Map() }, { A: 'a' });
    expect(shown('seg7x2', 'a1', { font: capitals })).toMatchObject({ cells: ['a', 'b c'], codes: ['glyph-fallback'] });
  });
});

test.each([
  [null, /must be text, a number or an object/],
  [{ txt: 'A' }, /"txt"; choose text, number/],
  [{ text: 5 }, /text must be a string/],
  [{ text: 'A', number: 1 }, /not both/],
  [{ text: 'A', fields: { MAIN: 'B' } }, /main is given twice/],
  [{ fields: { top: 'A' } }, /unknown field "top"; choose main/],
  [{ symbols: ['BAT'] }, /unknown symbol "BAT"; choose colon/],
  [{ symbols: 'colon' }, /list of names/],
  [{ text: 'A', align: 'middle' }, /left, right or center/],
  [{ number: '1,5' }, /is not a number/],
  [{ number: 1, decimals: -1 }, /decimals must be/],
])('the content %j is refused', (content, message) => {
  expect(() => compose(builtInPanel('clock'), content)).toThrow(message);
});

test("a format beside the fields applies to them, and a field's own goes first", () => {
  expect(shown('seg7x3', { fields: { main: 5 }, decimals: 1 }).cells).toEqual(cellsFor('[ ][5.][0]'));
  expect(shown('seg7x3', { fields: { main: { number: 5, decimals: 2 } }, decimals: 1 }).cells).toEqual(
    cellsFor('[5.][0][0]'),
  );
});

test('a misspelt option is refused', () => {
  expect(() => shown('seg7x3', 5, { decimal: 1 })).toThrow('unknown option "decimal"');
});

test('a million characters are taken, and one more is refused', () => {
  expect(shown('seg7x2', '1'.repeat(1_000_000)).codes).toEqual(['text-cut']);
  expect(() => shown('seg7x2', '1'.repeat(1_000_001))).toThrow(expect.objectContaining({ code: 'over-limit' }));
});
