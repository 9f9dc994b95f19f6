/** One transfer: all that the controller sends between selecting a chip and letting it go. */
export interface Transfer {
  /** `holtek`, `i2c` or `spi`. Left out for CCB. */
  readonly bus?: string;
  /** 8 bits on CCB, 7 on I²C, and -1 on a bus without addresses. */
  readonly address: number;
  /** On CCB and Holtek's bus, the first bit on the wire is bit 0 of the first byte. On I²C and SPI it is bit 7. */
  readonly data: Uint8Array;
  /** The number of data bits. Holtek's frames, key reads and faulty transfers stop short of a whole byte. */
  readonly bitCount: number;
}

/** A named run of a transfer's data bits, for labelling bytes and traces. */
export interface BitField {
  /** `dd` is whatever says where the data go: DD, or a RAM address. */
  readonly kind: 'display' | 'control' | 'fixed' | 'dd';
  /** `D1..D42`, `SC`, `0×3` or `DD`. */
  readonly name: string;
  /** In wire order. */
  readonly offset: number;
  readonly length: number;
  /** For `dd`: what it holds, to be shown after the name. */
  readonly value?: string;
}

export const NO_ADDRESS = -1;

export function transferOf(address: number, bytes: ArrayLike<number>, bus?: string): Transfer {
  const transfer = { address, data: Uint8Array.from(bytes), bitCount: bytes.length * 8 };
  return bus === undefined ? transfer : { bus, ...transfer };
}

/** For a few bytes this is several times as fast as `slice`, which also shares memory if given a Node buffer. */
export function copyBytes(bytes: Uint8Array): Uint8Array {
  const copy = new Uint8Array(bytes.length);
  for (let index = 0; index < bytes.length; index++) copy[index] = bytes[index];
  return copy;
}

export function copyTransfer(transfer: Transfer): Transfer {
  return { ...transfer, data: copyBytes(transfer.data) };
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

export function hexByte(byte: number): string {
  return byte.toString(16).toUpperCase().padStart(2, '0');
}
