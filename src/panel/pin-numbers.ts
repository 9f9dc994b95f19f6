import { SegwaveError } from '../base/errors.js';
import { printable } from '../base/printable.js';
import type { Panel, Wire } from './panel.js';

/** A panel's wires on a chip whose datasheet gives its first segment pin the number `firstPin`. */
export function wiresOnChip({ name, pinNumbers }: Panel, wires: readonly Wire[], firstPin: number): readonly Wire[] {
  if (firstPin !== 0 || pinNumbers === undefined) return wires;
  if (pinNumbers === 'as-the-chip') return wires.map((wire) => ('seg' in wire ? { ...wire, seg: wire.seg + 1 } : wire));
  const problem = "this chip counts its pins from 0, and it is unclear whether the panel's numbers do";
  const cure =
    'put a row "pins: from 0" or "pins: from 1" above a pin table; in a panel file, write the chip\'s SEG0 as S1';
  throw new SegwaveError('wiring', printable(`${name}: ${problem}; ${cure}`));
}

/** `S4` is our name for the fourth pin, but `SEG4` may be a maker's for the fifth. */
export function withPinNumbers(panel: Panel): Panel {
  const named = JSON.stringify([panel.data?.cells, panel.data?.symbols]).matchAll(/SEG ?(\d+)[ ,/-]{0,3}C/gi);
  const numbers = new Set(Array.from(named, ([, number]) => Number(number)));
  return numbers.size > 0 && !numbers.has(1) ? { ...panel, pinNumbers: 'unclear' } : panel;
}
