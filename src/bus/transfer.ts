/** One CCB transfer: an address sent while CE is low, and the data sent while it is high. */
export interface Transfer {
  readonly address: number;
  /** The first bit on the wire is bit 0 of the first byte. */
  readonly data: Uint8Array;
  /** The number of data bits. Only a faulty transfer or a key read stops short of a whole byte. */
  readonly bitCount: number;
}

/** A named run of a transfer's data bits, for labelling bytes and traces. */
export interface BitField {
  readonly kind: 'display' | 'control' | 'fixed' | 'dd';
  /** `D1..D42`, `SC`, `0×3` or `DD`. */
  readonly name: string;
  readonly offset: number;
  readonly length: number;
}

export const ADDRESS_BITS = 8;

/** The shortest pulse, set-up and hold that the chips allow. */
export const SHORTEST_PULSE_NS = 160;

/** A refresh that takes longer than this shows half-changed text. */
export const LONGEST_REFRESH_NS = 30e6;

export function transferOf(address: number, bytes: ArrayLike<number>): Transfer {
  return { address, data: Uint8Array.from(bytes), bitCount: bytes.length * 8 };
}

export function bitAt(data: Uint8Array, index: number): 0 | 1 {
  return ((data[index >> 3] >> (index & 7)) & 1) as 0 | 1;
}

export function setBit(data: Uint8Array, index: number, bit: number): void {
  data[index >> 3] |= bit << (index & 7);
}

/** `length` bits from `offset` as 0s and 1s, in wire order. */
export function bitString(data: Uint8Array, offset: number, length: number): string {
  let text = '';
  for (let index = offset; index < offset + length; index++) text += bitAt(data, index);
  return text;
}

/** For a few bytes this is several times as fast as `slice`, which also shares memory if given a Node buffer. */
export function copyBytes(bytes: Uint8Array): Uint8Array {
  const copy = new Uint8Array(bytes.length);
  for (let index = 0; index < bytes.length; index++) copy[index] = bytes[index];
  return copy;
}

export function sameTransfer(a: Transfer, b: Transfer): boolean {
  if (a.address !== b.address || a.bitCount !== b.bitCount) return false;
  for (let index = 0; index < a.data.length; index++) if (a.data[index] !== b.data[index]) return false;
  return true;
}

export function reverseByte(byte: number): number {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed |= ((byte >> bit) & 1) << (7 - bit);
  return reversed;
}

/** The bytes that put the same bits on the wire through an SPI port that sends the highest bit first. */
export function msbFirst({ address, data, bitCount }: Transfer): Transfer {
  return { address: reverseByte(address), data: data.map(reverseByte), bitCount };
}

export function hexByte(byte: number): string {
  return byte.toString(16).toUpperCase().padStart(2, '0');
}

/** A transfer in hexadecimal: `{ address: '42', data: '00 00 00 D0 DD 02 00' }`. */
export function formatTransfer({ address, data }: Transfer): { address: string; data: string } {
  return { address: hexByte(address), data: Array.from(data, hexByte).join(' ') };
}
