import fc from 'fast-check';
import { bitsOfNumbers } from '../../src/base/bits.js';
import { ManualClock } from '../../src/base/clock.js';
import { transferOf } from '../../src/bus/transfer.js';
import { builtInChips, resolveChip } from '../../src/chip/built-in.js';
import { readSettings } from '../../src/chip/control/settings.js';
import { planSetup } from '../../src/chip/control/setup.js';
import { familyOf, layoutsOf } from '../../src/chip/families/list.js';
import { VirtualChip } from '../../src/chip/virtual-chip.js';

export const allLayouts = builtInChips
  .flatMap(layoutsOf)
  .map((layout) => ({ name: layout.chip.name, duty: layout.duty, layout }));

export function hexTransfer(address, hex) {
  return transferOf(
    address,
    hex.split(' ').map((byte) => Number.parseInt(byte, 16)),
  );
}

/** The refresh that sets these D numbers. */
export function refreshOf(chip, on = [], options = {}) {
  const { layout, control } = planSetup(resolveChip(chip), options);
  return encodeFrame(layout, on, control);
}

/** The same for any control bits, even those that no option would give. */
export function encodeFrame(layout, on, control) {
  const encoder = familyOf(layout.chip).encoder({ layout, control, settings: readSettings(layout, control) }, {});
  const inRange = on.filter((d) => d <= layout.displayBits);
  return [...encoder.refresh(bitsOfNumbers(inRange, layout.displayBits), 0, true)];
}

/** A virtual chip on its own clock, with `send` to give it a refresh. */
export function benchChip(name, board = {}) {
  const clock = new ManualClock();
  const chip = new VirtualChip(name, { clock, ...board });
  const send = (on = [], options = {}) => {
    for (const transfer of refreshOf(name, on, options)) chip.write(transfer);
  };
  return { chip, clock, send };
}

/** A controller's pins, for an object that has a method for each of CCB's lines. A test may replace one of those. */
export const BY_CCB_NAMES = {
  set(line, high) {
    this[{ select: 'setCe', clock: 'setCl', data: 'setDi' }[line]](high);
  },
  get() {
    return this.readDo();
  },
};

export function pinsOf(chip) {
  return {
    ...BY_CCB_NAMES,
    setCe: (high) => chip.setCe(high),
    setCl: (high) => chip.setCl(high),
    setDi: (high) => chip.setDi(high),
    readDo: () => chip.readDo(),
    wait: () => {},
  };
}

export function dNumbers(layout) {
  return fc
    .uniqueArray(fc.integer({ min: 1, max: layout.displayBits }), { size: 'large' })
    .map((on) => on.sort((a, b) => a - b));
}

/** Moves a manual clock on in small steps, and lets the promises that each step wakes run. */
export async function pass(clock, milliseconds) {
  for (let passed = 0; passed < milliseconds; passed++) {
    await new Promise(setImmediate);
    clock.advance(1e6);
  }
  await new Promise(setImmediate);
}

export function at42(...rows) {
  return rows.map((hex) => hexTransfer(0x42, hex));
}
