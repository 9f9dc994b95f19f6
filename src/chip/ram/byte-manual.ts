import type { BitGroup } from '../../bus/figure.js';
import { busOf } from '../../bus/list.js';
import type { ChipDefinition } from '../definition.js';
import type { FamilyManual } from '../family.js';
import { addressesOf } from '../straps.js';
import { COMMAND_BITS } from './byte-frames.js';
import type { Command, CommandLayout } from './commands.js';
import { commandNames, commandRuns, dataGroup, GAP, writeSection } from './figure.js';

const COMMANDS_IN_ROW = 3;
const ACKNOWLEDGE: BitGroup = { kind: 'acknowledge', names: ['ACK'] };

/** The manual of a family whose transfers are command bytes, and then data bytes. */
export function byteFrameManual(layoutsOf: (chip: ChipDefinition) => readonly CommandLayout[]): FamilyManual {
  return {
    figureOf(chip) {
      const layouts = layoutsOf(chip);
      const transfers = commandRuns(layouts[0], COMMANDS_IN_ROW).map((run) => framed(chip, commandGroups(run)));
      return {
        title: `${chip.name}: transfers on ${busOf(chip).title}, highest bit first`,
        sections: [
          { heading: 'Commands: the first bit of each is 1 if another follows', transfers },
          ...layouts.map((layout) => writeSection(layout, framed(chip, writeGroups(layout)))),
        ],
      };
    },
    rowsOf: ({ duty }) => [
      [
        duty === 3
          ? 'a byte fills two pins and two thirds of the next, highest bit first, and the pointer moves on by 3'
          : `a byte fills ${8 / duty} pins, highest bit first`,
      ],
    ],
  };
}

function commandGroups(run: readonly Command[]): BitGroup[] {
  return run.map((command, index) => ({
    kind: command.operandMasks.p || command.operandMasks.a ? 'dd' : 'control',
    title: command.name,
    names: [index < run.length - 1 ? '1' : '0', ...commandNames(command, COMMAND_BITS)],
  }));
}

/** The pointer at 0, and the first two bytes. */
function writeGroups(layout: CommandLayout): BitGroup[] {
  const { commands, duty } = layout;
  const [pointer] = commandGroups(commands.filter(({ operandMasks }) => operandMasks.p).slice(0, 1));
  const atZero = { ...pointer, names: pointer.names.map((name) => name.replace(/^P\d$/, '0')) };
  return [atZero, dataGroup(layout, 0, 8), dataGroup(layout, Math.ceil(8 / duty) * duty, 8), GAP];
}

/** I²C adds the address, the acknowledges and its two conditions. */
function framed(chip: ChipDefinition, bytes: readonly BitGroup[]): BitGroup[] {
  if (!busOf(chip).acknowledges) return [...bytes];
  const address: BitGroup = {
    kind: 'address',
    title: `Address 0x${chip.address}, to write`,
    names: [...addressesOf(chip)[0].toString(2).padStart(7, '0'), '0'],
  };
  return [
    { kind: 'start', names: ['start'] },
    ...[address, ...bytes].flatMap((group) => (group === GAP ? group : [group, ACKNOWLEDGE])),
    { kind: 'stop', names: ['stop'] },
  ];
}
