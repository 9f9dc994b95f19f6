import type { ChipDefinition } from '../../definition.js';
import type { Family } from '../../family.js';
import { byteFrameFields, COMMAND_BITS, PAGE_COLUMNS } from '../../ram/byte-frames.js';
import { type CommandLayout, commandLayouts } from '../../ram/commands.js';
import { ramProblems } from '../../ram/limits.js';
import { BU9792, BU9795A, BU9796A } from './chips.js';
import { RohmEncoder } from './encoder.js';
import { RohmMemory } from './memory.js';

const layoutsOf = commandLayouts(COMMAND_BITS, 'pr');

function ramBitsOf(chip: ChipDefinition): number {
  const hasTopBit = layoutsOf(chip)[0].commands.some(({ operandMasks }) => operandMasks.m);
  return 4 * PAGE_COLUMNS * (hasTopBit ? 2 : 1);
}

/** Rohm's BU979x, on I²C or SPI, at 1/4 duty. */
export const BU979X: Family<CommandLayout> = {
  name: 'bu979x',
  chips: [BU9792, BU9795A, BU9796A],
  layoutsOf,
  problemsOf: (chip) => ramProblems(chip, { buses: ['i2c', 'spi'], duties: [4], ramBits: ramBitsOf(chip) }),
  encoder: (setup, straps) => new RohmEncoder(setup, straps),
  memory: (chip, host) => new RohmMemory(layoutsOf(chip), host),
  loadManual: async () => (await import('../../ram/byte-manual.js')).byteFrameManual(layoutsOf),
  fieldsOf: byteFrameFields,
  loadReader: async () => (await import('./capture/reader.js')).readerOf(layoutsOf),
};
