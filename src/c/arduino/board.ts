import type { Bus } from '../../bus/bus.js';
import type { PinsByRole } from '../../bus/uno-pins.js';
import type { ChipDefinition } from '../../chip/definition.js';
import { firmwareOf } from '../buses.js';
import { type PinFunction, pinFunctionsOf, WAIT_SIGNATURE } from '../driver/pins.js';
import { cList } from '../source.js';

/** The parts of a sketch that join the header to an Arduino's pins or port. */
export interface BoardCode {
  readonly includes: readonly string[];
  readonly definitions: readonly string[];
  readonly setup: readonly string[];
}

const WAIT = `${WAIT_SIGNATURE} { delayMicroseconds(microseconds); }`;
const INTRODUCTION = '// The driver in lcd.h reaches the chip through these.';

/** With `sharesData`, the chip replies on the data wire. */
export function boardCode(chip: ChipDefinition, bus: Bus, pins: PinsByRole, sharesData: boolean): BoardCode {
  const { port } = firmwareOf(bus);
  if (port) {
    const { include, definition, setup } = port.arduino;
    return { includes: [include], definitions: [INTRODUCTION, definition, WAIT], setup: [setup] };
  }
  const lines = pinFunctionsOf(chip, bus).map((line) =>
    sharesData && line.role === 'data' ? openDrainCode(line, pins.data[0]) : lineCode(line, pins[line.role]),
  );
  return {
    includes: [],
    definitions: [
      ...lines.flatMap(({ constant }) => constant ?? []),
      '',
      INTRODUCTION,
      ...lines.flatMap(({ definition }) => definition ?? []),
      WAIT,
    ],
    setup: lines.flatMap(({ setup }) => setup),
  };
}

interface LineCode {
  readonly constant?: string;
  readonly definition?: string;
  readonly setup: readonly string[];
}

function openDrainCode({ line, signature }: PinFunction, number: number): LineCode {
  const pin = `${line}_PIN`;
  const definition = `${signature} {
  // The chip may pull this wire low, so it is never driven high.
  if (!high) digitalWrite(${pin}, LOW);
  pinMode(${pin}, high ? INPUT_PULLUP : OUTPUT);
}`;
  return { constant: `const uint8_t ${pin} = ${number};`, definition, setup: [] };
}

function lineCode({ line, role, name, signature, startsHigh }: PinFunction, pins: readonly number[]): LineCode {
  if (pins.length === 0)
    return { definition: role === 'reset' ? `void ${name}(int) {}  // ${line} is tied high.` : undefined, setup: [] };
  const pin = `${line}_PIN`;
  const constant = `const uint8_t ${pin} = ${pins[0]};`;
  if (role === 'reply')
    return {
      constant,
      definition: `${signature} { return digitalRead(${pin}); }`,
      setup: [`pinMode(${pin}, INPUT_PULLUP);`],
    };
  // A line that rests high gets its level first, so that it does not dip as it becomes an output.
  const start = (which: string): string[] => [
    ...(startsHigh ? [`digitalWrite(${which}, HIGH);`] : []),
    `pinMode(${which}, OUTPUT);`,
  ];
  const write = (which: string): string => `{ digitalWrite(${which}, high ? HIGH : LOW); }`;
  if (role !== 'select') return { constant, definition: `${signature} ${write(pin)}`, setup: start(pin) };
  return {
    constant: `const uint8_t ${pin}S[LCD_CHIPS] = ${cList(pins)};`,
    definition: `${signature} ${write(`${pin}S[chip]`)}`,
    setup: [`for (uint8_t pin : ${pin}S) {`, ...start('pin').map((statement) => `  ${statement}`), '}'],
  };
}
