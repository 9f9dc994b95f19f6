import { codeFor } from '../../control/table.js';
import type { ChipDefinition } from '../../definition.js';
import { Latch } from './latch.js';

/**
 * Latches as they wake up: full of junk, the same for the same seed. The junk leaves the chip awake with its
 * segments on, which is the worst case and the one that firmware has to guard against.
 */
export function undefinedLatch(chip: ChipDefinition, seed: number): Latch {
  const latch = new Latch(chip);
  if (seed === 0) return latch;
  let noise = Math.imul(seed, 0x9e3779b1);
  const nextBit = (): 0 | 1 => {
    noise ^= noise << 13;
    noise ^= noise >>> 17;
    noise ^= noise << 5;
    return noise < 0 ? 1 : 0;
  };
  const { display, control, layout } = latch;
  for (let bit = 0; bit < display.length; bit++) display[bit] = nextBit();
  for (const name of layout.controlNames) control[name] = name === chip.segmentsOffBit ? 0 : nextBit();
  Object.assign(control, codeFor(chip.sleep ?? false, false, {}), layout.mode.select);
  return latch;
}
