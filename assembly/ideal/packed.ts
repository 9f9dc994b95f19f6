// Packed display bits, where bit `column * duty + com` counts from the lowest of the first byte, to a byte per cell.
import { Cells, TILE_COLUMNS } from './cells';

/** Copies `bytes`, a multiple of 16, and returns whether that changed anything. */
export function takeChanges(given: usize, held: usize, bytes: i32): bool {
  let changes = i8x16.splat(0);
  let at = 0;
  do {
    const fresh = v128.load(given + at);
    changes = v128.or(changes, v128.xor(fresh, v128.load(held + at)));
    v128.store(held + at, fresh);
    at += 16;
  } while (at < bytes);
  return v128.any_true(changes);
}

/** Fills `bits`. Eight columns are `duty` whole bytes, so a COM's bits lie at the same places in every tile. */
export function unpack(cells: Cells, from: i32, to: i32, packed: usize): void {
  const duty = cells.duty;
  const tileBytes = 2 * duty;
  const one = i8x16.splat(1);
  for (let com = 0; com < duty; com++) {
    const left = i16x8.add(i16x8.mul(i16x8(0, 1, 2, 3, 4, 5, 6, 7), i16x8.splat(<i16>duty)), i16x8.splat(<i16>com));
    const right = i16x8.add(left, i16x8.splat(<i16>(8 * duty)));
    const byteIndex = i8x16.narrow_i16x8_u(i16x8.shr_u(left, 3), i16x8.shr_u(right, 3));
    const place = v128.and(left, i16x8.splat(7));
    const mask = i8x16.swizzle(i32x4(0x08040201, 0x80402010, 0, 0), i8x16.narrow_i16x8_u(place, place));
    let tile = packed + (from / TILE_COLUMNS) * tileBytes;
    let out = cells.bits + com * cells.stride + from;
    const end = out + (to - from);
    do {
      let bytes = i8x16.swizzle(v128.load(tile), byteIndex);
      for (let part = 16; part < tileBytes; part += 16) {
        bytes = v128.or(bytes, i8x16.swizzle(v128.load(tile + part), i8x16.sub(byteIndex, i8x16.splat(<i8>part))));
      }
      v128.store(out, i8x16.min_u(v128.and(bytes, mask), one));
      tile += tileBytes;
      out += TILE_COLUMNS;
    } while (out < end);
  }
}
