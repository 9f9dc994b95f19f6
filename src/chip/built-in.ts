import { checkShape } from '../base/checks.js';
import { pickName } from '../base/names.js';
import { busOf, DEFAULT_BUS } from '../bus/list.js';
import type { ChipDefinition } from './definition.js';
import { FAMILIES } from './families/list.js';

/** The chips that segwave knows without a chip file. */
export const allChips: readonly ChipDefinition[] = FAMILIES.flatMap(({ chips }) => chips);

/** Those of {@link allChips} that are on CCB, and so work with every transport. */
export const builtInChips: readonly ChipDefinition[] = allChips.filter((chip) => busOf(chip) === DEFAULT_BUS);

/** The built-in chip that answers to a name in any case, with or without an ordering suffix such as `W` or `PW-E`. */
export function findBuiltInChip(name: string): ChipDefinition | undefined {
  const typed = name.trim().toUpperCase();
  const answersTo = (known: string): boolean =>
    typed.startsWith(known) && /^[A-Z]*(-[A-Z\d]+)*(\/\w+)?$/.test(typed.slice(known.length));
  // The longest name wins, so that a PCF8576DT is no PCF8576.
  const matches = allChips.flatMap((chip) =>
    [chip.name, ...(chip.aliases ?? [])].filter(answersTo).map(({ length }) => ({ chip, length })),
  );
  return matches.sort((a, b) => b.length - a.length).at(0)?.chip;
}

/** A chip given by name or by definition. */
export function resolveChip(chip: string | ChipDefinition): ChipDefinition {
  if (typeof chip === 'object' && chip !== null) {
    const isWhole = Array.isArray(chip.modes) && chip.clock !== undefined && !('extends' in chip);
    checkShape('a chip', chip, isWhole, 'a name, or a definition from parseChip');
    return chip;
  }
  const names = allChips.map(({ name }) => name.toLowerCase());
  return findBuiltInChip(String(chip)) ?? resolveChip(pickName('chip', chip, names));
}
