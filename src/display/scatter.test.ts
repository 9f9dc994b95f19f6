import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packFlags, unpackFlags } from '../base/bits.js';
import { Scatter } from './scatter.js';

const onByteOrNot = (most) =>
  fc.oneof(
    fc.nat(most),
    fc.nat(most >> 3).map((bytes) => 8 * bytes),
  );

test('each segment reaches its place, in runs long and short, and the bits between them stay', () => {
  const runs = fc.array(fc.record({ gap: onByteOrNot(24), length: onByteOrNot(3000) }), { maxLength: 4 });
  fc.assert(
    fc.property(runs, fc.array(fc.nat(1), { minLength: 37, maxLength: 37 }), (given, motif) => {
      const places = [];
      let end = 0;
      for (const { gap, length } of given) {
        end += gap;
        for (let count = 0; count < length; count++) places.push(end++);
      }
      const lit = places.map((_, segment) => motif[segment % motif.length]);
      const expected = new Array(end + 8).fill(1);
      const displayBits = packFlags(expected);
      for (const [segment, place] of places.entries()) expected[place] = lit[segment];

      new Scatter(Int32Array.from(places)).copy(packFlags(lit), displayBits);
      expect(unpackFlags(displayBits, expected.length).join('')).toBe(expected.join(''));
    }),
  );
});
