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

/** The same for a file that people edit, with letters and signs beyond ASCII left as they are. */
export function cReadableString(text: string): string {
  const isPlain = (character: string): boolean => character > '~' && /[\p{L}\p{N}\p{S}\p{P}]/u.test(character);
  return `"${Array.from(text, (character) => (isPlain(character) ? character : cString(character).slice(1, -1))).join('')}"`;
}

/** The title of a part of a header. */
export function cHeading(title: string): string[] {
  return ['', `/* ---- ${title} ---- */`, ''];
}

/** Our C is written with the prefix `lcd`. This gives it another, and leaves string literals alone. */
export function withPrefix(lines: readonly string[], prefix: string): string[] {
  const spellings: Record<string, string> = { lcd_: `${prefix}_`, LCD_: `${prefix.toUpperCase()}_` };
  const namesAndStrings = /"(?:[^"\\\n]|\\.)*"|\b(?:lcd|LCD)_/g;
  return lines.map((line) => line.replace(namesAndStrings, (found) => spellings[found] ?? found));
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

/** An initialiser on one line. */
export function cList(items: readonly (string | number)[]): string {
  return `{${items.join(', ')}}`;
}

/** The items of an initialiser, indented and `perLine` to a line. */
export function cRows(items: readonly (string | number)[], perLine: number): string[] {
  const rows: string[] = [];
  for (let start = 0; start < items.length; start += perLine)
    rows.push(`  ${items.slice(start, start + perLine).join(', ')},`);
  return rows;
}

/** FNV-1a, which is enough to tell one header from another. */
export function fingerprint(lines: readonly string[]): number {
  let hash = 0x811c9dc5;
  for (const line of lines) {
    for (let index = 0; index < line.length; index++) hash = Math.imul(hash ^ line.charCodeAt(index), 0x01000193);
  }
  return hash >>> 0;
}

/**
 * A whole header file: its opening remarks, the include guard and the body. A plain guard would skip a different header
 * with the same names in silence, so this one holds a fingerprint, and stops the compiler with `cure`.
 */
export function cHeader(guard: string, remarks: readonly string[], body: readonly string[], cure: string): string {
  const opening = ['Written by segwave, format version 1.', ...remarks].map(cComment);
  const mark = `${cHex(fingerprint(body), 8)}ul`;
  return [
    ...opening,
    '',
    `#ifndef ${guard}`,
    `#define ${guard} ${mark}`,
    '',
    '#include <stdint.h>',
    '',
    ...body,
    '',
    // The sum is valid even where another header has defined the guard as nothing.
    `#elif ${guard} + 0 != ${mark}`,
    `#error "Another header has already defined ${guard}. ${cure}"`,
    '#endif',
    '',
  ].join('\n');
}
