// Packed bits: bit n is bit n % 8 of byte n / 8, counted from the lowest.

export function packedBits(count: number): Uint8Array {
  return new Uint8Array(Math.ceil(count / 8));
}

export function bitAt(data: Uint8Array, index: number): 0 | 1 {
  return ((data[index >> 3] >> (index & 7)) & 1) as 0 | 1;
}

export function setBit(data: Uint8Array, index: number, bit: number): void {
  data[index >> 3] = (data[index >> 3] & ~(1 << (index & 7))) | (bit << (index & 7));
}

/** Up to 24 bits from `offset` as a number, with the first of them lowest. */
export function readBits(data: Uint8Array, offset: number, length: number): number {
  let word = 0;
  for (let byte = (offset + length - 1) >> 3; byte >= offset >> 3; byte--) word = (word << 8) | data[byte];
  return (word >>> (offset & 7)) & ((1 << length) - 1);
}

/** Writes what {@link readBits} reads. Returns whether that changed any bit. */
export function writeBits(data: Uint8Array, offset: number, length: number, value: number): boolean {
  let changed = 0;
  let bits = value << (offset & 7);
  for (let mask = ((1 << length) - 1) << (offset & 7), byte = offset >> 3; mask !== 0; mask >>>= 8, bits >>>= 8) {
    const flipped = (data[byte] ^ bits) & mask & 0xff;
    data[byte++] ^= flipped;
    changed |= flipped;
  }
  return changed !== 0;
}

const WORD_BITS = 24;

export function copyBits(from: Uint8Array, start: number, to: Uint8Array, toStart: number, length: number): void {
  if (length === 0) return;
  const first = toStart >> 3;
  const last = (toStart + length - 1) >> 3;
  // Whole bytes are written, and then the bits beside the run are put back.
  const beforeMask = (1 << (toStart & 7)) - 1;
  const afterMask = 0xfe << ((toStart + length - 1) & 7);
  const before = to[first] & beforeMask;
  const after = to[last] & afterMask;
  // The bits for each byte of `to` straddle two bytes of `from`, at the same place every time.
  const straddle = start - (toStart & 7);
  const shift = straddle & 7;
  let source = straddle >> 3;
  let low = source < 0 ? 0 : from[source];
  for (let byte = first; byte <= last; byte++) {
    const high = ++source < from.length ? from[source] : 0;
    to[byte] = (low | (high << 8)) >> shift;
    low = high;
  }
  to[first] = (to[first] & ~beforeMask) | before;
  to[last] = (to[last] & ~afterMask) | after;
}

/** Returns whether any bit changed. */
export function fillBits(data: Uint8Array, start: number, length: number, bit: 0 | 1): boolean {
  let changed = false;
  for (let done = 0; done < length; done += WORD_BITS)
    if (writeBits(data, start + done, Math.min(WORD_BITS, length - done), -bit)) changed = true;
  return changed;
}

/** Whether two buffers agree over the same run of bits. */
export function sameBits(a: Uint8Array, b: Uint8Array, start: number, length: number): boolean {
  for (let done = 0; done < length; done += WORD_BITS) {
    const count = Math.min(WORD_BITS, length - done);
    if (readBits(a, start + done, count) !== readBits(b, start + done, count)) return false;
  }
  return true;
}

/** `length` bits from `offset` as 0s and 1s. */
export function bitString(data: Uint8Array, offset: number, length: number): string {
  let text = '';
  for (let index = offset; index < offset + length; index++) text += bitAt(data, index);
  return text;
}

/** The positions, counted from 1, of the bits that are set. */
export function numbersOfBits(data: Uint8Array): number[] {
  const numbers: number[] = [];
  for (let index = 0; index < 8 * data.length; index++) if (bitAt(data, index)) numbers.push(index + 1);
  return numbers;
}

/** `count` bits, with those at these positions set. Positions count from 1. */
export function bitsOfNumbers(numbers: readonly number[], count: number): Uint8Array {
  const data = packedBits(count);
  for (const number of numbers) setBit(data, number - 1, 1);
  return data;
}

/** The first bit from `start` on at which two buffers of one length differ, or Infinity. */
export function firstDifference(a: Uint8Array, b: Uint8Array, start: number): number {
  for (let byte = start >> 3, mask = 0xff << (start & 7); byte < a.length; byte++, mask = 0xff) {
    const differing = (a[byte] ^ b[byte]) & mask;
    if (differing) return 8 * byte + 31 - Math.clz32(differing & -differing);
  }
  return Infinity;
}

/** Sets, from `offset` on, the bits that are 1 in `value`, which has up to 24. */
export function addBits(data: Uint8Array, offset: number, value: number): void {
  const bits = value << (offset & 7);
  const first = offset >> 3;
  // Three bytes are written whatever they hold, since a loop whose length followed the glyph would be mispredicted.
  if (first + 2 < data.length && bits >>> 24 === 0) {
    data[first] |= bits;
    data[first + 1] |= bits >> 8;
    data[first + 2] |= bits >> 16;
  } else for (let rest = bits, byte = first; rest !== 0; rest >>>= 8) data[byte++] |= rest;
}

/** A 1 for each entry that is not 0. */
export function packFlags(flags: ArrayLike<number>): Uint8Array {
  const data = packedBits(flags.length);
  for (let index = 0; index < flags.length; index++) data[index >> 3] |= (flags[index] ? 1 : 0) << (index & 7);
  return data;
}

/** A 0 or 1 for each of `count` bits. */
export function unpackFlags(data: Uint8Array, count: number): Uint8Array {
  const flags = new Uint8Array(count);
  for (let index = 0; index < count; index++) flags[index] = bitAt(data, index);
  return flags;
}
