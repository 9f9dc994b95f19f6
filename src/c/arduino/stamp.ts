import { cHex, fingerprint } from '../source.js';

function stampOf(text: string): string {
  return `/* Checksum ${cHex(fingerprint([text]), 8)}: once you edit this file, segwave will not overwrite it. */\n`;
}

/** A file with a first line by which {@link isUntouched} can tell that nobody has edited it. */
export function stamped(text: string): string {
  return stampOf(text) + text;
}

/** Line ends may have changed, as version control does that unasked. */
export function isUntouched(file: string): boolean {
  const text = file.replaceAll('\r\n', '\n');
  return text === stamped(text.slice(text.indexOf('\n') + 1));
}
