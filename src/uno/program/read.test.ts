import fc from 'fast-check';
import { SegwaveError } from 'segwave';
import { loadFirmware } from 'segwave/uno';
import { describe, expect, test } from 'vitest';
import { elfOf, hexOf, hexRecord } from '../../../test/support/uno-programs.js';
import { readProgram } from './read.js';

const END = ':00000001FF\n';
const CODE = Array.from({ length: 64 }, (_, index) => index * 3);
const HEX = hexOf(CODE);
const flashOf = (content, length = CODE.length) => [...readProgram('a', content).flash.subarray(0, length)];

/** As avr-gcc lays a program out: the vectors, and then the code that sets the stack pointer. */
function compiledFor(vectors, ramEnd, isShort = false) {
  const load = (register, value) => 0xe000 | ((value & 0xf0) << 4) | ((register - 16) << 4) | (value & 0xf);
  const table = Array.from({ length: vectors }, (_, at) =>
    isShort ? [0xc000 + vectors - 1 - at] : [0x940c, 2 * vectors],
  );
  const words = [...table.flat(), 0x2411, 0xbe1f, load(28, ramEnd & 0xff), load(29, ramEnd >> 8), 0xbfde, 0xbfcd];
  return hexOf(new Uint8Array(Uint16Array.from(words).buffer));
}

test('a line that avr-objcopy wrote gives its bytes', () => {
  expect(flashOf(`:100000000C9462000C948A000C948A000C948A0070\r\n${END}`, 5)).toEqual([0x0c, 0x94, 0x62, 0x00, 0x0c]);
});

test.each([
  ['lower case', HEX.toLowerCase()],
  ['CR line ends', HEX.replaceAll('\n', '\r')],
  ['blank lines, spaces and a Ctrl-Z', `\n${HEX.replaceAll('\n', ' \r\n\r\n')}\x1a`],
  ['UTF-16', Buffer.from(`\ufeff${HEX}`, 'utf16le')],
  ['lines in any order', `${HEX.split('\n').slice(0, 4).reverse().join('\n')}\n${END}`],
  [
    'address records',
    hexRecord(4, 0, [0, 0]) + hexRecord(0, 0, CODE.slice(0, 16)) + hexRecord(2, 0, [0, 1]) + hexOf(CODE.slice(16)),
  ],
  ['a bootloader and a start address', hexRecord(0, 0x7e00, [1, 2]) + hexRecord(3, 0, [0, 0, 0x7e, 0]) + HEX],
  ['ELF with fuses', elfOf({ 0: CODE.slice(0, 10), 10: CODE.slice(10), 8519680: [0xff, 0xde, 0xfd] })],
])('%s is read', (_, content) => {
  expect([flashOf(content), readProgram('a', content).warnings]).toEqual([CODE, []]);
});

test.each([
  ['a wrong digit', HEX.replace('0306', '0307'), /^a, line 1: the checksum is .. where the line's bytes give/],
  ['a letter', HEX.replace('0306', '03O6'), /line 1: "O" is not a hexadecimal digit/],
  ['half a line', HEX.slice(0, 60), /line 2: the line has 15 digits where its count needs 42/],
  ['no end record', HEX.replace(END, ''), /end record .* is missing/],
  ['two files', HEX + HEX, /line 6: there is more after the end record/],
  ['two values for a byte', hexRecord(0, 1, [9]) + HEX, /line 2: the byte at 0x0001 was given another value/],
  ['an unknown record', hexRecord(7, 0, []) + HEX, /line 1: .* not 07/],
  ['no data', END, /holds no program/],
  ['nothing', '', /the file is empty/],
  ['a sketch', 'void setup() {}', /neither Intel HEX nor ELF; .* Export Compiled Binary/],
  ['a raw image', Uint8Array.of(0x0c, 0x94, 0x62, 0), /binary file, but not ELF/],
  ['a bootloader', hexOf(CODE, 0x7e00), /begin at 0x7E00/],
  ['an STM32', hexRecord(4, 0, [8, 0]) + HEX, /line 2: there are data at 0x8000000, .* another processor/],
  ['a Cortex-M at address 0', hexOf([0, 0x80, 0, 0x20, 0xc1, 0, 0, 0]), /for an ARM processor/],
  ['a Mega', compiledFor(57, 0x21ff), /ATmega2560/],
  ['a Leonardo', compiledFor(43, 0xaff), /ATmega32U4/],
  ['an ATtiny85', compiledFor(15, 0x25f, true), /ATtiny85/],
  ['an ATmega324', compiledFor(31, 0x8ff), /another AVR/],
  ['an ATmega88', compiledFor(26, 0x4ff, true), /another AVR/],
  ["an ESP32's ELF", elfOf({ 0: CODE }, 94), /Xtensa .* build it for an Arduino Uno/],
  ['half an ELF file', elfOf({ 0: CODE }).subarray(0, 100), /ends within segment 0/],
])('%s is refused', (_, content, message) => {
  expect(() => readProgram('a', content)).toThrow(message);
});

test("an Uno's program and an ATmega168's are taken", () => {
  for (const ramEnd of [0x8ff, 0x4ff]) expect(flashOf(compiledFor(26, ramEnd), 2)).toEqual([0x0c, 0x94]);
});

describe('damage', () => {
  const outcomeOf = (content) => {
    try {
      return readProgram('a', content);
    } catch (error) {
      expect(error).toBeInstanceOf(SegwaveError);
    }
  };
  const edits = (length) => fc.tuple(fc.nat(length - 1), fc.nat(3), fc.uint8Array({ maxLength: 2 }));
  const edited = (bytes, [at, removed, added]) =>
    Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);

  test('to a HEX file is refused, or changes nothing', () => {
    const digits = fc.stringMatching(/^[0-9A-F:\n]{0,2}$/).map((text) => Buffer.from(text));
    const anyEdit = fc.oneof(edits(HEX.length), fc.tuple(fc.nat(HEX.length - 1), fc.nat(2), digits));
    const isHarmless = (edit) => {
      const image = outcomeOf(edited(Buffer.from(HEX), edit));
      if (image) expect([...image.flash.subarray(0, 65)]).toEqual([...CODE, 0xff]);
    };
    fc.assert(fc.property(anyEdit, isHarmless), { numRuns: 1000 });
  });

  test('by a lost line is warned of', () => {
    const { warnings } = readProgram('a', HEX.split('\n').toSpliced(1, 1).join('\n'));
    expect(warnings).toEqual([
      { code: 'gap', message: 'a has no data for 0x0010 to 0x001F; a line may have been lost' },
    ]);
  });

  test('to an ELF file gives no error but a SegwaveError', () => {
    const elf = elfOf({ 0: CODE.slice(0, 8), 8454144: [1] });
    fc.assert(
      fc.property(edits(elf.length), (edit) => void outcomeOf(edited(elf, edit))),
      { numRuns: 1000 },
    );
  });

  test('that leaves any bytes at all in flash still runs to its time', async () => {
    const runs = async (bytes, chip) => {
      const uno = await loadFirmware(hexOf([0, 0, 0, 0, ...bytes, 0x0c, 0x94, 0, 0]), { chip, panel: 'seg7x1' });
      uno.run(0.002);
      expect(uno.timeS).toBe(0.002);
      expect(() => uno.report()).not.toThrow();
    };
    // Stores of any value to any register of the peripherals, among any instructions.
    const stored = fc.tuple(fc.nat(255), fc.integer({ min: 0x20, max: 0xc6 }));
    const storing = stored.map(([value, at]) => [value & 0xf, 0xe0 | (value >> 4), 0x00, 0x93, at, 0]);
    const piece = fc.oneof(
      { weight: 9, arbitrary: storing },
      { weight: 1, arbitrary: fc.tuple(fc.nat(255), fc.nat(255)) },
    );
    const bytes = fc.array(piece, { minLength: 20, maxLength: 200 }).map((pieces) => pieces.flat());
    await fc.assert(fc.asyncProperty(bytes, fc.constantFrom('lc75886', 'ht1621', 'pcf8576'), runs), { numRuns: 40 });
  });
});
