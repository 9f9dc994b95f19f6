import { setBit } from '../../../base/bits.js';
import { codeFor } from '../../control/table.js';
import type { ChipDefinition } from '../../definition.js';
import { junkBits } from '../../junk.js';
import { Latch } from './latch.js';

/**
 * Latches as they wake up: full of junk, the same for the same seed. The junk leaves the chip awake with its
 * segments on, which is the worst case and the one that firmware has to guard against.
 */
export function undefinedLatch(chip: ChipDefinition, seed?: number): Latch {
  const latch = new Latch(chip);
  if (seed === 0) return latch;
  const nextBit = junkBits(seed);
  const { display, control, layout } = latch;
  for (let bit = 0; bit < layout.displayBits; bit++) setBit(display, bit, nextBit());
  for (const name of layout.controlNames) control[name] = name === chip.segmentsOffBit ? 0 : nextBit();
  Object.assign(control, codeFor(chip.sleep ?? false, false, {}), layout.mode.select);
  return latch;
}
