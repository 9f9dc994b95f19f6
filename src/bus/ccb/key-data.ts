import { bitAt, setBit } from '../../base/bits.js';
import type { ClockRest } from '../bus.js';
import { KEY_COUNT, type KeyData } from '../keys.js';

export const KEY_READ_BITS = 32;

/** DO moves on at each fall of CL, so a clock that rests high has passed the leading X by its first rise. */
function firstKeyBit(clockRest: ClockRest): number {
  return clockRest === 'low' ? 1 : 0;
}

/** Reads the bits that DO showed at the rising edges of CL. */
export function unpackKeyData(samples: Uint8Array, clockRest: ClockRest): KeyData {
  const first = firstKeyBit(clockRest);
  const keys: number[] = [];
  for (let key = 1; key <= KEY_COUNT; key++) if (bitAt(samples, first + key - 1)) keys.push(key);
  return { keys, sleep: bitAt(samples, first + KEY_COUNT) === 1 };
}

/** The bits that DO shows in turn from the rise of CE: X, KD1 to KD30, SA. */
export function packKeyData({ keys, sleep }: KeyData): Uint8Array {
  const first = firstKeyBit('low');
  const bits = new Uint8Array(KEY_READ_BITS / 8);
  for (const key of keys) setBit(bits, first + key - 1, 1);
  setBit(bits, first + KEY_COUNT, Number(sleep));
  return bits;
}
