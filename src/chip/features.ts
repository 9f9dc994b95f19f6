import { SegwaveError } from '../base/errors.js';
import { printable } from '../base/printable.js';
import { KEY_INPUTS, KEY_LINES } from '../bus/keys.js';
import { valuesOf } from './control/table.js';
import type { ChipDefinition, Choice, KeysDefinition } from './definition.js';

/** Returns a part of the chip, or refuses because it has none. */
export function requireFeature<Feature>(chip: ChipDefinition, feature: Feature | undefined, what: string): Feature {
  if (feature !== undefined) return feature;
  throw new SegwaveError('invalid-argument', `the ${printable(chip.name)} has no ${what}`);
}

export function hasDuty({ modes }: ChipDefinition, duty: number): boolean {
  return modes.some((mode) => mode.duty === duty);
}

/** The rates that these periods give, on the chip's own oscillator at its typical frequency. */
export function ratesHz({ clock }: ChipDefinition, periodTicks: Choice<number>): number[] {
  return valuesOf(periodTicks).flatMap((ticks) => (ticks > 0 ? clock.hz / ticks : []));
}

/** The sizes that the key matrix can have, as its lines are given to segments. */
export function keyCounts({ segmentLines }: KeysDefinition): number[] {
  return valuesOf(segmentLines).map((lines) => (KEY_LINES - lines) * KEY_INPUTS);
}
