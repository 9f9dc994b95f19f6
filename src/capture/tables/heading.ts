import { sniffUtf16 } from '../../base/text-file.js';

/** Only an analyser's table has one of these among its labels. */
const TABLE_LABEL = /(^|[,;\t])[ "]*(packet id|start_time|decoded protocol result)[ "]*($|[,;\t])/i;
/** A few notes may come first. */
const SEARCHED_BYTES = 4096;

export function isHeading(line: string): boolean {
  return line.length < SEARCHED_BYTES && !/^\s*[#;$]/.test(line) && TABLE_LABEL.test(line);
}

/** Whether a file that begins so is the table of a protocol analyser: decoded bytes, without the edges. */
export function isTable(head: Uint8Array): boolean {
  const text = new TextDecoder(sniffUtf16(head) ?? 'utf-8').decode(head.subarray(0, SEARCHED_BYTES));
  return !text.includes('\0') && text.split(/[\r\n]+/).some(isHeading);
}
