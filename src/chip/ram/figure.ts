// What the figures of chips that take commands have in common.

import { comName } from '../../base/pin-names.js';
import type { BitGroup, FigureSection } from '../../bus/figure.js';
import { describeLayout } from '../describe.js';
import type { Command, CommandLayout } from './commands.js';
import { describeColumns } from './spans.js';

export const GAP: BitGroup = { kind: 'gap', names: [] };

const OPERAND_STEMS: Readonly<Record<string, string>> = { p: 'P', a: 'A', m: 'MSB', r: 'RESET' };

/** A command's bits, highest first. */
export function commandNames({ fixedMask, fixedValue, controlPlaces, operandMasks }: Command, width: number): string[] {
  return Array.from({ length: width }, (_, index) => {
    const place = width - 1 - index;
    if ((fixedMask >> place) & 1) return String((fixedValue >> place) & 1);
    const control = controlPlaces.find(([, own]) => own === place);
    const operand = Object.entries(operandMasks).find(([, mask]) => (mask >> place) & 1);
    if (!operand) return control?.[0] ?? 'X';
    const [letter, mask] = operand;
    const lowest = Math.log2(mask & -mask);
    return (OPERAND_STEMS[letter] ?? letter) + (mask === 1 << lowest ? '' : place - lowest);
  });
}

/** The commands that bear on the glass, in runs of `size`. */
export function commandRuns({ commands }: CommandLayout, size: number): Command[][] {
  const used = commands.filter(
    (command) => command.controlPlaces.length + Object.keys(command.operandMasks).length > 0,
  );
  return Array.from({ length: Math.ceil(used.length / size) }, (_, run) => used.slice(run * size, (run + 1) * size));
}

/** A word of `width` bits, of which the first `count` are the display bits from `first` on. */
export function dataGroup({ chip, duty }: CommandLayout, first: number, count: number, width = count): BitGroup {
  const bits = Array.from({ length: count }, (_, bit) => first + bit);
  return {
    kind: 'display',
    title: describeColumns(chip, Math.floor(first / duty), Math.floor((first + count - 1) / duty)),
    names: [...bits.map((bit) => `D${bit + 1}`), ...Array<string>(width - count).fill('X')],
    subscripts: bits.map((bit) => comName(chip, (bit % duty) + 1)),
  };
}

export function writeSection(layout: CommandLayout, transfer: readonly BitGroup[]): FigureSection {
  return { heading: `Display data: ${describeLayout(layout)} (${layout.mode.evidence} layout)`, transfers: [transfer] };
}
