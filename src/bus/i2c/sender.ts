import { SegwaveError } from '../../base/errors.js';
import type { ControllerPins } from '../bus.js';
import { hexByte, type Transfer } from '../transfer.js';

/** A PCF8576 holds SCL low for a few clocks at most. Longer than this, and the line is stuck. */
const MOST_STRETCH_WAITS = 2000;

/** Sends one transfer, from its start condition to its stop. A byte that nobody acknowledges ends it with an error. */
export function clockOut(pins: ControllerPins, { address, data }: Transfer): void {
  pins.set('data', false);
  pins.wait();
  const refused = [address << 1, ...data].findIndex((byte) => !sendByte(pins, byte));
  clockBit(pins, () => pins.set('data', false));
  pins.set('data', true);
  pins.wait();
  if (refused >= 0) throw noAcknowledge(address, refused === 0 ? 'address' : 'data');
}

/** The error for a missing acknowledge. Some I²C ports cannot tell which byte went without. */
export function noAcknowledge(address: number, part?: 'address' | 'data'): SegwaveError {
  const place = `I²C address ${hexByte(address)}H`;
  const ofAddress = 'the supply and ground, the pull-ups, that SDA and SCL are not swapped, and the address pin';
  const ofData = 'that the subaddress matches the pins A0 to A2';
  if (part === 'data')
    return new SegwaveError(
      'transport',
      `a chip answers at ${place}, but does not acknowledge the data; check ${ofData}`,
    );
  return new SegwaveError(
    'transport',
    `no acknowledge from ${place}; check ${ofAddress}${part ? '' : `, and ${ofData}`}`,
  );
}

/** Returns whether a chip acknowledged the byte. */
function sendByte(pins: ControllerPins, byte: number): boolean {
  for (let bit = 7; bit >= 0; bit--) clockBit(pins, () => pins.set('data', ((byte >> bit) & 1) === 1));
  clockBit(pins, () => pins.release('data'));
  return !pins.get('data');
}

/** SDA may change only while SCL is low. */
function clockBit(pins: ControllerPins, setData: () => void): void {
  pins.set('clock', false);
  setData();
  pins.wait();
  pins.set('clock', true);
  for (let waits = 0; !pins.get('clock'); waits++) {
    if (waits === MOST_STRETCH_WAITS) throw new SegwaveError('transport', 'SCL stays low; check its pull-up');
    pins.wait();
  }
  pins.wait();
}
