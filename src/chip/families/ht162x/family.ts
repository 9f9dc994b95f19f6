import type { Family } from '../../family.js';
import { type CommandLayout, commandLayouts } from '../../ram/commands.js';
import { ramProblems } from '../../ram/limits.js';
import { HT1621, HT1622 } from './chips.js';
import { HoltekEncoder } from './encoder.js';
import { ADDRESS_BITS, CODE_BITS, frameFields, NIBBLE_BITS } from './frames.js';
import { HoltekMemory } from './memory.js';

const layoutsOf = commandLayouts(CODE_BITS, '');

/** Holtek's HT162x. A frame holds commands, or an address and the nibbles from there on. */
export const HT162X: Family<CommandLayout> = {
  name: 'ht162x',
  chips: [HT1621, HT1622],
  layoutsOf,
  problemsOf: (chip) =>
    ramProblems(chip, { buses: ['holtek'], duties: [2, 3, 4, 8], ramBits: NIBBLE_BITS << ADDRESS_BITS }),
  encoder: (setup) => new HoltekEncoder(setup),
  memory: (chip, host) => new HoltekMemory(layoutsOf(chip), host),
  loadManual: async () => (await import('./manual.js')).holtekManual(layoutsOf),
  fieldsOf: frameFields,
  loadReader: async () => (await import('./capture/reader.js')).readerOf(layoutsOf),
};
