import { SegwaveError } from '../base/errors.js';
import { listChoices } from '../base/names.js';
import { printable, quote } from '../base/printable.js';
import { fraction } from '../base/quantity.js';
import type { ChipDefinition, ModeDefinition } from './definition.js';

/** One chip at one duty: its pins, and the bits that it holds. */
export interface Layout {
  readonly chip: ChipDefinition;
  readonly mode: ModeDefinition;
  readonly duty: number;
  /** The SEG pin of each column, counted from 1. Display bit `column × duty + com` is D number one higher. */
  readonly pins: readonly number[];
  readonly displayBits: number;
  /** In wire order. */
  readonly controlNames: readonly string[];
}

/** The part of a layout that is the same in every family. */
export function pinLayout(chip: ChipDefinition, mode: ModeDefinition): Omit<Layout, 'controlNames'> {
  const allPins = Array.from({ length: chip.segmentPins }, (_, index) => index + 1);
  const pins = allPins.filter((pin) => !mode.commonPins?.includes(pin));
  return { chip, mode, duty: mode.duty, pins, displayBits: pins.length * mode.duty };
}

/** Makes a family's `layoutsOf`, which works each chip's layouts out once. */
export function layoutCache<Own extends Layout>(
  compile: (chip: ChipDefinition, mode: ModeDefinition) => Own,
): (chip: ChipDefinition) => readonly Own[] {
  const compiled = new WeakMap<ChipDefinition, readonly Own[]>();
  return (chip) => {
    const layouts = compiled.get(chip) ?? chip.modes.map((mode) => compile(chip, mode)).sort((a, b) => b.duty - a.duty);
    compiled.set(chip, layouts);
    return layouts;
  };
}

/** Of one chip's layouts, that for a duty, by default its highest. */
export function atDuty<Own extends Layout>(layouts: readonly Own[], duty?: number): Own {
  const layout = layouts.find((candidate) => duty === undefined || candidate.duty === duty);
  if (layout) return layout;
  const asked = typeof duty === 'number' ? fraction(duty) : quote(duty);
  const choices = listChoices(layouts.map((candidate) => fraction(candidate.duty)));
  const problem = `the ${printable(layouts[0].chip.name)} has no ${asked} duty`;
  throw new SegwaveError('invalid-argument', `${problem}; choose ${choices}`);
}
