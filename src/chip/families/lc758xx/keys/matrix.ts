import { KEY_INPUTS, KEY_LINES } from '../../../../bus/keys.js';

const ROW_MASK = (1 << KEY_INPUTS) - 1;

/**
 * The keys that a scan sees, as a mask with KD1 in bit 0. `scanned` has a character for each KS line: `H` is
 * scanned, `L` stays low, and anything else is not in the matrix. Without diodes, current also runs backwards
 * through pressed keys, so three corners of a rectangle show the fourth.
 */
export function scanMatrix(pressed: number, scanned: string, diodes: boolean): number {
  const rows = Array.from({ length: KEY_LINES }, (_, line) =>
    /[HL]/.test(scanned[line]) ? (pressed >> (line * KEY_INPUTS)) & ROW_MASK : 0,
  );
  let seen = 0;
  rows.forEach((row, line) => {
    if (scanned[line] !== 'H') return;
    let inputs = row;
    for (let hop = 0; !diodes && hop < KEY_INPUTS; hop++) {
      for (const other of rows) if (other & inputs) inputs |= other;
    }
    seen |= inputs << (line * KEY_INPUTS);
  });
  return seen;
}
