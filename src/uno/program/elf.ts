import { fileError } from '../../base/text-file.js';
import { BUILD_FOR_UNO, Image } from './image.js';

const MAGIC = [0x7f, 0x45, 0x4c, 0x46];
/** Offsets in the header of a 32-bit file, and in each entry of its table of segments. */
const HEADER = { size: 52, class: 4, byteOrder: 5, type: 16, machine: 18, table: 28, entrySize: 42, entries: 44 };
const SECTIONS = { table: 32, entrySize: 46, entries: 48 };
const SEGMENT = { size: 32, type: 0, offset: 4, address: 12, length: 16 };
const [CLASS_32, LITTLE_ENDIAN, EXECUTABLE, LOADED] = [1, 1, 2, 1];
const AVR = 83;
const OTHER_MACHINES: Readonly<Record<number, string>> = {
  3: 'an x86 processor',
  40: 'an ARM processor',
  62: 'an x86-64 processor',
  94: 'an Xtensa processor, as in an ESP32',
  105: 'an MSP430',
  183: 'a 64-bit ARM processor',
  243: 'a RISC-V processor',
};

export function isElf(bytes: Uint8Array): boolean {
  return MAGIC.every((byte, at) => bytes[at] === byte);
}

/** Reads the segments that a programmer would load. */
export function readElf(name: string, bytes: Uint8Array): Image {
  const need = (end: number, what: string): void => {
    if (end > bytes.length) throw fileError(name, `the file ends within ${what}, so it is cut off or damaged`);
  };
  need(HEADER.size, 'its ELF header');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const half = (at: number): number => view.getUint16(at, true);
  const word = (at: number): number => view.getUint32(at, true);
  const machine = half(HEADER.machine);
  if (machine !== AVR || bytes[HEADER.class] !== CLASS_32 || bytes[HEADER.byteOrder] !== LITTLE_ENDIAN)
    throw fileError(name, `this is a program for ${OTHER_MACHINES[machine] ?? 'another processor'}; ${BUILD_FOR_UNO}`);
  if (half(HEADER.type) !== EXECUTABLE)
    throw fileError(name, 'this is an object file or a library; give the linked program');
  if (half(HEADER.entrySize) !== SEGMENT.size) throw fileError(name, 'the ELF header is damaged');

  const image = new Image();
  for (let index = 0; index < half(HEADER.entries); index++) {
    const entry = word(HEADER.table) + index * SEGMENT.size;
    need(entry + SEGMENT.size, 'its table of segments');
    const [start, length] = [word(entry + SEGMENT.offset), word(entry + SEGMENT.length)];
    if (word(entry + SEGMENT.type) !== LOADED || length === 0) continue;
    need(start + length, `segment ${index}`);
    image.put(`${name}, segment ${index}`, word(entry + SEGMENT.address), bytes.subarray(start, start + length));
  }
  // The linker writes this last, so it shows whether the file is all there.
  need(word(SECTIONS.table) + half(SECTIONS.entries) * half(SECTIONS.entrySize), 'its table of sections');
  return image;
}
