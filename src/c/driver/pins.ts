import { type Bus, type LineRole, neededLines } from '../../bus/bus.js';
import type { ChipDefinition } from '../../chip/definition.js';
import { firmwareOf } from '../buses.js';

/** A line, and the function that the user supplies for it. */
export interface PinFunction {
  readonly line: string;
  readonly role: LineRole | 'reset';
  readonly name: string;
  readonly signature: string;
  /** The level that an output has before the first transfer. */
  readonly startsHigh: boolean;
}

export const WAIT_SIGNATURE = 'void lcd_wait_us(unsigned microseconds)';

/** There are none for a bus that is on a port of the processor's own. */
export function pinFunctionsOf(chip: ChipDefinition, bus: Bus): PinFunction[] {
  if (firmwareOf(bus).port) return [];
  const output = (line: string, role: PinFunction['role'], startsHigh: boolean): PinFunction => {
    const name = `lcd_write_${line.toLowerCase()}`;
    const parameters = role === 'select' ? 'unsigned chip, int high' : 'int high';
    return { line, role, name, signature: `void ${name}(${parameters})`, startsHigh };
  };
  const input = (line: string): PinFunction => {
    const name = `lcd_read_${line.toLowerCase()}`;
    return { line, role: 'reply', name, signature: `int ${name}(void)`, startsHigh: true };
  };
  return [
    ...neededLines(bus).map(({ name, role, idleHigh }) => output(name, role, idleHigh)),
    ...(chip.reset.pin ? [output(chip.reset.pin, 'reset', false)] : []),
    ...bus.lines.filter(({ role }) => role === 'reply' && chip.keys).map(({ name }) => input(name)),
  ];
}
