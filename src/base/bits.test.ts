import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bitString, bitsOfNumbers, copyBits, fillBits, numbersOfBits, sameBits } from './bits.js';

const bytes = fc.uint8Array({ minLength: 16, maxLength: 16 });
const upTo64 = fc.nat(64);
const textOf = (data) => Array.from(data, (byte) => [...byte.toString(2).padStart(8, '0')].reverse().join('')).join('');
const spliced = (text, start, piece) => text.slice(0, start) + piece + text.slice(start + piece.length);

test('copying a run of bits is splicing a string of them', () => {
  fc.assert(
    fc.property(bytes, upTo64, bytes, upTo64, upTo64, (from, start, to, toStart, length) => {
      const before = textOf(to);
      const after = spliced(before, toStart, textOf(from).slice(start, start + length));
      copyBits(from, start, to, toStart, length);
      expect(bitString(to, 0, 128)).toBe(after);
    }),
  );
});

test('filling changes only its run, and runs compare alike only outside it', () => {
  fc.assert(
    fc.property(bytes, upTo64, upTo64, fc.constantFrom(0, 1), (data, start, length, bit) => {
      const before = data.slice();
      const changed = fillBits(data, start, length, bit);
      expect(textOf(data)).toBe(spliced(textOf(before), start, String(bit).repeat(length)));
      expect(changed).toBe(textOf(data) !== textOf(before));
      expect(sameBits(data, before, start, length)).toBe(!changed);
      expect(sameBits(data, before, 0, start)).toBe(true);
    }),
  );
});

test('positions count from 1, from the lowest bit of the first byte', () => {
  expect([...bitsOfNumbers([1, 8, 10], 12)]).toEqual([0x81, 0x02]);
  expect(numbersOfBits(Uint8Array.of(0x81, 0x02))).toEqual([1, 8, 10]);
});
