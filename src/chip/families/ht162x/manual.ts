import type { BitGroup } from '../../../bus/figure.js';
import type { ChipDefinition } from '../../definition.js';
import type { FamilyManual } from '../../family.js';
import type { CommandLayout } from '../../ram/commands.js';
import { commandNames, commandRuns, dataGroup, GAP, writeSection } from '../../ram/figure.js';
import { ADDRESS_BITS, CODE_BITS, MODE, NIBBLE_BITS } from './frames.js';

const COMMANDS_IN_ROW = 3;
const NIBBLES_DRAWN = 4;

export function holtekManual(layoutsOf: (chip: ChipDefinition) => readonly CommandLayout[]): FamilyManual {
  return {
    figureOf(chip) {
      const layouts = layoutsOf(chip);
      const transfers = commandRuns(layouts[0], COMMANDS_IN_ROW).map((run): BitGroup[] => [
        modeGroup('Command', MODE.command),
        ...run.map((command): BitGroup => {
          return { kind: 'control', title: command.name, names: [...commandNames(command, CODE_BITS), 'X'] };
        }),
      ]);
      return {
        title: `${chip.name}: frames, with DATA taken as WR rises`,
        sections: [
          { heading: 'Commands: a frame holds one or more', transfers },
          ...layouts.map((layout) => writeSection(layout, writeGroups(layout))),
        ],
      };
    },
    rowsOf: ({ duty }) => [
      [
        duty > NIBBLE_BITS
          ? 'a pin takes two addresses, each a nibble with its lowest common first'
          : `a pin takes one address: a nibble with its lowest common first${duty < NIBBLE_BITS ? `, of which ${duty} bits count` : ''}`,
      ],
    ],
  };
}

function modeGroup(title: string, mode: number): BitGroup {
  return { kind: 'fixed', title, names: [...mode.toString(2)] };
}

/** From address 0: the first few nibbles, and the last. */
function writeGroups(layout: CommandLayout): BitGroup[] {
  const bitsEach = Math.min(layout.duty, NIBBLE_BITS);
  const count = layout.displayBits / bitsEach;
  const nibble = (address: number): BitGroup => dataGroup(layout, address * bitsEach, bitsEach, NIBBLE_BITS);
  const subscripts = Array.from({ length: ADDRESS_BITS }, (_, bit) => `A${ADDRESS_BITS - 1 - bit}`);
  return [
    modeGroup('Write', MODE.write),
    { kind: 'dd', title: 'Address', names: subscripts.map(() => '0'), subscripts },
    ...Array.from({ length: Math.min(count, NIBBLES_DRAWN) }, (_, address) => nibble(address)),
    ...(count > NIBBLES_DRAWN ? [GAP, nibble(count - 1)] : []),
  ];
}
