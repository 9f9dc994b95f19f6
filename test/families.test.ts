// The properties that every family has: what the driver sends is what the virtual chip shows, and what `decode` reads.
import fc from 'fast-check';
import {
  allChips,
  busToVcd,
  chipChoices,
  Driver,
  decodeCapture,
  ManualClock,
  parseChip,
  VirtualChip,
  virtualTransport,
} from 'segwave';
import { describe, expect, test } from 'vitest';
import { busOf } from '../src/bus/list.js';
import { copyTransfer } from '../src/bus/transfer.js';
import { layoutsOf } from '../src/chip/families/list.js';
import { formatChip } from '../src/chip/file/chip-file.js';
import { withStraps } from '../src/chip/straps.js';
import { dNumbers, pinTransport } from './support/chips.js';

const layouts = allChips.flatMap(layoutsOf).map((layout) => ({ name: layout.chip.name, duty: layout.duty, layout }));

/** Two chips where the bus has room for them. */
function boardOf(chip, options = {}) {
  const chipCount = busOf(chip).acknowledges && !chip.subaddresses ? 1 : 2;
  const board = { ...options, cascaded: true };
  return Array.from({ length: chipCount }, (_, index) => new VirtualChip(chip, withStraps(board, chip, {}, index)));
}

/** Whole new patterns, single bits flipped, changes of set-up, refreshes and failures of the link. */
function steps(layout, chipCount) {
  const chipIndex = fc.nat(chipCount - 1);
  const last = layout.displayBits;
  const { bias } = chipChoices(layout.chip, layout.duty);
  return fc.array(
    fc.oneof(
      fc.record({ chipIndex, on: dNumbers(layout) }),
      fc.record({ chipIndex, flip: fc.oneof(fc.integer({ min: 1, max: last }), fc.constantFrom(1, last - 1, last)) }),
      fc.record({ settings: fc.record({ bias: fc.constantFrom(...bias), sleep: fc.boolean() }) }),
      fc.constantFrom({ refresh: true }, { fail: true }),
    ),
    { minLength: 1, maxLength: 8 },
  );
}

async function check(layout, moves, chips, link) {
  let failing = false;
  const write = (transfers, chipIndex) => {
    link.write(failing ? transfers.slice(0, 1) : transfers, chipIndex);
    if (failing) throw new Error('unplugged');
  };
  const driver = new Driver({
    chip: layout.chip,
    duty: layout.duty,
    chipCount: chips.length,
    transport: { ...link, write },
  });
  const wanted = chips.map(() => []);
  let settings = { sleep: false };
  for (const { chipIndex = 0, on, flip, settings: changes, refresh, fail } of moves) {
    const before = wanted[chipIndex];
    if (flip) wanted[chipIndex] = before.includes(flip) ? before.filter((d) => d !== flip) : [...before, flip];
    wanted[chipIndex] = (on ?? wanted[chipIndex]).toSorted((a, b) => a - b);
    settings = changes ?? settings;
    if (fail) {
      failing = true;
      await expect(driver.refresh()).rejects.toThrow('unplugged');
      failing = false;
    }
    await (changes
      ? driver.configure(changes)
      : refresh
        ? driver.refresh()
        : driver.write(wanted[chipIndex], chipIndex));
    for (const [index, chip] of chips.entries()) {
      expect(chip).toMatchObject({ on: wanted[index], duty: layout.duty, defined: true, problems: [] });
      expect(chip.state).toBe(settings.sleep ? 'sleep' : 'running');
      expect(chip.bias).toBe(settings.bias ?? chip.bias);
    }
  }
}

describe.each(layouts)('the $name at duty $duty', ({ layout }) => {
  const moves = steps(layout, boardOf(layout.chip).length);

  test('holds what the driver was given, in any order of changes', async () => {
    const property = fc.asyncProperty(moves, (list) => {
      const chips = boardOf(layout.chip);
      return check(layout, list, chips, virtualTransport(chips));
    });
    await fc.assert(property, { numRuns: 12 });
  });

  test('does so pin by pin too, with no fault of timing', async () => {
    const property = fc.asyncProperty(moves, (list) => {
      const clock = new ManualClock();
      const chips = boardOf(layout.chip, { clock });
      return check(layout, list, chips, pinTransport(chips, clock));
    });
    await fc.assert(property, { numRuns: 3 });
  });

  test('is read back from a capture of its bus', async () => {
    const property = fc.asyncProperty(moves, async (list) => {
      const chips = boardOf(layout.chip);
      const link = virtualTransport(chips);
      const sends = [];
      const write = (transfers, chipIndex) => {
        sends.push({ chipIndex, transfers: transfers.map(copyTransfer) });
        link.write(transfers, chipIndex);
      };
      await check(layout, list, chips, { ...link, write });
      const { states } = await decodeCapture(new Blob([busToVcd(sends)]), { chip: layout.chip });
      // A cascade is read whole. Of chips with a select line each, the first is.
      const shown = layout.chip.subaddresses ? chips : chips.slice(0, 1);
      const on = shown.flatMap((chip, index) => chip.on.map((d) => index * layout.displayBits + d));
      expect(states.at(-1)).toMatchObject({ on, duty: layout.duty, control: chips[0].control });
    });
    await fc.assert(property, { numRuns: 3 });
  });
});

test.each(allChips)('the chip file of the $name reads back the same', (chip) => {
  const plain = (definition) => JSON.parse(JSON.stringify(definition));
  expect(plain(parseChip(formatChip(chip)))).toEqual(plain(chip));
});

test.each(allChips.filter(({ bus }) => bus))('a transport that lists no buses is refused the $name', (chip) => {
  expect(() => new Driver({ chip, transport: { write() {} } })).toThrow('the transport drives only ccb');
});
