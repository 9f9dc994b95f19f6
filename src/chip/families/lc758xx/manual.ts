import { bitString } from '../../../base/bits.js';
import type { BitGroup } from '../../../bus/figure.js';
import { describeLayout } from '../../describe.js';
import type { FamilyManual } from '../../family.js';
import { frameLayoutsOf, type LayoutField, type TransferLayout } from './layout.js';

const ADDRESS_NAMES = ['B0', 'B1', 'B2', 'B3', 'A0', 'A1', 'A2', 'A3'];
const TITLES = { display: 'Display data', control: 'Control data', fixed: 'Fixed data', dd: 'DD' };

export const manual: FamilyManual = {
  figureOf: (chip) => ({
    title: `${chip.name}: serial data input as segwave sends it, with CL stopped low`,
    sections: frameLayoutsOf(chip).map((layout) => ({
      heading: `${describeLayout(layout)} (${layout.mode.evidence} layout)`,
      transfers: layout.transfers.map((transfer) => namedBits(layout.address, transfer)),
    })),
  }),
  rowsOf: ({ mode }) => mode.transfers.map(({ bits, dd }) => [dd ? `DD ${dd}` : '', bits]),
};

function namedBits(address: number, { fields, carriesControl }: TransferLayout): BitGroup[] {
  const groups: (BitGroup & { names: string[] })[] = [
    {
      kind: 'address',
      title: 'CCB address',
      names: Array.from(bitString(Uint8Array.of(address), 0, 8)),
      subscripts: ADDRESS_NAMES,
      beforeSelect: true,
    },
  ];
  for (const field of fields) {
    // Datasheets count the zeros beside control bits as control data.
    const kind = field.kind === 'fixed' && carriesControl ? 'control' : field.kind;
    if (groups[groups.length - 1].kind !== kind) groups.push({ kind, title: TITLES[kind], names: [] });
    groups[groups.length - 1].names.push(...namesOf(field));
  }
  return groups;
}

function namesOf(field: LayoutField): string[] {
  if (field.value !== undefined) return Array.from(field.value);
  if (field.kind !== 'display') return [field.name];
  return Array.from({ length: field.length }, (_, bit) => `D${field.firstBit + bit + 1}`);
}
