import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dNumbers, encodeFrame } from '../../../../test/support/chips.js';
import { builtInChips } from '../../built-in.js';
import { Latch } from './latch.js';
import { frameLayoutsOf } from './layout.js';

function transfersFor(chip) {
  const refreshes = frameLayoutsOf(chip).map((layout) =>
    fc.tuple(dNumbers(layout), fc.nat(8 * layout.controlNames.length)).map(([on, set]) => {
      const control = Object.fromEntries(layout.controlNames.map((name, index) => [name, Number(index === set)]));
      return encodeFrame(layout, on, { ...control, ...layout.mode.select });
    }),
  );
  return fc
    .array(
      fc.oneof(...refreshes).chain((refresh) => fc.shuffledSubarray(refresh)),
      { minLength: 8 },
    )
    .map((lists) => lists.flat());
}

test.each(builtInChips)('taking steady transfers the short way changes nothing that a $name holds', (chip) => {
  let shortWays = 0;
  fc.assert(
    fc.property(transfersFor(chip), (transfers) => {
      const [quick, plain] = [new Latch(chip), new Latch(chip)];
      const held = ({ layout, display, control }) => [layout.duty, display.join(), JSON.stringify(control)];
      for (const transfer of transfers) {
        plain.accept(transfer);
        if (quick.acceptIfSteady(transfer)) shortWays++;
        else quick.accept(transfer);
        expect(held(quick)).toEqual(held(plain));
      }
    }),
    { numRuns: 15 },
  );
  expect(shortWays).toBeGreaterThan(0);
});
