import { pickName } from '../../base/names.js';
import type { BitField, Transfer } from '../../bus/transfer.js';
import type { ChipDefinition } from '../definition.js';
import type { Family } from '../family.js';
import { atDuty, type Layout } from '../layout.js';
import { BU979X } from './bu979x/family.js';
import { HT162X } from './ht162x/family.js';
import { LC758XX } from './lc758xx/family.js';
import { PCF8576_FAMILY } from './pcf8576/family.js';

/** The first is the family of a chip that names none. */
export const FAMILIES: readonly Family[] = [LC758XX, HT162X, PCF8576_FAMILY, BU979X];

export { LC75857 as DEFAULT_CHIP } from './lc758xx/chips/lc75857.js';

export function familyOf({ family }: Pick<ChipDefinition, 'family'>): Family {
  if (family === undefined) return FAMILIES[0];
  const names = FAMILIES.map(({ name }) => name);
  return FAMILIES[names.indexOf(pickName('chip family', family, names))];
}

/** A chip's layouts, highest duty first. */
export function layoutsOf(chip: ChipDefinition): readonly Layout[] {
  return familyOf(chip).layoutsOf(chip);
}

/** The layout for a duty, by default the chip's highest. */
export function layoutFor(chip: ChipDefinition, duty?: number): Layout {
  return atDuty(layoutsOf(chip), duty);
}

/** The named runs of a transfer's bits. */
export function fieldsOf(layout: Layout, transfer: Transfer): readonly BitField[] {
  return familyOf(layout.chip).fieldsOf(layout, transfer);
}
