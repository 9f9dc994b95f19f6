import { checkInteger, checkObject } from '../base/checks.js';
import { SegwaveError } from '../base/errors.js';
import { pickName } from '../base/names.js';
import { type Bus, type LineRole, lineOf } from '../bus/bus.js';
import { busOf } from '../bus/list.js';
import { type ArduinoPins, type PinsByRole, planPins } from '../bus/uno-pins.js';
import type { ChipDefinition } from '../chip/definition.js';
import { requireFeature } from '../chip/features.js';
import { PIN_COUNT, pinLabel } from './board/labels.js';

export interface UnoPins {
  readonly pins: PinsByRole;
  /** A program may serve only the first of a panel's chips. */
  readonly wiredChips: number;
  /** Whether the data and the reply share a pin. */
  readonly threeWire: boolean;
}

/** As a user would give them: `ce=2+7,cl=3,di=A0`. */
export function formatPins(chip: ChipDefinition, pins: PinsByRole): string {
  const lines = [...busOf(chip).lines, { name: chip.reset.pin ?? '', role: 'reset' } as const];
  return lines
    .filter(({ role }) => pins[role].length > 0)
    .map(({ name, role }) => `${name.toLowerCase()}=${pins[role].map(pinLabel).join('+')}`)
    .join();
}

/** A bus without a select line is on the board's own port, unless the program works other pins by itself. */
function offThePort(bus: Bus, given: ArduinoPins): PinsByRole {
  const pins = { ...planPins(bus) };
  const names = bus.lines.map(({ name }) => name.toLowerCase());
  for (const [name, value] of Object.entries(given)) {
    const { role } = bus.lines[names.indexOf(pickName('line', name, names))];
    const pin = Array.isArray(value) && value.length === 1 ? value[0] : value;
    pins[role] = [checkInteger(`the pin of ${name}`, pin, 0, PIN_COUNT - 1)];
  }
  if (pins.clock[0] !== pins.data[0]) return pins;
  throw new SegwaveError('wiring', `${names.join(' and ')} are both on pin ${pins.clock[0]}; give each its own`);
}

/** The Uno's pin for each line of a panel's chips. */
export function choosePins(chip: ChipDefinition, chipCount: number, given: ArduinoPins = {}, shares = false): UnoPins {
  checkObject('the pins', given);
  const bus = busOf(chip);
  const entries = Object.entries(given);
  const isFor = (role: LineRole, name: string): boolean => name.toUpperCase() === lineOf(bus, role)?.name;
  const [selects, data, replies] = (['select', 'data', 'reply'] as const).map((role) =>
    entries.flatMap(([name, pins]) => (isFor(role, name) ? pins : [])),
  );
  const threeWire = shares || (replies.length === 1 && replies[0] === data[0]);
  if (threeWire) requireFeature(chip, chip.keys, 'key scan');
  if (!lineOf(bus, 'select')) return { pins: offThePort(bus, given), wiredChips: chipCount, threeWire };

  const wiredChips = Math.min(chipCount, selects.length || chipCount);
  const own = threeWire ? Object.fromEntries(entries.filter(([name]) => !isFor('reply', name))) : given;
  const pins = planPins(bus, own, {
    chipCount: wiredChips,
    resetPin: chip.reset.pin,
    replies: chip.keys !== undefined && !threeWire,
    highestPin: PIN_COUNT - 1,
  });
  if (threeWire && replies.some((pin) => pin !== pins.data[0]))
    throw new SegwaveError('wiring', 'on three wires the data and the reply share a pin, but each is given its own');
  return { pins: threeWire ? { ...pins, reply: pins.data } : pins, wiredChips, threeWire };
}
