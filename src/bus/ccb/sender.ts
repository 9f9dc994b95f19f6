import { ADDRESS_BITS, bitAt, setBit, type Transfer } from '../transfer.js';
import { type ClockRest, KEY_READ_BITS, type KeyData, unpackKeyData } from './key-data.js';

/** The controller's end of the bus lines. */
export interface BusPins {
  setCe(high: boolean): void;
  setCl(high: boolean): void;
  setDi(high: boolean): void;
  readDo(): boolean;
  /** Lets half a clock period pass. Every set-up and hold time is one such wait. */
  wait(): void;
}

/** Sends one transfer, edge by edge. It starts and ends with CE low and CL at rest. */
export function clockOut(pins: BusPins, { address, data, bitCount }: Transfer, clockRest: ClockRest): void {
  frame(pins, address, clockRest, bitCount, (index) => clockBit(pins, bitAt(data, index)));
}

/** Reads the key data, edge by edge. */
export function clockInKeys(pins: BusPins, address: number, clockRest: ClockRest): KeyData {
  const samples = new Uint8Array(KEY_READ_BITS / 8);
  // DI stays high, which leaves the line to DO where the two share one.
  frame(pins, address, clockRest, KEY_READ_BITS, (index) =>
    clockBit(pins, 1, () => setBit(samples, index, Number(pins.readDo()))),
  );
  return unpackKeyData(samples, clockRest);
}

function frame(
  pins: BusPins,
  address: number,
  clockRest: ClockRest,
  bitCount: number,
  dataBit: (index: number) => void,
): void {
  const switchCe = (high: boolean): void => {
    if (clockRest === 'low') {
      pins.setCl(false);
      pins.wait();
    }
    pins.setCe(high);
    pins.wait();
  };
  for (let index = 0; index < ADDRESS_BITS; index++) clockBit(pins, (address >> index) & 1);
  switchCe(true);
  for (let index = 0; index < bitCount; index++) dataBit(index);
  switchCe(false);
}

function clockBit(pins: BusPins, bit: number, beforeRise?: () => void): void {
  pins.setCl(false);
  pins.setDi(bit === 1);
  pins.wait();
  beforeRise?.();
  pins.setCl(true);
  pins.wait();
}
