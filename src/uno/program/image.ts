import type { Warning } from '../../base/errors.js';
import { fileError } from '../../base/text-file.js';

export const FLASH_BYTES = 0x8000;
export const EEPROM_BYTES = 0x400;
/** Where avr-gcc's files put the EEPROM, and then the fuses, the lock bits and the signature. */
const EEPROM_START = 0x810000;
const FUSES_START = 0x820000;
const FUSES_END = 0x860000;
const ERASED = 0xff;

export const BUILD_FOR_UNO = 'build it for an Arduino Uno (ATmega328P)';

export function hexAddress(address: number): string {
  return `0x${address.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** What a programmer would write into an Uno. */
export class Image {
  readonly flash: Uint8Array = new Uint8Array(FLASH_BYTES).fill(ERASED);
  readonly eeprom: Uint8Array = new Uint8Array(EEPROM_BYTES).fill(ERASED);
  readonly warnings: Warning[] = [];
  /** 1 for each byte of flash that the file gives. */
  readonly given: Uint8Array = new Uint8Array(FLASH_BYTES);

  /** `place` is the file's name, with the line or the segment. */
  put(place: string, address: number, bytes: Uint8Array): void {
    const end = address + bytes.length;
    if (bytes.length === 0 || (address >= FUSES_START && end <= FUSES_END)) return;
    if (address >= EEPROM_START && end <= EEPROM_START + EEPROM_BYTES) {
      this.eeprom.set(bytes, address - EEPROM_START);
      return;
    }
    if (end > FLASH_BYTES) {
      const problem = `there are data at ${hexAddress(Math.max(address, FLASH_BYTES))}, beyond an Uno's 32 kB of flash`;
      throw fileError(place, `${problem}, so this is a program for another processor; ${BUILD_FOR_UNO}`);
    }
    const clash = bytes.findIndex((byte, at) => this.given[address + at] === 1 && this.flash[address + at] !== byte);
    if (clash >= 0) throw fileError(place, `the byte at ${hexAddress(address + clash)} was given another value before`);
    this.flash.set(bytes, address);
    this.given.fill(1, address, end);
  }
}
