import fc from 'fast-check';
import { bitsOfNumbers, packFlags } from '../../src/base/bits.js';
import { ManualClock } from '../../src/base/clock.js';
import { busOf } from '../../src/bus/list.js';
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

/** A controller's pins on a bus with these chips, of which the one at `chipIndex` gets the select line. */
export function busPins(chips, clock, chipIndex = 0, halfPeriodNs = 5000) {
  const { lines } = busOf(chips[0].definition);
  const nameOf = (role) => lines.find((line) => line.role === role).name;
  const set = (role, high) => {
    for (const chip of role === 'select' ? [chips[chipIndex]] : chips) chip.setPin(nameOf(role), high);
  };
  return {
    set,
    release: (role) => set(role, true),
    get: (role) => chips.every((chip) => chip.readPin(nameOf(role))),
    wait: () => clock.advance(halfPeriodNs),
  };
}

/** A transport that reaches virtual chips through their pins. */
export function pinTransport(chips, clock, halfPeriodNs = 5000) {
  const bus = busOf(chips[0].definition);
  return {
    buses: [bus.name],
    write(transfers, chipIndex) {
      const pins = busPins(chips, clock, chipIndex, halfPeriodNs);
      for (const transfer of transfers) bus.clockOut(pins, transfer, bus.clockRests[0]);
    },
  };
}

/** A frame on Holtek's bus, from its bits in wire order. */
export function holtekFrame(text) {
  const bits = Array.from(text.replaceAll(' ', ''), Number);
  return { bus: 'holtek', address: -1, data: packFlags(bits), bitCount: bits.length };
}
