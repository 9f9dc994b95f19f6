import { SegwaveError } from '../base/errors.js';
import { quote } from '../base/printable.js';
import { type ArduinoPins, FIRST_ANALOG_PIN } from './uno-pins.js';

/** Reads `ce=2+7,cl=3,di=A0`, which messages call `what`. Whether the chip has such lines is for `planPins` to say. */
export function parsePinList(what: string, text: string, earlier: ArduinoPins = {}): ArduinoPins {
  const refuse = (problem: string): never => {
    throw new SegwaveError('invalid-argument', `${what} ${problem}`);
  };
  const parsePin = (pin: string): number => {
    const [, digital, analog] = /^(?:d?(\d+)|a([0-5]))$/.exec(pin.trim()) ?? [];
    if (digital) return Number(digital);
    if (analog) return FIRST_ANALOG_PIN + Number(analog);
    return refuse(`cannot take ${quote(pin)} as a pin; give a number such as 2, or A0 to A5`);
  };
  const pins = new Map(Object.entries(earlier));
  for (const item of text.toLowerCase().split(',')) {
    const [, name, list] = /^\s*([a-z]+)\s*=(.*)$/.exec(item) ?? [];
    if (!name) refuse(`takes lines and their pins, such as ce=2,cl=3,di=4, not ${quote(item)}`);
    if (pins.has(name)) refuse(`gives ${name} twice`);
    pins.set(name, list.split('+').map(parsePin));
  }
  return Object.fromEntries(pins);
}
