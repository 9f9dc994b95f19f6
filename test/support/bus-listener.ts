import { lineOf } from '../../src/bus/bus.js';
import { busOf } from '../../src/bus/list.js';
import { NO_ADDRESS, transferOf } from '../../src/bus/transfer.js';
import { allChips } from '../../src/chip/built-in.js';

/** Transfers as the datasheets print them. */
export const SAMPLES = {
  ccb: [transferOf(0x42, [0xc0, 0xdb, 0x02]), transferOf(0x42, [0x80])],
  holtek: [
    // 100 0000 0011 0, which turns the LCD on; then 101, address 0 and one nibble.
    { bus: 'holtek', address: NO_ADDRESS, data: Uint8Array.of(0x01, 0x06), bitCount: 12 },
    { bus: 'holtek', address: NO_ADDRESS, data: Uint8Array.of(0x05, 0x16), bitCount: 13 },
  ],
  i2c: [transferOf(0x38, [0xc8, 0x00, 0xdb, 0x01], 'i2c'), transferOf(0x38, [0x48], 'i2c')],
  spi: [transferOf(NO_ADDRESS, [0xea, 0xc8], 'spi'), transferOf(NO_ADDRESS, [0x00, 0xdb, 0x01], 'spi')],
};

/** The shortest clock pulse of the slowest chip on each bus: DO's delay, an HT1621 at 3 V, standard I²C, a BU9795A. */
export const SHORTEST_PULSE_NS = { ccb: 3000, holtek: 3340, i2c: 4700, spi: 100 };

/** The pins of a chip that only notes what it hears. It acknowledges address 38H, and the data while `takesData`. */
export function busListener(bus, nowNs) {
  const levels = Object.fromEntries(bus.lines.map(({ role, idleHigh }) => [role, idleHigh]));
  const device = {
    open: (address) => !bus.acknowledges || address === 0x38,
    take: () => listener.takesData,
    close: (transfer) => listener.heard.push(transfer),
  };
  const pins = bus.chipPins(device, (problem) => listener.heard.push(problem));
  const listener = {
    heard: [],
    edges: [],
    takesData: true,
    /** A line that something holds low. */
    stuck: undefined,
    set(role, high) {
      if (levels[role] !== high) listener.edges.push({ role, high, timeNs: nowNs() });
      levels[role] = high;
      pins.set(role, high);
    },
    get: (role) => role !== listener.stuck && pins.get(role),
    /** The time before each edge of the clock or the select line, since the edge before it on any line. */
    gaps: () =>
      listener.edges.flatMap(({ role, timeNs }, index) =>
        role === 'data' || index === 0 ? [] : timeNs - listener.edges[index - 1].timeNs,
      ),
  };
  return listener;
}

/** One built-in chip for each pairing of a family and a bus. */
export const ONE_OF_EACH_KIND = [
  ...new Map(allChips.map((chip) => [`${chip.family} ${chip.bus}`, chip.name])).values(),
];

/** Virtual chips on the same wires, by role. Any of them can pull a line low. */
export function pinsByRole(...chips) {
  const nameOf = (role) => lineOf(busOf(chips[0].definition), role).name;
  return {
    set: (role, high) => chips.map((chip) => chip.setPin(nameOf(role), high)),
    get: (role) => chips.every((chip) => chip.readPin(nameOf(role))),
  };
}
