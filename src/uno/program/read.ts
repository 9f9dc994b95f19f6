import { checkShape } from '../../base/checks.js';
import { checkFileSize, decodeText, fileError, sniffUtf16 } from '../../base/text-file.js';
import { isElf, readElf } from './elf.js';
import { readHex } from './hex.js';
import type { Image } from './image.js';
import { checkTarget } from './target.js';

const WANTED = 'give the .hex or .elf file that the compiler made (in the Arduino IDE: Sketch, Export Compiled Binary)';

function readEither(name: string, content: string | Uint8Array): Image {
  if (typeof content !== 'string') {
    if (isElf(content)) return readElf(name, content);
    if (content.includes(0) && content[0] !== ':'.charCodeAt(0) && !sniffUtf16(content))
      throw fileError(name, `this is a binary file, but not ELF; ${WANTED}`);
  }
  const text = decodeText(name, content);
  if (!/^[ \t]*:[\da-f]{8}/im.test(text)) throw fileError(name, `this is neither Intel HEX nor ELF; ${WANTED}`);
  return readHex(name, text);
}

/** Reads an Uno's program from Intel HEX or ELF, which are told apart by their content. */
export function readProgram(name: string, content: string | Uint8Array): Image {
  const isContent = typeof content === 'string' || content instanceof Uint8Array;
  checkShape('the program', content, isContent, 'the content of a .hex or .elf file, as a string or a Uint8Array');
  checkFileSize(name, content.length);
  const image = readEither(name, content);
  checkTarget(name, image);
  return image;
}
