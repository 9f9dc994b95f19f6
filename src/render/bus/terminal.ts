import { type BitField, hexByte, type Transfer } from '../../bus/transfer.js';
import { type Ink, paint, type TerminalStyle } from '../formats/terminal.js';

export const INKS: Readonly<Record<BitField['kind'], Ink>> = {
  display: 'green',
  control: 'yellow',
  dd: 'cyan',
  fixed: 'dim',
};
/** A byte that holds several kinds of field takes the colour of the first of these. */
const PRECEDENCE: readonly BitField['kind'][] = ['control', 'display', 'dd', 'fixed'];

/** A transfer's bytes, coloured by field, and what they hold. */
export function transferToTerminal(
  { address, data }: Transfer,
  fields: readonly BitField[],
  style: TerminalStyle,
): string {
  const bytes = Array.from(data, (byte, index) => {
    const kind = kindOfByte(fields, index);
    return kind ? paint(style, INKS[kind], hexByte(byte)) : hexByte(byte);
  });
  const contents = new Set(
    fields.flatMap((field) => (field.kind === 'fixed' ? [] : paint(style, INKS[field.kind], labelOf(field)))),
  );
  return `${paint(style, 'bold', hexByte(address))}  ${bytes.join(' ')}   ${[...contents].join(', ')}`.trimEnd();
}

export function kindOfByte(fields: readonly BitField[], index: number): BitField['kind'] | undefined {
  const inByte = fields.filter(({ offset, length }) => offset < (index + 1) * 8 && offset + length > index * 8);
  return PRECEDENCE.find((candidate) => inByte.some((field) => field.kind === candidate));
}

/** Single control bits are too many to list. */
export function labelOf({ kind, name, length, value }: BitField): string {
  if (kind === 'control' && length === 1) return kind;
  return kind === 'dd' && value !== undefined ? `${name} ${value}` : name;
}
