import { checkInteger, checkObject } from '../base/checks.js';
import { SegwaveError } from '../base/errors.js';
import { pickName } from '../base/names.js';
import { counted } from '../base/printable.js';
import { type Bus, type LineRole, lineOf } from './bus.js';

/** Arduino pin numbers by the names of the lines, such as `{ ce: 2, cl: 3, di: 4 }`. A list gives each chip its own. */
export type ArduinoPins = Readonly<Record<string, number | readonly number[]>>;

/** The pins of each line. Only `select` and `reply` have more than one, and a line that is not wired has none. */
export type PinsByRole = Readonly<Record<LineRole | 'reset', readonly number[]>>;

export interface PinNeeds {
  readonly chipCount?: number;
  /** What the chip calls its reset pin, if it has one. */
  readonly resetPin?: string;
  /** Whether the chip sends anything back. Without that, no pin is set aside for it. */
  readonly replies?: boolean;
  readonly highestPin?: number;
}

/** An Uno's A0. */
export const FIRST_ANALOG_PIN = 14;

const NO_PINS: PinsByRole = { select: [], clock: [], data: [], reply: [], readClock: [], reset: [] };
/** Those of the bridge sketch, so that one wiring serves both. */
const USUAL_PINS: PinsByRole = { ...NO_PINS, select: [2, 7, 9, 11], clock: [3], data: [4], reply: [5], reset: [6] };
const I2C_PORT: PinsByRole = { ...NO_PINS, clock: [FIRST_ANALOG_PIN + 5], data: [FIRST_ANALOG_PIN + 4] };

function refuse(problem: string): never {
  throw new SegwaveError('wiring', problem);
}

/**
 * Checks the pins that were given, and fills in the usual ones for the other lines. A line that a display can do
 * without stays unwired if its usual pin was given to another.
 */
export function planPins(bus: Bus, given: ArduinoPins = {}, needs: PinNeeds = {}): PinsByRole {
  checkObject('the pins', given);
  const { chipCount = 1, resetPin, replies = true, highestPin = 255 } = needs;
  const select = lineOf(bus, 'select');
  if (!select) {
    if (Object.keys(given).length > 0) refuse(`${bus.title} uses the board's own port, so there are no pins to choose`);
    return I2C_PORT;
  }
  const lines = [...bus.lines, ...(resetPin ? [{ name: resetPin, role: 'reset', optional: true } as const] : [])].map(
    (line) => ({ ...line, name: line.name.toLowerCase() }),
  );
  const names = lines.map(({ name }) => name);
  const pins = { ...NO_PINS };
  const owners = new Map<number, (typeof lines)[number]>();
  const wire = (line: (typeof lines)[number], numbers: readonly number[]): void => {
    for (const pin of numbers) {
      const owner = owners.get(checkInteger(`the pin of ${line.name}`, pin, 0, highestPin));
      if (owner) refuse(`${owner.name} and ${line.name} are both on pin ${pin}; give each its own`);
      owners.set(pin, line);
    }
    pins[line.role] = numbers;
  };

  for (const [name, value] of Object.entries(given)) {
    const line = lines[names.indexOf(pickName('line', name, names))];
    const numbers = Array.isArray(value) ? value : [value];
    const most = line.role === 'select' || line.role === 'reply' ? chipCount : 1;
    if (pins[line.role].length > 0) refuse(`${line.name} is given twice`);
    if (numbers.length > most) refuse(`${line.name} takes ${counted(most, 'pin')} here, not ${numbers.length}`);
    wire(line, numbers);
  }
  for (const line of lines) {
    if (pins[line.role].length > 0 || (line.role === 'reply' && !replies)) continue;
    const usual = USUAL_PINS[line.role].slice(0, chipCount);
    if (!line.optional || !usual.some((pin) => owners.has(pin))) wire(line, usual);
  }
  if (pins.select.length < chipCount) {
    const name = select.name.toLowerCase();
    refuse(`there are ${chipCount} chips, and each needs a pin of its own for ${name}, as in ${name}=2+7`);
  }
  return pins;
}
