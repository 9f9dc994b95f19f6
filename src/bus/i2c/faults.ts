import { SegwaveError } from '../../base/errors.js';
import type { ControllerPins } from '../bus.js';
import { noAcknowledge } from './sender.js';

/** A chip that was cut short lets go of SDA within a byte and its acknowledge. */
const FREEING_CLOCKS = 9;

/** The first byte of the sketch's answer to a write that failed. The second is the address. */
const BRIDGE_FAULT = { address: 1, data: 2, sdaLow: 3, sclLow: 4 } as const;

/** Clocks until SDA is free. Left low, it would pass for an acknowledge of every byte. */
export function freeLines(pins: ControllerPins): void {
  pins.wait();
  for (let clocks = 0; !pins.get('data'); clocks++) {
    if (clocks === FREEING_CLOCKS) throw staysLow('SDA');
    for (const high of [false, true]) {
      pins.set('clock', high);
      pins.wait();
    }
  }
}

export function bridgeFault([fault, address]: readonly number[]): SegwaveError {
  if (fault === BRIDGE_FAULT.sdaLow) return staysLow('SDA');
  if (fault === BRIDGE_FAULT.sclLow) return staysLow('SCL');
  return noAcknowledge(address, fault === BRIDGE_FAULT.data ? 'data' : 'address');
}

function staysLow(line: string): SegwaveError {
  return new SegwaveError('transport', `${line} stays low; check its pull-up, and the supply of every chip on the bus`);
}
