import { bitAt, setBit } from '../../base/bits.js';
import type { ClockRest, ControllerPins } from '../bus.js';
import type { KeyData } from '../keys.js';
import type { Transfer } from '../transfer.js';
import { KEY_READ_BITS, unpackKeyData } from './key-data.js';
import { ADDRESS_BITS } from './limits.js';

/** Sends one transfer, edge by edge. It starts and ends with CE low and CL at rest. */
export function clockOut(pins: ControllerPins, { address, data, bitCount }: Transfer, clockRest: ClockRest): void {
  frame(pins, address, clockRest, bitCount, (index) => clockBit(pins, bitAt(data, index)));
}

/** Reads the key data, edge by edge. */
export function clockInKeys(pins: ControllerPins, address: number, clockRest: ClockRest): KeyData {
  const samples = new Uint8Array(KEY_READ_BITS / 8);
  // DI stays high, which leaves the line to DO where the two share one.
  frame(pins, address, clockRest, KEY_READ_BITS, (index) =>
    clockBit(pins, 1, () => setBit(samples, index, Number(pins.get('reply')))),
  );
  return unpackKeyData(samples, clockRest);
}

function frame(
  pins: ControllerPins,
  address: number,
  clockRest: ClockRest,
  bitCount: number,
  dataBit: (index: number) => void,
): void {
  const switchCe = (high: boolean): void => {
    if (clockRest === 'low') {
      pins.set('clock', false);
      pins.wait();
    }
    pins.set('select', high);
    pins.wait();
  };
  for (let index = 0; index < ADDRESS_BITS; index++) clockBit(pins, (address >> index) & 1);
  switchCe(true);
  for (let index = 0; index < bitCount; index++) dataBit(index);
  switchCe(false);
}

function clockBit(pins: ControllerPins, bit: number, beforeRise?: () => void): void {
  pins.set('clock', false);
  pins.set('data', bit === 1);
  pins.wait();
  beforeRise?.();
  pins.set('clock', true);
  pins.wait();
}
