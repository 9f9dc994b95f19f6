import type { Warning } from '../base/errors.js';
import type { ChipDefinition, ModeDefinition } from './definition.js';

/** What every output says of a frame layout, or of control tables, that are partly a guess. */
export function evidenceWarnings({ chip, mode }: { chip: ChipDefinition; mode: ModeDefinition }): Warning[] {
  const warnings: Warning[] = [];
  if (mode.evidence === 'provisional') {
    const doubt = `the ${chip.name}'s frame layout is provisional and may not drive real silicon${because(mode)}`;
    warnings.push({ code: 'provisional-layout', message: doubt + howToCheck(chip, mode) });
  }
  if (chip.controlTables?.evidence === 'provisional') {
    const message = `the meanings of the ${chip.name}'s control bits are provisional${because(chip.controlTables)}`;
    warnings.push({ code: 'provisional-control', message });
  }
  return warnings;
}

function because({ basis }: { readonly basis?: string }): string {
  return basis ? `: ${basis}` : '';
}

/** The sentence that tells someone with the datasheet how to settle a layout, if the chip says where to look. */
export function howToCheck({ name }: ChipDefinition, { datasheetSection }: ModeDefinition): string {
  if (datasheetSection === undefined) return '';
  const command = `segwave chips ${name.toLowerCase()} -o layout.svg`;
  return `. Compare the datasheet's "${datasheetSection}" with "${command}", which also prints the short chip file that corrects it`;
}
