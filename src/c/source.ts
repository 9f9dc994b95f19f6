import { printable } from '../base/printable.js';

/** A one-line comment that no text can end, nest, continue or turn into a trigraph. */
export function cComment(text: string): string {
  return `/* ${printable(text).replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, '$& ')} */`;
}

/** A string literal holding the text's UTF-8 bytes. */
export function cString(text: string): string {
  const pieces = Array.from(new TextEncoder().encode(text), (byte) => {
    const character = String.fromCharCode(byte);
    if (/["\\?]/.test(character)) return `\\${character}`;
    return byte >= 0x20 && byte < 0x7f ? character : `\\${byte.toString(8).padStart(3, '0')}`;
  });
  return `"${pieces.join('')}"`;
}

/** The letters and digits of a name, joined by underscores. It may be empty or start with a digit, so prefix it. */
export function cWord(name: string): string {
  return name
    .normalize('NFKD')
    .split(/[^A-Za-z0-9]+/)
    .filter(Boolean)
    .join('_');
}

export function cHex(value: number, digits = 2): string {
  return `0x${value.toString(16).toUpperCase().padStart(digits, '0')}`;
}

/** The items of an initialiser, indented and `perLine` to a line. */
export function cRows(items: readonly (string | number)[], perLine: number): string[] {
  const rows: string[] = [];
  for (let start = 0; start < items.length; start += perLine)
    rows.push(`  ${items.slice(start, start + perLine).join(', ')},`);
  return rows;
}

/** A whole header file: its opening remarks, the include guard and the body. */
export function cHeader(guard: string, remarks: readonly string[], body: readonly string[]): string {
  const opening = ['Written by segwave, format version 1.', ...remarks].map(cComment);
  return [
    ...opening,
    '',
    `#ifndef ${guard}`,
    `#define ${guard}`,
    '',
    '#include <stdint.h>',
    '',
    ...body,
    '',
    '#endif',
    '',
  ].join('\n');
}
