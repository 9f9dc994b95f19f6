import { counted, printable, quote } from '../../base/printable.js';
import { fileError } from '../../base/text-file.js';
import { hexByte } from '../../bus/transfer.js';
import { hexAddress, Image } from './image.js';

const [DATA, END, SEGMENT, START_SEGMENT, UPPER_ADDRESS, START_ADDRESS] = [0, 1, 2, 3, 4, 5];
/** The count, two of address, the type and the checksum. */
const FRAME_BYTES = 5;
const LONGEST_USUAL_RECORD = 64;

interface HexRecord {
  readonly type: number;
  readonly offset: number;
  readonly data: Uint8Array;
}

function readRecord(place: string, line: string): HexRecord {
  if (!line.startsWith(':')) throw fileError(place, `a line of Intel HEX starts with a colon, not ${quote(line)}`);
  const stray = /[^\da-f]/i.exec(line.slice(1));
  if (stray) throw fileError(place, `${quote(stray[0])} is not a hexadecimal digit, so the file is damaged`);
  const byteAt = (index: number): number => Number.parseInt(line.slice(1 + 2 * index, 3 + 2 * index), 16);
  const length = FRAME_BYTES + (byteAt(0) || 0);
  if (line.length - 1 !== 2 * length) {
    const problem = `the line has ${counted(line.length - 1, 'digit')} where its count needs ${2 * length}`;
    throw fileError(place, `${problem}, so the file is damaged or cut off`);
  }
  const bytes = Uint8Array.from({ length }, (_, index) => byteAt(index));
  const checksum = -bytes.subarray(0, -1).reduce((sum, byte) => sum + byte, 0) & 0xff;
  if (checksum !== bytes[length - 1]) {
    const problem = `the checksum is ${hexByte(bytes[length - 1])} where the line's bytes give ${hexByte(checksum)}`;
    throw fileError(place, `${problem}, so the file is damaged`);
  }
  return { offset: (bytes[1] << 8) | bytes[2], type: bytes[3], data: bytes.subarray(4, -1) };
}

/** Reads Intel HEX. */
export function readHex(name: string, text: string): Image {
  const image = new Image();
  let base = 0;
  let ended = false;
  for (const [index, untrimmed] of text.split(/\r\n?|\n/).entries()) {
    // DOS tools end a file with Ctrl-Z.
    const line = untrimmed.replaceAll('\x1a', '').trim();
    if (line === '') continue;
    const place = `${name}, line ${index + 1}`;
    if (ended) throw fileError(place, 'there is more after the end record; is this two files joined?');
    const { type, offset, data } = readRecord(place, line);
    if (type === DATA) image.put(place, base + offset, data);
    else if (type === END) ended = true;
    else if (type === SEGMENT || type === UPPER_ADDRESS) {
      if (data.length !== 2) throw fileError(place, `an address record holds 2 bytes, not ${data.length}`);
      base = ((data[0] << 8) | data[1]) * (type === SEGMENT ? 0x10 : 0x10000);
    } else if (type !== START_SEGMENT && type !== START_ADDRESS)
      throw fileError(place, `Intel HEX has the record types 00 to 05, not ${hexByte(type)}`);
  }
  if (!ended) throw fileError(name, 'the end record (:00000001FF) is missing, so the file is cut off');
  warnOfLostLine(name, image);
  return image;
}

/** No checksum covers a whole line that has gone. */
function warnOfLostLine(name: string, { given, warnings }: Image): void {
  const from = given.indexOf(0);
  const to = given.indexOf(1, from);
  if (from <= 0 || to < 0 || to - from > LONGEST_USUAL_RECORD) return;
  const gap = `${hexAddress(from)} to ${hexAddress(to - 1)}`;
  warnings.push({ code: 'gap', message: `${printable(name)} has no data for ${gap}; a line may have been lost` });
}
