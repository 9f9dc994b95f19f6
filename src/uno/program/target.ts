import { fileError } from '../../base/text-file.js';
import { BUILD_FOR_UNO, hexAddress, type Image } from './image.js';

// A HEX file does not name its processor, but avr-gcc's start-up code gives it away.

/** `clr r1` and `out SREG, r1`, with which that code begins. It sets the stack pointer next, through r28 and r29. */
const START_UP = [0x2411, 0xbe1f];
const [LOAD_R28, LOAD_R29] = [0xe0c0, 0xe0d0];
const UNO_VECTORS = 26;
/** The ATmega328PB adds to the Uno's. */
const VECTORS_OF_328PB = 45;
/** An ATmega168's program runs unchanged in the Uno's larger memory. */
const FITTING_RAM_ENDS = [0x8ff, 0x4ff];
const OTHERS_BY_RAM_END: Readonly<Record<number, string>> = {
  607: 'an ATtiny85 or its like',
  2815: 'an ATmega32U4, as on a Leonardo',
  8703: 'an ATmega2560 or 1280, as on a Mega',
  16383: 'an ATmega4809 or its like',
  16639: 'an ATmega1284',
};

const isJump = (word: number): boolean => (word & 0xfe0e) === 0x940c;
const isShortJump = (word: number): boolean => (word & 0xf000) === 0xc000;

/** Where the stack begins, if the program has avr-gcc's start-up code. */
function ramEndOf(words: Uint16Array): number | undefined {
  const start = isJump(words[0]) ? words[1] : isShortJump(words[0]) ? 1 + (words[0] & 0xfff) : 0;
  if (!START_UP.every((word, at) => words[start + at] === word)) return undefined;
  const next = words.subarray(start + 2, start + 6);
  const [low, high] = [LOAD_R28, LOAD_R29].map((load) => {
    const word = next.find((each) => (each & 0xf0f0) === load);
    return word === undefined ? undefined : ((word >> 4) & 0xf0) | (word & 0xf);
  });
  return low === undefined ? undefined : ((high ?? 0) << 8) | low;
}

/** Each vector has two words. The linker may shorten a jump, and then fills up with a `nop`. */
function hasUnoVectors(words: Uint16Array): boolean {
  const isVector = (index: number): boolean =>
    isJump(words[2 * index]) || (isShortJump(words[2 * index]) && words[2 * index + 1] === 0);
  let count = 0;
  while (isVector(count)) count++;
  return count >= VECTORS_OF_328PB || (count >= UNO_VECTORS && !isJump(words[2 * UNO_VECTORS]));
}

/** Refuses what is plainly no program for an Uno. Assembly language of any shape passes. */
export function checkTarget(name: string, { flash, given }: Image): void {
  const refuse = (target: string): never => {
    throw fileError(name, `this is a program for ${target}; ${BUILD_FOR_UNO}`);
  };
  const first = given.indexOf(1);
  if (first < 0) throw fileError(name, 'the file holds no program');
  if (first > 0) {
    const problem = `the data begin at ${hexAddress(first)}, and an Uno starts at 0`;
    throw fileError(name, `${problem}, so this is a bootloader, a damaged file or a program for another processor`);
  }
  const words = new Uint16Array(flash.buffer);
  // A Cortex-M begins with a stack pointer into its RAM, and an odd address to start at.
  if ((words[1] & 0xcff0) === 0 && words[1] >= 0x1000 && words[0] % 4 === 0 && words[2] % 2 === 1 && !isJump(words[0]))
    refuse('an ARM processor');
  const ramEnd = ramEndOf(words);
  if (ramEnd === undefined || (FITTING_RAM_ENDS.includes(ramEnd) && hasUnoVectors(words))) return;
  refuse(OTHERS_BY_RAM_END[ramEnd] ?? 'another AVR, with other memory or interrupts');
}
