import { FIRST_ANALOG_PIN } from '../../bus/uno-pins.js';

export const PIN_COUNT = 20;

/** As printed on an Uno. */
export function pinLabel(pin: number): string {
  return pin < FIRST_ANALOG_PIN ? String(pin) : `A${pin - FIRST_ANALOG_PIN}`;
}
