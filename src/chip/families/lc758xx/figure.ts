import { bitString } from '../../../base/bits.js';
import { SegwaveError } from '../../../base/errors.js';
import { printable } from '../../../base/printable.js';
import type { ChipDefinition } from '../../definition.js';
import { describeLayout } from '../../describe.js';
import { LC758XX } from './family.js';
import type { LayoutField, TransferLayout } from './layout.js';
import { frameLayoutsOf } from './layout.js';

interface NamedBits {
  readonly kind: LayoutField['kind'] | 'address';
  readonly names: string[];
}

/** Each duty's transfers with every bit named, grouped as in a datasheet's figure. */
export function figureSections(chip: ChipDefinition): { heading: string; transfers: NamedBits[][] }[] {
  if ((chip.family ?? LC758XX.name) !== LC758XX.name)
    throw new SegwaveError(
      'invalid-argument',
      `only an LC758xx's transfers can be drawn, and the ${printable(chip.name)} is not one`,
    );
  return frameLayoutsOf(chip).map((layout) => ({
    heading: `${describeLayout(layout)} (${layout.mode.evidence} layout)`,
    transfers: layout.transfers.map((transfer) => namedBits(layout.address, transfer)),
  }));
}

function namedBits(address: number, { fields, carriesControl }: TransferLayout): NamedBits[] {
  const groups: NamedBits[] = [{ kind: 'address', names: Array.from(bitString(Uint8Array.of(address), 0, 8)) }];
  for (const field of fields) {
    // Datasheets count the zeros beside control bits as control data.
    const kind = field.kind === 'fixed' && carriesControl ? 'control' : field.kind;
    if (groups[groups.length - 1].kind !== kind) groups.push({ kind, names: [] });
    groups[groups.length - 1].names.push(...namesOf(field));
  }
  return groups;
}

function namesOf(field: LayoutField): string[] {
  if (field.value !== undefined) return Array.from(field.value);
  if (field.kind !== 'display') return [field.name];
  return Array.from({ length: field.length }, (_, bit) => `D${field.firstBit + bit + 1}`);
}
