import { checkShape } from '../base/checks.js';
import { pickName } from '../base/names.js';
import type { ChipDefinition } from './definition.js';
import { LC75823 } from './families/lc758xx/chips/lc75823.js';
import { LC75824 } from './families/lc758xx/chips/lc75824.js';
import { LC75826 } from './families/lc758xx/chips/lc75826.js';
import { LC75847 } from './families/lc758xx/chips/lc75847.js';
import { LC75852 } from './families/lc758xx/chips/lc75852.js';
import { LC75853, LC75854, LC75883 } from './families/lc758xx/chips/lc75853-54-83.js';
import { LC75857 } from './families/lc758xx/chips/lc75857.js';
import { LC75874 } from './families/lc758xx/chips/lc75874.js';
import { LC75886 } from './families/lc758xx/chips/lc75886.js';
import { LC75890 } from './families/lc758xx/chips/lc75890.js';

/** The chips that segwave knows without a chip file. */
export const builtInChips: readonly ChipDefinition[] = [
  LC75823,
  LC75824,
  LC75826,
  LC75847,
  LC75852,
  LC75853,
  LC75854,
  LC75857,
  LC75874,
  LC75883,
  LC75886,
  LC75890,
];

export const DEFAULT_CHIP: ChipDefinition = LC75857;

/** The built-in chip that answers to a name in any case, with or without an ordering suffix such as `W` or `PW-E`. */
export function findBuiltInChip(name: string): ChipDefinition | undefined {
  const bare = /^([A-Z]+\d+)[A-Z]*(-[A-Z\d]+)*$/.exec(name.trim().toUpperCase())?.[1];
  return builtInChips.find((chip) => chip.name === bare || chip.aliases?.some((alias) => alias === bare));
}

/** A chip given by name or by definition. */
export function resolveChip(chip: string | ChipDefinition): ChipDefinition {
  if (typeof chip === 'object' && chip !== null) {
    const isWhole = Array.isArray(chip.modes) && chip.clock !== undefined && !('extends' in chip);
    checkShape('a chip', chip, isWhole, 'a name, or a definition from parseChip');
    return chip;
  }
  const names = builtInChips.map(({ name }) => name.toLowerCase());
  return findBuiltInChip(String(chip)) ?? resolveChip(pickName('chip', chip, names));
}
