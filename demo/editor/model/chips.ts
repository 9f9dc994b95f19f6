import { allChips, type ChipDefinition, chipChoices } from 'segwave';
import type { Draft } from './draft.js';

/** A part number may have a suffix, as LC75857W has. */
export function builtInChip(name = ''): ChipDefinition | undefined {
  const wanted = name.toUpperCase();
  const named = (matches: (known: string) => boolean): ChipDefinition | undefined =>
    allChips.find((chip) => [chip.name, ...(chip.aliases ?? [])].some(matches));
  return named((known) => known === wanted) ?? named((known) => wanted.startsWith(known));
}

/** Keeps the duty if the chip has it. Control bits and addresses mean other things on another chip. */
export function withChip(draft: Draft, name: string, duty = draft.duty): Draft {
  const duties = chipChoices(name).duty;
  const own = { chip: name, duty: duty && duties.includes(duty) ? duty : duties.at(-1) };
  if (builtInChip(draft.chip) === builtInChip(name) && own.duty === draft.duty) return draft;
  return { ...draft, ...own, bias: undefined, bits: undefined, i2cAddress: undefined, subaddress: undefined };
}

/** A draft that names no chip takes `current`. The glass fixes the duty, so a chip that lacks it gives way to another. */
export function onSuitableChip(draft: Draft, current: ChipDefinition | null): Draft {
  const chip = builtInChip(draft.chip) ?? current;
  const suits = ({ modes }: ChipDefinition): boolean => modes.some(({ duty }) => duty === (draft.duty ?? duty));
  if (!chip || (!allChips.includes(chip) && suits(chip))) return draft;
  const suited = suits(chip) ? chip : allChips.find(suits);
  if (!suited) return { ...draft, chip: undefined };
  const name = suited.name.toLowerCase();
  return suited === chip
    ? { ...draft, chip: builtInChip(draft.chip) ? draft.chip : name, duty: draft.duty ?? chipChoices(chip).duty.at(-1) }
    : withChip(draft, name);
}
