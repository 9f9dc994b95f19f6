import type { Family } from '../../family.js';
import { byteFrameFields, COMMAND_BITS } from '../../ram/byte-frames.js';
import { type CommandLayout, commandLayouts } from '../../ram/commands.js';
import { ramProblems } from '../../ram/limits.js';
import { PCF8562, PCF8566, PCF8576, PCF8576D } from './chips.js';
import { NxpEncoder } from './encoder.js';
import { NxpMemory } from './memory.js';

const layoutsOf = commandLayouts(COMMAND_BITS, 'pa');

/** NXP's PCF8576 and its relatives, on I²C. Up to eight share an address, and the duty decides how a byte fills the RAM. */
export const PCF8576_FAMILY: Family<CommandLayout> = {
  name: 'pcf8576',
  chips: [PCF8562, PCF8566, PCF8576, PCF8576D],
  layoutsOf,
  problemsOf: (chip) => ramProblems(chip, { buses: ['i2c'], duties: [1, 2, 3, 4], ramBits: 256, leastPins: 8 }),
  encoder: (setup, straps) => new NxpEncoder(setup, straps),
  memory: (chip, host) => new NxpMemory(layoutsOf(chip), host),
  loadManual: async () => (await import('../../ram/byte-manual.js')).byteFrameManual(layoutsOf),
  fieldsOf: byteFrameFields,
  loadReader: async () => (await import('./capture/reader.js')).readerOf(layoutsOf),
};
