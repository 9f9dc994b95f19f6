import type { Warning } from '../base/errors.js';
import { listChoices } from '../base/names.js';
import { quote } from '../base/printable.js';
import { type BitOrder, packGlyph } from '../font/bit-order.js';
import type { Font } from '../font/font.js';
import { cComment, cHeader, cHex, cRows, cWord } from './source.js';

const ASCII_COUNT = 128;
const FIRST_PRINTABLE = 0x20;
const WORD_SIZES = [8, 16, 32];

const AVR_READERS: Readonly<Record<number, string>> = { 8: 'pgm_read_byte', 16: 'pgm_read_word', 32: 'pgm_read_dword' };

/**
 * On an AVR, indexing a table in flash compiles and reads rubbish. So the table that firmware may index stays an
 * ordinary one, which costs nothing unless it is used, and the look-up reads a copy in flash.
 */
function asciiTable(name: string, wordSize: number, printableRows: readonly string[]): string[] {
  const upper = name.toUpperCase();
  const rows = [...cRows(Array(FIRST_PRINTABLE).fill(0), FIRST_PRINTABLE), ...printableRows];
  return [
    `#define ${upper}_GLYPHS { \\`,
    ...rows.map((row) => `${row} \\`),
    '}',
    '',
    cComment(`Indexed by ASCII code. On an AVR, using it takes RAM; ${name}_glyph takes none.`),
    `static const uint${wordSize}_t ${name}_ascii[${ASCII_COUNT}] = ${upper}_GLYPHS;`,
    '',
    '#ifdef __AVR__',
    '#include <avr/pgmspace.h>',
    `static const uint${wordSize}_t ${name}_flash[${ASCII_COUNT}] PROGMEM = ${upper}_GLYPHS;`,
    `#define ${upper}_READ(code) ${AVR_READERS[wordSize]}(&${name}_flash[code])`,
    '#else',
    `#define ${upper}_READ(code) ${name}_ascii[code]`,
    '#endif',
  ];
}

/** A C header with a font's glyphs as bits in `order`: a table indexed by ASCII code, and a look-up by code point. */
export function fontToCTable(font: Font, order: BitOrder): { source: string; warnings: Warning[] } {
  const name = `segwave_${cWord(font.name).toLowerCase() || 'font'}`;
  const wordSize = WORD_SIZES.find((size) => size >= order.length) ?? 32;
  const type = `uint${wordSize}_t`;
  const hex = (bits: number): string => cHex(bits, wordSize / 4);

  const packed = Array.from(font.glyphs, ([character, shapes]) => ({
    character,
    codePoint: [...character].length === 1 ? character.codePointAt(0) : undefined,
    ...packGlyph(shapes, order),
  }));
  const ascii = Array.from({ length: ASCII_COUNT - FIRST_PRINTABLE }, (_, index) => {
    const character = String.fromCharCode(FIRST_PRINTABLE + index);
    const bits = packed.find((glyph) => glyph.character === character)?.bits ?? 0;
    return `  ${hex(bits)}, ${cComment(`'${character}'`)}`;
  });
  const others = packed.flatMap(({ character, codePoint = 0, bits }) =>
    codePoint < ASCII_COUNT ? [] : `    case ${cHex(codePoint, 4)}: return ${hex(bits)}; ${cComment(character)}`,
  );

  const source = cHeader(
    `${name.toUpperCase()}_FONT_H`,
    [
      `The ${font.kind}-segment font ${font.name}.`,
      `From bit 0 up, by Linux's segment names: ${order.map((segment) => segment ?? '-').join(' ')}`,
    ],
    [
      ...order.flatMap((segment, bit) =>
        segment ? `#define ${`${name}_${segment}`.toUpperCase()} ${hex(2 ** bit)}u` : [],
      ),
      '',
      ...asciiTable(name, wordSize, ascii),
      '',
      cComment('The segments of a Unicode code point, or 0 if the font has no glyph for it.'),
      `static inline ${type} ${name}_glyph(uint32_t code_point) {`,
      '  switch (code_point) {',
      ...others,
      `    default: return code_point < ${ASCII_COUNT} ? ${name.toUpperCase()}_READ(code_point) : 0;`,
      '  }',
      '}',
    ],
    'Give each font a name of its own.',
  );

  const warning = (code: string, problem: string, glyphs: typeof packed): Warning[] => {
    const characters = glyphs.map(({ character }) => quote(character));
    return glyphs.length > 0 ? [{ code, message: `${problem}: ${listChoices(characters, 'and')}` }] : [];
  };
  const inexact = packed.filter(({ isExact }) => !isExact);
  const sequences = packed.filter(({ codePoint }) => codePoint === undefined);
  return {
    source,
    warnings: [
      ...warning('inexact-glyph', 'the bit order lacks a segment that these glyphs need', inexact),
      ...warning('no-glyph', 'the C table leaves out characters of several code points', sequences),
    ],
  };
}
